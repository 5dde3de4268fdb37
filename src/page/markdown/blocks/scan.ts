// One pass over the lines of Markdown, as CommonMark's "parsing strategy" describes it: a line first continues the
// open containers, then the open code or HTML block, and what is left of it may start new blocks.
import type { Location } from "../../../base/diagnostics.js";
import { Closers, type Corrections } from "./closers.js";
import { Cursor } from "./cursor.js";
import { CODE_INDENT, Stack } from "./stack.js";
import * as starts from "./starts.js";
import type { CodeBlock, Container, HtmlBlock, Leaf, Opener, Opening, Run, TextBlock } from "./tree.js";

export interface ScanRules {
  openers: readonly Opener[];
  /** Whether a template is still to run, and so take away the lines that hold only its tags. */
  awaitsTemplate: boolean;
  /** Whether a bar in a code span leaves a table's header in one cell. */
  keepsBarsInCode: boolean;
  corrections: Corrections;
  locateOffset: ((offset: number) => Location) | undefined;
  indentOfItem?: ((item: Container) => number) | undefined;
}

// Any other first character starts only a paragraph, or a block of an extension.
const STARTS_A_BLOCK = new Set("#`~<=-*_+>[|:0123456789");
const LONE_TEMPLATE_TAG = /^\{%.*%\}[ \t]*$/;
const MOST_SPACES_AFTER_MARKER = 4;

export class Scan {
  readonly stack: Stack;
  readonly closers: Closers;
  private readonly cursor: Cursor;
  /** The block that the next line may continue. */
  private leaf: Leaf | undefined;
  /** Whether the line would continue a paragraph. As in the parser, that holds for every list marker on it. */
  private cutsParagraph = false;
  /** Where the last line of the open paragraph starts, and where the line before it ends. */
  private lastLine = { start: 0, endBefore: 0 };

  constructor(
    text: string,
    private readonly rules: ScanRules,
  ) {
    this.cursor = new Cursor(text);
    this.stack = new Stack(this.cursor, rules.locateOffset);
    this.closers = new Closers(this.stack, this.cursor, rules.corrections);
    for (let start = 0; start < text.length; start = this.cursor.lineEnd + 1) {
      this.cursor.startLine(start);
      this.readLine();
    }
    this.stack.closeAll();
  }

  private readLine(): void {
    const { cursor, stack, leaf } = this;
    stack.enterContainers();
    const isInside = !stack.firstLeft;
    if (isInside && leaf?.kind === "code" && this.continueCode(leaf)) return;
    if (this.closers.mayTakeLine && !(isInside && leaf?.kind === "html" && leaf.closer) && this.readBoxLine()) return;
    if (isInside && leaf?.run && this.continueRun(leaf, leaf.run)) return;
    if (isInside && leaf?.kind === "html" && !leaf.run && this.continueHtml(leaf)) return;
    if (leaf?.kind !== "paragraph" && !(isInside && leaf?.kind === "row")) this.leaf = undefined;

    this.cutsParagraph = isInside && leaf?.kind === "paragraph";
    while (!cursor.isBlank) {
      const started = this.startBlock();
      if (started === "leaf") return;
      if (started === undefined) {
        this.readText();
        if (stack.quoting.depth && this.leaf?.kind === "paragraph" && this.closers.takeEndOf(this.leaf))
          this.leaf = undefined;
        return;
      }
      this.leaf = undefined;
    }
    this.leaf = undefined;
    stack.closeLeft();
    stack.placeLine();
  }

  private continueCode(code: CodeBlock): boolean {
    const { cursor, stack } = this;
    if (!code.fence && !cursor.isBlank && cursor.indent < CODE_INDENT) return false;
    stack.placeLine();
    const mayClose = cursor.firstCharacter === code.fence[0] && cursor.indent < CODE_INDENT;
    if (mayClose && starts.closes(code.fence, cursor.content)) {
      code.closerStart = cursor.contentStart;
      code.end = cursor.lineEnd;
      this.leaf = undefined;
      return true;
    }
    cursor.skipColumns(code.indent);
    code.lines.push(cursor.rest);
    if (code.fence || !cursor.isBlank) code.end = code.bodyEnd = cursor.lineEnd;
    return true;
  }

  private continueHtml(html: HtmlBlock): boolean {
    if (!html.closer && this.cursor.isBlank) return false;
    this.stack.placeLine();
    html.end = this.cursor.lineEnd;
    if (html.closer?.test(this.cursor.content)) this.leaf = undefined;
    return true;
  }

