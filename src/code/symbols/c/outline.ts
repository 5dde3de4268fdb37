// Lists the declarations of a C or C++ file. statements.ts gives their lines, and declarators.ts their names.
import { indentationOf } from "../../../base/text.js";
import type { Snippet } from "../../snippets/lines.js";
import { type Declaration, normaliseName, noteUnread, type Outline, ownerOf } from "../declaration.js";
import { extentOf, type Preamble, type Surroundings } from "../extent.js";
import { variantsOf } from "./conditionals.js";
import { type Declarator, declaratorsIn, SOME_TYPE } from "./declarators.js";
import { type Item, mayBeMacro, pairBrackets } from "./items.js";
import { outlineOfVariants } from "./merge.js";
import { declaresNothing, type Statement, statementsIn } from "./statements.js";
import { type Token, tokensOf } from "./tokens.js";

/** One variant of a file, while it is read. */
interface Reading {
  snippet: Snippet;
  grammars: readonly string[];
  known: Map<string, string[]>;
  surroundings: Surroundings;
  isBalanced: boolean;
  outline: Outline;
}

interface Scope {
  kind: "file" | "type" | "function";
  /** What precedes the `name` and the `fullName` of a declaration in it. */
  prefix: string;
  fullPrefix: string;
  /** The part of `prefix` that names namespaces. */
  namespace: string;
  isInFunction: boolean;
  depth: number;
}

const FILE_SCOPE: Scope = { kind: "file", prefix: "", fullPrefix: "", namespace: "", isInFunction: false, depth: 0 };
const DEEPEST = 100;
const DEFINE = /^#\s*define\s+([\p{L}\p{N}_$]+)(\([^)]*\))?/u;

export function outlineOfC(snippet: Snippet, grammars: readonly string[]): Outline {
  const tokens = tokensOf(snippet.text, "c");
  const code = tokens.filter(({ kind }) => kind !== "comment" && kind !== "directive");
  const { lines } = snippet;
  const variants = variantsOf(tokens, lines.length);
  const surroundings = { lines, preambles: preamblesIn(tokens), conditionals: variants.conditionals };
  const known = new Map<string, string[]>();
  const { declarations, unread } = outlineOfVariants(variants, lines, (leftOut) => {
    const { items, isBalanced } = pairBrackets(code.filter(({ line }) => !leftOut[line]));
    const outline: Outline = { declarations: [], unread: new Map() };
    readBlock(items, FILE_SCOPE, { snippet, grammars, known, surroundings, isBalanced, outline });
    return outline;
  });
  completeOwners(declarations);
  const macros = macrosIn(tokens, declarations, surroundings);
  return { declarations: [...declarations, ...macros].sort((a, b) => a.line - b.line), unread };
}

function preamblesIn(tokens: readonly Token[]): Map<number, Preamble> {
  const preambles = new Map<number, Preamble>();
  for (const [index, { kind, line, lastLine }] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    const sharesLine = before?.lastLine === line || (after?.line === lastLine && after.kind !== "comment");
    if (kind === "comment" && !sharesLine) preambles.set(lastLine, { first: line, last: lastLine, isComment: true });
  }
  return preambles;
}

function readBlock(items: readonly Item[] | undefined, scope: Scope, reading: Reading): void {
  if (!items || scope.depth > DEEPEST) return;
  for (const statement of statementsIn(items)) {
    const { kind, name, block } = statement;
    if (kind === "type") readType(statement, scope, reading);
    else if (kind === "function") readFunction(statement, scope, reading);
    else if (kind === "plain") readPlain(statement, scope, reading);
    else {
      if (name) declare({ name }, statement, scope, reading);
      readBlock(block?.inside, inner(scope, "file", name), reading);
    }
    if (isDoubtful(statement, reading))
      noteUnread(reading.outline, reading.snippet.lines, statement.first, statement.last);
  }
}

function readType(statement: Statement, scope: Scope, reading: Reading): void {
  const { head, tail, name, block } = statement;
  const isTypedef = has(head, "typedef");
  // To the grammar, `typedef struct {…} point` is `typedef some_type point`.
  const shortForm = [...head.filter(({ text }) => text === "typedef"), SOME_TYPE, ...tail];
  const declarators = tail.length ? declaratorsOf(shortForm, false, scope, reading) : [];
  // In `struct row {…} rows[] = {…}`, the values are no part of the struct.
  const last = block && has(tail, "=") ? block.lastLine : statement.last;
  if (name) declare({ name }, { ...statement, last }, scope, reading);
  if (isTypedef || scope.kind !== "function") {
    for (const declarator of declarators) declare(declarator, statement, scope, reading);
  }
  if (has(head, "enum")) return;
  // The members of `struct {…} point` belong to `point`. Those of a typedef go without its name too.
  const other = declarators[0]?.name;
  const members = inner(scope, "type", name ?? (isTypedef ? undefined : other), isTypedef ? other : undefined);
  readBlock(block?.inside, members, reading);
}

function readFunction(statement: Statement, scope: Scope, reading: Reading): void {
  const { head, block, first } = statement;
  // Inside a function, a block is that of an `if` or a loop.
  const [found] = scope.kind === "function" ? [] : declaratorsOf(head, true, scope, reading);
  if (found) declare(found, statement, scope, reading);
  readBlock(block?.inside, inner(scope, "function", found?.name), reading);
  // `METHOD(int, run, …) {…}` may define `run`.
  const isMacro = scope.kind === "file" && found?.name === found?.word.text && mayBeMacro(found?.word);
  const { outline, snippet } = reading;
  if (isMacro) noteUnread(outline, snippet.lines, first, block?.line ?? first);
  else if (!found && scope.kind !== "function") noteUnread(outline, snippet.lines, first, statement.last);
}

