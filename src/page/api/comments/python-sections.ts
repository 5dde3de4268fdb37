// The headings that Google's and NumPy's styles share, and what each becomes.
import type { DocLine } from "../../../code/packages/doc-lines.js";
import { type Item, kindIn, type Passage, type Table } from "./comment.js";
import { outsideBrackets, spliced } from "./lines.js";

const LONGEST_HEAD = 12;

const TABLES: [Table["kind"], RegExp][] = [
  ["parameters", /^(?:args|arguments|params|parameters)$/i],
  ["otherParameters", /^(?:keyword|other) (?:args|arguments|params|parameters)$/i],
  ["typeParameters", /^type (?:args|arguments|params|parameters)$/i],
  ["attributes", /^attributes$/i],
  ["returns", /^returns?$/i],
  ["yields", /^yields?$/i],
  ["raises", /^(?:raises|exceptions)$/i],
  ["other", /^(?:warns|receives|functions|methods|classes|modules|type aliases)$/i],
];

export function tableUnder(heading: string): Table["kind"] | undefined {
  return kindIn(TABLES, heading);
}

export function passageUnder(heading: string, lines: DocLine[], title?: string): Passage {
  const word = heading.toLowerCase();
  if (word === "example" || word === "examples") return { kind: "example", title, lines };
  if (word === "see also") return { kind: "seeAlso", title, lines };
  if (word === "deprecated") return { kind: "deprecated", title: title && `${heading}: ${title}`, lines };
  return { kind: "callout", tone: word.replace(/s$/, ""), title: title ?? heading, lines };
}

/** Puts an item's head on one line, where its type's brackets open in one and close in a later one. */
export function withWholeHeads(body: readonly DocLine[], isHead: RegExp): DocLine[] {
  const isOpen = (text: string): boolean => outsideBrackets(`${text}\n`, "\n") < 0;
  return spliced(body, (line, index) => {
    if (!isHead.test(line.text) || !isOpen(line.text)) return undefined;
    const texts = body.slice(index, index + LONGEST_HEAD).map(({ text }) => text.trim());
    const joined = texts.map((_, last) => texts.slice(0, last + 1).join(" "));
    const taken = joined.findIndex((text) => !isOpen(text));
    return taken > 0 ? { lines: [{ ...line, text: joined[taken] as string }], end: index + taken + 1 } : undefined;
  });
}

/** Reads "int, optional" and "int, default 3". */
export function typeAndDefault(written: string | undefined): Pick<Item, "type" | "default"> {
  const text = written?.trim() ?? "";
  const mark = /(?:^|, ?)(?:optional$|defaults?(?: to | ?[=:] ?| ))/.exec(text);
  if (!mark) return { type: text || undefined };
  const [type, value] = [text.slice(0, mark.index), text.slice(mark.index + mark[0].length)];
  return { type: type || undefined, default: value || undefined };
}
