// Finds where each statement of C or C++ starts and ends, from its brackets and semicolons alone.
// A macro can make a grammar lose its way for the rest of a file. It seldom hides a bracket.
import {
  type Item,
  joinedItems,
  mayBeMacro,
  qualifiedNameAt,
  withoutAttributes,
  withoutTemplateArguments,
} from "./items.js";

export interface Statement {
  /** "linkage" is `extern "C" {…}`, "function" is any other that ends with a block, and "plain" has no block. */
  kind: "namespace" | "linkage" | "type" | "function" | "plain";
  /** What precedes the block, or all of a plain statement. Attributes and template arguments are left out. */
  head: Item[];
  block?: Item;
  /** Of a namespace or type, unless it has none. */
  name?: string | undefined;
  /** What follows the block of a type: the `point` of `typedef struct {…} point;`. */
  tail: Item[];
  first: number;
  last: number;
}

const TYPE_KEYWORDS = ["struct", "class", "union", "enum"];
const ACCESS = /^(?:public|protected|private|signals|slots|Q_SIGNALS|Q_SLOTS)$/;
// No statement starts with one of these, so a block before one is part of something: `Box() : a{1}, b{2} {}`.
const CONTINUES = [",", "{", ">", ".", "...", "&&", "||", "(", "?", ":"];
// No macro before one of these is part of the declaration.
const OPENS_DECLARATION = ["template", "namespace", "using"];
// Macros that are statements by themselves, and need no semicolon: "G_BEGIN_DECLS", "Q_OBJECT".
const STANDALONE_MACRO =
  /BEGIN|(?<![A-Z])END|PUSH|POP|DECLARE_|DEFINE_|IMPLEMENT_|GENERATE|DISALLOW|FIELDS|MEMBERS|^Q_(?!DECL|INV)/;
const ENDING_MACRO = /(?:^|_)END(?:_|$)/;
// A keyword and one name. After "class" a macro may come first, where "struct point origin" declares a variable.
const ANNOUNCEMENT = /^(?:export |[A-Z_]+ )?(?:struct|union|enum(?: class| struct)?|class(?: \w+)?|import|module) \S+$/;
// Keeps the work on a statement that never ends in proportion.
const LONGEST_HEAD = 2000;

export function statementsIn(items: readonly Item[]): Statement[] {
  const statements: Statement[] = [];
  for (let start = 0; start < items.length; ) {
    const skipped = lengthOfNonStatement(items, start);
    if (skipped) {
      start += skipped;
      continue;
    }
    const { end, ...parts } = statementAt(items, start);
    const [first, last] = [items[start] as Item, items[end] as Item];
    if (parts.head.length || parts.block) statements.push({ ...parts, first: first.line, last: last.lastLine });
    start = end + 1;
  }
  return statements;
}

/** How many items at `start` belong to no declaration: a macro that stands alone. */
function lengthOfNonStatement(items: readonly Item[], start: number): number {
  const word = items[start] as Item;
  const length = items[start + 1]?.text === "(" ? 2 : 1;
  if (word.kind !== "word" || (length === 1 && !mayBeMacro(word))) return 0;
  const { lastLine } = items[start + length - 1] as Item;
  const next = items[start + length];
  if (!next) return length;
  if (next.kind !== "word" || next.line === lastLine) return 0;
  // The macro of "EXPORT(int)\nrun(…)" is the function's type.
  const isType = items[start + length + 1]?.text === "(" && !mayBeMacro(next);
  const isSetOff = next.line > lastLine + 1 || OPENS_DECLARATION.includes(next.text);
  if (isSetOff || next.text === word.text) return length;
  const isRepeated = items[start - length]?.text === word.text;
  const endsSection = mayBeMacro(next) && ENDING_MACRO.test(next.text);
  return (isRepeated || endsSection || STANDALONE_MACRO.test(word.text)) && !isType ? length : 0;
}

type Parts = Omit<Statement, "first" | "last"> & { end: number };

function statementAt(items: readonly Item[], start: number): Parts {
  const headBefore = (end: number): Item[] =>
    withoutAttributes(withoutTemplateArguments(items.slice(start, Math.min(end, start + LONGEST_HEAD))));
  for (let index = start; index < items.length; index++) {
    const { text } = items[index] as Item;
    if (text === ":" && isLabel(items, start, index)) return { kind: "plain", head: [], tail: [], end: index };
    if (text === ";") {
      const head = headBefore(index);
      return oldStyleFunction(head, items, index) ?? { kind: "plain", head, tail: [], end: index };
    }
    const found = text === "{" && index - start < LONGEST_HEAD && statementWithBlock(headBefore(index), items, index);
    if (found) return found;
  }
  return { kind: "plain", head: headBefore(items.length), tail: [], end: items.length - 1 };
}

/** `public:` or `case 1:`, and not the bit-field `int private : 1` of C. */
function isLabel(items: readonly Item[], start: number, colon: number): boolean {
  if (items[start]?.text === "case" || items[start]?.text === "default") return true;
  return ACCESS.test(items[colon - 1]?.text ?? "") && items[colon + 1]?.kind !== "literal";
}