function readPlain(statement: Statement, scope: Scope, reading: Reading): void {
  const { head } = statement;
  const alias = head.findIndex(({ text }) => text === "using" || text === "concept" || text === "namespace");
  const [name, sign] = head.slice(alias + 1);
  if (alias >= 0 && name?.kind === "word") {
    if (sign?.text === "=") declare({ name: name.text, word: name }, statement, scope, reading);
    return;
  }
  const isTypedef = has(head, "typedef");
  if ((scope.kind === "function" && !isTypedef) || declaresNothing(head)) return;
  const hasValue = has(head, "=") || has(head, "{");
  const isDefaulted = head.at(-2)?.text === "=" && head.at(-1)?.text === "default";
  // `struct API Box;` and the variable `struct BOX box;` look alike.
  const mayAnnounceType = head.length === 3 && head[0]?.text === "struct" && mayBeMacro(head[1]);
  for (const declarator of declaratorsOf(head, isDefaulted, scope, reading)) {
    const isPrototype = declarator.parameters !== undefined && !isDefaulted;
    const isDefinedElsewhere = has(head, "extern") || (scope.kind === "type" && has(head, "static"));
    // `typedef struct node node` announces the struct.
    const repeatsTag = head.filter(({ text }) => text === declarator.name).length > 1;
    const isForward = isTypedef ? repeatsTag : isPrototype || mayAnnounceType || (isDefinedElsewhere && !hasValue);
    declare(declarator, statement, scope, reading, isForward);
  }
}

function has(items: readonly Item[], text: string): boolean {
  return items.some((item) => item.text === text);
}

function declaratorsOf(head: Item[], hasBody: boolean, scope: Scope, { grammars, known }: Reading): Declarator[] {
  const words = head.filter(({ text }) => text !== "friend");
  return declaratorsIn(words, { grammars, known, hasBody, isMember: scope.kind === "type" });
}

function inner(scope: Scope, kind: Scope["kind"], name: string | undefined, fullName = name): Scope {
  const extend = (prefix: string, part: string | undefined): string =>
    part ? `${prefix}${normaliseName(part)}.` : prefix;
  const prefix = extend(scope.prefix, name);
  return {
    kind,
    prefix,
    namespace: kind === "file" ? prefix : scope.namespace,
    fullPrefix: extend(scope.fullPrefix, fullName),
    isInFunction: scope.isInFunction || kind === "function",
    depth: scope.depth + 1,
  };
}

function declare(
  { name, word, parameters }: Partial<Declarator> & { name: string },
  statement: Statement,
  scope: Scope,
  reading: Reading,
  isForward = false,
): void {
  const written = parameters?.closer ? reading.snippet.text.slice(parameters.start, parameters.closer.start + 1) : "";
  // A friend belongs to the namespace, though its class may be written too.
  const isFriend = parameters !== undefined && has(statement.head, "friend");
  reading.outline.declarations.push({
    name: (isFriend ? scope.namespace : scope.prefix) + normaliseName(name),
    fullName: scope.fullPrefix + normaliseName(name),
    line: word?.line ?? statement.block?.line ?? statement.first,
    parameters: written.replace(/\s+/g, " "),
    ...extentOf(statement.first, statement.last, reading.surroundings),
    isForward,
    givesWay: parameters ? statement.head.at(-1)?.text === "delete" : scope.isInFunction && scope.kind === "type",
    isDoubtful: isDoubtful(statement, reading),
  });
}

/** Where a file's braces do not pair up, a block is trusted only if its indentation tells the same story. */
function isDoubtful(
  { kind, head, block, first, last }: Statement,
  { isBalanced, snippet: { lines } }: Reading,
): boolean {
  if (isBalanced) return false;
  if ([...head, ...(block ? [block] : [])].some(({ inside, closer }) => inside && !closer)) return true;
  if (!block || first === last) return false;
  if (kind === "namespace" || kind === "linkage") return true;
  const indentation = indentationOf(lines[first - 1]);
  const closesBlock = (line: string): boolean => indentationOf(line) <= indentation && line.trimStart().startsWith("}");
  return block.line + lines.slice(block.line, last).findIndex(closesBlock) + 1 !== block.lastLine;
}

/** After `using namespace geo`, the definition `Box::area` is that of the `geo::Box::area` declared above. */
function completeOwners(declarations: readonly Declaration[]): void {
  const names = new Set(declarations.map(({ name }) => name));
  const announced = declarations.filter(({ isForward }) => isForward).map(({ name }) => name);
  for (const declaration of declarations) {
    const owner = ownerOf(declaration.name);
    if (!owner || names.has(owner) || declaration.isForward) continue;
    const [complete, rival] = new Set(announced.filter((name) => name.endsWith(`.${declaration.name}`)));
    if (complete && !rival) Object.assign(declaration, { name: complete, fullName: complete });
  }
}

/** The macros of every branch. One that lies inside a declaration has that for its owner. */
function macrosIn(tokens: readonly Token[], declarations: readonly Declaration[], around: Surroundings): Declaration[] {
  const owners = new Array<string>(around.lines.length + 1).fill("");
  for (const { name, line, last } of declarations) owners.fill(`${name}.`, line + 1, last);
  return tokens.flatMap(({ kind, text, line, lastLine }) => {
    const [, macro, parameters = ""] = (kind === "directive" && DEFINE.exec(text)) || [];
    if (!macro) return [];
    const name = owners[line] + macro;
    const extent = extentOf(line, lastLine, around);
    return [{ name, fullName: name, line, parameters, ...extent, isForward: false, isDoubtful: false }];
  });
}
