// Markdown to HTML. The blocks are read first: fences go into slots, and extensions edit the text into what the
// parser knows. Then the parser runs, and extensions finish its HTML.
import type { Location } from "../base/diagnostics.js";
import { applyEdits, type Edit } from "../base/edits.js";
import type { CodeBlock } from "./blocks/tree.js";
import { type Blocks, readBlocks } from "./blocks.js";
import { Boxes } from "./boxes.js";
import type { Draft, Extension, Host } from "./extension.js";
import { markdownToHtml, refuseExcess } from "./parser.js";
import { extensionsIn } from "./syntax.js";

export interface Conversion extends Host {
  locateOffset(offset: number): Location;
  /** Makes a listing of a code block, and gives its placeholder. Without one, the block is left to the parser. */
  showCode(block: CodeBlock): string | undefined;
  /** Whether `showCode` wants to hear of indented blocks too. */
  needsEveryBlock: boolean;
}

export function toHtml(text: string, conversion: Conversion): string {
  const { syntax, slots, label, warn, locateOffset } = conversion;
  refuseExcess(text, locateOffset);
  const extensions = extensionsIn(text, syntax);
  const draft: Draft = { syntax, slots, label, warn, text, edits: [] };
  const boxes = new Boxes(draft);
  if (conversion.needsEveryBlock || extensions.length || text.includes("```") || text.includes("~~~")) {
    const blocks = readBlocks(text, { syntax, extensions, locateOffset });
    const fenceEdits = holdFences(blocks, extensions, draft, conversion);
    draft.edits = boxes.asQuotes(blocks, extensions).concat(fenceEdits, draft.edits);
  }

  const markdown = slots.asBlocks(applyEdits(text, draft.edits));
  const footnotes = text.includes("[^") ? { label: label("footnotes"), backLabel: label("footnoteBack") } : undefined;
  let html = boxes.restore(slots.unwrapFences(markdownToHtml(markdown, footnotes)));
  for (const extension of extensions) html = extension.finish?.(html, draft) ?? html;
  return html;
}

/** Leaves the parser an empty fence in the place of each, whose language is the placeholder. */
function holdFences(blocks: Blocks, extensions: Extension[], draft: Draft, conversion: Conversion): Edit[] {
  const edits: Edit[] = [];
  for (const block of blocks.leaves) {
    if (block.kind !== "code") continue;
    const placeholder = showAsOther(block, extensions, draft) ?? conversion.showCode(block);
    if (placeholder) edits.push({ start: block.start + block.fence.length, end: block.bodyEnd, text: placeholder });
  }
  return edits;
}

function showAsOther(block: CodeBlock, extensions: Extension[], draft: Draft): string | undefined {
  for (const extension of block.info ? extensions : []) {
    const html = extension.showFence?.(block, draft);
    if (html) return draft.slots.add({ text: block.lines.join("\n"), html, isBlock: true });
  }
  return undefined;
}
