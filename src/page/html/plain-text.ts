// HTML as the text of a title or a summary. Merely dropping its tags would make 103 of 10³, and 12 of ½.
import { unescapeHtml } from "../../base/text.js";
import { type MathNode, plainTextOf } from "../markdown/tex/nodes.js";
import { findTags } from "./tags.js";

type Part = Omit<MathNode, "toMarkup" | "children"> & { children?: Part[] };

const DEEPEST = 200;
const OF_A_FORMULA = /^(?:m(?!ark$|eta$)[a-z]+|semantics|annotation)$/;
/** What is struck out, and a reading aid, would run into the words beside them. */
const UNSAID = /<(del|s|rt|rp)>[^<]*(?:<(?!\/?\1>)[^<]*)*<\/\1>/g;
/** A power or an index. The "st" of 1st, a ® and a label that stands apart read well as they are. */
const SCRIPT = /(?<=\S)<(su[pb])>((?:<\/?(?:em|i)>)?(?:\p{L}|[^<\d]*\d[^<]*|\p{L}[-+−]\p{L})(?:<\/(?:em|i)>)?)<\/\1>/gu;

export function plainText(html: string): string {
  const said = withScriptsAsText(html.replace(UNSAID, "")).replaceAll("<br>", " ");
  const withFormulas = said.split(/(<math[\s>][\s\S]*?<\/math>)/);
  const texts = withFormulas.map((part, index) => (index % 2 ? textOfParts(treeOf(part)) : withoutTags(part)));
  return texts.join("").replace(/\s+/g, " ").trim();
}

export function withScriptsAsText(html: string): string {
  return html.replace(SCRIPT, (_, name: string, inside: string) => {
    const text = inside.replace(/<[^<>]*>/g, "").replaceAll("-", "−");
    return textOfParts({ type: `m${name}`, children: [{ text: "" }, { text }] });
  });
}

function withoutTags(html: string): string {
  return unescapeHtml(html.replace(/<[^<>]*>/g, ""));
}

function textOfParts(root: Part): string {
  return plainTextOf(root as MathNode);
}

function treeOf(mathml: string): Part {
  const root: Part = { children: [] };
  const open = [root];
  let copied = 0;
  for (const { name, start, end } of findTags(mathml)) {
    const siblings = open.at(-1)?.children;
    if (start > copied) siblings?.push({ text: unescapeHtml(mathml.slice(copied, start)) });
    copied = end;
    if (name === `/${open.at(-1)?.type}`) open.pop();
    if (!OF_A_FORMULA.test(name) || open.length > DEEPEST) continue;
    const element = { type: name, children: [] };
    siblings?.push(element);
    if (mathml[end - 2] !== "/") open.push(element);
  }
  return root;
}
