// What git ignores is private, unless the site names it: generated pages are often ignored on purpose.
import path from "node:path";
import { globMatcher } from "../../base/globs.js";
import { cached } from "../../base/lazy.js";
import { ancestorsOf, composed, folderOf, isWithin, siteName, withoutExtension } from "../../base/paths.js";
import type { Config } from "../../project/config/types.js";
import { GitIgnore } from "../../project/git/ignore.js";
import { MARKDOWN_EXTENSION } from "./addresses.js";
import { fileOfLink, readLink } from "./loose-links.js";
import type { Reserve } from "./named-files.js";
import { type FoundFile, type Scan, type Scope, scan } from "./scan.js";

/** A folder counts as one only where it may be huge, and so has not been entered. */
export interface LeftOut {
  /** How many files. */
  files: number;
  /** How many folders, whose files are not counted. */
  folders: number;
}

/** A file or a folder that git ignores. */
interface Ignored {
  scope: Scope;
  path: string;
}

/** An ssg site with a config has said what its pages are, so git has no say there. */
export function gitFor({ source, readAs, folders, root }: Config): GitIgnore | undefined {
  return source && !readAs ? undefined : new GitIgnore(folders.content, root);
}

export class IgnoredFiles implements Reserve {
  readonly isNeeded: boolean;
  /** Those of the files that it has given out which lie in the static folder. */
  readonly statics: Set<FoundFile> = new Set();
  private readonly ignored = new Map<string, Ignored>();
  private readonly opened = new Map<Ignored, Map<string, FoundFile>>();

  constructor(
    private readonly config: Config,
    ...scans: [Scope, Scan][]
  ) {
    for (const [scope, { ignored }] of scans) {
      for (const name of ignored) this.ignored.set(composed(name).replace(/\/$/, ""), { scope, path: name });
    }
    this.isNeeded = this.ignored.size > 0;
  }

  filesFor(link: string, from: FoundFile | undefined): FoundFile[] {
    const names = this.namesFor(link, from);
    const found = names.flatMap(spellingsOf).flatMap((name) => this.fileAt(name) ?? []);
    const isOfNav = !from || from.path.endsWith("SUMMARY.md");
    // To literate-nav, a folder in the navigation stands for all its pages.
    const folders = this.config.dialect.literateNav && isOfNav ? names.filter((name) => /.\/$/.test(name)) : [];
    const pages = folders.flatMap((folder) => this.filesBelow(folder)).filter((one) => one.path.endsWith(".md"));
    const generated = isOfNav && found[0]?.path.endsWith(".html") ? this.generatedWith(found[0].path) : [];
    return [...found.slice(0, 1), ...pages, ...generated];
  }

  countWithout(published: readonly FoundFile[]): LeftOut {
    const leftOut = { files: 0, folders: 0 };
    const taken = new Set(this.isNeeded ? published : []);
    for (const one of this.ignored.values()) {
      const isClosed = !this.opened.has(one) && (this.config.dialect.copiesOnlyWhatIsUsed || !one.path.endsWith("/"));
      if (isClosed) leftOut[one.path.endsWith("/") ? "folders" : "files"]++;
      else leftOut.files += [...this.open(one).values()].filter((found) => !taken.has(found)).length;
    }
    return leftOut;
  }

  /** What the config's `ignore` makes an exception for, as with "!api/**". */
  exceptions(): FoundFile[] {
    const globs = [this.config.settings.ignore].flat().filter((glob) => glob.startsWith("!"));
    const isException = globMatcher(globs.map((glob) => glob.slice(1)));
    return globs.length ? this.filesBelow("").filter((found) => isException(found.path)) : [];
  }

  /** The paths from the content folder that a link may start from. */
  private namesFor(link: string, from: FoundFile | undefined): string[] {
    const { dialect, folders } = this.config;
    if (!link || link.startsWith("#")) return [];
    const starts = [folderOf(from?.path ?? "")];
    if (from && dialect.linksAreAsServed) starts.push(`${withoutExtension(from.path)}/`);
    const names = starts.map((start) => readLink(link, start)[0]);
    if (!from || !dialect.linksStartAt) return names;
    const onDisk = fileOfLink(link, from.file, dialect.linksStartAt);
    return isWithin(folders.content, onDisk) ? [siteName(folders.content, onDisk)] : link.startsWith("/") ? names : [];
  }

  private holderOf(name: string): Ignored | undefined {
    return [...ancestorsOf(name), name].map((one) => this.ignored.get(one)).find(Boolean);
  }

  private fileAt(name: string): FoundFile | undefined {
    const holder = this.holderOf(name);
    return holder && this.open(holder).get(name);
  }

  /** Generated HTML loads files that no link names, so all of its ignored folder goes with it, less any Markdown. */
  private generatedWith(name: string): FoundFile[] {
    const holder = this.holderOf(name);
    const files = holder?.path.endsWith("/") ? [...this.open(holder).values()] : [];
    return files.filter((found) => !MARKDOWN_EXTENSION.test(found.path));
  }

  private filesBelow(folder: string): FoundFile[] {
    return [...this.ignored.values()]
      .filter((one) => one.path.startsWith(folder) || folder.startsWith(one.path))
      .flatMap((one) => [...this.open(one).values()])
      .filter((found) => found.path.startsWith(folder));
  }

  private open(one: Ignored): Map<string, FoundFile> {
    return cached(this.opened, one, () => {
      const { files } = scan(this.config, one.scope, { only: one.path });
      if (one.scope.folder === this.config.folders.static) for (const found of files) this.statics.add(found);
      return new Map(files.map((found) => [composed(found.path), found]));
    });
  }
}

/** The files that a link to a path may mean, the likeliest first. */
function spellingsOf(name: string): string[] {
  const stem = name.replace(/(?:\.html|\/)$/, "");
  const folder = stem.replace(/(?:^|\/)index$/, "");
  const indexes = ["index.md", "README.md", "index.html"].map((index) => path.posix.join(folder, index));
  return [name, `${stem}.md`, ...indexes];
}
