// A page's metadata as its author wrote it, for the other tools' templates. ssg's own has been checked and changed.
import { unlessRefused } from "../../base/diagnostics.js";
import type { Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import type { Line } from "../../code/snippets/lines.js";
import { parseFragment } from "../../project/input/structured.js";
import { MARKDOWN_EXTENSION, PAGE_EXTENSION } from "../content/addresses.js";
import { findHeader } from "../content/header.js";
import type { PageRun } from "../reader/run.js";

export function frontMatterOf({ reader, file }: PageRun): Record<string, unknown> {
  // A mistake has been reported when the page was read.
  const read = (): Source | undefined => unlessRefused(() => reader.context.files.read(file.file));
  return reader.remember("front matter", () => metadataOf(read())?.value ?? {});
}

/** Of the lines that an include takes from a page into prose, those below its metadata. */
export function withoutMetadata(lines: Line[], source: Source): Line[] {
  const isPage = PAGE_EXTENSION.test(source.path) || MARKDOWN_EXTENSION.test(source.path);
  const metadata = isPage ? metadataOf(source) : undefined;
  if (!metadata) return lines;
  const last = splitLines(source.text.slice(0, metadata.bodyStart)).length;
  // A line that is chosen from inside it is the author's own wish.
  return lines[0]?.number === 1 ? lines.filter(({ number }) => number > last) : lines;
}

/** Undefined also where two rules merely have prose between them. */
function metadataOf(source: Source | undefined): { value: Record<string, unknown>; bodyStart: number } | undefined {
  return unlessRefused(() => {
    const header = source && findHeader(source);
    const value = header && parseFragment(header);
    return header && isRecord(value) ? { value, bodyStart: header.bodyStart } : undefined;
  });
}
