// Callouts, in the spellings of VitePress, MkDocs and PyMdown. "details" and ??? fold; ???+ starts open.
//
//   ::: tip Title       !!! note "Title"       /// note | Title
//   Text.                   Text.              Text.
//   :::                                        ///
import { escapeHtml } from "../../../base/text.js";
import type { BoxOpening, Container, StartingLine } from "../blocks/tree.js";
import type { Draft, Extension, Frame, Syntax } from "../extension.js";
import { slashBlockAt } from "../slash-blocks.js";
import { titleHtml } from "../titles.js";

interface Callout extends BoxOpening {
  type: string;
  /** Without one, the type is the title. */
  title: string | undefined;
  fold?: "open" | "closed" | undefined;
}

/** The types that the theme has a word for in every language. */
const TRANSLATED = ["note", "tip", "important", "warning", "caution", "info", "danger", "details"];
/** After ::: or /// any other word is some plugin's directive. */
const COMMON = TRANSLATED.concat(
  "abstract summary tldr todo hint success check done question help faq".split(" "),
  "attention failure fail missing error bug example quote cite seealso".split(" "),
);

/** ::: tip Title, or Docusaurus's :::tip[Title] */
const COLONS = /^(:{3,})[ \t]*([a-z]+)(?:\[(.*)\]|[ \t]+(.*))?$/i;
const STARTS_OPEN = /\{ ?open ?\}$/;
/** A type may be printed by a template, which has not run when the blocks are first read. */
const TYPE = String.raw`[\p{L}\d_][\p{L}\d_-]*|\{\{[^{}]*\}\}`;
/** !!! note inline "Title" */
const MARKS = new RegExp(String.raw`^(!!!|\?\?\?\+?)[ \t]?(${TYPE})((?:[ \t][^"]*)?)(?:(?<=[ \t])"(.*)")?$`, "u");
/** Words after the type that are classes to Material's theme, and no title. */
const MODIFIERS = /^(?:[ \t]+(?:inline|end|annotate))+/;
const FOLDS: Record<string, Callout["fold"]> = { "???": "closed", "???+": "open" };
const BODY_INDENT = 4;

export const callouts: Extension = {
  name: "callouts",
  mayOccurIn: (text) => [":::", "!!!", "???", "///"].some((marks) => text.includes(marks)),
  opens: (line, syntax) => betweenColons(line, syntax) ?? overIndentedBody(line) ?? betweenSlashes(line),
  frame,
};

function betweenColons({ content, end }: StartingLine, syntax: Syntax): Callout | undefined {
  const [, closer, word = "", inBrackets, afterSpace] = COLONS.exec(content.trimEnd()) ?? [];
  const type = word.toLowerCase();
  if (!closer || !COMMON.includes(type)) return undefined;
  const written = inBrackets ?? afterSpace ?? "";
  const title = written.replace(STARTS_OPEN, "").trim() || undefined;
  const fold = type !== "details" ? undefined : STARTS_OPEN.test(written) ? "open" : "closed";
  const isMistaken = (box: Container): boolean => !box.isClosed && !syntax.closesOpenCallouts;
  return { kind: "box", name: "callouts", end, closer, type, title, fold, isMistaken };
}

function overIndentedBody({ content, end }: StartingLine): Callout | undefined {
  const [, marks, word = "", more = "", quoted] = MARKS.exec(content.trimEnd()) ?? [];
  if (!marks) return undefined;
  const type = word.toLowerCase();
  const unquoted = more.replace(MODIFIERS, "").trim();
  const title = quoted ?? (unquoted || undefined);
  // "!!! do not do this" is only an exclamation, unless a body follows.
  const isSurelyMeant = quoted !== undefined || (COMMON.includes(type) && !unquoted);
  const isMistaken = (box: Container): boolean => !box.children.length && !isSurelyMeant;
  return { kind: "box", name: "callouts", end, indent: BODY_INDENT, type, title, fold: FOLDS[marks], isMistaken };
}

function betweenSlashes(line: StartingLine): Callout | undefined {
  const block = slashBlockAt(line);
  if (!block || !(COMMON.includes(block.name) || block.name === "admonition")) return undefined;
  const { name, title, options, closer, end } = block;
  const type = options.get("type") ?? (name === "admonition" ? "note" : name);
  const fold = name !== "details" ? undefined : options.get("open") === "true" ? "open" : "closed";
  return { kind: "box", name: "callouts", end, closer, type, title, fold, isMistaken: (box) => !box.isClosed };
}

function frame({ opening, start }: Container, draft: Draft): Frame {
  const { type, title, fold } = opening as Callout;
  const classes = `alert alert-${escapeHtml(type.replace(/[^\p{L}\d_-]+/gu, "-"))}`;
  const heading = title ? titleHtml(title, start, draft) : escapeHtml(nameOf(type, draft));
  if (fold) {
    const details = `<details class="${classes}"${fold === "open" ? " open" : ""}>`;
    return { open: `${details}\n<summary class="alert-title">${heading}</summary>`, close: "</details>" };
  }
  // An empty pair of quotes asks for no title.
  const titleLine = title === "" ? "" : `\n<p class="alert-title">${heading}</p>`;
  return { open: `<div class="${classes}">${titleLine}`, close: "</div>" };
}

function nameOf(type: string, draft: Draft): string {
  return TRANSLATED.includes(type) ? draft.label(type) : type.charAt(0).toUpperCase() + type.slice(1);
}
