// Callouts, in the spellings of VitePress, MkDocs and PyMdown. "details" and ??? fold; ???+ starts open.
//
//   ::: tip Title       !!! note "Title"       /// note | Title
//   Text.                   Text.              Text.
//   :::                                        ///
import { escapeHtml } from "../../../base/text.js";
import type { BoxOpening, Container, StartingLine } from "../blocks/tree.js";
import { COMMON_KINDS, nameOfKind } from "../callout-kinds.js";
import type { Draft, Extension, Frame, Syntax } from "../extension.js";
import { slashBlockAt } from "../slash-blocks.js";
import { placeOfTitle, plainTitleHtml } from "../titles.js";

interface Callout extends BoxOpening {
  type: string;
  /** Without one, the type is the title. */
  title: string | undefined;
  fold?: "open" | "closed" | undefined;
}

/** ::: tip Title, or Docusaurus's :::tip[Title] */
const COLONS = /^(:{3,})[ \t]*([a-z]+)(?:\[(.*)\]|[ \t]+(.*))?$/i;
const OPTION = /\{ ?(open|no-title) ?\}$/;
/** A type may be printed by a template, which has not run when the blocks are first read. */
const TYPE = String.raw`[\p{L}\d_][\p{L}\d_-]*|\{\{[^{}]*\}\}`;
/** !!! note inline "Title" */
const MARKS = new RegExp(String.raw`^(!!!|\?\?\?\+?)[ \t]?(${TYPE})((?:[ \t][^"]*)?)(?:(?<=[ \t])"(.*)")?$`, "u");
/** ??? "Title" */
const FOLD_WITHOUT_TYPE = /^(\?\?\?\+?)[ \t]+(?=")/;
/** PyMdown takes the dash of "???- note" for a class, and so folds it like any other. */
const FOLD_WITH_DASH = /^\?\?\?-(?!-)/;
/** Words after the type that are classes to Material's theme, and no title. */
const MODIFIERS = /^(?:[ \t]+(?:inline|end|annotate))+/;
const FOLDS: Record<string, Callout["fold"]> = { "???": "closed", "???+": "open" };
const BODY_INDENT = 4;

export const callouts: Extension = {
  mayOccurIn: (text) => [":::", "!!!", "???", "///"].some((marks) => text.includes(marks)),
  opens(line, syntax) {
    if (!":!?/".includes(line.content[0] as string)) return undefined;
    const callout = betweenColons(line, syntax) ?? overIndentedBody(line) ?? betweenSlashes(line);
    return callout && { ...callout, titleAt: placeOfTitle(callout.title, line, syntax) };
  },
  frame,
};

function betweenColons({ content, start, end }: StartingLine, syntax: Syntax): Callout | undefined {
  const line = content.trimEnd();
  const [, closer, word = "", inBrackets, afterSpace = ""] = COLONS.exec(line) ?? [];
  const type = word.toLowerCase();
  if (!closer || !COMMON_KINDS.includes(type)) return undefined;
  const isMistaken = (box: Container): boolean => !box.isClosed && !syntax.closesOpenCallouts;
  const callout = { kind: "box", name: "callouts", closer, type, isMistaken } as const;
  // Prettier can join a whole callout into one line: ":::tip Text. :::"
  const isOneLine = afterSpace.endsWith(` ${closer}`);
  const written = isOneLine ? "" : (inBrackets ?? afterSpace);
  const option = OPTION.exec(written)?.[1];
  const title = option === "no-title" ? "" : written.replace(OPTION, "").trim() || undefined;
  const fold = type !== "details" ? undefined : option === "open" ? "open" : "closed";
  return { ...callout, title, fold, end: isOneLine ? start + line.length - afterSpace.length : end };
}

function overIndentedBody({ content, end }: StartingLine): Callout | undefined {
  const line = content.trimEnd().replace(FOLD_WITH_DASH, "???").replace(FOLD_WITHOUT_TYPE, "$1 details ");
  const [, marks, word = "", more = "", quoted] = MARKS.exec(line) ?? [];
  if (!marks) return undefined;
  const type = word.toLowerCase();
  const unquoted = more.replace(MODIFIERS, "").trim();
  const title = quoted ?? (unquoted || undefined);
  // "!!! do not do this" is only an exclamation, unless a body follows.
  const isSurelyMeant = quoted !== undefined || (COMMON_KINDS.includes(type) && !unquoted);
  const isMistaken = (box: Container): boolean => !box.children.length && !isSurelyMeant;
  return { kind: "box", name: "callouts", end, indent: BODY_INDENT, type, title, fold: FOLDS[marks], isMistaken };
}

function betweenSlashes(line: StartingLine): Callout | undefined {
  const block = slashBlockAt(line);
  if (!block || !(COMMON_KINDS.includes(block.name) || block.name === "admonition")) return undefined;
  const { name, title, options, closer, end } = block;
  const type = options.get("type") ?? (name === "admonition" ? "note" : name);
  const fold = name !== "details" ? undefined : options.get("open") === "true" ? "open" : "closed";
  return { kind: "box", name: "callouts", end, closer, type, title, fold, isMistaken: (box) => !box.isClosed };
}

function frame(box: Container, draft: Draft): Frame {
  const { type, title: written, fold } = box.opening as Callout;
  if (box.sharesCloser && !draft.syntax.closesOpenCallouts) warnIfSectionIsSwallowed(box, draft);
  const classes = `alert alert-${escapeHtml(type.replace(/[^\p{L}\d_-]+/gu, "-"))}`;
  return (body, title) => {
    const heading = title || (written ? plainTitleHtml(written, draft) : escapeHtml(nameOfKind(type, draft)));
    if (fold) {
      const details = `<details class="${classes}"${fold === "open" ? " open" : ""}>`;
      return `${details}\n<summary class="alert-title">${heading}</summary>${body}</details>`;
    }
    // An empty pair of quotes asks for no title.
    const titleLine = written === "" ? "" : `\n<p class="alert-title">${heading}</p>`;
    return `<div class="${classes}">${titleLine}${body}</div>`;
  };
}

function warnIfSectionIsSwallowed({ children, start, opening }: Container, { warn }: Draft): void {
  if (!children.some(({ kind }) => kind === "heading")) return;
  const message = "this callout has no closing line of its own, so it takes in the section after it";
  warn(start, "unclosed", message, `end it with a line that is only ${opening?.closer}`);
}
