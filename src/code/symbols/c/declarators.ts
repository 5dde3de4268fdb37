// Finds the names that one statement of C or C++ declares. The grammar reads a short form of the statement, in which
// nothing is left of bodies, values and parameters. Words that may be macros are left out until it parses.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cached } from "../../../base/lazy.js";
import { withTree } from "../trees.js";
import { type Item, joinedItems, mayBeMacro, qualifiedNameAt, touches } from "./items.js";

export interface Declarator {
  name: string;
  /** The bracket that holds a function's parameters. */
  parameters?: Item | undefined;
  /** The word that is, or ends, its name. */
  word: Item;
}

export interface Context {
  /** The grammars to try, in order. */
  grammars: readonly string[];
  isMember: boolean;
  /** Whether a function's body follows. */
  hasBody: boolean;
  /** The names in each short form that has been parsed so far. */
  known: Map<string, string[]>;
}

/** One word or sign of the short form. A function's name and a macro's call are one piece with their brackets. */
interface Piece {
  item: Item;
  brackets?: Item | undefined;
  mayBeMacro: boolean;
}

/** The short forms of one statement, the likeliest first. */
type Forms = Iterable<readonly Piece[]>;

/** Stands for a type that a macro, or a block, gives. */
export const SOME_TYPE: Item = { kind: "word", text: "some_type_", start: -1, line: 0, lastLine: 0 };
const SOME_TYPE_PIECE: Piece = { item: SOME_TYPE, mayBeMacro: false };

// What follows one of these is a value, a bit-field's width or the like, and holds no name.
const ENDS_DECLARATOR = ["=", ":", "{", "->"];
// These do so after the parameters only, since they are names like any other in C.
const ENDS_FUNCTION = ["requires", "try"];
const TYPE_OPERATOR = /^(?:decltype|_{0,2}typeof_{0,2}|_Atomic)$/;
// A grammar takes a keyword for a name where nothing else fits.
const KEYWORD =
  /^(?:void|char|short|int|long|float|double|signed|unsigned|const|volatile|static|inline|extern|struct)$/;
const DEEPEST = 8;
const MOST_WORDS_DROPPED = 12;

/** Empty where the statement declares nothing, or is not understood. */
export function declaratorsIn(head: readonly Item[], context: Context): Declarator[] {
  const operator = operatorIn(head);
  if (operator) return [operator];
  const pieces = piecesOf(withoutValues(head, context.hasBody), 0);
  for (const grammar of context.grammars) {
    const found = firstThatParses(withFewerMacros(pieces), grammar, context);
    if (found) return found;
  }
  return firstThatParses(withFewerWords(pieces, context), context.grammars[0] as string, context) ?? [];
}

/** `operator==`, `Box::operator bool`, `operator()`: the name is all that precedes the parameters. */
function operatorIn(head: readonly Item[]): Declarator | undefined {
  const start = head.findIndex(({ text }) => text === "operator");
  const end = head.findIndex(({ text }, index) => index > start + 1 && text === "(");
  const word = head[start];
  if (!word || end < 0 || head.slice(0, start).some(({ text }) => text === "=")) return undefined;
  const name = `${qualifiedNameAt(head, start)} ${joinedItems(head.slice(start + 1, end), " ").replaceAll(":: ", "::")}`;
  return { name, word, parameters: head[end] };
}

function withoutValues(head: readonly Item[], hasBody: boolean): Item[] {
  const kept: Item[] = [];
  let isSkipping = false;
  // The block in `requires requires {…} void run()` comes before the name.
  const start = head[0]?.text === "requires" ? head.findIndex(({ text }) => text === "{") + 1 : 0;
  for (const item of head.slice(start)) {
    const endsFunction = ENDS_FUNCTION.includes(item.text) && kept.some(({ text }) => text === "(");
    if (endsFunction || ENDS_DECLARATOR.includes(item.text)) isSkipping = true;
    else if (item.text === "," && !hasBody) isSkipping = false;
    // The only literal left is that of `extern "C"`.
    if (!isSkipping && item.kind !== "literal") kept.push(item);
  }
  return kept;
}

function piecesOf(items: readonly Item[], depth: number): Piece[] {
  const pieces: Piece[] = [];
  for (const [index, item] of items.entries()) {
    const [before, after] = [items[index - 1], items[index + 1]];
    const last = pieces.at(-1);
    const { inside = [], closer } = item;
    if (item.text === "::" && after?.text === "*") {
      // To find the name, a pointer to a member, `Box::*size`, is as good as any pointer.
      pieces.pop();
    } else if (item.text !== "(") {
      const isQualified =
        before?.text === "::" || before?.text === "~" || (after?.text === "::" && touches(item, after));
      pieces.push({ item, mayBeMacro: mayBeMacro(item) && !isQualified });
    } else if (TYPE_OPERATOR.test(before?.text ?? "")) {
      pieces.splice(-1, 1, SOME_TYPE_PIECE);
    } else if (inside.length === 1 && inside[0]?.kind === "word" && after?.text === "(") {
      // The name of `int (max)(…)` and of `METHOD(Run)(…)`.
      pieces.push({ item: inside[0], mayBeMacro: false });
    } else if (closer && depth < DEEPEST && holdsName(inside, after)) {
      const sign = (token: Item): Piece => ({ item: { ...token, closer: undefined }, mayBeMacro: false });
      pieces.push(sign(item), ...piecesOf(inside, depth + 1), sign(closer));
    } else if (last?.mayBeMacro && inside.length === 1 && inside[0]?.text === "(" && isBareName(pieces.at(-2))) {
      // The parameters of `int add OF((int a))`, from the days when some compilers took none.
      pieces.pop();
      (pieces.at(-1) as Piece).brackets = inside[0];
    } else if (last && !last.brackets) {
      last.brackets = item;
    }
  }
  return pieces;
}

