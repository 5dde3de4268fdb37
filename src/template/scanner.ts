// Cuts a template into text, Go actions and Nunjucks tags. Markdown's code is text.
import { type Diagnostic, diagnose, SiteError } from "../base/diagnostics.js";
import type { MappedText } from "../base/mapped-text.js";
import { locate, type Position } from "../base/source.js";
import { CodeRegions } from "../markdown/code-regions.js";
import { type Action, parseAction } from "./go-parser.js";
import { tagEnd } from "./tags.js";

export interface TagSegment {
  kind: "tag";
  /** With its delimiters. */
  text: string;
  offset: number;
}

export type Segment =
  | TagSegment
  | { kind: "text"; text: string }
  | { kind: "action"; action: Action; at: Position }
  /** The start or the end of a fence marked `template`. */
  | { kind: "fence"; opens: boolean };

export interface Scan {
  segments: Segment[];
  mistakes: SiteError[];
}

// What Nunjucks could not parse, or would misread: a comment, a field, a raw string, `if`, or `name argument`.
const GO_STYLE =
  /\{\{(?:-\s)?\s*(?:\/\*|\$?\.[\p{L}_]|`|if\s|(?!not\s)[\p{L}_][\p{L}\d_]*\s+(?:["`“‘\d]|\$?\.[\p{L}_]|\(\s*(?:\$?\.[\p{L}_]|(?!not\s)\w+\s+["`.$\d(])))/uy;
const GO_BRANCH = /\{\{(?:-\s)?\s*(?:else\b|end\s*-?\}\})/y;
const HEADING_ID = /\{#[^\s{}#]+\}[ \t#]*$/my;

export function scan(mapped: MappedText, syntax: "go" | "nunjucks", isMarkdown: boolean): Scan {
  return new Scanner(mapped, syntax, isMarkdown).run();
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

class Scanner {
  private readonly mapped: MappedText;
  private readonly isGoOnly: boolean;
  private readonly code: CodeRegions | undefined;
  private readonly result: Scan = { segments: [], mistakes: [] };
  private readonly openIfs: { offset: number; hasElse: boolean }[] = [];
  /** Text before `copied` is in a segment; text before `seen` holds no more actions. */
  private copied = 0;
  private seen = 0;
  private trimsNext = false;
  private fenceEnd: number | undefined;

  constructor(mapped: MappedText, syntax: "go" | "nunjucks", isMarkdown: boolean) {
    this.mapped = mapped;
    this.isGoOnly = syntax === "go";
    this.code = isMarkdown ? new CodeRegions(mapped.text, (offset) => locate(mapped.positionAt(offset))) : undefined;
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

  private literalUntil(start: number): number | undefined {
    const inertEnd = this.mapped.inertUntil?.(start);
    const region = this.fenceEnd === undefined ? this.code?.at(start, this.seen) : undefined;
    if (region?.kind !== "template") {
      return region?.end ?? inertEnd ?? (matchesAt(HEADING_ID, this.mapped.text, start) ? start + 2 : undefined);
    }
    this.flush(this.mapped.text.slice(this.copied, start).trimEnd().length + this.copied);
    this.result.segments.push({ kind: "fence", opens: true });
    this.fenceEnd = region.end;
    return inertEnd;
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
      const isGo =
        this.isGoOnly ||
        matchesAt(GO_STYLE, text, start) ||
        (this.openIfs.length > 0 && matchesAt(GO_BRANCH, text, start));
      if (isGo) this.takeAction(start);
      else if (text[start + 1] === "#") this.takeComment(start);
      else this.takeTag(start);
    } catch (thrown) {
      this.note(thrown, start);
      const isHopeless = this.result.mistakes.length >= 100;
      const rest = /\}\}|%\}|\n|$/g;
      rest.lastIndex = start + 2;
      this.cut(start, isHopeless || !rest.test(text) ? text.length : rest.lastIndex, false, false);
    }
    return this.copied;
  }

  private takeAction(start: number): void {
    const { action, end, trimsBefore, trimsAfter } = parseAction(this.mapped.text, start);
    if (action.kind === "if") this.openIfs.push({ offset: start, hasElse: false });
    else if (action.kind !== "print" && action.kind !== "comment") {
      const open = action.kind === "end" ? this.openIfs.pop() : this.openIfs.at(-1);
      if (!open) throw new SiteError("syntax", `this {{${action.kind}}} has no {{if}} before it`);
      if (open.hasElse && action.kind !== "end")
        throw new SiteError("syntax", "this {{if}} has had its {{else}} already");
      open.hasElse = action.kind === "else";
    }
    this.cut(start, end, trimsBefore, trimsAfter);
    if (action.kind !== "comment")
      this.result.segments.push({ kind: "action", action, at: this.mapped.positionAt(start) });
  }

  private takeComment(start: number): void {
    const { text } = this.mapped;
    const close = text.indexOf("#}", start + 2);
    if (close < 0) {
      throw new SiteError("unclosed", "this {# opens a comment that is never closed", {
        hint: 'end it with #} or, to show it as text, write {{ "{#" }}',
      });
    }
    this.cut(start, close + 2, text[start + 2] === "-", text[close - 1] === "-");
  }

  private takeTag(start: number): void {
    const { text } = this.mapped;
    const end = tagEnd(text, start);
    const written = text.slice(start, end);
    const [trimsBefore, trimsAfter] = [written[2] === "-", written.at(-3) === "-"];
    const raw = /^\{%-?\s*(raw|verbatim)\s*-?%\}$/.exec(written)?.[1];
    const closer = raw && new RegExp(`\\{%(-?)\\s*end${raw}\\s*(-?)%\\}`).exec(text.slice(end));
    if (closer === null) throw new SiteError("unclosed", `this {% ${raw} %} has no {% end${raw} %}`);
    this.cut(start, end, trimsBefore, trimsAfter);
    if (closer) {
      this.cut(end + closer.index, end + closer.index + closer[0].length, closer[1] === "-", closer[2] === "-");
    } else {
      const unmarked = written.replace(/^(..)-/s, "$1 ").replace(/-(..)$/s, " $1");
      this.result.segments.push({ kind: "tag", text: unmarked, offset: start });
    }
  }

  /** Ends the text before `start`, and goes on after `end`. */
  private cut(start: number, end: number, trimsBefore: boolean, trimsAfter: boolean): void {
    const last = this.result.segments.at(-1);
    // Nor may a trim mark pull the first line up to the opening fence.
    this.flush(
      start,
      trimsBefore && !(last?.kind === "fence" && last.opens && !/\S/.test(this.mapped.text.slice(this.copied, start))),
    );
    this.copied = end;
    this.trimsNext = trimsAfter;
  }

  private flush(end: number, trimsEnd = false): void {
    let text = this.mapped.text.slice(this.copied, end);
    if (this.trimsNext) text = text.trimStart();
    if (trimsEnd) text = text.trimEnd();
    if (text) this.result.segments.push({ kind: "text", text });
    this.copied = end;
    this.trimsNext = false;
  }

  private note(thrown: unknown, offset: number): void {
    const { code, message, hint, ...at }: Diagnostic = diagnose(thrown, locate(this.mapped.positionAt(offset)));
    this.result.mistakes.push(new SiteError(code, message, { hint, at }));
  }
}
