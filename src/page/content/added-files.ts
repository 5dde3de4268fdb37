// The files that another generator publishes although they lie outside its folder of pages.
import path from "node:path";
import { isWithin, realPath, siteName } from "../../base/paths.js";
import type { Config } from "../../project/config/types.js";
import type { GitIgnore } from "../../project/git/ignore.js";
import { isReadable, kindAt } from "../../project/input/files.js";
import { MARKDOWN_EXTENSION, MEDIA_EXTENSION } from "./addresses.js";
import { fileOfLink } from "./loose-links.js";
import type { Reserve } from "./named-files.js";
import { type FoundFile, scan } from "./scan.js";
import { exclusionsOf, sourceScope } from "./scopes.js";

const HOME_PAGE = /^(?:index|readme)\.(?:md|markdown|html)$/i;
/** What MkDocs does not copy from a theme. */
const TEMPLATE_OR_CODE = /\.(?:html|pyc?)$|readme|^mkdocs_theme\.yml$|^locales\//i;
/** Where pictures from the rest of the repository lie in the site. */
const REPOSITORY_FOLDER = "repository/";

/** Those of the dialect's that are there, and that none of the `listed` files takes the place of. */
export function addedFiles(config: Config, listed: readonly FoundFile[]): FoundFile[] {
  const isRival = (own: string, added: string): boolean =>
    own === added || (HOME_PAGE.test(added) && HOME_PAGE.test(own));
  const byPath = new Map(config.dialect.addedFiles.map((added) => [added.path, added]));
  return [...byPath.values()]
    .filter((added) => !listed.some((own) => isRival(own.path, added.path)))
    .flatMap((added) => foundAt(config, added.path, added.file) ?? []);
}

/** The theme's files give way to the site's. */
export function themeFiles(config: Config, git: GitIgnore | undefined, listed: readonly FoundFile[]): FoundFile[] {
  const { themeFolder } = config.dialect;
  if (!themeFolder || !isReadable(config, themeFolder)) return [];
  const { logo, favicon, stylesheets, scripts } = config.settings;
  const named = [logo, favicon, ...stylesheets, ...scripts].map((link) => fileOfLink(`/${link}`, "", themeFolder));
  const taken = new Set(listed.map((found) => found.path));
  const isAsset = (name: string): boolean => !TEMPLATE_OR_CODE.test(name) && !MARKDOWN_EXTENSION.test(name);
  const assets = scan(config, sourceScope(config, themeFolder)).files.filter((found) => isAsset(found.path));
  return assets.filter((found) => !taken.has(found.path) && (named.includes(found.file) || !git?.ignores(found.file)));
}

/** The pictures, sound and video that pages show from anywhere in their repository, as they do on its host. */
export class LinkedMedia implements Reserve {
  readonly isNeeded: boolean;
  /** The files that have been looked for in vain. */
  readonly sought: Set<string> = new Set();
  private readonly isExcluded: (contentPath: string) => boolean;

  constructor(private readonly config: Config) {
    this.isNeeded = config.dialect.linksStartAt !== undefined;
    this.isExcluded = this.isNeeded ? exclusionsOf(config) : () => true;
  }

  filesFor(link: string, from: FoundFile | undefined): FoundFile[] {
    const { config } = this;
    const file = from && fileOfLink(link, from.file, config.dialect.linksStartAt ?? "");
    const name = file && MEDIA_EXTENSION.test(file) ? pathOfMedia(config, file) : undefined;
    if (!file || !name || this.isExcluded(siteName(config.folders.content, file).replace(/^(?:\.\.\/)+/, "")))
      return [];
    const found = foundAt(config, name, file);
    if (!found) this.sought.add(file);
    return found ? [found] : [];
  }
}

/** The path in the site of a picture in the repository. Many hosts serve no name that starts with a dot. */
export function pathOfMedia({ folders, dialect: { linksStartAt } }: Config, file: string): string | undefined {
  const isContent = isWithin(folders.content, file);
  if (!linksStartAt || !(isContent || isWithin(linksStartAt, file))) return undefined;
  const name = isContent ? siteName(folders.content, file) : REPOSITORY_FOLDER + siteName(linksStartAt, file);
  return name.replace(/(?<=^|\/)\./g, "dot-");
}

function foundAt(config: Config, name: string, written: string): FoundFile | undefined {
  const file = written.includes("\0") ? "" : realPath(written);
  const isGits = file.split(path.sep).includes(".git");
  if (kindAt(file) !== "file" || !isReadable(config, file) || isGits) return undefined;
  return { path: name, source: siteName(config.root, written), file };
}
