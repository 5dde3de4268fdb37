// GitHub's callouts, which are quotes that open with their kind. VitePress adds a title, and Obsidian more kinds and
// a fold: "-" starts closed, and "+" open.
//
//   > [!NOTE]        > [!tip]- A title
//   > Text.          > Text.
import type { Element, ElementContent } from "hast";
import type { HastVisitorContext } from "satteri";
import { COMMON_KINDS, nameOfKind } from "../callout-kinds.js";
import type { Extension, Host } from "../extension.js";
import { matchesAtSome } from "../needles.js";
import { isBoxOpening } from "../stand-ins.js";
import { elementNode, nodeBefore, textNode } from "../text-nodes.js";

interface Alert {
  kind: string;
  /** "-" or "+", if it can be folded. */
  fold: string | undefined;
  title: ElementContent[];
  body: ElementContent[];
}

const MARKER = /^\[!([a-z]+)\]([+-]?)[ \t]*/i;
const ANY_MARKER = /\[![a-z]+\]/iy;

export const githubAlerts: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "[!", ANY_MARKER),
  visit: (host) => ({ element: { filter: ["blockquote"], visit: (quote, tree) => readQuote(quote, tree, host) } }),
};

function readQuote(quote: Element, tree: HastVisitorContext, host: Host): void {
  const paragraph = quote.children.find(({ type }) => type !== "text");
  if (paragraph?.type !== "element" || paragraph.tagName !== "p") return;
  const [first, ...others] = paragraph.children;
  const text = first?.type === "text" ? first.value : "";
  const [marker = "", written = "", fold] = MARKER.exec(text) ?? [];
  const kind = written.toLowerCase();
  if (!COMMON_KINDS.includes(kind) || !isOwnQuote(quote, tree)) return;

  const [ownTitle, body] = firstLineAndRest([textNode(text.slice(marker.length)), ...others]);
  const title = ownTitle.length ? ownTitle : [textNode(nameOfKind(kind, host))];
  makeAlert(quote, paragraph, { kind, fold, title, body }, tree);
}

/** Whether an element is a quote that the author wrote. A box of an extension passes through the parser as one too. */
export function isOwnQuote(element: Element, tree: HastVisitorContext): boolean {
  const before = element.tagName === "blockquote" && nodeBefore(element, tree);
  return before !== false && !(before?.type === "raw" && isBoxOpening(before.value));
}

/** Makes a callout of a quote, whose first paragraph gives way to the title and the body. */
export function makeAlert(quote: Element, paragraph: Element, alert: Alert, tree: HastVisitorContext): void {
  const { kind, fold, title, body } = alert;
  const heading = elementNode(fold ? "summary" : "p", { className: ["alert-title"] }, title);
  const below = body.length ? [textNode("\n"), elementNode("p", paragraph.properties, body)] : [];
  tree.replaceNode(paragraph, [heading, ...below]);
  tree.setProperty(quote, "className", `alert alert-${kind}`);
  if (fold) tree.setField(quote, "tagName", "details");
  if (fold === "+") tree.setProperty(quote, "open", true);
}

function firstLineAndRest(nodes: ElementContent[]): [ElementContent[], ElementContent[]] {
  const index = nodes.findIndex((node) => node.type === "text" && node.value.includes("\n"));
  const parted = nodes[index];
  if (parted?.type !== "text") return [nodes.filter(isShown), []];
  const lineEnd = parted.value.indexOf("\n");
  const line = [...nodes.slice(0, index), textNode(parted.value.slice(0, lineEnd))];
  const isBreak = (node: ElementContent): boolean => node.type === "element" && node.tagName === "br";
  const rest = [textNode(parted.value.slice(lineEnd + 1)), ...nodes.slice(index + 1)];
  return [line.filter((node) => isShown(node) && !isBreak(node)), rest.filter(isShown)];
}

function isShown(node: ElementContent): boolean {
  return node.type !== "text" || node.value !== "";
}
