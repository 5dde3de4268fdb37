// A signature or a type as HTML, in the colours of a listing, with a link for each name that has an entry.
import { escapeHtml, escapeText, setOf } from "../../base/text.js";
import type { Kind } from "../../code/packages/declarations.js";
import type { PackageLanguage } from "../../code/packages/model.js";
import type { Piece } from "./signatures.js";

export interface Naming {
  language: PackageLanguage;
  /** Where a name in the entry's source leads, and what it is if it is the project's own. */
  linkOf(name: string): { kind: Kind | undefined; link: string } | undefined;
  /** The id for a name that the text declares. It is given once. */
  idOf?(name: string): string | undefined;
}

const KEYWORDS: Record<PackageLanguage, Set<string>> = {
  python: setOf("async def class type from import as lambda None True False"),
  typescript: setOf(
    "abstract as asserts async class const enum export extends function implements in infer interface is keyof let new " +
      "protected readonly static type typeof null undefined true false void never",
  ),
  go: setOf("chan const func interface map struct type var nil iota true false"),
};
const TYPES: readonly Kind[] = ["class", "interface", "struct", "enum", "type"];

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60[^\x60]*\x60`;
const NAME = String.raw`[\p{L}_$][\p{L}\d_$]*(?:\.[\p{L}_$][\p{L}\d_$]*)*`;
const tokensWith = (comment: string): RegExp =>
  new RegExp(String.raw`(${comment})|(${STRING})|(\d[\w.]*)|(${NAME})|[&<>]`, "gu");
const WITH_HASH = tokensWith("#.*");
const WITH_SLASHES = tokensWith(String.raw`//.*|/\*[^]*?(?:\*/|$)`);
const BEFORE_OWN_NAME = /^(?:type|interface|(?:const )?enum) $/;
/** What comes before a name that a line of Go declares: "\t", "\tX, ", "const ", "\t*". */
const BEFORE_DECLARED = /^(?:\t|const |var )(?:[\p{L}\d_]+, )*\*?$/u;

export function codeHtml(pieces: readonly Piece[], naming: Naming): string {
  return pieces.map((piece) => pieceHtml(piece, naming)).join("");
}

function token(kind: string, text: string): string {
  return `<span class="token ${kind}">${escapeText(text)}</span>`;
}

function pieceHtml({ text, role }: Piece, naming: Naming): string {
  if (role === "name") return token("function", text);
  const isPython = naming.language === "python";
  // Python's annotations may be quoted, so that they can name what is declared later.
  const code = role === "type" && isPython ? text.replace(/^(["'])([^"']+)\1$/, "$2") : text;
  return code.replace(isPython ? WITH_HASH : WITH_SLASHES, (whole, comment, string, number, name, offset: number) => {
    if (comment) return token("comment", whole);
    if (string) return token("string", whole);
    if (number) return token("number", whole);
    if (!name) return escapeText(whole);
    const before = code.slice(code.lastIndexOf("\n", offset) + 1, offset);
    const after = code.slice(offset + whole.length, offset + whole.length + 2);
    return nameHtml(whole, before, after, role, naming);
  });
}

/** `before` is the start of the name's line, and `after` the two characters that follow the name. */
function nameHtml(name: string, before: string, after: string, role: Piece["role"], naming: Naming): string {
  const { language } = naming;
  // In Python, that is the name of a keyword argument.
  const isMember = language === "typescript" ? /^\??[:(]/.test(after) : language === "python" && /^=[^=]/.test(after);
  // In a plain piece, a word without a space after it is a parameter, which may be called "type".
  const mayBeKeyword = role === "plain" ? after.startsWith(" ") : !isMember;
  if (mayBeKeyword && KEYWORDS[language].has(name)) return token("keyword", name);
  if (role === "plain" || isMember || BEFORE_OWN_NAME.test(before)) return name;

  const isDeclared = language === "go" && BEFORE_DECLARED.test(before);
  // A line that has only a name embeds that type.
  const found = !isDeclared || after.startsWith("\n") ? naming.linkOf(name) : undefined;
  const isLink = found && (role === "type" || language !== "go" || TYPES.includes(found.kind ?? "type"));
  const html = isLink ? `<a href="${escapeHtml(found.link)}">${name}</a>` : name;
  const id = isDeclared && naming.idOf?.(name.slice(name.lastIndexOf(".") + 1));
  return id ? `<span id="${escapeHtml(id)}">${html}</span>` : html;
}
