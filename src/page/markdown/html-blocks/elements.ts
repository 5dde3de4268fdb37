// The elements of HTML that are open at a line of Markdown, and how each reads what it holds.
import { cached } from "../../../base/lazy.js";
import { LIMITS } from "../../../base/limits.js";
import { matchAt } from "../../../base/text.js";
import { type Container, containersOf, type StartingLine } from "../blocks/tree.js";
import { ANY_TAG, REST_OF_TAG } from "../markup.js";

/**
 * "html" is left as it is, and "blocks" is ordinary Markdown. A "phrase" is inline Markdown up to the end tag.
 * "loose" is inline Markdown up to a blank line: Python-Markdown sees no HTML blocks inside a list or a callout.
 */
export type Contents = "html" | "blocks" | "phrase" | "loose";

export interface OpenElement {
  name: string;
  holds: Contents;
  container: Container;
}

export interface BlockTag {
  written: string;
  name: string;
  isEnd: boolean;
}

const HOLDING_A_PHRASE = "address|dd|dt|h[1-6]|legend|li|p|summary|td|th";
const HOLDING_BLOCKS =
  "article|aside|blockquote|body|canvas|center|colgroup|details|div|dl|fieldset|figcaption|figure|footer|form|header|" +
  "hgroup|hr|html|iframe|main|map|math|menu|nav|noscript|object|ol|option|section|table|tbody|tfoot|thead|tr|ul|video";
const BLOCK_TAG = new RegExp(`<(/?)(${HOLDING_A_PHRASE}|${HOLDING_BLOCKS})${REST_OF_TAG}`, "iy");
const HOLDS_A_PHRASE = new RegExp(`^(?:${HOLDING_A_PHRASE})$`);
const EACH_TAG = new RegExp(ANY_TAG, "g");
/** A quoted value is matched only to be passed over. */
const MARKDOWN_ATTRIBUTE = /"[^"]*"|'[^']*'|(\smarkdown)(?:=["']?(\w*)["']?)?(?=[\s/>])/g;
const END_TAG_OR_CODE = /`[^`]*`|<\/(\w+)>/g;

export function blockTagAt(text: string, offset: number): BlockTag | undefined {
  const [written, slash, name = ""] = matchAt(BLOCK_TAG, text, offset) ?? [];
  return written ? { written, name: name.toLowerCase(), isEnd: slash === "/" } : undefined;
}

export function withoutMarkdownAttribute(html: string): string {
  if (!html.includes("markdown")) return html;
  return html.replace(EACH_TAG, (tag) => tag.replace(MARKDOWN_ATTRIBUTE, (whole, name) => (name ? "" : whole)));
}

/** Each reading of a text has a page of its own, and so its own elements. */
const byPage = new WeakMap<Container, OpenElements>();

export class OpenElements {
  private readonly open: OpenElement[] = [];
  private readonly lastEndTags = new Map<string, number>();
  /** That of the line, and those around it. Boxes that only take indentation away are left out. */
  private containers: Container[] = [];
  private seenUpTo = 0;

  private constructor(private readonly text: string) {}

  /** A quick look, for the many lines that lie in no element. */
  static anyAround(container: Container): boolean {
    return container.parent ? OpenElements.anyAround(container.parent) : !!byPage.get(container)?.open.length;
  }

  static at({ text, container, previous }: StartingLine): OpenElements {
    const containers = container.parent ? [container, ...containersOf(container)] : [container];
    const elements = cached(byPage, containers.at(-1) as Container, () => new OpenElements(text));
    const { open } = elements;
    elements.containers = containers.filter(({ opening }) => opening?.indent !== 0);
    while (open.length && !containers.includes((open.at(-1) as OpenElement).container)) open.pop();
    if (open.length && previous?.kind === "paragraph") elements.closeWithin(previous.start, previous.end);
    return elements;
  }

  /** The element that holds the line, unless a list or a box lies between them. */
  get innermost(): OpenElement | undefined {
    const last = this.open.at(-1);
    return last?.container === this.containers[0] ? last : undefined;
  }

  /** Opens or closes an element. */
  take(tag: BlockTag, offset: number): void {
    if (tag.isEnd) this.close(tag.name);
    else this.start(tag, offset);
  }

  /** One that is never closed is not opened, or it would take the rest of the page. */
  private start(tag: BlockTag, offset: number): void {
    const { name, written } = tag;
    const endTag = `</${written.slice(1, name.length + 1)}`;
    const lastEndTag = cached(this.lastEndTags, name, () => this.text.lastIndexOf(endTag));
    if (lastEndTag < offset || written.endsWith("/>") || this.open.length >= LIMITS.markdownNesting) return;
    this.open.push({ name, holds: this.contentsOf(tag), container: this.containers[0] as Container });
  }

  /** For a line that shows the author to be writing Markdown again, whatever end tag is missing. */
  forgetHtml(): void {
    while (this.innermost?.holds === "html") this.open.pop();
  }

  private contentsOf({ name, written }: BlockTag): Contents {
    const attribute = Array.from(written.matchAll(MARKDOWN_ATTRIBUTE)).find((found) => found[1]);
    const value = attribute ? (attribute[2] ?? "1") : "0";
    if (value === "0") {
      if (name === "center" && this.innermost?.holds !== "html") return "blocks";
      return this.containers.some(({ kind, indent }) => indent > 0 || kind === "quote") ? "loose" : "html";
    }
    const isPhrase = value === "span" || (value !== "block" && HOLDS_A_PHRASE.test(name));
    return isPhrase || this.innermost?.holds === "phrase" ? "phrase" : "blocks";
  }

  private close(name: string): void {
    const index = this.open.findLastIndex((element) => element.name === name);
    if (index >= 0) this.open.length = index;
  }

  /** An end tag may follow the text of a paragraph. */
  private closeWithin(start: number, end: number): void {
    const unseen = this.text.slice(Math.max(start, this.seenUpTo), end);
    this.seenUpTo = end;
    for (const [, name] of unseen.matchAll(END_TAG_OR_CODE)) if (name) this.close(name.toLowerCase());
  }
}
