// The config of a site that was written for another generator, or for none.
import { existsSync } from "node:fs";
import path from "node:path";
import { isWithin } from "../../base/paths.js";
import type { Choice } from "../dialects/choose.js";
import type { Reading } from "../dialects/dialect.js";
import { dialectFoundIn, MARKERS } from "../dialects/markers.js";
import { repositoryOf } from "../git/settings.js";
import type { Settings, UserConfig } from "./types.js";

export interface ForeignSite extends Omit<Reading, "settings"> {
  settings: Partial<Settings>;
  /** The folders beyond the site's own that includes may reach. */
  readable: string[];
}

const OWN_FOLDERS = ["layouts", "static", "data", "locales"] as const;
/** The keys that say nothing of how a site is built. */
const KEYS_OF_NO_SITE = ["$schema", "check", "encoding", "packages"];

/** `written` is ssg's own config, if the site has one. `files` gains those that decide the answer. */
export async function readForeignSite(
  root: string,
  written?: UserConfig,
  files?: Set<string>,
): Promise<ForeignSite | undefined> {
  const user = written && makesASite(written) ? written : undefined;
  const ownContent = path.join(root, "content");
  if (user && !user.dialect) return undefined;
  const hasOwnContent = !user && existsSync(ownContent);
  if (hasOwnContent && !dialectFoundIn(root)) {
    for (const marker of Object.values(MARKERS).flat()) files?.add(path.join(root, marker));
    return undefined;
  }
  if (!user) files?.add(ownContent);
  const { detect, detectInContent, readAs } = await import("../dialects/choose.js");
  const place = { root, givenKeys: Object.keys(user ?? {}), dependOn: (file: string): void => void files?.add(file) };
  const choice = user?.dialect ? readAs(user.dialect, place) : hasOwnContent ? detectInContent(place) : detect(place);
  if (!choice) return undefined;
  const settings = { ...unusedFolders(root, choice, user), ...choice.settings, dialect: choice.name, template: false };
  return { ...choice, settings, readable: [repositoryOf(root) ?? root] };
}

/** A config that only silences findings leaves the site to the generator that it was written for. */
function makesASite(user: UserConfig): boolean {
  const keys = Object.keys(user);
  return !keys.length || keys.some((key) => !KEYS_OF_NO_SITE.includes(key));
}

/**
 * In another tool's repository, static/ and data/ are not ssg's, and inside the content they would hide pages.
 * Such a folder counts only beside an ssg config. Otherwise its key names one that nobody has.
 */
function unusedFolders(root: string, { settings }: Choice, user: UserConfig | undefined): Partial<Settings> {
  const content = path.resolve(root, user?.content ?? settings.content);
  const isUnused = (name: string): boolean => isWithin(content, path.join(root, name)) || (!user && name !== "layouts");
  return Object.fromEntries(OWN_FOLDERS.filter(isUnused).map((name) => [name, `.ssg/${name}`]));
}