  /** Takes a line that closes a box. A template's loop around part of a box's body leaves the box open. */
  private readBoxLine(): boolean {
    const { cursor, stack } = this;
    const mayBeTag = this.rules.awaitsTemplate && stack.firstLeft?.kind === "box";
    const isTaken = (mayBeTag && LONE_TEMPLATE_TAG.test(cursor.content)) || this.closers.takeLine();
    if (isTaken) this.leaf = undefined;
    return isTaken;
  }

  /** Opens the block that starts at the cursor, if one does. After a container, the line goes on. */
  private startBlock(): "leaf" | "container" | undefined {
    const { cursor, stack, leaf } = this;
    const followsParagraph = leaf?.kind === "paragraph" && stack.allowsLazyLine;
    const isIndented = cursor.indent >= CODE_INDENT;
    const interruptsParagraph = followsParagraph && !stack.firstLeft;
    const opening = this.rules.openers.length ? this.askExtensions(interruptsParagraph, followsParagraph) : undefined;
    if (opening) return this.startExtension(opening);
    if (isIndented && followsParagraph) return undefined;
    // A definition belongs to the term above it, even where that is a list item's text and the line is not indented.
    const isLazyColon = followsParagraph && cursor.firstCharacter === ":";
    const definition = isLazyColon && stack.insideItems(() => this.askExtensions(true, true));
    if (definition) return this.startExtension(definition);
    if (isIndented) return this.startCode("");
    if (!STARTS_A_BLOCK.has(cursor.firstCharacter)) return undefined;

    const line = cursor.content;
    const fence = starts.fenceOf(line);
    if (fence) return this.startCode(fence);
    if (starts.HEADING.test(line)) return this.addWholeLeaf({ kind: "heading", ...this.place() });
    if (interruptsParagraph && starts.UNDERLINE.test(line)) return this.underline(leaf);
    if (starts.THEMATIC_BREAK.test(line)) return this.addWholeLeaf({ kind: "rule", ...this.place() });
    const html = line[0] === "<" && starts.htmlBlockAt(line, interruptsParagraph || leaf?.kind === "row");
    if (html) return this.startHtml(html.closer);
    const container = this.startContainer(line);
    return container ?? (interruptsParagraph ? this.startTable(leaf, line) : undefined);
  }

  private askExtensions(interruptsParagraph: boolean, followsParagraph: boolean): Opening | undefined {
    const { text, content, contentStart: start, lineEnd: end, indent } = this.cursor;
    if (this.rules.corrections.mistaken.has(start)) return undefined;
    const container = this.stack.current;
    const previous = container.children.at(-1);
    const line = { text, content, start, end, indent, container, previous, interruptsParagraph, followsParagraph };
    for (const opener of this.rules.openers) {
      const opening = opener(line);
      if (opening) return opening;
    }
    return undefined;
  }

  private startExtension(opening: Opening): "leaf" | "container" | undefined {
    const { cursor, stack } = this;
    if (opening.kind === "text") return undefined;
    if (opening.kind === "heading") return this.addWholeLeaf({ kind: "heading", ...this.place() });
    if (opening.kind === "run") return this.startRun(opening);
    if (opening.kind === "verbatim") this.addWholeLeaf({ ...this.place(), ...opening });
    else stack.openBox(opening, cursor.contentStart, opening.indent === undefined ? 0 : opening.indent + cursor.indent);
    cursor.jumpTo(opening.end);
    return opening.kind === "box" ? "container" : "leaf";
  }

  private startRun(run: Run): "leaf" {
    const { cursor, stack } = this;
    const { indent } = cursor;
    cursor.skipColumns(indent);
    this.leaf = stack.addLeaf({ kind: run.hasMarkdown ? "phrase" : "html", closer: undefined, run, ...this.place() });
    if (indent && !stack.quoting.depth && !stack.quoting.narrowItems)
      stack.quoting.indentLine(stack.current, cursor.contentStart, 0);
    return "leaf";
  }

  private continueRun(leaf: Leaf, run: Run): boolean {
    if (!run.takes({ start: this.cursor.contentStart, end: this.cursor.lineEnd })) return false;
    Object.assign(leaf, { kind: run.hasMarkdown ? "phrase" : "html", end: this.cursor.lineEnd });
    return true;
  }

