// Finds the files that a site names although its folders' lists lack them, before any page is rendered.
// It starts from the config and the published pages, and goes on through each file that it takes in.
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import type { HeaderItem, NavItem } from "../../base/navigation.js";
import { toPosix } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { isExternal } from "../../base/urls.js";
import { sameValue } from "../../base/values.js";
import type { Config } from "../../project/config/types.js";
import { SourceFiles } from "../../project/input/files.js";
import { isSummary, MARKDOWN_EXTENSION } from "./addresses.js";
import { readForeignMetadata } from "./foreign-metadata.js";
import { includedNames, mentionsIn } from "./mentions.js";
import type { FoundFile } from "./scan.js";
import { parseSummary, pathsIn } from "./summary.js";

/** Where files that the lists lack may come from. */
export interface Reserve {
  isNeeded: boolean;
  /** What a link stands for. `from` is the file that has it, and is missing for the config. */
  filesFor(link: string, from: FoundFile | undefined): FoundFile[];
}

const HAS_LINKS = /\.(?:html?|css)$/i;

export class NamedFiles {
  /** By the path of each file that was read: the page that it was read for, and what that page named. */
  private readonly readings = new Map<string, { from: FoundFile; named: string[] }[]>();

  constructor(
    private readonly config: Config,
    private readonly reserves: readonly Reserve[],
  ) {}

  /** The listed files, and those that they or the config name. */
  complete(listed: FoundFile[]): FoundFile[] {
    if (!this.reserves.some(({ isNeeded }) => isNeeded)) return listed;
    const files = new SourceFiles(this.config);
    const all = new Map(listed.map((found) => [found.path, found]));
    const take = (named: FoundFile[]): void => {
      for (const found of named) if (!all.has(found.path)) all.set(found.path, found);
    };
    take(linksOfConfig(this.config).flatMap((link) => this.filesFor(link, undefined)));
    const isPublished = this.testOfPublication(all.get("SUMMARY.md"), files);
    // A map's loop reaches what is added to it on the way.
    for (const from of all.values()) {
      if (!isPublished(from)) continue;
      const { named, read } = this.namedBy(from, files);
      const reading = { from, named: named.map(({ file }) => file) };
      for (const file of read) this.readings.set(file, [...(this.readings.get(file) ?? []), reading]);
      take(named);
    }
    return [...all.values()];
  }

  /** Whether a file that has changed now names others than it did. */
  isOutdatedBy(file: string): boolean {
    const files = new SourceFiles(this.config);
    return (this.readings.get(file) ?? []).some(({ from, named }) => {
      const now = this.namedBy(from, files).named.map((found) => found.file);
      return isSummary(from.path) || !sameValue(named, now);
    });
  }

  private filesFor(link: string, from: FoundFile | undefined): FoundFile[] {
    return isExternal(link) ? [] : this.reserves.flatMap((one) => (one.isNeeded ? one.filesFor(link, from) : []));
  }

  private testOfPublication(summary: FoundFile | undefined, files: SourceFiles): (found: FoundFile) => boolean {
    const { isBook, copiesOnlyWhatIsUsed } = this.config.dialect;
    const listing = isBook && summary && unlessRefused(() => pathsIn(parseSummary(files.read(summary.file), "")));
    const chapters = listing ? new Set(["SUMMARY.md", ...listing]) : undefined;
    return ({ path: name }) =>
      MARKDOWN_EXTENSION.test(name) ? (chapters?.has(name) ?? true) : HAS_LINKS.test(name) && !copiesOnlyWhatIsUsed;
  }

  private namedBy(from: FoundFile, files: SourceFiles): { named: FoundFile[]; read: Set<string> } {
    const named: FoundFile[] = [];
    const read = new Set([from.file]);
    const sources: Source[] = [];
    for (const file of read) {
      const source = unlessRefused(() => files.read(file));
      if (!source) continue;
      sources.push(source);
      for (const name of includedNames(source)) read.add(this.findIncluded(name, file, files) ?? file);
    }
    for (const [index, source] of sources.entries()) {
      const bases = index ? [from, this.asListed(source.path)] : [from];
      for (const { link, isShown } of mentionsIn(source, sources)) {
        const found = bases.flatMap((base) => this.filesFor(link, base));
        if (found.length && unlessRefused(isShown)) named.push(...found);
      }
    }
    return { named: named.length && this.mayBeDraft(from, files) ? [] : named, read };
  }

  private mayBeDraft({ path: name, file }: FoundFile, files: SourceFiles): boolean {
    if (!MARKDOWN_EXTENSION.test(name) || this.config.drafts) return false;
    const read = unlessRefused(() => readForeignMetadata(files.read(file), this.config.dialect));
    return !read || read.parsed.metadata.draft === true;
  }

  private asListed(file: string): FoundFile {
    const name = toPosix(path.relative(this.config.folders.content, file));
    return { path: name, source: name, file };
  }

  private findIncluded(name: string, includer: string, files: SourceFiles): string | undefined {
    const { root, folders, dialect } = this.config;
    const starts = [path.dirname(includer), ...dialect.includeFolders, folders.content, root].filter(path.isAbsolute);
    return starts.map((start) => unlessRefused(() => files.find(start, name, () => {}))).find(Boolean);
  }
}

/** Every page leads to the home page, and the table of contents speaks for itself. */
function linksOfConfig({ settings, dialect }: Config): string[] {
  const { nav = [], links, logo, favicon, image, stylesheets, scripts } = settings;
  const rows = Array.isArray(nav) ? nav : Object.values(nav).flat();
  const pictures = [logo, dialect.darkLogo, favicon, image].filter(Boolean);
  const inMenus = [...linksOfRows(rows, ""), ...linksOfRows(links, "")];
  return ["index.md", "SUMMARY.md", ...inMenus, ...pictures, ...stylesheets, ...scripts];
}

function linksOfRows(rows: readonly (NavItem | HeaderItem)[], outerBase: string): string[] {
  return rows.flatMap((row) => {
    if (typeof row === "string") return [outerBase + row];
    const base = ("base" in row ? row.base : undefined) ?? outerBase;
    return [...(row.link ? [base + row.link] : []), ...linksOfRows(row.items ?? [], base)];
  });
}
