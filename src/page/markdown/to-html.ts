// Markdown to HTML. The blocks are read first: fences go into slots, and extensions edit the text into what the
// parser knows. Then the parser runs, extensions visit its tree, and what stood in for their HTML is replaced.
import { applyEdits, type Edit } from "../../base/edits.js";
import { withFields } from "../../base/values.js";
import type { PrefixEdit } from "./blocks/quoting.js";
import type { CodeBlock, Container } from "./blocks/tree.js";
import { readBlocks } from "./blocks.js";
import { type Draft, type Extension, type Frame, type Host, hasFences, type Visitor } from "./extension.js";
import { parseInfo } from "./fence-info.js";
import { withBracketsEscaped } from "./markup.js";
import { markdownToHtml, refuseExcess } from "./parser.js";
import { Pins } from "./pins.js";
import { ParsedMarkdown } from "./prose.js";
import { EMPTIED_BLOCK, SLOT_START } from "./slots.js";
import { phraseEdits, StandIns } from "./stand-ins.js";
import { extensionsIn } from "./syntax.js";

export interface Conversion extends Host {
  /** The placeholder of a fence that the site shows in its own way, whatever an extension would make of it. */
  showFirst?(block: CodeBlock): string | undefined;
  /** Makes a listing of a code block, and gives its placeholder. Without one, the block is left to the parser. */
  showCode(block: CodeBlock): string | undefined;
  /** Whether `showCode` wants to hear of indented blocks too. */
  needsEveryBlock: boolean;
}

interface Prepared {
  markdown: string;
  visitors: Visitor[];
  /** Replaces the stand-ins in the parser's HTML. */
  restore(html: string): string;
}

export function toHtml(text: string, conversion: Conversion): string {
  const { syntax, slots, label } = conversion;
  refuseExcess(text, conversion.locateOffset);
  const extensions = extensionsIn(text, syntax);
  const needsBlocks = hasFences(text) || conversion.needsEveryBlock || extensions.some(({ visit }) => !visit);
  const { markdown, visitors, restore }: Prepared = needsBlocks
    ? prepare(text, extensions, conversion)
    : { markdown: text, visitors: [], restore: withBracketsEscaped };
  for (const { visit } of extensions) {
    const visitor = visit?.(conversion);
    if (visitor) visitors.push(visitor);
  }
  const footnotes = text.includes("[^") ? { label: label("footnotes"), backLabel: label("footnoteBack") } : undefined;
  const hasSmartPunctuation = syntax.optional.includes("smart-punctuation");
  return restore(markdownToHtml(slots.asBlocks(markdown), footnotes, hasSmartPunctuation, visitors));
}

function prepare(text: string, extensions: Extension[], conversion: Conversion): Prepared {
  const { syntax, slots, locateOffset } = conversion;
  const blocks = readBlocks(text, { syntax, extensions, locateOffset });
  const standIns = new StandIns();
  const fences = new Map<CodeBlock, string>();
  const listings: CodeBlock[] = [];
  const draft: Draft = withFields(conversion, {
    text,
    fences,
    listings,
    prose: new ParsedMarkdown(text, blocks, syntax.math),
    edits: [],
    pins: new Pins(),
    endings: [],
    onHeading: (attributes: string) => standIns.forAttributes(attributes),
    raw: (html: string) => standIns.forHtml(html),
  });

  const codeBlocks = blocks.leaves.filter((block) => block.kind === "code");
  for (const block of codeBlocks) {
    const placeholder = conversion.showFirst?.(block);
    if (placeholder) fences.set(block, placeholder);
  }
  // The parser gets an empty fence in the place of each, whose language is the placeholder.
  const fenceEdits: Edit[] = [];
  for (const block of codeBlocks) {
    const asOther = fences.get(block) ?? showAsOther(block, extensions, draft);
    const placeholder = asOther ?? conversion.showCode(block);
    if (!asOther) listings.push(block);
    if (placeholder) {
      fences.set(block, placeholder);
      fenceEdits.push(emptying(block, placeholder));
    } else if (block.fence && block.info.includes("`")) fenceEdits.push(withoutInfo(block, text));
  }

  const frameOf = (box: Container): Frame => blocks.extensionOf(box)?.frame?.(box, draft) ?? ((body) => body);
  const boxEdits = standIns.forBoxes(text, outsideFences(blocks.prefixEdits, fenceEdits), frameOf);
  const { openers, closers } = phraseEdits(text, blocks.leaves);
  const visitors = extensions.flatMap(({ rewrite }) => rewrite?.(draft) ?? []);
  const pinVisitor = draft.pins.visitor();
  return {
    markdown: applyEdits(text, closers.concat(boxEdits, fenceEdits, openers, insertionsFirst(draft.edits))),
    visitors: pinVisitor ? [pinVisitor, ...visitors] : visitors,
    restore(parsed) {
      const unpinned = withBracketsEscaped(draft.pins.restore(parsed));
      const unwrapped = fences.size ? slots.unwrapFences(unpinned) : unpinned;
      if (fences.size) warnOfMisreadFences(unwrapped, draft);
      const html = standIns.restore(slots.withPlainLabels(unwrapped));
      return draft.endings.reduce((page, ending) => page + ending(), html);
    },
  };
}

function emptying({ start, fence, bodyEnd }: CodeBlock, placeholder: string): Edit {
  return { start: start + fence.length, end: bodyEnd, text: fence ? placeholder : EMPTIED_BLOCK + placeholder };
}

/** For a fence that is left to the parser, which would not take it for one with a backtick in its first line. */
function withoutInfo({ start, fence, info }: CodeBlock, text: string): Edit {
  const afterFence = start + fence.length;
  return { start: afterFence, end: text.indexOf(info, afterFence) + info.length, text: "" };
}

/**
 * The lines of an emptied fence are gone, and their prefixes with them. But an empty last line starts where the fence's
 * edit ends, so its prefix would land behind the placeholder.
 */
function outsideFences(prefixEdits: readonly PrefixEdit[], fenceEdits: readonly Edit[]): PrefixEdit[] {
  const ends = new Set(fenceEdits.map(({ end }) => end));
  return prefixEdits.filter(({ start, closes }) => closes || !ends.has(start));
}

/** Where the parser ends a fence elsewhere than the block reader did, the placeholder is still its language. */
function warnOfMisreadFences(html: string, { fences, warn }: Draft): void {
  if (!html.includes(`language-${SLOT_START}`)) return;
  for (const [{ start }, placeholder] of fences) {
    if (!html.includes(`language-${placeholder}`)) continue;
    const hint = "give it a closing line, and indent all its lines as far as its first";
    warn(start, "unclosed", "ssg cannot tell where this fence ends, so the page may lack its code", hint);
  }
}

/** What is put in at a place would be dropped, were it to come after a replacement that starts there. */
function insertionsFirst(edits: Edit[]): Edit[] {
  return edits.sort((a, b) => Number(a.end > a.start) - Number(b.end > b.start));
}

function showAsOther(block: CodeBlock, extensions: Extension[], draft: Draft): string | undefined {
  if (!block.info) return undefined;
  const { language, options } = parseInfo(block.info);
  for (const { showFence } of extensions) {
    const html = showFence?.(block, language, draft);
    if (!html) continue;
    const text = draft.slots.asText(block.lines.join("\n"));
    return draft.slots.add({ text, html, isBlock: true, label: options.get("title") ?? language });
  }
  return undefined;
}
