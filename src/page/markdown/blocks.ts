// The one reader of Markdown's blocks. Templates, includes, extensions and `ssg test` all ask it what is code.
import type { Location } from "../../base/diagnostics.js";
import { overLimit } from "../../base/limits.js";
import { lastAtOrBefore } from "../../base/source.js";
import type { PrefixEdit } from "./blocks/quoting.js";
import { Scan, type ScanRules } from "./blocks/scan.js";
import { CODE_INDENT, TooDeep } from "./blocks/stack.js";
import type { CodeBlock, Leaf, Opener, Tree } from "./blocks/tree.js";
import type { Extension, Syntax } from "./extension.js";
import { DEFAULT_SYNTAX, extensionsIn } from "./syntax.js";

export interface Blocks extends Tree {
  /** What makes block quotes of the boxes. */
  prefixEdits: PrefixEdit[];
}

export interface ReadingOptions {
  syntax?: Syntax;
  /** The extensions that the text may use, where the caller has looked already. */
  extensions?: readonly Extension[];
  awaitsTemplate?: boolean;
  locateOffset?(offset: number): Location;
}

const NOWHERE: ReadonlySet<number> = new Set();

export function readBlocks(text: string, options: ReadingOptions = {}): Blocks {
  const { syntax = DEFAULT_SYNTAX, extensions = extensionsIn(text, syntax) } = options;
  const openers: Opener[] = [];
  for (const { opens, opensIndented } of extensions) {
    if (opens || opensIndented)
      openers.push((line) => (line.indent < CODE_INDENT ? opens?.(line, syntax) : opensIndented?.(line)));
  }
  try {
    const { leaves, boxes, quoting } = scanTwiceIfNeeded(text, openers, options.awaitsTemplate ?? false).stack;
    return { leaves, boxes, prefixEdits: quoting.edits, leafAt: leafFinder(leaves) };
  } catch (thrown) {
    if (!(thrown instanceof TooDeep)) throw thrown;
    throw overLimit(thrown.message, thrown.limit, options.locateOffset?.(thrown.offset));
  }
}

/** Only the end of a box shows that it was none, or that it lacks a closing line. Then the text is read again. */
function scanTwiceIfNeeded(text: string, openers: ScanRules["openers"], awaitsTemplate: boolean): Scan {
  const first = new Scan(text, { openers, awaitsTemplate, mistaken: NOWHERE, sharingCloser: NOWHERE });
  const mistaken = new Set<number>();
  const sharingCloser = new Set<number>();
  for (const box of first.stack.boxes) {
    if (!box.isClosed && first.passedOver.has(box)) sharingCloser.add(box.start);
    else if (box.opening?.isMistaken?.(box)) mistaken.add(box.start);
  }
  return mistaken.size || sharingCloser.size
    ? new Scan(text, { openers, awaitsTemplate, mistaken, sharingCloser })
    : first;
}

function leafFinder(leaves: readonly Leaf[]): Blocks["leafAt"] {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= leaves.map(({ start }) => start);
    const leaf = leaves[lastAtOrBefore(starts, offset)];
    return leaf && offset < leaf.end ? leaf : undefined;
  };
}

/** A block's lines. The blank lines after an indented block are no part of it. */
export function linesOf({ fence, lines }: CodeBlock): string[] {
  return fence ? lines : lines.slice(0, lines.findLastIndex((line) => /[^ \t]/.test(line)) + 1);
}
