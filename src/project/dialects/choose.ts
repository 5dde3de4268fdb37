// The table of generators, and which of them a site is read as.
import { existsSync } from "node:fs";
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { textOrNothing } from "../input/read.js";
import type { ConfigReader, Place, Reading } from "./dialect.js";
import { DIALECT_NAMES, type DialectName, MARKERS } from "./markers.js";
import { readMdBook } from "./mdbook/read.js";
import { readMkDocs } from "./mkdocs/read.js";
import { readPlainFolder } from "./plain.js";
import { readVitePress } from "./vitepress/read.js";

const READERS: Record<DialectName, ConfigReader> = { mkdocs: readMkDocs, vitepress: readVitePress, mdbook: readMdBook };

/** `docs_dir: content`, `src = "./content"` */
const NAMES_CONTENT = /^(?:docs_dir|src) *[:=] *["']?(?:\.\/)?content\b/m;

export interface Choice extends Reading {
  /** A plain folder has none. */
  name?: DialectName;
}

export function readAs(name: DialectName, place: Place): Choice {
  return readIfFound(name, place) ?? { name, ...READERS[name](place, undefined) };
}

/** For a site that has neither a config nor a content folder. */
export function detect(place: Place): Choice | undefined {
  for (const name of DIALECT_NAMES) {
    const choice = readIfFound(name, place);
    if (choice) return choice;
  }
  // The command was given a folder of pages, and its generator's config lies beside that or in it.
  return readFromNearby(place, "..") ?? readFromNearby(place, "docs") ?? readPlainFolder(place);
}

/** For a site that has content/ and no config. That is an ssg site, unless a generator's config names the folder. */
export function detectInContent(place: Place): Choice | undefined {
  for (const name of DIALECT_NAMES) {
    try {
      const choice = readIfFound(name, place);
      if (choice && /^content(?:\/|$)/.test(choice.settings.content)) return choice;
    } catch (thrown) {
      // A config that cannot be read and never mentions the folder is another site's.
      if (!(thrown instanceof SiteError) || mentionsContent(name, place)) throw thrown;
    }
  }
  return undefined;
}

function mentionsContent(name: DialectName, { root }: Place): boolean {
  return MARKERS[name].some((marker) => NAMES_CONTENT.test(textOrNothing(path.join(root, marker))));
}

function readIfFound(name: DialectName, place: Place, folder: string = place.root): Choice | undefined {
  const markers = MARKERS[name].map((marker) => path.join(folder, marker));
  if (folder === place.root) for (const marker of markers) place.dependOn(marker);
  const found = markers.find((marker) => existsSync(marker));
  return found ? { name, ...READERS[name](place, found) } : undefined;
}

function readFromNearby(place: Place, folder: ".." | "docs"): Choice | undefined {
  for (const name of DIALECT_NAMES) {
    try {
      const choice = readIfFound(name, place, path.join(place.root, folder));
      if (choice && (folder === "docs" || choice.settings.content === ".")) return choice;
    } catch (thrown) {
      // A config above the site that cannot be read may well be another site's, unless this is its usual folder.
      const isUsual = /^(?:docs|src)$/.test(path.basename(place.root));
      if (folder === "docs" || isUsual || !(thrown instanceof SiteError)) throw thrown;
    }
  }
  return undefined;
}