  private startContainer(line: string): "container" | undefined {
    const { cursor, stack } = this;
    const { contentStart: start, indent } = cursor;
    const marker =
      line[0] === ">" ? ">" : (starts.listMarkerOf(line, this.cutsParagraph) ?? starts.FOOTNOTE_MARKER.exec(line)?.[0]);
    if (!marker) return undefined;
    cursor.skipMarker(marker.length);
    if (marker === ">") {
      cursor.skipColumns(1);
      stack.openContainer("quote", start, 0, "> ");
    } else if (marker[0] === "[") {
      cursor.skipColumns(cursor.indent);
      stack.openContainer("footnote", start, CODE_INDENT, `${marker} `);
    } else {
      // More spaces than that after the marker start an indented code block.
      const gap = cursor.isBlank || cursor.indent > MOST_SPACES_AFTER_MARKER ? 1 : cursor.indent;
      const written = " ".repeat(indent) + marker + " ".repeat(gap);
      cursor.skipColumns(gap);
      const item = stack.openContainer("item", start, written.length, written);
      item.marker = marker;
      const least = this.rules.indentOfItem?.(item) ?? item.indent;
      if (least < item.indent) stack.narrowItem(item, least);
    }
    return "container";
  }

  private startCode(fence: string): "leaf" {
    const { cursor } = this;
    const { start, end, parent } = this.place();
    const indent = fence ? cursor.indent : CODE_INDENT;
    const info = fence ? cursor.content.slice(fence.length).trim() : "";
    const code: CodeBlock = { kind: "code", start, end, parent, fence, indent, info, lines: [], bodyEnd: end };
    this.leaf = this.stack.addLeaf(code);
    if (fence && !indent && parent.kind === "page") this.readBodyAtOnce(code);
    if (fence) return "leaf";
    cursor.skipColumns(CODE_INDENT);
    code.lines.push(cursor.rest);
    return "leaf";
  }

  /** Most fences lie in no container and lose no indentation, so their lines need no look one by one. */
  private readBodyAtOnce(code: CodeBlock): void {
    const { cursor } = this;
    const bodyEnd = starts.bodyEndOf(code.fence, cursor.text, code.end);
    if (bodyEnd <= code.end) return;
    code.lines = cursor.text.slice(code.end + 1, bodyEnd).split("\n");
    code.end = code.bodyEnd = bodyEnd;
    cursor.jumpTo(bodyEnd);
  }

  private startHtml(closer: RegExp | undefined): "leaf" {
    const html = this.stack.addLeaf<HtmlBlock>({ kind: "html", closer, ...this.place() });
    this.leaf = closer?.test(this.cursor.content) ? undefined : html;
    return "leaf";
  }

  private underline(paragraph: TextBlock): "leaf" {
    paragraph.kind = "heading";
    paragraph.isUnderlined = true;
    this.stack.placeLine();
    this.leaf = undefined;
    return "leaf";
  }

  /** The paragraph's last line becomes the table's header. */
  private startTable(paragraph: TextBlock, rule: string): "leaf" | undefined {
    const { start, endBefore } = this.lastLine;
    const { end, parent } = paragraph;
    const columns = starts.tableColumns(this.cursor.text.slice(start, end), rule, this.rules.keepsBarsInCode);
    if (!columns) return undefined;
    const header: TextBlock = { kind: "row", start, end, parent, columns };
    if (start === paragraph.start) {
      Object.assign(paragraph, header);
    } else {
      paragraph.end = endBefore;
      this.stack.leaves.push(header);
    }
    this.stack.addLeaf({ kind: "rule", ...this.place() });
    this.leaf = header;
    return "leaf";
  }

  /** A line that starts no other block: more of a paragraph, a table's row, or a new paragraph. */
  private readText(): void {
    const { cursor, stack, leaf } = this;
    this.lastLine = { start: cursor.contentStart, endBefore: leaf?.end ?? 0 };
    if (leaf?.kind === "paragraph" && stack.allowsLazyLine) {
      leaf.end = cursor.lineEnd;
      stack.placeLineOf(leaf);
    } else if (leaf?.kind === "row") {
      stack.addLeaf({ kind: "row", columns: leaf.columns ?? 0, ...this.place() });
    } else {
      this.leaf = stack.addLeaf({ kind: "paragraph", ...this.place() });
    }
  }

  /** Adds a block that no later line continues. */
  private addWholeLeaf(leaf: Leaf): "leaf" {
    this.stack.addLeaf(leaf);
    this.leaf = undefined;
    return "leaf";
  }

  private place(): { start: number; end: number; parent: Container } {
    return { start: this.cursor.contentStart, end: this.cursor.lineEnd, parent: this.stack.current };
  }
}
