// Cuts a template into text, Go actions and Nunjucks tags. Markdown's code is text.
import { type Diagnostic, diagnose, SiteError } from "../../base/diagnostics.js";
import type { MappedText } from "../../base/mapped-text.js";
import { locate, type Position } from "../../base/source.js";
import { matchAt } from "../../base/text.js";
import { CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";
import { type Action, parseAction } from "./go-parser.js";
import { Indentation } from "./indentation.js";
import { commentEnd, isLookalike } from "./lookalikes.js";
import { rawCloser, tagEnd } from "./tags.js";

export interface TagSegment {
  kind: "tag";
  /** With its delimiters. */
  text: string;
  offset: number;
  /** In a list item, a quote or a callout: what further lines of the tag's output need to stay inside. */
  indent?: string | undefined;
}

export interface TextSegment {
  kind: "text";
  text: string;
  /** Where it is written. */
  from: MappedText;
  offset: number;
}

export type Segment =
  | TagSegment
  | TextSegment
  | { kind: "action"; action: Action; at: Position; indent?: TagSegment["indent"] }
  /** The start or the end of a fence marked `template`. */
  | { kind: "fence"; opens: boolean };

export interface Scan {
  segments: Segment[];
  mistakes: SiteError[];
  /** Warnings of braces that stay as text, although they may not be meant so. */
  doubts: (typeof STRAY_OPENER & { at: Position })[];
}

const GO_OPENER = String.raw`\{\{(?:-\s)?\s*`;
/** .Title or $.Title */
const FIELD = String.raw`\$?\.[\p{L}_]`;
/** (html "x") */
const INNER_CALL = String.raw`\(\s*(?:${FIELD}|(?!not\s)\w+\s+["\x60.$\d(])`;
/** code "a.go". Curly quotes count too, so that the error can name them. */
const CALL_WITH_ARGUMENT = String.raw`(?!not\s)[\p{L}_][\p{L}\d_]*\s+(?:["\x60“‘\d]|${FIELD}|${INNER_CALL})`;
/** What Nunjucks could not parse, or would misread: a comment, a field, a raw string, `if`, or `name argument`. */
const GO_STYLE = new RegExp(String.raw`${GO_OPENER}(?:/\*|${FIELD}|\x60|if\s|${CALL_WITH_ARGUMENT})`, "uy");
const GO_BRANCH = new RegExp(String.raw`${GO_OPENER}(?:else\b|end\s*-?\}\})`, "y");
const RAW_TAG = /^\{%-?\s*(raw|verbatim)\s*-?%\}$/;
const END_OF_ACTION_OR_LINE = /\}\}|%\}|\n|$/g;
const MOST_MISTAKES = 100;
const STRAY_OPENER = {
  code: "unclosed",
  message: "this {# stays as text, since no #} of its own closes it",
  hint: "put it in backticks if it is text. A comment must end with a #} that is not inside code",
};
const INDENTED_TAG = {
  code: "foreign-syntax",
  message: "this tag is not filled in, since Markdown takes indented lines for code",
  hint: "take the indentation away or, to show the braces, put them in a fence",
};

/** `markdown` says how the text's code is found, if the text is Markdown. */
export function scan(mapped: MappedText, syntax: "go" | "nunjucks", markdown: Syntax | undefined): Scan {
  return new Scanner(mapped, syntax === "go", markdown).run();
}

class Scanner {
  private readonly code: CodeRegions | undefined;
  private readonly indentation: Indentation | undefined;
  private readonly result: Scan = { segments: [], mistakes: [], doubts: [] };
  private readonly openIfs: { offset: number; hasElse: boolean }[] = [];
  /** Text before `copied` is in a segment; text before `seen` holds no more actions. */
  private copied = 0;
  private seen = 0;
  private trimsNext = false;
  private fenceEnd: number | undefined;

  constructor(
    private readonly mapped: MappedText,
    private readonly isGoOnly: boolean,
    markdown: Syntax | undefined,
  ) {
    this.code = markdown && new CodeRegions(mapped, markdown);
    this.indentation = this.code && new Indentation(mapped.text, this.code);
  }