function isBareName(piece: Piece | undefined): boolean {
  return piece?.item.kind === "word" && !piece.brackets && !piece.mayBeMacro && !KEYWORD.test(piece.item.text);
}

/** Whether round brackets hold a name and not parameters: `(*handler)(…)`, `(CALLBACK *handler)(…)`, `(&row)[3]`. */
function holdsName(inside: readonly Item[], after: Item | undefined): boolean {
  if (inside[0]?.text === "*" && inside.length === 2 && !after) return true;
  const isFollowed = after?.text === "(" || after?.text === "[";
  return isFollowed && inside.length > 1 && !inside.some(({ text }) => text === ",");
}

/** A word that looks like a macro may be one, or the type, or the name. The likelier readings come first. */
function* withFewerMacros(pieces: readonly Piece[]): Forms {
  const macros = pieces.filter((piece) => piece.mayBeMacro);
  const keeping = (name: Piece | undefined, type: Piece | undefined): Piece[] =>
    pieces.flatMap((piece) =>
      piece === name || !piece.mayBeMacro ? [piece] : piece === type ? [SOME_TYPE_PIECE] : [],
    );
  yield keeping(undefined, undefined);
  if (!macros.length) return;
  yield keeping(undefined, macros[0]);
  for (const name of new Set([macros.findLast(({ brackets }) => brackets), macros.at(-1)])) {
    if (!name) continue;
    yield keeping(name, undefined);
    yield keeping(name, macros[0]);
  }
  yield pieces;
}

/** Macros in small letters look like any other word. So all that precedes the name is taken for its type. */
function* withFewerWords(pieces: readonly Piece[], { hasBody }: Context): Forms {
  const plain = pieces.filter((piece) => !piece.mayBeMacro);
  for (const kept of [plain, pieces]) {
    const upToParameters = kept.slice(0, kept.findLastIndex(({ brackets }) => brackets) + 1);
    if (hasBody && !upToParameters.length) continue;
    const rest = upToParameters.length ? upToParameters : kept;
    // With nothing before it, `name(…)` is a call, unless a body follows.
    for (let dropped = hasBody ? 0 : 1; dropped < Math.min(rest.length, MOST_WORDS_DROPPED); dropped++) {
      yield [SOME_TYPE_PIECE, ...rest.slice(dropped)];
    }
  }
}

function firstThatParses(forms: Forms, grammar: string, context: Context): Declarator[] | undefined {
  for (const pieces of forms) {
    const words = pieces.map(({ item, brackets }) => joinedItems([item], "") + (brackets ? "()" : ""));
    const statement = words.join(" ") + (context.hasBody ? " {}" : ";");
    const names = cached(context.known, `${grammar} ${context.isMember} ${statement}`, () =>
      parseNames(statement, grammar, context.isMember),
    );
    const declarators = names.flatMap((name) => declaratorNamed(name, pieces));
    if (names.length && declarators.length === names.length) return declarators;
  }
  return undefined;
}

function declaratorNamed(name: string, pieces: readonly Piece[]): Declarator[] {
  const word = name.split(/::|~/).at(-1) ?? "";
  const piece = pieces.findLast(({ item }) => item.text === word);
  if (!piece || piece === SOME_TYPE_PIECE || KEYWORD.test(word) || name.startsWith("::")) return [];
  // The brackets of `Box box(1, 2)` hold arguments.
  const isFunction = piece.brackets?.inside?.[0]?.kind !== "literal" || piece.mayBeMacro;
  return [{ name, word: piece.item, parameters: isFunction ? piece.brackets : undefined }];
}

function parseNames(statement: string, grammar: string, isMember: boolean): string[] {
  return withTree(grammar, isMember ? `struct owner { ${statement} };` : statement, (root) => {
    const parent = isMember ? root.firstChild?.childForFieldName("body") : root;
    if (root.hasError || parent?.namedChildCount !== 1) return [];
    const declarators = parent.firstNamedChild?.childrenForFieldName("declarator") ?? [];
    return declarators.flatMap((declarator) => (declarator ? [nameIn(declarator)] : []));
  });
}

/** C hides a name inside pointers, arrays and parameter lists. */
function nameIn(declarator: Node): string {
  let node = declarator;
  while (node.type.endsWith("declarator")) {
    const inner = node.childForFieldName("declarator") ?? node.lastNamedChild;
    if (!inner) break;
    node = inner;
  }
  return node.text.replace(/\s/g, "");
}
