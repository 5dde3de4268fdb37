// An entry's declarations as text, in pieces that say which names may be links.
import type { Declaration, Parameter, Signature } from "../../code/packages/declarations.js";
import type { Entry, PackageLanguage } from "../../code/packages/model.js";
import { givenParameters } from "./parameters.js";

export interface Piece {
  text: string;
  /** "plain" has keywords and signs. In "code" only the names of types link, and in a "type" all names do. */
  role: "plain" | "name" | "type" | "code";
}

const WIDTH = 72;
const LONGEST_VALUE = 2000;
const INDENTS: Record<PackageLanguage, string> = { python: "    ", typescript: "  ", go: "\t" };
/** "(job: Job): void", "<T>(…)", "new (…)", "[key: string]: Job" */
const UNNAMED_MEMBER = /^ {2}(?:[(<]|new ?[(<]|(?:readonly )?\[\w+:)/m;
const MODIFIERS = ["protected", "static", "abstract", "readonly", "async"];

const plain = (text: string): Piece => ({ text, role: "plain" });
const named = (text: string): Piece => ({ text, role: "name" });

/** A sign and then a type or a value, or nothing where that is missing. */
function after(sign: string, text: string | undefined, role: Piece["role"] = "type"): Piece[] {
  return text ? [plain(sign), { text, role }] : [];
}

/** `asClass` is the name of the class that a Python `__init__` is shown as. */
export function callablePieces(entry: Entry, signature: Signature, asClass?: string): Piece[] {
  const { language } = entry.package;
  const opening = asClass
    ? [named(asClass)]
    : [plain(keywordsOf(entry)), named(entry.name), plain(optionalMark(entry))];
  const head = [...opening, ...after("", signature.typeParameters, "code"), plain("(")];
  const returnSign = { python: " -> ", typescript: ": ", go: " " }[language];
  const tail = [plain(")"), ...after(returnSign, asClass ? undefined : signature.returns)];
  const given = givenParameters(entry, signature);
  const parameters =
    language === "python" ? pythonParameters(given) : given.map((one) => parameterPieces(one, language));

  const inLine = [...head, ...parameters.flatMap((one, index) => (index ? [plain(", "), ...one] : one)), ...tail];
  const text = inLine.map((piece) => piece.text).join("");
  if (!parameters.length || (text.length <= WIDTH && !text.includes("\n"))) return inLine;
  const indent = `\n${INDENTS[language]}`;
  const onItsLine = (one: Piece[]): Piece[] => [
    plain(indent),
    ...one.map((piece) => ({ ...piece, text: piece.text.replaceAll("\n", indent) })),
    plain(","),
  ];
  return [...head, ...parameters.flatMap(onItsLine), plain("\n"), ...tail];
}

function keywordsOf({ declaration, package: { language } }: Entry): string {
  const { kind, labels, receiver } = declaration;
  if (language === "go") return receiver ? `func (${receiver}) ` : "func ";
  if (language === "python") return labels.includes("async") ? "async def " : "def ";
  return modifiersOf(declaration) + (kind === "method" ? "" : "function ");
}

function modifiersOf({ labels }: Declaration): string {
  return MODIFIERS.map((word) => (labels.includes(word) ? `${word} ` : "")).join("");
}

function optionalMark({ declaration }: Entry): string {
  return declaration.labels.includes("optional") ? "?" : "";
}

/** With the "/" and the "*" that say how each is passed. */
function pythonParameters(parameters: readonly Parameter[]): Piece[][] {
  return parameters.flatMap((parameter, index) => {
    const [before, next] = [parameters[index - 1]?.kind, parameters[index + 1]?.kind];
    const opensKeywords = parameter.kind === "keyword" && before !== "keyword" && before !== "rest";
    const endsPositions = parameter.kind === "positional" && next !== "positional";
    const own = parameterPieces(parameter, "python");
    return [...(opensKeywords ? [[plain("*")]] : []), own, ...(endsPositions ? [[plain("/")]] : [])];
  });
}

export function shownName({ name, kind }: Parameter, language: PackageLanguage): string {
  if (kind === "keywords") return `**${name}`;
  return kind === "rest" ? { python: "*", typescript: "...", go: "" }[language] + name : name;
}

function parameterPieces(parameter: Parameter, language: PackageLanguage): Piece[] {
  const { kind, type, isOptional } = parameter;
  const name = shownName(parameter, language);
  if (language === "go") {
    const dots = kind === "rest" && !type?.startsWith("...") ? "..." : "";
    return [plain(name), ...after((name && " ") + dots, type && tidy(type))];
  }
  const equals = language === "python" && !type ? "=" : " = ";
  const mark = isOptional && parameter.default === undefined ? "?" : "";
  const value = parameter.default && tidy(parameter.default);
  return [plain(name + mark), ...after(": ", type && tidy(type)), ...after(equals, value, "code")];
}

/** For all that is not called. A module has no declaration to show. */
export function declarationPieces(entry: Entry, omitted: ReadonlySet<string>): Piece[] | undefined {
  const { declaration, name } = entry;
  const { kind, text, group, type, typeParameters } = declaration;
  const { language } = entry.package;
  if (kind === "module" || kind === "namespace") return undefined;
  if (language === "go") return [{ text: group?.text ?? text ?? `${name} ${type ?? ""}`, role: "code" }];
  // Only its text shows how a TypeScript type is called or indexed.
  const showsBody = kind === "type" || (kind === "interface" && UNNAMED_MEMBER.test(text ?? ""));
  if (showsBody && text && name === declaration.name) return [{ text, role: "code" }];

  const generic = [named(name), ...after("", typeParameters, "code")];
  const bases = omitted.has("bases") ? "" : (declaration.bases ?? []).map(tidy).join(", ");
  if (kind === "class" && language === "python")
    return [plain("class "), ...generic, ...after("(", bases), plain(bases && ")")];
  if (kind === "class" || kind === "interface" || kind === "enum") {
    const heritage = [...after(" extends ", bases), ...after(" implements ", declaration.implements?.join(", "))];
    return [plain(`${modifiersOf(declaration)}${kind} `), ...generic, ...heritage];
  }
  if (kind === "type") return [plain("type "), ...generic, ...after(" = ", tidy(type ?? declaration.value ?? ""))];

  const keyword = kind === "attribute" ? modifiersOf(declaration) : kind === "constant" ? "const " : "let ";
  const value = omitted.has("attribute_values") ? undefined : declaration.value;
  return [
    plain(language === "python" ? "" : keyword),
    plain(name + optionalMark(entry)),
    ...after(": ", type && tidy(type)),
    ...after(" = ", value && (value.length > LONGEST_VALUE ? "..." : tidy(value)), "code"),
  ];
}

/** Takes the indentation that the source gave a text of several lines away from its later lines. */
export function tidy(text: string): string {
  if (!text.includes("\n")) return text;
  const [first, ...rest] = text.split("\n");
  const common = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const endsWithBracket = /^\s*[)\]}>"'`]/.test(rest.at(-1) ?? "");
  return [first, ...rest.map((line) => (endsWithBracket ? "" : "  ") + line.slice(common))].join("\n");
}
