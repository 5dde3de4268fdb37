// What the readers of other generators' configs share. Such a config is data, and may hold anything under any key.
import { existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, type Location, SiteError, warning } from "../../base/diagnostics.js";
import { isWithin, realPath, siteName } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { decodeUrl, encodePath, isExternal, splitLink } from "../../base/urls.js";
import { asLabel } from "../../base/values.js";
import { repositoryOf } from "../git/settings.js";
import { readSource, textOrNothing } from "../input/read.js";
import type { LanguageSettings, Place, ReadSettings } from "./dialect.js";

export type Table = Record<string, unknown>;

/** `repository` matches "https://github.com/owner/name", without what follows. */
const HOSTS = [
  {
    name: "GitHub",
    repository: /^https:\/\/github\.com\/[\w.-]+\/[\w.-]+?(?=(?:\.git)?(?:\/|$))/,
    files: "/blob/HEAD/",
    lines: "#L{start}-L{end}",
  },
  {
    name: "GitLab",
    repository: /^https:\/\/gitlab\.com\/[\w.-]+\/[\w./-]+?(?=(?:\.git)?(?:\/-\/|\/tree\/|\/?$))/,
    files: "/-/blob/HEAD/",
    lines: "#L{start}-{end}",
  },
];
const HERO_NAME = /^hero:\n(?:[ \t].*\n)*?[ \t]+name: *["']?([^"'<\n]+?)["']? *$/m;
const TITLE_KEY = /^title: *["']?([^"'<\n]+?)["']? *$/m;
const FIRST_HEADING = /^# +([^\n[\]<>`*_{}!]+)$|^<h1\b[^<>]*>([^<>&\n]+)<\/h1>/m;

