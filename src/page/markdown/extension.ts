// What a Markdown extension is. Each has a file in extensions/, and a line in a table of syntax.ts.
import type { HastVisitorInstance } from "satteri";
import type { Location } from "../../base/diagnostics.js";
import type { Edit } from "../../base/edits.js";
import type { IncludeChoices } from "../../project/dialects/include-choices.js";
import type { ExtensionName, MarkdownChoices } from "../../project/dialects/markdown-choices.js";
import type { CodeBlock, Container, Opening, StartingLine } from "./blocks/tree.js";
import type { Pins } from "./pins.js";
import type { ParsedMarkdown } from "./prose.js";
import type { Slots } from "./slots.js";
import type { MathMode } from "./spans.js";

export type OptionalName = ExtensionName | IncludeChoices["includes"][number];

/** The choices that decide how a page's Markdown is read. */
export interface Syntax extends Omit<MarkdownChoices, "extensions" | "math" | "headingIds"> {
  /** The extensions and the spellings of includes that are on here, of those that are not on everywhere. */
  optional: readonly OptionalName[];
  math: MathMode;
  /** Whether a template has run over the text. */
  isEvaluated: boolean;
}

/** What Markdown needs from the page that it is part of. */
export interface Host {
  syntax: Syntax;
  slots: Slots;
  /** One of the theme's words, in the page's language. */
  label(key: string): string;
  /** `offset` lies in the text that is being turned into HTML. */
  warn(offset: number, code: string, message: string, hint?: string): void;
  locateOffset(offset: number): Location;
  /** Whether the site has a file of that name, beside the page or in its root. */
  hasFile(name: string): boolean;
  /** Says that the page needs the script that draws diagrams. */
  needDiagrams(): void;
}

/** A text on its way to HTML. */
export interface Draft extends Host {
  text: string;
  prose: ParsedMarkdown;
  /** The changes that the parser will see. */
  edits: Edit[];
  /** The placeholder of each fence. */
  fences: ReadonlyMap<CodeBlock, string>;
  /** The fences that are shown as code, which neither a plugin nor an extension has taken. */
  listings: readonly CodeBlock[];
  /** A comment that the parser passes on, and that then becomes `html`. Unlike in a slot, links in it are rewritten. */
  raw(html: string): string;
  /** For the start of a heading's text: a word that leaves nothing behind but `attributes` in the heading's tag. */
  onHeading(attributes: string): string;
  pins: Pins;
  /** Each gives HTML for the end of the page, once all the boxes have been framed. */
  endings: (() => string)[];
}

/** Makes a box's HTML from that of its body and, where it has one in Markdown, its title. */
export type Frame = (body: string, title: string) => string;

/** Is shown nodes of the parser's tree. It costs a page time, so an extension gives one only where it has work. */
export type Visitor = HastVisitorInstance;

/** The hooks stand in the order in which they run. All but the first are optional. None is given finished HTML. */
export interface Extension {
  /** A quick look. A text that fails it costs the extension nothing more. */
  mayOccurIn(text: string, syntax: Syntax): boolean;
  /** Recognises the first line of a block. */
  opens?(line: StartingLine, syntax: Syntax): Opening | undefined;
  /** The same, for a line that is indented as code is. */
  opensIndented?(line: StartingLine): Opening | undefined;
  /** The columns that a list item's further lines need. CommonMark's are the most that count. */
  indentOfItem?(item: Container): number;
  /** Changes a code block as soon as it has been read. */
  amendCode?(block: CodeBlock): void;
  /** Makes the HTML of a fence that is no listing. */
  showFence?(block: CodeBlock, language: string, draft: Draft): string | undefined;
  /** For a box that the extension opened. Without it, the box is only its body. */
  frame?(box: Container, draft: Draft): Frame;
  /** Adds edits, pins or warnings. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most extensions need no visitor, and so return nothing
  rewrite?(draft: Draft): Visitor | void;
  /** In the place of all the other hooks, for an extension that needs no look at the blocks. */
  visit?(host: Host): Visitor | undefined;
}

/** A word between control characters that no text has. The parser passes it on, so that it can be found again. */
export function mark(word: string | number): string {
  return `\x02\x1b${word}\x03`;
}

export function hasFences(text: string): boolean {
  return text.includes("```") || text.includes("~~~");
}
