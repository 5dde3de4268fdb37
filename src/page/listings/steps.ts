// The files of two steps of a program, side by side: for diff(), and for the check of a tutorial's steps.
import path from "node:path";
import { SiteError, unlessRefused } from "../../base/diagnostics.js";
import { isWithin, siteName } from "../../base/paths.js";
import { compareText } from "../../base/text.js";
import type { Snippet } from "../../code/snippets/lines.js";
import { type FolderFile, labelOf, type SourcePath } from "../../project/git/source-path.js";
import type { Reader } from "../reader/reader.js";
import { folderFiles, readSourceBytes, readSourceSnippet } from "../reader/sources.js";

/** A side is missing where its step has no such file. */
export interface FilePair {
  /** Its path in the steps' folders. */
  name: string;
  before: SourcePath | undefined;
  after: SourcePath | undefined;
}

/** A program's files. A site that lies in its folder is no part of it, and nor is a draft that lies beside it. */
export function programFiles(reader: Reader, step: SourcePath): FolderFile[] {
  if (!step.isFolder) return [{ ...step, name: path.basename(step.path) }];
  const { config } = reader.context;
  const { content } = config.folders;
  const holdsPages = step.path !== content && isWithin(step.path, content);
  const isOfSite = (file: string): boolean =>
    isWithin(content, file) && (holdsPages || reader.ask("isHeldBack", siteName(content, file)));
  return folderFiles(reader, step).filter((file) => !isOfSite(file.path));
}

export function noFiles({ context }: Reader, folder: SourcePath): SiteError {
  return new SiteError("empty-listing", `the folder ${labelOf(context.config, folder)} has no files to show`, {
    hint: "what git ignores, recordings and names that start with a dot do not count",
  });
}

/** The files that differ, by name. Two steps that are single files are a pair whatever their names. */
export function differingFiles(reader: Reader, before?: SourcePath, after?: SourcePath): FilePair[] {
  if (before && after && !before.isFolder && !after.isFolder)
    return [{ name: path.basename(after.path), before, after }];
  const byName = (step: SourcePath | undefined): Map<string, FolderFile> =>
    new Map((step ? programFiles(reader, step) : []).map((file) => [file.name, file]));
  const [earlier, later] = [byName(before), byName(after)];
  if (after && !later.size) throw noFiles(reader, after);
  // A first step may be an empty folder. One whose files are all ignored would make every later file seem new.
  const onDisk = before && !before.stored ? [...reader.context.files.list(before.path).keys()] : [];
  if (before && !earlier.size && onDisk.some((name) => !name.startsWith("."))) throw noFiles(reader, before);
  const names = [...new Set([...earlier.keys(), ...later.keys()])].sort(compareText);
  const pairs = names.map((name) => ({ name, before: earlier.get(name), after: later.get(name) }));
  return pairs.filter((pair) => !isSame(reader, pair));
}

function isSame(reader: Reader, { before, after }: FilePair): boolean {
  if (!before || !after) return false;
  if (before.stored && after.stored) return before.stored.id === after.stored.id;
  return readSourceBytes(reader, before).equals(readSourceBytes(reader, after));
}

/** A file that is not there is an empty text. Undefined for one that is binary. */
export function snippetUnlessBinary(reader: Reader, file: SourcePath | undefined): Snippet | undefined {
  return file ? unlessRefused(() => readSourceSnippet(reader, file), "binary-file") : { name: "", text: "", lines: [] };
}
