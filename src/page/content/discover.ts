// Lists the files that a site is made from.
import { existsSync } from "node:fs";
import { type Diagnostic, diagnose, error, type Location, startOf, warning } from "../../base/diagnostics.js";
import { isWithin, siteName, toPosix, withoutExtension } from "../../base/paths.js";
import { locateKey } from "../../base/source.js";
import { compareText, sortedBy } from "../../base/text.js";
import type { Config } from "../../project/config/types.js";
import { dialectFoundIn } from "../../project/dialects/markers.js";
import { TABLE_EXTENSION } from "../../project/input/csv.js";
import { readSource } from "../../project/input/read.js";
import { addedFiles, LinkedMedia, themeFiles } from "./added-files.js";
import { isSummary, MARKDOWN_EXTENSION, MDX_EXTENSION, PAGE_EXTENSION, SECTION_NAME } from "./addresses.js";
import { readForeignMetadata } from "./foreign-metadata.js";
import { gitFor, IgnoredFiles, type LeftOut } from "./git-ignored.js";
import type { Metadata } from "./metadata.js";
import { withMoves } from "./moved-pages.js";
import { NamedFiles } from "./named-files.js";
import { type FoundFile, scan } from "./scan.js";
import { scopesOf } from "./scopes.js";
import { isHeldBack } from "./visibility.js";

const OTHER_PAGE_FORMAT = /\.(?:mdx|mdown|mkd|qmd|rmd|svx|adoc|rst|org)$/i;

export { type FoundFile, type Scope, scan } from "./scan.js";
export { scopesOf, sourceScope } from "./scopes.js";

/** An _index.md that is not published. */
export interface Section {
  path: string;
  metadata: Metadata;
}

export interface Inventory {
  content: FoundFile[];
  sections: Section[];
  static: FoundFile[];
  data: FoundFile[];
  locales: FoundFile[];
  /** The MDX files of another generator's site, which are neither pages nor copied. */
  mdx: FoundFile[];
  /** How much is not published because git ignores it. */
  leftOut: LeftOut;
  linkTargets: string[];
  diagnostics: Diagnostic[];
  /** Whether a change to a path alters the lists, otherwise than by a file's coming or going in its folder. */
  isOutdatedBy(file: string): boolean;
}

const DYNAMIC_ROUTE = /\[\w+\].*\.md$/;

export function discover(config: Config): Inventory {
  const { dialect, folders } = config;
  const scopes = scopesOf(config);
  const git = gitFor(config);
  const ofContent = scan(config, scopes.content, { git });
  const ofStatic = scan(config, scopes.static, { git });
  const ofData = scan(config, scopes.data);
  const ofLocales = scan(config, scopes.locales);
  const scans = [ofContent, ofStatic, ofData, ofLocales];

  // What is published may name files that would otherwise be left out.
  const ignored = new IgnoredFiles(config, [scopes.content, ofContent], [scopes.static, ofStatic]);
  const media = new LinkedMedia(config);
  const named = new NamedFiles(config, [ignored, media]);
  const listed = [...ofContent.files, ...ignored.exceptions()];
  const isSection = ({ path }: FoundFile): boolean => dialect.underscoreNames === "skipped" && SECTION_NAME.test(path);
  const sections = listed.filter(isSection).map(readSection);
  const publishable = listed.filter((one) => !isSection(one));
  const found = named.complete([...publishable, ...addedFiles(config, listed)]).filter((one) => !isSection(one));

  const isMdx = ({ path }: FoundFile): boolean => dialect.hasOnlyMarkdownPages && MDX_EXTENSION.test(path);
  const mdx = found.filter(isMdx);
  const isRoute = ({ path }: FoundFile): boolean => dialect.hasDynamicRoutes && DYNAMIC_ROUTE.test(path);
  const isContent = (one: FoundFile): boolean =>
    !isMdx(one) && !isRoute(one) && !isOtherDraft(one) && !ignored.statics.has(one);
  const { moved, clashes } = withMoves(found.filter(isContent), dialect);
  const content = moved.sort((a, b) => compareText(a.path, b.path));
  const statics = [...ofStatic.files, ...found.filter((one) => ignored.statics.has(one))];

  const diagnostics = [
    ...scans.flatMap((one) => one.diagnostics),
    ...sections.flatMap((one) => one.diagnostics),
    ...clashes,
    ...mdx.map(unreadMdx),
    ...found.filter(isRoute).map(unexpandedRoute),
  ];
  if (!existsSync(folders.content)) diagnostics.push(noContent(config));
  else if (!content.some(isPage)) diagnostics.push(noPages(config));
  return {
    content,
    sections,
    static: [...statics, ...themeFiles(config, git, [...content, ...statics])],
    data: dataAmong(ofData.files),
    locales: ofLocales.files.filter(({ path }) => /^[^/]+\.json$/i.test(path)),
    mdx,
    leftOut: ignored.countWithout(found),
    linkTargets: scans.flatMap((one) => one.linkTargets),
    diagnostics,
    isOutdatedBy: (file) =>
      SECTION_NAME.test(toPosix(file)) ||
      OTHER_PAGE_FORMAT.test(file) ||
      git?.ruleFiles.has(file) ||
      liesInAdded(file, config) ||
      media.sought.has(file) ||
      named.isOutdatedBy(file),
  };
}