  run(): Scan {
    const { text } = this.mapped;
    const openers = this.isGoOnly ? /\{\{/g : /\{[{%#]/g;
    for (let opener = openers.exec(text); opener; opener = openers.exec(text)) {
      this.leaveFence(opener.index);
      this.seen = this.literalUntil(opener.index) ?? this.takeOrSkip(opener.index);
      openers.lastIndex = this.seen;
    }
    this.leaveFence(text.length);
    this.flush(text.length);
    for (const { offset } of this.openIfs) this.note(new SiteError("unclosed", "this {{if}} has no {{end}}"), offset);
    return this.result;
  }

  /** Where the text ends that makes the braces at `start` no action, if they lie in such text. */
  private literalUntil(start: number): number | undefined {
    const inertEnd = this.mapped.inertUntil?.(start);
    const mayBeCode = this.fenceEnd === undefined && !this.indentation?.isLayoutAt(start);
    const region = mayBeCode ? this.code?.at(start, this.seen) : undefined;
    if (region && this.indentation?.hidesLoopAt(start))
      this.result.doubts.push({ ...INDENTED_TAG, at: this.mapped.positionAt(start) });
    if (region?.kind === "template") {
      this.enterFence(start, region.end);
      return inertEnd;
    }
    return region?.end ?? inertEnd ?? (!this.isGoOnly && isLookalike(this.mapped.text, start) ? start + 2 : undefined);
  }

  private enterFence(firstAction: number, end: number): void {
    const textBefore = this.mapped.text.slice(this.copied, firstAction).trimEnd();
    this.flush(this.copied + textBefore.length);
    this.result.segments.push({ kind: "fence", opens: true });
    this.fenceEnd = end;
  }

  private leaveFence(offset: number): void {
    if (this.fenceEnd === undefined || offset < this.fenceEnd) return;
    // A trim mark must not pull the closing fence up to the last line.
    const closing = this.mapped.text.lastIndexOf("\n", this.fenceEnd - 1);
    this.flush(Math.max(closing, this.copied));
    this.result.segments.push({ kind: "fence", opens: false });
    this.seen = Math.max(this.seen, this.fenceEnd);
    this.fenceEnd = undefined;
  }

  /** Takes what opens at `start`. After a mistake it skips ahead, so that later ones are found too. */
  private takeOrSkip(start: number): number {
    const { text } = this.mapped;
    try {
      const isBranch = this.openIfs.length > 0 && matchAt(GO_BRANCH, text, start);
      if (this.isGoOnly || isBranch || matchAt(GO_STYLE, text, start)) this.takeAction(start);
      else if (text[start + 1] !== "#") this.takeTag(start);
      else if (!this.takeComment(start)) return start + 2;
    } catch (thrown) {
      this.note(thrown, start);
      const goesOn = this.result.mistakes.length < MOST_MISTAKES && matchAt(END_OF_ACTION_OR_LINE, text, start + 2);
      this.cut(start, goesOn ? END_OF_ACTION_OR_LINE.lastIndex : text.length, false, false);
    }
    return this.copied;
  }

  private takeAction(start: number): void {
    const { action, end, trimsBefore, trimsAfter } = parseAction(this.mapped.text, start);
    this.pairBranches(action, start);
    this.cut(start, end, trimsBefore, trimsAfter);
    if (action.kind === "comment") return;
    const at = this.mapped.positionAt(start);
    this.result.segments.push({ kind: "action", action, at, indent: this.indentAt(start) });
  }

  /** Sees that each {{else}} and {{end}} has its {{if}}. */
  private pairBranches({ kind }: Action, start: number): void {
    if (kind === "if") this.openIfs.push({ offset: start, hasElse: false });
    if (kind === "if" || kind === "print" || kind === "comment") return;
    const open = kind === "end" ? this.openIfs.pop() : this.openIfs.at(-1);
    if (!open) throw new SiteError("syntax", `this {{${kind}}} has no {{if}} before it`);
    if (open.hasElse && kind !== "end") throw new SiteError("syntax", "this {{if}} has had its {{else}} already");
    open.hasElse = kind === "else";
  }

  /** Says whether there was a comment. */
  private takeComment(start: number): boolean {
    const { text } = this.mapped;
    // The page has warnings enough by now, and each further search could read all the rest of it.
    if (this.result.doubts.length >= MOST_MISTAKES) return false;
    const close = commentEnd(text, start, this.fenceEnd === undefined ? this.code : undefined);
    if (close === undefined) this.result.doubts.push({ ...STRAY_OPENER, at: this.mapped.positionAt(start) });
    else this.cutTag(start, close + 2);
    return close !== undefined;
  }

  private takeTag(start: number): void {
    const { text } = this.mapped;
    const end = tagEnd(text, start);
    const written = text.slice(start, end);
    const rawName = RAW_TAG.exec(written)?.[1];
    const closer = rawName ? rawCloser(text, end, rawName) : undefined;
    this.cutTag(start, end);
    if (closer) {
      this.cutTag(closer.index, closer.index + closer[0].length);
      return;
    }
    // Trimming is done here, so Nunjucks sees spaces for the marks.
    const unmarked = written.replace(/^(..)-/s, "$1 ").replace(/-(..)$/s, " $1");
    this.indentation?.pass(unmarked, end);
    this.result.segments.push({ kind: "tag", text: unmarked, offset: start, indent: this.indentAt(start) });
  }

  private indentAt(start: number): string | undefined {
    return this.fenceEnd === undefined ? this.indentation?.neededAt(start) : undefined;
  }

  /** The trim marks of a tag or a comment of Nunjucks stand just inside its delimiters. */
  private cutTag(start: number, end: number): void {
    this.cut(start, end, this.mapped.text[start + 2] === "-", this.mapped.text[end - 3] === "-");
  }

  /** Ends the text before `start`, and goes on after `end`. */
  private cut(start: number, end: number, trimsBefore: boolean, trimsAfter: boolean): void {
    // Nor may a trim mark pull the first line up to the opening fence.
    this.flush(start, trimsBefore && !this.isFirstInFence(start));
    this.copied = end;
    this.trimsNext = trimsAfter;
  }

  private isFirstInFence(start: number): boolean {
    const last = this.result.segments.at(-1);
    return last?.kind === "fence" && last.opens && !/\S/.test(this.mapped.text.slice(this.copied, start));
  }

  /** Makes a segment of the text up to `end`. */
  private flush(end: number, trimsEnd = false): void {
    let text = this.mapped.text.slice(this.copied, end);
    if (this.trimsNext) text = text.trimStart();
    const offset = end - text.length;
    if (trimsEnd) text = text.trimEnd();
    text = this.indentation?.withoutLayout(text) ?? text;
    if (text) this.result.segments.push({ kind: "text", text, from: this.mapped, offset });
    this.copied = end;
    this.trimsNext = false;
  }

  private note(thrown: unknown, offset: number): void {
    const { code, message, hint, ...at }: Diagnostic = diagnose(thrown, locate(this.mapped.positionAt(offset)));
    this.result.mistakes.push(new SiteError(code, message, { hint, at }));
  }
}
