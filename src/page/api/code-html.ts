// A signature or a type as HTML, in the colours of a listing, with a link for each name that has an entry.
import { escapeHtml, escapeText } from "../../base/text.js";
import type { Kind } from "../../code/packages/declarations.js";
import type { Entry, PackageLanguage } from "../../code/packages/model.js";
import type { Piece } from "./signatures.js";

export interface Naming {
  language: PackageLanguage;
  /** What a name means in the entry's source, and the link to it, if it has an entry in the site. */
  linkOf(name: string): { entry: Entry; link: string } | undefined;
  /** The id for a name that the text declares. It is given once. */
  idOf?(name: string): string | undefined;
}

const words = (list: string): Set<string> => new Set(list.split(" "));
const KEYWORDS: Record<PackageLanguage, Set<string>> = {
  python: words("async def class type lambda None True False"),
  typescript: words(
    "abstract as asserts async class const enum extends function implements in infer interface is keyof let new " +
      "protected readonly static type typeof null undefined true false void never",
  ),
  go: words("chan const func interface map struct type var nil iota true false"),
};
const TYPES: readonly Kind[] = ["class", "interface", "struct", "enum", "type"];

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60[^\x60]*\x60`;
const NAME = String.raw`[\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}_$][\p{L}\d_$]*)*`;
const tokensWith = (comment: string): RegExp =>
  new RegExp(String.raw`(${comment})|(${STRING})|(\d[\w.]*)|(${NAME})|[&<>]`, "gu");
const WITH_SLASHES = tokensWith(String.raw`//.*|/\*[^]*?(?:\*/|$)`);
const TOKENS: Record<PackageLanguage, RegExp> = {
  python: tokensWith("#.*"),
  typescript: WITH_SLASHES,
  go: WITH_SLASHES,
};
/** What comes before a name that a line of Go declares: "\t", "\tX, ", "const ", "\t*". */
const BEFORE_DECLARED = /^(?:\t|const |var )(?:[\p{L}\d_]+, )*\*?$/u;

export function codeHtml(pieces: readonly Piece[], naming: Naming): string {
  return pieces.map((piece) => pieceHtml(piece, naming)).join("");
}

function token(kind: string, text: string): string {
  return `<span class="token ${kind}">${escapeText(text)}</span>`;
}

function pieceHtml({ text, role }: Piece, naming: Naming): string {
  const { language } = naming;
  if (role === "name") return token("function", text);
  // Python's annotations may be quoted, so that they can name what is declared later.
  const code = role === "type" && language === "python" ? text.replace(/^(["'])([^"']+)\1$/, "$2") : text;
  const htmlOf = (whole: string, comment: string, string: string, number: string, name: string, at: number): string => {
    if (!name)
      return comment || string || number
        ? token(comment ? "comment" : string ? "string" : "number", whole)
        : escapeText(whole);
    const following = code.slice(at + name.length, at + name.length + 2);
    const isKey = language === "typescript" && /^\??[:(]/.test(following);
    if (KEYWORDS[language].has(name) && !isKey && (role !== "plain" || following.startsWith(" ")))
      return token("keyword", name);
    if (role === "plain" || isKey) return name;

    const before = code.slice(code.lastIndexOf("\n", at) + 1, at);
    const isDeclared = language === "go" && BEFORE_DECLARED.test(before);
    const id = isDeclared ? naming.idOf?.(name.slice(name.lastIndexOf(".") + 1)) : undefined;
    // A line that has only a name embeds that type.
    const mayLink = before !== "type " && (!isDeclared || following.startsWith("\n"));
    const found = mayLink ? naming.linkOf(name) : undefined;
    const isLink = found && (role === "type" || language !== "go" || TYPES.includes(found.entry.declaration.kind));
    const html = isLink ? `<a href="${escapeHtml(found.link)}">${name}</a>` : name;
    return id ? `<span id="${escapeHtml(id)}">${html}</span>` : html;
  };
  return code.replace(TOKENS[language], htmlOf);
}
