// Tokens with their brackets paired, and the few questions that one can ask of them without a grammar.
import type { Token } from "./tokens.js";

/** A token, or an opening bracket with all that it holds. */
export interface Item extends Token {
  inside?: Item[];
  /** Missing where the bracket is never closed. */
  closer?: Token | undefined;
}

const OPENER_OF: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/** `isBalanced` tells whether every brace found its partner. */
export function pairBrackets(tokens: readonly Token[]): { items: Item[]; isBalanced: boolean } {
  const items: Item[] = [];
  const open: Item[] = [];
  let isBalanced = true;
  for (const token of tokens) {
    // A brace also ends the round brackets that were left open inside it.
    while (token.text === "}" && open.length && open.at(-1)?.text !== "{") {
      (open.pop() as Item).lastLine = token.line;
      isBalanced = false;
    }
    const innermost = open.at(-1);
    if (innermost && token.kind === "sign" && innermost.text === OPENER_OF[token.text]) {
      innermost.closer = token;
      innermost.lastLine = token.line;
      open.pop();
    } else if (token.text === "}") {
      isBalanced = false;
    } else {
      const item: Item = token.kind === "sign" && "([{".includes(token.text) ? { ...token, inside: [] } : token;
      (innermost?.inside ?? items).push(item);
      if (item.inside) open.push(item);
    }
  }
  for (const unclosed of open) unclosed.lastLine = tokens.at(-1)?.lastLine ?? unclosed.line;
  return { items, isBalanced: isBalanced && !open.length };
}

/** Leaves out `template <…>` and the `<…>` of `List<T>`. No name depends on them, and they may hold anything. */
export function withoutTemplateArguments(items: readonly Item[]): Item[] {
  const kept: Item[] = [];
  const starts: number[] = [];
  for (const [index, item] of items.entries()) {
    const start = item.text === ">" ? starts.pop() : undefined;
    if (start !== undefined) {
      kept.length = kept[start - 1]?.text === "template" ? start - 1 : start;
      continue;
    }
    if (item.text === "<" && opensArguments(items[index - 1], item, items[index + 1])) starts.push(kept.length);
    kept.push(item);
  }
  return kept;
}

function opensArguments(before: Item | undefined, sign: Item, after: Item | undefined): boolean {
  if (before?.kind !== "word" || before.text === "operator") return false;
  const isComparison = !touches(before, sign) && !touches(sign, after) && after?.line === sign.line;
  return before.text === "template" || !isComparison;
}

export function touches(left: Item | undefined, right: Item | undefined): boolean {
  return left !== undefined && left.start + left.text.length === right?.start;
}

// "UV_EXTERN", "__init", "_Must_inspect_result_". A type or a constant may be spelt so too.
const MACRO = /^(?:_?[A-Z][A-Z\d_]+|__\w+|_[A-Z]\w*_)$/;

export function mayBeMacro(item: Item | undefined): boolean {
  return item?.kind === "word" && MACRO.test(item.text);
}

// These take brackets, and are neither a type nor a name.
const ATTRIBUTE =
  /^(?:__attribute(?:__)?|__declspec|alignas|_Alignas|_Pragma|__pragma|asm|__asm(?:__)?|noexcept|throw)$/;

/** Leaves out `[[nodiscard]]`, `__attribute__((packed))`, `noexcept(…)` and their like. */
export function withoutAttributes(items: readonly Item[]): Item[] {
  const startsAttribute = (index: number): boolean =>
    items[index + 1]?.text === "(" && ATTRIBUTE.test(items[index]?.text ?? "");
  return items.filter((item, index) => {
    const isBracketed = item.text === "[" && item.inside?.[0]?.text === "[";
    return !isBracketed && !startsAttribute(index) && !startsAttribute(index - 1);
  });
}

/** The name that ends at `index`, with the owners before it: "Box::~Box". */
export function qualifiedNameAt(items: readonly Item[], index: number): string {
  let start = items[index - 1]?.text === "~" ? index - 1 : index;
  while (items[start - 1]?.text === "::" && items[start - 2]?.kind === "word") start -= 2;
  return joinedItems(items.slice(start, index + 1), "");
}

export function joinedItems(items: readonly Item[], separator: string): string {
  return items.map(({ text, closer }) => text + (closer?.text ?? "")).join(separator);
}