/** A table gives way to another file of its name, which may have been made from it. */
function dataAmong(files: readonly FoundFile[]): FoundFile[] {
  const structured = files.filter(({ path }) => /\.(?:json|ya?ml|toml)$/i.test(path));
  const taken = new Set(structured.map(({ path }) => withoutExtension(path)));
  const tables = files.filter(({ path }) => TABLE_EXTENSION.test(path) && !taken.has(withoutExtension(path)));
  return sortedBy([...structured, ...tables], ({ path }) => path);
}

function readSection({ path, file, source }: FoundFile): Section & { diagnostics: Diagnostic[] } {
  try {
    const { metadata, diagnostics } = readForeignMetadata(readSource(file, source)).parsed;
    return { path, metadata, diagnostics };
  } catch (thrown) {
    return { path, metadata: {}, diagnostics: [diagnose(thrown, { file: source })] };
  }
}

/** ssg copies a page in a format that it does not build, but not one whose metadata holds it back. */
function isOtherDraft(found: FoundFile): boolean {
  return OTHER_PAGE_FORMAT.test(found.path) && isHeldBack(readSection(found).metadata);
}

function liesInAdded(file: string, { dialect: { themeFolder, addedFiles } }: Config): boolean {
  if (themeFolder && (isWithin(themeFolder, file) || isWithin(file, themeFolder))) return true;
  return addedFiles.some((added) => isWithin(file, added.file));
}

function isPage({ path }: FoundFile): boolean {
  return (PAGE_EXTENSION.test(path) || MARKDOWN_EXTENSION.test(path)) && !isSummary(path);
}

function unreadMdx({ source }: FoundFile): Diagnostic {
  const hint = 'if it uses no import and no component, rename it to end in ".md"';
  return warning("foreign-syntax", startOf(source), "ssg does not read MDX, so this page is not published", hint);
}

function unexpandedRoute({ source }: FoundFile): Diagnostic {
  const message = "ssg does not expand a dynamic route, so its pages are not published";
  return warning("foreign-syntax", startOf(source), message, "a plugin's `pages` can make them");
}

function noContent({ root, folders, source, settings }: Config): Diagnostic {
  const name = siteName(root, folders.content);
  const at: Location = source?.text.includes("content") ? locateKey(source, "content") : { file: name };
  const dialect = settings.dialect ? undefined : dialectFoundIn(root);
  const hint = dialect
    ? `to build the site that is here, add "dialect": "${dialect}" to the config`
    : 'put your pages there, name another folder as "content" in the config, or run "ssg init"';
  return error("no-content", at, `the content folder "${name}" does not exist`, hint);
}

function noPages({ root, folders, settings }: Config): Diagnostic {
  const hint = settings.ignore.length
    ? 'see whether "ignore" in the config matches them all'
    : 'add a file such as index.md. Names that start with "." or "_" do not count';
  return warning("no-pages", { file: siteName(root, folders.content) }, "the content folder holds no page", hint);
}
