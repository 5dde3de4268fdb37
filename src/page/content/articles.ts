// The pages that the config's `articles` names: their dates, their addresses, and whether their time has come.
import { type Diagnostic, diagnose, hasErrors, SiteError, warning } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { cachedFor } from "../../base/lazy.js";
import { folderOf } from "../../base/paths.js";
import { locateKey, type Source } from "../../base/source.js";
import { isExternal } from "../../base/urls.js";
import { asLabel, ownValue, valueIn } from "../../base/values.js";
import type { Settings } from "../../project/config/types.js";
import { isIndexName, outputForPath } from "./addresses.js";
import { isInTheFuture, parseDate, readDate } from "./dates.js";
import type { ParsedMetadata } from "./metadata.js";
import { editionOf } from "./site-view.js";
import { publishDateOf } from "./visibility.js";

export interface Article {
  /** The content path that its address is made from: without a date in front of its name, or with its `slug`. */
  path: string;
  /** Whether it is the index page of a folder of its own. */
  ownsFolder: boolean;
  /** Whether it is only a README in another article's folder. */
  isAside?: boolean;
  /** Whether only its date makes it a draft. */
  isScheduled: boolean;
  /** Whether it has no date, and no mistake has been reported that may be the reason. */
  lacksDate: boolean;
}

/** The "2024-05-01-" of "2024-05-01-name". */
const DATE_IN_FRONT = /^(\d{4}-\d\d-\d\d)(?:[-_ ]+|$)/;

const DATE_HINT = "write a date, year first, as in 2024-01-05";
/** Other generators' keys that decide where or when an article is published, with a hint for a value without effect. */
const FOREIGN_KEYS: Record<string, string> = {
  url: 'to set its address, write "path"',
  permalink: 'to set its address, write "path"',
  publishdate: DATE_HINT,
  pubdate: DATE_HINT,
  expirydate: DATE_HINT,
};

/** A glob starts at the content folder, and holds in each language's folder too. */
export function isNamedAsArticle(path: string, settings: Settings): boolean {
  const isChosen = cachedFor(settings, "articles", () => globChooser([settings.articles].flat()));
  return settings.articles.length > 0 && isChosen(path, belowLanguage(path, settings));
}

/** Whether a page is an index page that would be an article in a folder of its own. */
export function mayOwnFolder(path: string, settings: Settings): boolean {
  return isIndexName(path) && isNamedAsArticle(path, settings) && !isTopFolder(folderOf(path), settings);
}

/** Fills in the `date` and `draft` that an article has without saying so. Gives nothing for any other page. */
export function readAsArticle(
  path: string,
  parsed: ParsedMetadata,
  source: Source,
  settings: Settings,
): Article | undefined {
  const { metadata, diagnostics } = parsed;
  if (!isNamedAsArticle(path, settings) || /(?:^|\/)404\.\w+$/.test(path)) return undefined;
  const ownsFolder = isIndexName(path);
  if (ownsFolder && !mayOwnFolder(path, settings)) return undefined;

  const nameEnd = ownsFolder ? path.lastIndexOf("/") : path.lastIndexOf(".");
  const nameStart = path.lastIndexOf("/", nameEnd - 1) + 1;
  let name = path.slice(nameStart, nameEnd);
  const [prefix, day] = DATE_IN_FRONT.exec(name) ?? [];
  name = name.slice(prefix?.length) || name;
  try {
    if (day) metadata.date ??= parseDate(day);
  } catch (thrown) {
    diagnostics.push(diagnose(thrown, { file: source.name }));
  }
  try {
    // A `path` is the whole address.
    if (metadata.path === undefined) name = slugIn(metadata) ?? name;
  } catch (thrown) {
    diagnostics.push(diagnose(thrown, locateKey(source, "slug")));
  }

  diagnostics.push(...keysWithoutEffect(metadata, source));

  const start = publishDateOf(metadata);
  if (start) metadata.date ??= start;
  const isScheduled = [start, metadata.draft ? undefined : metadata.date].some((date) => date && isInTheFuture(date));
  if (isScheduled) metadata.draft = true;
  const lacksDate = metadata.date === undefined && !hasErrors(diagnostics);
  return { path: path.slice(0, nameStart) + name + path.slice(nameEnd), ownsFolder, isScheduled, lacksDate };
}

function belowLanguage(path: string, { languages }: Settings): string {
  return path.slice(editionOf(path, languages).folder.length);
}

/** The index page of posts/ introduces what "posts/**" names, and is none of it. Nor is a home page. */
export function isTopFolder(folder: string, settings: Settings): boolean {
  const below = belowLanguage(folder, settings);
  const opensGlob = (glob: string): boolean =>
    !isIndexName(glob) && [folder, below].some((start) => `${glob.replace(/^\.?\//, "")}/`.startsWith(start));
  return below === "" || [settings.articles].flat().some(opensGlob);
}

function keysWithoutEffect(metadata: ParsedMetadata["metadata"], source: Source): Diagnostic[] {
  const isUnderstood = (value: unknown): boolean =>
    !value || isExternal(String(value)) || readDate(value) !== undefined;
  return Object.keys(metadata).flatMap((key) => {
    const hint = !isUnderstood(metadata[key]) && ownValue(FOREIGN_KEYS, key.toLowerCase());
    return hint ? warning("metadata", locateKey(source, key), `"${key}" has no effect in ssg`, hint) : [];
  });
}

function slugIn(metadata: ParsedMetadata["metadata"]): string | undefined {
  const written = valueIn(metadata, "slug") ?? "";
  if (asLabel(written) === undefined)
    throw new SiteError("metadata", `"slug" must be text, not ${JSON.stringify(written)}`);
  const parts = outputForPath(`${String(written).trim()}/`).split("/");
  if (parts.length > 2) {
    throw new SiteError("metadata", `the slug "${written}" has a slash in it, but is only an address's last part`, {
      hint: 'to set the whole address, write "path"',
    });
  }
  return parts.length === 2 ? parts[0] : undefined;
}
