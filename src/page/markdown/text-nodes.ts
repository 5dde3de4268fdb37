// For extensions that look for words in the text nodes of the parser's tree. Those hold no tags and no escapes.
import type { Element, ElementContent, Text } from "hast";
import type { HastVisitorContext, HastVisitorInstance } from "satteri";

/** A stretch of a text node, and what takes its place. */
export interface Replacement {
  start: number;
  end: number;
  node: ElementContent;
}

const NO_PROSE = ["code", "pre", "script", "style", "textarea"];
// biome-ignore lint/suspicious/noControlCharactersInRegex: they enclose a placeholder or a mark
const PLACEHOLDER = /\x02[^\x03]*\x03/g;
const INLINE_TAG = /^<(\/?)([a-z]+)/i;

export function textNode(value: string): Text {
  return { type: "text", value };
}

export function elementNode(tagName: string, properties: Element["properties"], children: ElementContent[]): Element {
  return { type: "element", tagName, properties, children };
}

/** `find` gives its replacements in order. It is shown no code, and no text inside the elements of `except`. */
export function replacingInText(find: (text: string) => Replacement[], except: string[]): HastVisitorInstance {
  const skipped = new Set([...NO_PROSE, ...except]);
  // The tags that an author writes in a line are nodes beside their text, and not around it.
  let openTags = 0;
  return {
    raw({ value }) {
      const [, slash, name = ""] = INLINE_TAG.exec(value) ?? [];
      if (!skipped.has(name.toLowerCase())) return;
      if (slash) openTags = Math.max(0, openTags - 1);
      else if (!value.includes(`</${name}`)) openTags++;
    },
    text(node, tree) {
      const { value } = node;
      if (openTags || value === "\n") return;
      const found = find(value.includes("\x02") ? value.replace(PLACEHOLDER, (all) => " ".repeat(all.length)) : value);
      if (found.length && !isInside(node, skipped, tree)) tree.replaceNode(node, withReplacements(value, found));
    },
  };
}

function isInside(node: Text, names: ReadonlySet<string>, tree: HastVisitorContext): boolean {
  for (let parent = tree.parent(node); parent.type === "element"; parent = tree.parent(parent)) {
    if (names.has(parent.tagName)) return true;
  }
  return false;
}

function withReplacements(text: string, replacements: Replacement[]): ElementContent[] {
  const nodes: ElementContent[] = [];
  let copied = 0;
  for (const { start, end, node } of replacements) {
    if (start > copied) nodes.push(textNode(text.slice(copied, start)));
    nodes.push(node);
    copied = end;
  }
  return copied < text.length ? [...nodes, textNode(text.slice(copied))] : nodes;
}

/** The last node before `node` in its parent that is more than a line's end. */
export function nodeBefore(node: Element, tree: HastVisitorContext): ElementContent | undefined {
  const siblings = tree.parent(node).children as ElementContent[];
  const index = tree.indexOf(node) as number;
  const previous = siblings[index - 1];
  return previous?.type === "text" && !previous.value.trim() ? siblings[index - 2] : previous;
}
