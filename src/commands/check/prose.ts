// The prose that stands around a listing: a page's text between two headings, without its code.
import { type Location, unlessRefused } from "../../base/diagnostics.js";
import { hashOf } from "../../base/hash.js";
import { cached } from "../../base/lazy.js";
import { lastAtOrBefore, lineStarts } from "../../base/source.js";
import { onOneLine } from "../../base/text.js";
import { MARKDOWN_EXTENSION } from "../../page/content/addresses.js";
import type { Body } from "../../page/content/page.js";
import { findTags } from "../../page/html/tags.js";
import type { CodeBlock, Stretch } from "../../page/markdown/blocks/tree.js";
import { readBlocks } from "../../page/markdown/blocks.js";

export class PageSections {
  private readonly text: string;
  private readonly lineStarts: number[];
  /** Where each section starts: at the body's start, and after each heading. */
  private readonly starts: number[];
  private readonly headings: Stretch[];
  /** In the order of the text. */
  private readonly code: Stretch[];
  private readonly fences: Stretch[];
  private readonly hashes = new Map<number, string>();

  /** `calls` are the places in the page that ask for listings. */
  constructor({ source, start }: Body, calls: readonly Location[]) {
    this.text = source.text;
    this.lineStarts = lineStarts(source.text);
    const body = source.text.slice(start);
    const isMarkdown = MARKDOWN_EXTENSION.test(source.name);
    const blocks = isMarkdown ? markdownBlocks(body) : { headings: htmlHeadings(body), code: [] };
    const inFile = (one: Stretch): Stretch => ({ start: start + one.start, end: start + one.end });
    this.headings = blocks.headings.map(inFile);
    this.starts = [start, ...this.headings.map(({ end }) => end)];
    this.fences = blocks.code.filter(({ fence }) => fence).map(inFile);
    const callLines = calls.filter(fillsItsLine).map((call) => this.lineOf(call));
    this.code = [...blocks.code.map(inFile), ...callLines].sort((a, b) => a.start - b.start);
  }

  /** The call's own line counts, since its options can change the listing. Other calls and line wrapping do not. */
  hashAround(call: Location): string {
    const section = Math.max(0, lastAtOrBefore(this.starts, this.lineOf(call).start));
    const ofSection = cached(this.hashes, section, () => hashOf(onOneLine(this.sectionText(section))));
    return hashOf(`${ofSection} ${onOneLine(call.excerpt ?? "")}`);
  }

  /** The line that opens a fence around the call counts too: it holds the title and the emphasis. */
  hashWithFence(call: Location): string {
    const { start } = this.lineOf(call);
    const fence = this.fences.find((one) => one.start < start && start < one.end);
    const opener = fence && this.text.slice(fence.start, this.text.indexOf("\n", fence.start));
    return opener ? hashOf(`${this.hashAround(call)} ${onOneLine(opener)}`) : this.hashAround(call);
  }

  private sectionText(section: number): string {
    const end = this.headings[section]?.start ?? this.text.length;
    let from = this.starts[section] ?? 0;
    let text = "";
    for (const block of this.code) {
      if (block.start >= end) break;
      text += this.text.slice(from, block.start);
      from = Math.max(from, block.end);
    }
    return text + this.text.slice(from, end);
  }

  private lineOf({ line = 1, excerpt = "" }: Location): Stretch {
    const start = this.lineStarts[line - 1] ?? 0;
    return { start, end: start + excerpt.length };
  }
}

function fillsItsLine({ column = 1, excerpt = "" }: Location): boolean {
  const before = excerpt.slice(0, column - 1);
  const afterBraces = excerpt.split("}}").slice(1).join("");
  return !/\p{L}/u.test(before + afterBraces);
}

function markdownBlocks(text: string): { headings: Stretch[]; code: CodeBlock[] } {
  // Rendering the page has reported the same fault.
  const leaves = unlessRefused(() => readBlocks(text).leaves) ?? [];
  const headings = leaves.filter(({ kind }) => kind === "heading");
  return { headings, code: leaves.filter((leaf) => leaf.kind === "code") };
}

function htmlHeadings(html: string): Stretch[] {
  const tags = findTags(html).filter(({ name }) => /^\/?h[1-6]$/.test(name));
  return tags.flatMap(({ name, start, end }, index) => {
    const next = tags[index + 1];
    return name.startsWith("/") ? [] : [{ start, end: next?.name.startsWith("/") ? next.end : end }];
  });
}