/** Plugins and preprocessors whose work is to keep pages out of a site, going by their names. */
const HOLDS_BACK = /^(?:file-filter|pub-meta|hide)$|draft|private|password|exclude(?![-_]search)/;
/** A text that starts as "<!-- md:", "%VERSION" or "@@name" does, up to where a pattern's syntax would begin. */
const MARK = /["'](<!-- ?|%{1,2}(?=[A-Z]{3})|@@|\[\[|\{\{ ?)([A-Za-z][\w:-]{2,40})/g;
/** markdown.replace("TOOL_VERSION", …) */
const REPLACED_CAPITALS = /\.replace\(\s*["'](\W{0,2}_*[A-Z]{2,}_[A-Z_]+)/g;

/** A config may name files anywhere below this: its repository, or else its site. */
export function topOf({ root }: Pick<Place, "root">): string {
  return repositoryOf(root) ?? root;
}

export function readConfigFile({ root, dependOn }: Place, file: string): Source {
  dependOn(file);
  return readSource(file, siteName(root, file));
}

export function scalarText(value: unknown): string | undefined {
  return asLabel(value)?.trim() || undefined;
}

/** The texts in a list. A single text counts as a list of one. */
export function textsOf(value: unknown): string[] {
  return [value].flat().flatMap((item) => scalarText(item) ?? []);
}

export function webUrlOf(value: unknown): string | undefined {
  const url = scalarText(value);
  return url && /^https?:\/\//i.test(url) && URL.canParse(url) ? url : undefined;
}

export function languagesOf(value: unknown): string[] | undefined {
  const tag = scalarText(value)?.replaceAll("_", "-");
  return tag && /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(tag) ? [tag] : undefined;
}

/** A language's own words for the site. It has no key for what it does not say, or ssg's own config does. */
export function siteWordsOf({ givenKeys }: Place, written: Table): LanguageSettings["site"] {
  const words = Object.entries(written).filter(([key, value]) => scalarText(value) && !givenKeys.includes(key));
  return Object.fromEntries(words.map(([key, value]) => [key, scalarText(value)]));
}

/** The address of a file that a config names from the top of the site, "css/a.css?v=2". A URL stays as it is. */
export function addressOf(written: string): string {
  if (isExternal(written)) return written;
  const [file, suffix] = splitLink(written);
  return encodePath(path.posix.join("/", decodeUrl(file).replaceAll("\\", "/"))) + suffix;
}

/** Whether a script only brings maths or diagrams, which ssg shows by itself. */
export function isScriptReplaced(address: string): boolean {
  return /mathjax|katex|mermaid|polyfill/i.test(address);
}

export function isKnownHost(url: string): boolean {
  return HOSTS.some(({ repository }) => repository.test(url));
}

/** A link in the header and, on a host that ssg knows, a link from each listing to its lines. */
export function repositorySettings(root: string, url: string | undefined, name?: string): Partial<ReadSettings> {
  if (!url) return {};
  const host = HOSTS.find(({ repository }) => repository.test(url));
  const links = [{ text: host?.name ?? name ?? new URL(url).hostname, link: url }];
  if (!host) return { links };
  const sitesFolder = siteName(topOf({ root }), root);
  const prefix = sitesFolder === "." ? "" : `${encodeURI(sitesFolder)}/`;
  return { links, sourceUrl: `${host.repository.exec(url)?.[0]}${host.files}${prefix}{path}${host.lines}` };
}

/** For a site whose config names no title: what its home page calls it, or else its folder. */
export function guessTitle(place: Place, content: string): string {
  return headingOf(homePageIn(content)) ?? nameOfFolder(place);
}

export function homePageIn(folder: string): string | undefined {
  return ["index.md", "README.md"].map((name) => path.join(folder, name)).find(existsSync);
}

/** What a page calls itself, as far as that shows without rendering it. */
export function headingOf(file: string | undefined): string | undefined {
  const [text = ""] = file ? textOrNothing(file).split(/^(?:```|~~~)/m, 1) : [];
  const [, ...names] = HERO_NAME.exec(text) ?? FIRST_HEADING.exec(text) ?? TITLE_KEY.exec(text) ?? [];
  return names.find(Boolean)?.trim() || undefined;
}

export function nameOfFolder({ root }: Place): string {
  return path.basename(/^docs?$/.test(path.basename(root)) ? path.dirname(root) : root) || "Documentation";
}

/** For what may keep pages out of the site, and cannot be read. An author who has set `ignore` has taken that over. */
export function refuseUnlessIgnoring({ givenKeys }: Place, at: Location, what: string): void {
  if (givenKeys.includes("ignore")) return;
  const hint = 'name them under "ignore" in ssg.config.json, beside "dialect". If there are none, write "ignore": []';
  throw new SiteError("config", `ssg cannot tell which pages ${what} keeps out of the site`, { at, hint });
}

/** `names` are those of the plugins or preprocessors that ssg passes over. */
export function refuseThoseThatHoldBack(place: Place, at: Location, names: readonly string[]): void {
  const name = names.find((one) => HOLDS_BACK.test(one));
  if (name) refuseUnlessIgnoring(place, at, `"${name}"`);
}

/** One warning for all that ssg passes over. Each item is a kind of thing, and the names of those that there are. */
export function passedOver(at: Location, items: [kind: string, names: string[]][]): Diagnostic[] {
  const named = items
    .filter(([, names]) => names.length)
    .map(([kind, names]) => `${kind} (${[...new Set(names)].join(", ")})`);
  if (!named.length) return [];
  const hint =
    'the pages are built without them. If that will do, list "foreign-config" under "check.ignore" in ssg.config.json';
  return [warning("foreign-config", at, `ssg passes over ${named.join("; ")}`, hint)];
}

/** The marks that a project's own hook looks for in pages, as far as the texts in its source show them. */
export function marksIn(place: Place, files: readonly string[]): string[] {
  const marks = files.flatMap((file) => {
    if (!isWithin(topOf(place), realPath(file))) return [];
    place.dependOn(file);
    const code = textOrNothing(file);
    return [...code.matchAll(MARK), ...code.matchAll(REPLACED_CAPITALS)].map((match) => match.slice(1).join(""));
  });
  return [...new Set(marks)];
}
