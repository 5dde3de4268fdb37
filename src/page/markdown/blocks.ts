// The one reader of Markdown's blocks. Templates, includes, extensions and `ssg test` all ask it what is code.
import type { Location } from "../../base/diagnostics.js";
import type { Corrections } from "./blocks/closers.js";
import type { PrefixEdit } from "./blocks/quoting.js";
import { Scan, type ScanRules } from "./blocks/scan.js";
import { CODE_INDENT } from "./blocks/stack.js";
import { type CodeBlock, type Container, finderIn, type Opener, type Opening, type Tree } from "./blocks/tree.js";
import type { Extension, Syntax } from "./extension.js";
import { DEFAULT_SYNTAX, extensionsIn } from "./syntax.js";

export interface Blocks extends Tree {
  /** What makes block quotes of the boxes. */
  prefixEdits: PrefixEdit[];
  extensionOf(box: Container): Extension | undefined;
}

export interface ReadingOptions {
  syntax?: Syntax;
  /** The extensions that the text may use, where the caller has looked already. */
  extensions?: readonly Extension[];
  awaitsTemplate?: boolean;
  locateOffset?(offset: number): Location;
}

const NO_CORRECTIONS: Corrections = { mistaken: new Set(), sharingCloser: new Set(), closedLater: new Set() };

export function readBlocks(text: string, options: ReadingOptions = {}): Blocks {
  const { syntax = DEFAULT_SYNTAX, awaitsTemplate = false, locateOffset } = options;
  const extensions = options.extensions ?? extensionsIn(text, syntax, shapesBlocks);
  const openedBy = new Map<Opening | undefined, Extension>();
  const openerOf =
    (extension: Extension): Opener =>
    (line) => {
      const opening = line.indent < CODE_INDENT ? extension.opens?.(line, syntax) : extension.opensIndented?.(line);
      if (opening) openedBy.set(opening, extension);
      return opening;
    };
  const openers = extensions.filter(({ opens, opensIndented }) => opens || opensIndented).map(openerOf);
  const keepsBarsInCode = syntax.optional.includes("bars-in-code");
  const indentOfItem = extensions.find((extension) => extension.indentOfItem)?.indentOfItem;
  const rules = { openers, indentOfItem, awaitsTemplate, keepsBarsInCode, locateOffset, corrections: NO_CORRECTIONS };
  const { leaves, boxes, quoting } = scanTwiceIfNeeded(text, rules).stack;
  for (const { amendCode } of extensions) {
    for (const leaf of amendCode ? leaves : []) if (leaf.kind === "code") amendCode?.(leaf);
  }
  const extensionOf = ({ opening }: Container): Extension | undefined => openedBy.get(opening);
  return { leaves, boxes, prefixEdits: quoting.edits, leafAt: finderIn(leaves), extensionOf };
}

function shapesBlocks({ opens, opensIndented, amendCode }: Extension): boolean {
  return (opens ?? opensIndented ?? amendCode) !== undefined;
}

/** Only the end of a box shows that it was none, or which line closes it. Then the text is read again. */
function scanTwiceIfNeeded(text: string, rules: ScanRules): Scan {
  const first = new Scan(text, rules);
  const { passedOver, closedTooSoon: closedLater } = first.closers;
  const mistaken = new Set<number>();
  const sharingCloser = new Set<number>();
  for (const box of first.stack.boxes) {
    if (!box.isClosed && passedOver.has(box)) sharingCloser.add(box.start);
    else if (box.opening?.isMistaken?.(box)) mistaken.add(box.start);
  }
  if (!mistaken.size && !sharingCloser.size && !closedLater.size) return first;
  return new Scan(text, { ...rules, corrections: { mistaken, sharingCloser, closedLater } });
}

/** A block's lines. The blank lines after an indented block are no part of it. */
export function linesOf({ fence, lines }: CodeBlock): string[] {
  return fence ? lines : lines.slice(0, lines.findLastIndex((line) => /[^ \t]/.test(line)) + 1);
}
