// Markdown to HTML. The blocks are read first: fences go into slots, and extensions edit the text into what the
// parser knows. Then the parser runs, and extensions finish its HTML.
import type { Location } from "../../base/diagnostics.js";
import { applyEdits, type Edit } from "../../base/edits.js";
import type { CodeBlock, Container } from "./blocks/tree.js";
import { readBlocks } from "./blocks.js";
import { Boxes } from "./boxes.js";
import { type Draft, type Extension, type Finisher, type Frame, type Host, hasFences, mark } from "./extension.js";
import { parseInfo } from "./fence-info.js";
import { markdownToHtml, refuseExcess } from "./parser.js";
import { Prose } from "./prose.js";
import { extensionsIn } from "./syntax.js";

export interface Conversion extends Host {
  locateOffset(offset: number): Location;
  /** The placeholder of a fence that the site shows in its own way, whatever an extension would make of it. */
  showFirst?(block: CodeBlock): string | undefined;
  /** Makes a listing of a code block, and gives its placeholder. Without one, the block is left to the parser. */
  showCode(block: CodeBlock): string | undefined;
  /** Whether `showCode` wants to hear of indented blocks too. */
  needsEveryBlock: boolean;
}

interface Prepared {
  markdown: string;
  finishers: Finisher[];
}

export function toHtml(text: string, conversion: Conversion): string {
  const { syntax, slots, label } = conversion;
  refuseExcess(text, conversion.locateOffset);
  const extensions = extensionsIn(text, syntax);
  const needsBlocks = hasFences(text) || conversion.needsEveryBlock || extensions.some(({ finish }) => !finish);
  const { markdown, finishers } = needsBlocks
    ? prepare(text, extensions, conversion)
    : { markdown: text, finishers: [] };

  const footnotes = text.includes("[^") ? { label: label("footnotes"), backLabel: label("footnoteBack") } : undefined;
  let html = markdownToHtml(slots.asBlocks(markdown), footnotes, syntax.hasSmartPunctuation);
  for (const finisher of finishers) html = finisher(html);
  for (const { finish } of extensions) html = finish?.(html, conversion) ?? html;
  return html;
}

function prepare(text: string, extensions: Extension[], conversion: Conversion): Prepared {
  const { syntax, slots, label, warn, hasFile, needDiagrams, locateOffset } = conversion;
  const blocks = readBlocks(text, { syntax, extensions, locateOffset });
  const boxes = new Boxes();
  const fences = new Map<CodeBlock, string>();
  const draft: Draft = {
    syntax,
    slots,
    label,
    warn,
    hasFile,
    needDiagrams,
    text,
    fences,
    prose: new Prose(text, blocks, syntax.math),
    edits: [],
    raw: (html) => boxes.standIn(html),
    inline: (phrase, offset) => inlineHtml(phrase, offset, conversion),
  };

  // The parser gets an empty fence in the place of each, whose language is the placeholder.
  const fenceEdits: Edit[] = [];
  for (const block of blocks.leaves) {
    if (block.kind !== "code") continue;
    const placeholder =
      conversion.showFirst?.(block) ?? showAsOther(block, extensions, draft) ?? conversion.showCode(block);
    if (!placeholder) continue;
    fences.set(block, placeholder);
    fenceEdits.push({ start: block.start + block.fence.length, end: block.bodyEnd, text: placeholder });
  }

  const frameOf = (box: Container): Frame =>
    extensions.find(({ name }) => name === box.opening?.name)?.frame?.(box, draft) as Frame;
  const boxEdits = boxes.asQuotes(text, blocks.prefixEdits, frameOf);
  const finishers: Finisher[] = [(html) => boxes.restore(fences.size ? slots.unwrapFences(html) : html)];
  for (const { rewrite } of extensions) {
    const finisher = rewrite?.(draft);
    if (finisher) finishers.push(finisher);
  }
  return { markdown: applyEdits(text, boxEdits.concat(fenceEdits, draft.edits)), finishers };
}

function showAsOther({ info, lines, start }: CodeBlock, extensions: Extension[], draft: Draft): string | undefined {
  for (const { showFence } of info ? extensions : []) {
    if (!showFence) continue;
    const { language, options } = parseInfo(info);
    const code = draft.slots.asText(lines.join("\n"));
    const html = showFence({ language, code, start }, draft);
    if (html) return draft.slots.add({ text: code, html, isBlock: true, label: options.get("title") ?? language });
  }
  return undefined;
}

/** Between two marks the phrase can start no block, so the parser makes one paragraph of it. */
function inlineHtml(phrase: string, offset: number, conversion: Conversion): string {
  const edge = mark("");
  const html = toHtml(`${edge} ${phrase.replace(/\s*\n\s*/g, " ")} ${edge}`, {
    ...conversion,
    locateOffset: () => conversion.locateOffset(offset),
    warn: (_, ...said) => conversion.warn(offset, ...said),
  });
  return html.slice(html.indexOf(edge) + edge.length, html.lastIndexOf(edge)).trim();
}
