// Splits a Jinja template into text and tags, and nests the tags that have an end.
import { LIMITS } from "../../base/limits.js";
import { escapePattern, matchAt } from "../../base/text.js";
import type { MacroChoices } from "../../project/dialects/include-choices.js";

export interface Text {
  kind: "text";
  start: number;
  end: number;
}

export interface Tag {
  kind: "output" | "statement";
  start: number;
  end: number;
  /** A statement's first word. */
  name: string;
  /** The rest of what is between the delimiters. */
  source: string;
  /** The tag with the white space that its dashes take away. One that stays as text keeps that space. */
  withSpace: Text;
}

/** An `if` has a clause for each of its branches. Other blocks have one, or two with an `else`. */
export interface Block {
  kind: "block";
  clauses: Clause[];
  closer: Tag | undefined;
}

export interface Clause {
  tag: Tag;
  body: Node[];
}

export type Node = Text | Tag | Block;

type Kind = keyof MacroChoices["delimiters"];

const BLOCKS = ["if", "for", "filter", "with", "macro", "call", "block"];
const STATEMENT = /^\s*([\w-]*)(.*)$/s;
/** A heading's `{#id}`. Taken for a comment, it would swallow the page up to the end of the next real one. */
const ATTRIBUTE_LIST = /\{#[\p{L}\p{N}_][^{}#\n]{0,200}\}/uy;
/** Far more than any tag needs. It keeps a page of openers that nothing closes from being searched again and again. */
const LONGEST_TAG = 20_000;

export function parseTemplate(text: string, delimiters: MacroChoices["delimiters"]): Node[] {
  const top: Node[] = [];
  const open: Block[] = [];
  for (const node of scan(text, delimiters)) {
    const block = open.at(-1);
    const body = block?.clauses.at(-1)?.body ?? top;
    const opener = block?.clauses[0]?.tag.name;
    if (node.kind !== "statement") {
      body.push(node);
    } else if (opensBlock(node) && open.length < LIMITS.evaluationDepth) {
      open.push({ kind: "block", clauses: [{ tag: node, body: [] }], closer: undefined });
      body.push(open.at(-1) as Block);
    } else if (block && node.name === `end${opener}`) {
      block.closer = node;
      open.pop();
    } else if (block && (node.name === "else" || node.name === "elif") && (opener === "if" || opener === "for")) {
      block.clauses.push({ tag: node, body: [] });
    } else {
      body.push(node);
    }
  }
  return top;
}

function opensBlock({ name, source }: Tag): boolean {
  return BLOCKS.includes(name) || (name === "set" && !source.includes("="));
}

function* scan(text: string, delimiters: MacroChoices["delimiters"]): Generator<Text | Tag> {
  // The longest first, since one opener may start with another.
  const kinds = (Object.keys(delimiters) as Kind[]).sort((a, b) => delimiters[b][0].length - delimiters[a][0].length);
  const openers = new RegExp(kinds.map((kind) => escapePattern(delimiters[kind][0])).join("|"), "g");
  const lastClosers = new Map(kinds.map((kind) => [kind, text.lastIndexOf(delimiters[kind][1])]));
  const [opensTag, closesTag] = delimiters.statement.map(escapePattern);
  const endOfRaw = new RegExp(String.raw`${opensTag}[-+]?\s*endraw\s*[-+]?${closesTag}`, "g");
  let done = 0;
  let isRaw = false;
  for (;;) {
    const pattern: RegExp = isRaw ? endOfRaw : openers;
    const start: number | undefined = matchAt(pattern, text, Math.max(pattern.lastIndex, done))?.index;
    if (start === undefined) break;
    const kind: Kind = isRaw ? "statement" : (kinds.find((one) => text.startsWith(delimiters[one][0], start)) as Kind);
    const [opener, closer] = delimiters[kind];
    const from = start + opener.length;
    if (from > (lastClosers.get(kind) ?? -1)) continue;
    if (kind === "comment" && matchAt(ATTRIBUTE_LIST, text, start)) continue;
    const to = kind === "comment" ? text.indexOf(closer, from) : endOfCode(text, from, closer);
    if (to === undefined) continue;
    const inside = text.slice(from, to);
    const end = to + closer.length;
    // A dash at either edge takes away the white space on that side.
    const withSpace: Text = {
      kind: "text",
      start: inside.startsWith("-") ? done + text.slice(done, start).trimEnd().length : start,
      end: inside.endsWith("-") ? end + (matchAt(/\s*/y, text, end)?.[0].length ?? 0) : end,
    };
    yield { kind: "text", start: done, end: withSpace.start };
    done = withSpace.end;
    const source = inside.replace(/^[-+]|[-+]$/g, "");
    const [, name = "", rest = ""]: string[] = kind === "statement" ? (STATEMENT.exec(source) ?? []) : [];
    const wasRaw: boolean = isRaw;
    isRaw = kind === "statement" && source.trim() === "raw";
    if (kind !== "comment" && !isRaw && !wasRaw)
      yield { kind, start, end, name, source: name ? rest : source, withSpace };
  }
  yield { kind: "text", start: done, end: text.length };
}

/** A closer does not count in a string or in a table's braces. Where those never end, the first one counts. */
function endOfCode(text: string, from: number, closer: string): number | undefined {
  const code = text.slice(from, from + LONGEST_TAG);
  const first = code.indexOf(closer);
  if (first < 0) return undefined;
  let depth = 0;
  let quote = "";
  for (let index = 0; index < code.length && depth <= LIMITS.evaluationDepth; index++) {
    const char = code[index];
    if (!quote && depth <= 0 && code.startsWith(closer, index)) return from + index;
    if (index > first && char === "\n" && code[index + 1] === "\n") break;
    if (quote && char === "\\") index++;
    else if (quote) quote = char === quote ? "" : quote;
    else if (char === '"' || char === "'") quote = char;
    else depth += Number(char === "{") - Number(char === "}");
  }
  return from + first;
}
