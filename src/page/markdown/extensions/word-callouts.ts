// The callouts of markdown-callouts: a paragraph or a quote that opens with a word in capitals and a colon. Bold text
// right after that is the title. ">?" starts folded, and ">!" open.
//
//   TIP: Text.        > NOTE: **A title.** Text.        >? EXAMPLE: Text.
import type { Element, ElementContent } from "hast";
import type { HastVisitorContext } from "satteri";
import { nameOfKind } from "../callout-kinds.js";
import type { Extension, Host } from "../extension.js";
import { elementNode, textNode } from "../text-nodes.js";
import { isOwnQuote, makeAlert } from "./github-alerts.js";

const MARKER = /^(?:([?!]) ?)?([A-Z]{2,}):([ \n]|$)/;

export const wordCallouts: Extension = {
  mayOccurIn: (text) => /^[ \t>?!*+\d.-]*[A-Z]{2,}:\s/m.test(text),
  visit: (host) => ({
    element: { filter: ["p", "li"], visit: (paragraph, tree) => readParagraph(paragraph, tree, host) },
  }),
};

/** In a tight list, an item holds its text with no paragraph. */
function readParagraph(paragraph: Element, tree: HastVisitorContext, host: Host): void {
  const [first, ...others] = paragraph.children;
  const text = first?.type === "text" ? first.value : "";
  const [marker, sign, word = "", gap] = MARKER.exec(text) ?? [];
  const parent = marker ? tree.parent(paragraph) : undefined;
  const opensQuote = parent?.type === "element" && isOwnQuote(parent, tree) && (tree.indexOf(paragraph) as number) < 2;
  if (!marker || (sign && !opensQuote) || (!gap && others.length)) return;

  const kind = word.toLowerCase();
  const bold = marker === text && gap === " " && others[0]?.type === "element" ? others[0] : undefined;
  const hasTitle = bold?.tagName === "strong";
  const title = hasTitle ? withoutFullStop(bold.children) : [textNode(nameOfKind(kind, host))];
  const rest = hasTitle ? others.slice(1) : [textNode(text.slice(marker.length)), ...others];
  const body = rest.some((node) => node.type !== "text" || node.value.trim()) ? rest : [];
  const fold = sign && (sign === "!" ? "+" : "-");
  if (opensQuote) makeAlert(parent, paragraph, { kind, fold, title, body }, tree);
  else {
    const isItem = paragraph.tagName === "li";
    const heading = elementNode("p", { className: ["alert-title"] }, title);
    const below = body.length ? [elementNode(isItem ? "div" : "p", paragraph.properties, body)] : [];
    const alert = elementNode("div", { className: ["alert", `alert-${kind}`] }, [heading, ...below]);
    tree.replaceNode(paragraph, isItem ? elementNode("li", {}, [alert]) : alert);
  }
}

function withoutFullStop(nodes: ElementContent[]): ElementContent[] {
  const last = nodes.at(-1);
  return last?.type === "text" ? [...nodes.slice(0, -1), textNode(last.value.replace(/\.\s*$/, ""))] : nodes;
}
