// A sign of syntax that ssg does not read here, and the tests of where one counts.
import type { ExtensionName } from "../../../project/dialects/markdown-choices.js";
import { isText, type Leaf } from "../blocks/tree.js";
import type { Draft, OptionalName, Syntax } from "../extension.js";

export interface Sign {
  /** Text that it cannot do without. A sticky pattern is tried `lead` characters before it, and any other everywhere. */
  needle: string;
  lead?: number;
  pattern: RegExp;
  hint: string;
  /** Unless this says otherwise, it counts at the start of a line of prose. */
  countsAt?(offset: number, draft: Draft, match: RegExpExecArray): boolean;
  appliesTo?(syntax: Syntax): boolean;
}

export function unless(...names: OptionalName[]): (syntax: Syntax) => boolean {
  return ({ optional }) => !names.some((name) => optional.includes(name));
}

/** The part of a sign that an extension would read, were it on. */
export function readByExtension(name: ExtensionName, ...others: ExtensionName[]): Pick<Sign, "hint" | "appliesTo"> {
  return { hint: `add "${name}" to "extensions" in the config to have it read`, appliesTo: unless(name, ...others) };
}

export function isInProse(offset: number, { prose }: Draft): boolean {
  return prose.blockAt(offset) !== undefined;
}

export function startsLine(offset: number, block: Leaf, { text }: Draft): boolean {
  return offset === block.start || /\n[ \t>]*$/.test(text.slice(Math.max(0, offset - 200), offset));
}

/** The lines right below a tag are no Markdown, but a reader sees them all the same. */
export function startsProse(offset: number, draft: Draft): boolean {
  const block = draft.prose.tree.leafAt(offset);
  if (!block || !startsLine(offset, block, draft)) return false;
  return block.kind === "html"
    ? !block.closer && !isInElement("pre", offset, draft)
    : isText(block) && !draft.prose.spanAt(offset);
}

export function isInElement(name: string, offset: number, { text, prose }: Draft): boolean {
  const before = text.slice(Math.max(prose.tree.leafAt(offset)?.start ?? 0, offset - 10_000), offset);
  return before.lastIndexOf(`<${name}`) > before.lastIndexOf(`</${name}`);
}

export function isOutsideCode(offset: number, draft: Draft): boolean {
  const block = draft.prose.tree.leafAt(offset);
  if (block?.kind === "html") return !block.closer || offset === block.start;
  return block !== undefined && isText(block) && !draft.prose.spanAt(offset) && draft.text[offset - 1] !== "\\";
}