/** Undefined where the block at `index` is only a part of the statement, as an initialiser is. */
function statementWithBlock(head: Item[], items: readonly Item[], index: number): Parts | undefined {
  const block = items[index] as Item;
  const next = items[index + 1];
  const parts = { head, block, tail: [], end: index };
  if (head.at(-2)?.text === "extern" && head.at(-1)?.kind === "literal") return { ...parts, kind: "linkage" };
  const namespace = namedAfter(["namespace"], head);
  if (namespace) return { ...parts, ...namespace, kind: "namespace" };
  const type = namedAfter(TYPE_KEYWORDS, head);
  if (type) {
    const end = endOfType(items, index);
    const tail = withoutAttributes(items.slice(index + 1, end + 1)).filter(({ text }) => text !== ";");
    return { ...parts, ...type, kind: "type", tail, end };
  }
  if (CONTINUES.includes(next?.text ?? "") || endsInRequirement(head)) return undefined;
  const isValue = head.some(isAssignment) || !head.some(({ text }) => text === "(");
  if (isValue && next?.text === ";") return undefined;
  let end = index;
  while (items[end + 1]?.text === "catch" && items[end + 3]?.text === "{") end += 3;
  return { ...parts, kind: "function", end };
}

/** The block of `requires requires (T a) {…}` lists requirements. That of `f() requires (A<T>) {…}` is a body. */
function endsInRequirement(head: readonly Item[]): boolean {
  return /(?:requires|&&|\|\||=) requires(?: \(\))?$/.test(joinedItems(head.slice(-3), " "));
}

/** `struct node;`, `class API Box;`, `enum class Side : int;`, `friend Box;`, `template class Box<int>;` */
export function declaresNothing(head: readonly Item[]): boolean {
  const namesType = !head.some(({ text }) => text === "(");
  const keyword = head[head[0]?.text === "extern" ? 1 : 0]?.text;
  if (namesType && (keyword === "friend" || keyword === "template")) return true;
  const colon = head.findIndex(({ text }) => text === ":");
  const statement = joinedItems(head.slice(0, colon < 0 ? undefined : colon), " ").replace(/ (?:::|\.) /g, "");
  return ANNOUNCEMENT.test(statement);
}

function isAssignment({ text }: Item, index: number, head: readonly Item[]): boolean {
  return text === "=" && !head.slice(Math.max(0, index - 3), index).some((item) => item.text === "operator");
}

/** The semicolon after a type's block. Where that is missing, the type ends before the next statement's block. */
function endOfType(items: readonly Item[], blockIndex: number): number {
  for (let index = blockIndex + 1; index < items.length; index++) {
    const { text } = items[index] as Item;
    if (text === ";") return index;
    if (text === "{" && items[index - 1]?.text !== "=" && items[index + 1]?.text !== ";") break;
  }
  return blockIndex;
}

/** Reads `class API Box final : Base`. Undefined for what only starts alike, such as `struct box *make(void)`. */
function namedAfter(keywords: readonly string[], head: readonly Item[]): { name: string | undefined } | undefined {
  const keyword = head.findIndex(({ text }) => keywords.includes(text));
  if (keyword < 0 || head.slice(0, keyword).some(({ text }) => text === "=")) return undefined;
  const colon = head.findIndex(({ text }, index) => index > keyword && text === ":");
  const rest = head.slice(keyword + 1, colon < 0 ? undefined : colon);
  if (head[keyword]?.text === "enum" && TYPE_KEYWORDS.includes(rest[0]?.text ?? "")) rest.shift();
  const isNamePart = (item: Item, index: number): boolean =>
    item.kind === "word" || item.text === "::" || (item.text === "(" && mayBeMacro(rest[index - 1]));
  if (!rest.every(isNamePart)) return undefined;

  const isName = (item: Item, index: number): boolean =>
    item.kind === "word" && item.text !== "final" && !["(", "::"].includes(rest[index + 1]?.text ?? "");
  const names = rest.filter(isName);
  const isFunction = names.length > 0 && rest.at(-1)?.text === "(" && head[keyword]?.text !== "namespace";
  if (isFunction) return undefined;
  const name = names.findLast((item) => !mayBeMacro(item)) ?? names.at(-1);
  return { name: name && qualifiedNameAt(rest, rest.indexOf(name)) };
}

/** `int add(a, b) int a; int b; {…}`, whose first semicolon ends nothing. */
function oldStyleFunction(head: Item[], items: readonly Item[], semicolon: number): Parts | undefined {
  const declaresParameters = ({ text, inside = [] }: Item, index: number): boolean =>
    text === "(" &&
    inside.every((item, place) => (place % 2 ? item.text === "," : item.kind === "word")) &&
    head.slice(index + 1).some((later) => later.kind === "word" && inside.some((name) => name.text === later.text));
  const list = head.findIndex(declaresParameters);
  if (list < 0) return undefined;
  const following = items.slice(semicolon, semicolon + LONGEST_HEAD);
  const distance = following.findIndex(({ text }) => text === "{");
  const block = following[distance];
  if (!block || following[distance - 1]?.text !== ";") return undefined;
  return { kind: "function", head: head.slice(0, list + 1), block, tail: [], end: semicolon + distance };
}
