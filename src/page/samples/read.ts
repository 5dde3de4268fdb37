// Finds the samples in a file, with no site and no rendering. A format has a file in readers/, and a row in the table.
import path from "node:path";
import { findFiles, type Search } from "../../base/find-files.js";
import { ancestorsOf } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import { type Dialect, FOREIGN } from "../../project/dialects/dialect.js";
import { GitIgnore } from "../../project/git/ignore.js";
import { kindAt } from "../../project/input/files.js";
import type { FenceRecord } from "../reader/reader.js";
import { readGo, readPython, readScript } from "./readers/comments.js";
import { readMarkdown } from "./readers/markdown.js";
import { readMdx } from "./readers/mdx.js";
import { readRestructuredText } from "./readers/restructured-text.js";
import { type Sample, toSamples } from "./sample.js";

interface Format {
  extensions: string;
  read(source: Source): FenceRecord[];
  /** Whether its samples are in its doc comments. Any other file is a page. */
  isSource?: boolean;
}

const FORMATS: readonly Format[] = [
  { extensions: "md markdown", read: readMarkdown },
  { extensions: "mdx", read: readMdx },
  { extensions: "rst", read: readRestructuredText },
  { extensions: "js mjs cjs jsx ts mts cts tsx", read: readScript, isSource: true },
  { extensions: "py pyi", read: readPython, isSource: true },
  { extensions: "go", read: readGo, isSource: true },
];

/** Without their dots. */
export const PAGE_EXTENSIONS: string[] = FORMATS.flatMap((one) => (one.isSource ? [] : one.extensions.split(" ")));
/** Other people's code, and files that are wrong on purpose. */
const NO_DOCUMENTATION =
  "**/{vendor,third_party,third-party,testdata,fixtures,__fixtures__,__snapshots__,site-packages}/**";

/** Includes and calls stay as they are written. `samplesOfPage` has them filled in. */
export async function samplesIn(source: Source, dialect: Dialect = FOREIGN): Promise<Sample[]> {
  return toSamples(await withGrammars(() => formatOf(source.name)?.read(source) ?? []), dialect);
}

export function hasReader(file: string): boolean {
  return formatOf(file) !== undefined;
}

export function isPageFormat(file: string): boolean {
  return hasReader(file) && !formatOf(file)?.isSource;
}

function formatOf(file: string): Format | undefined {
  const extension = path.extname(file).slice(1).toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.split(" ").includes(extension));
}

/** The paths of the files with these extensions, less those that git ignores and those of other repositories. */
export function documentsIn(root: string, extensions: readonly string[], search: Search = {}): string[] {
  const git = new GitIgnore(root);
  const isRepository = (folder: string): boolean => kindAt(path.join(root, folder, ".git")) !== undefined;
  const globs = extensions.flatMap((extension) => [`**/*.${extension}`, `**/*.${extension.toUpperCase()}`]);
  const except = [NO_DOCUMENTATION, ...(search.except ?? [])];
  return findFiles(root, globs, { ...search, hasDotNames: true, except })
    .filter((name) => !ancestorsOf(name).some(isRepository))
    .map((name) => path.join(root, name))
    .filter((file) => !git.ignores(file));
}
