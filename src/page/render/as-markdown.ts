// A page as Markdown, for programs to read: its includes and templates are done, and its listings are fences.
import { hasErrors, SiteError } from "../../base/diagnostics.js";
import { applyEdits, type Edit, insertion } from "../../base/edits.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { unescapeHtml } from "../../base/text.js";
import { decodeUrl } from "../../base/urls.js";
import { basePathAt } from "../content/addresses.js";
import type { Body, PageFile } from "../content/page.js";
import type { PageInfo } from "../content/site-view.js";
import { isFromRoot } from "../html/links.js";
import { readBlocks } from "../markdown/blocks.js";
import { CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";
import { SLOT, type Slot, type Slots } from "../markdown/slots.js";
import { Reader } from "../reader/reader.js";
import { type RenderedBody, renderBody } from "./body.js";
import { syntaxOf } from "./markdown.js";

const PLACEHOLDER = new RegExp(`<!--${SLOT}-->|${SLOT}`, "g");
/** What follows "](", a definition's "]:", or the quote of an href or a src. */
const DESTINATION = /(?<=\]\(<?|\]: ?<?|\b(?:href|src)=["'])[^\s"'()<>]+/g;
const LISTING = /^<(?:figure class="listing|pre)\b/;
const SIGNS: Record<string, string> = { ins: "+", del: "-" };

/** Gives nothing for a page with a mistake, which the page's own target reports. */
export function pageAsMarkdown(reader: Reader, file: PageFile, body: Body): string | undefined {
  const page = reader.ask("page", file.path) as PageInfo;
  const own = new Reader(reader.context, file.source);
  try {
    let rendered = renderBody(own, file, body, page);
    if (rendered.usesToc) rendered = renderBody(own, file, body, page, { toc: rendered.headings });
    if (hasErrors(own.diagnostics)) return undefined;
    const syntax = { ...syntaxOf(reader.context.config, file), isEvaluated: false };
    const linked = withPublishedLinks(rendered, syntax, basePathAt(reader.context.config, page.url));
    const text = withListings(linked, rendered.written.slots, syntax).replace(/^\n+/, "").trimEnd();
    const title = rendered.headings[0]?.level === 1 ? "" : `# ${page.title.replace(/\s+/g, " ")}\n\n`;
    return `${title}${text}\n`;
  } catch (thrown) {
    if (thrown instanceof SiteError) return undefined;
    throw thrown;
  } finally {
    reader.adopt(own, false);
  }
}

/** The file lies beside the page and not where its source does, so it needs the page's links. */
function withPublishedLinks({ written, writtenLinks }: RenderedBody, syntax: Syntax, basePath: string): string {
  const published = new Map(Array.from(writtenLinks, ([rewritten, link]) => [decodeUrl(link), rewritten]));
  const code = new CodeRegions(mappedFrom({ name: "", path: "", text: written.text }), syntax);
  return written.text.replace(DESTINATION, (link, offset: number) => {
    const url = published.get(decodeUrl(link)) ?? link;
    const placed = isFromRoot(url) ? basePath + url : url;
    if (placed === link) return link;
    const isCode = code.at(offset, code.leafAt(offset)?.start ?? offset) !== undefined;
    return isCode ? link : placed;
  });
}

function withListings(written: string, slots: Slots, syntax: Syntax): string {
  if (slots.isEmpty) return written;
  const text = withLongEnoughFences(written, slots, syntax);
  return text.replace(PLACEHOLDER, (whole, inComment: string | undefined, bare: string | undefined, offset: number) => {
    const slot = slots.numbered(inComment ?? bare);
    if (!slot) return whole;
    const before = text.slice(text.lastIndexOf("\n", offset) + 1, offset);
    // Further lines stay in the quotation or the list item that the first is in.
    const marks = /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])[ \t])*/.exec(before)?.[0] ?? "";
    const indent = marks.replace(/[^\t>]/g, " ");
    let filling = slot.isBlock ? asBlock(slot, slots) : slots.asText(slot.text || (slot.html ?? ""));
    if (slot.isBlock && marks !== before) filling = `\n${filling}`;
    if (slot.isBlock && (text[offset + whole.length] ?? "\n") !== "\n") filling += "\n";
    return filling.replaceAll("\n", `\n${indent}`);
  });
}

/** A file that is included in a fence may hold a fence itself. */
function withLongEnoughFences(text: string, slots: Slots, syntax: Syntax): string {
  const edits: Edit[] = [];
  for (const block of readBlocks(text, { syntax }).leaves) {
    if (block.kind !== "code" || !block.fence || block.closerStart === undefined) continue;
    const code = slots.asText(block.lines.join("\n"));
    if (!code.includes(block.fence)) continue;
    const more = block.fence.charAt(0).repeat(longestRun(code) + 1 - block.fence.length);
    for (const from of [block.start, block.closerStart]) edits.push(insertion(text.indexOf(block.fence, from), more));
  }
  return applyEdits(text, edits);
}

function longestRun(code: string): number {
  return (code.match(/`{3,}|~{3,}/g) ?? []).reduce((longest, { length }) => Math.max(longest, length), 2);
}

/** What is no listing, such as an API reference, stays HTML. */
function asBlock({ text, html = "", origin, parts }: Slot, slots: Slots): string {
  if (parts) return parts.map((part) => asBlock(part, slots)).join("\n\n");
  if (!LISTING.test(html)) return html ? html.replace(/<\/?span\b[^<>]*>/g, "") : slots.asText(text);
  const kind = /^<figure class="listing (diff|output)/.exec(html)?.[1];
  const language = kind ?? unescapeHtml(/<code class="language-([^"`\s]*)/.exec(html)?.[1] ?? "");
  const title = origin && !/["`]/.test(origin.name) ? ` title="${origin.name}"` : "";
  const code = kind === "diff" ? withSigns(text, html) : text;
  const fence = "`".repeat(longestRun(code) + 1);
  return `${fence}${language || (title && "text")}${title}\n${code}\n${fence}`;
}

function withSigns(code: string, html: string): string {
  const elements = Array.from(html.matchAll(/<(\w+) class="line[ "]/g), ([, name = ""]) => name);
  const signed = code.split("\n").map((line, index) => (SIGNS[elements[index] ?? ""] ?? " ") + line);
  return signed.join("\n");
}
