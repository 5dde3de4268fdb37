// Picks one declaration by the name that an author wrote.
import { SiteError } from "../../base/diagnostics.js";
import { cachedFor } from "../../base/lazy.js";
import { didYouMean, listSome, nearest, suggest } from "../../base/text.js";
import { type Selection, type Snippet, span } from "../snippets/lines.js";
import type { ListingOptions } from "../snippets/options.js";
import { type Declaration, lastPartOf, normaliseName, type Outline, ownerOf } from "./declaration.js";
import { LANGUAGES, languageFor } from "./languages.js";
import { outlineOf } from "./outline.js";

const MOST_CHOICES = 50;

// A name, then for overloads its parameters or its place: "add", "add(T item)", "add#2", "operator()(int a)".
const SYMBOL = /^(?<name>(?:.*operator ?\(\))?[^(]*?)(?<parameters>\(.*\))?(?:#(?<place>\d+))?$/s;

export function selectSymbol(snippet: Snippet, symbol: string, { lang, doc }: ListingOptions): Selection {
  const outline = outlineFor(snippet, lang);
  if (!outline) {
    const known = LANGUAGES.map(({ extensions }) => extensions[0]).join(", ");
    throw new SiteError("no-symbol", `ssg cannot find symbols in the language of ${snippet.name}`, {
      hint: `select with region, from or lines, or set lang to one of: ${known}`,
    });
  }
  const candidates = matching(outline.declarations, symbol);
  const [found, rival] = candidates;
  if (!found)
    throw new SiteError("no-symbol", `${snippet.name} declares no "${symbol}"`, { hint: hintFor(symbol, outline) });
  if (rival) throw ambiguous(snippet, symbol, candidates, outline);
  const left = new Set(doc === false ? found.docLines : []);
  return {
    lines: span(snippet, found.first, found.last).filter(({ number }) => !left.has(number)),
    doubt: doubtAbout(found, symbol, snippet, outline),
  };
}

/** Whether it is sure that a file does not declare a symbol: not if the name is in code that does not parse. */
export function lacksSymbol(snippet: Snippet, symbol: string, lang: string | undefined): boolean {
  const outline = outlineFor(snippet, lang);
  return !!outline && !matching(outline.declarations, symbol).length && !outline.unread.has(wordOf(symbol));
}

/** Undefined for a language in which ssg finds no symbols. */
export function outlineFor(snippet: Snippet, lang: string | undefined): Outline | undefined {
  const language = languageFor(snippet.name, snippet.text, lang);
  return language && cachedFor(snippet, `outline as ${language.extensions[0]}`, () => outlineOf(snippet, language));
}

/** "add" for "List<T>::add(T item)". */
function wordOf(symbol: string): string {
  return lastPartOf(normaliseName(withoutOverload(symbol)));
}

function withoutOverload(symbol: string): string {
  return symbol.replace(/[(#].*/s, "");
}

function doubtAbout(found: Declaration, symbol: string, snippet: Snippet, { unread }: Outline): string | undefined {
  const subject = `"${symbol}" in ${snippet.name}`;
  if (found.isDoubtful) return `${subject} does not parse cleanly, so see that the listing is whole`;
  // A prototype or a constructor is also what is found when the definition or the class was missed.
  const word = lastPartOf(found.name);
  const asked = normaliseName(symbol);
  const isClassMeant =
    lastPartOf(ownerOf(found.name)) === word && !/[(#]/.test(asked) && !asked.endsWith(`${word}.${word}`);
  const line = unread.get(word);
  if (!line || !(found.isForward || isClassMeant)) return undefined;
  const standIn = isClassMeant ? "constructor" : "prototype";
  return `${subject} shows a ${standIn}, but the name is also on line ${line}, in code that does not parse`;
}

/**
 * The declarations that a symbol may mean. A definition wins over its prototype, a class over its constructor, and a
 * C# method over an explicit implementation of the same name.
 */
function matching(all: readonly Declaration[], symbol: string): Declaration[] {
  const { name = "", parameters, place } = SYMBOL.exec(symbol)?.groups ?? {};
  let found = named(all, name);
  if (parameters) found = found.filter((one) => withoutSpaces(one.parameters) === withoutSpaces(parameters));
  found = withoutConstructors(found);
  if (found.some((one) => !one.givesWay)) found = found.filter((one) => !one.givesWay);
  if (found.some((one) => !one.isForward)) found = found.filter((one) => !one.isForward);
  // In `typedef struct node {…} node`, both names mean the same lines.
  found = found.filter((one, index) => one.first !== found[index - 1]?.first || one.last !== found[index - 1]?.last);
  if (place) return found.slice(Number(place) - 1, Number(place));
  // "Run" is the class's own method, if it has one beside "IJob.Run".
  const isOutranked = (one: Declaration): boolean =>
    found.some((other) => other.name === one.name && depthOf(other.fullName) < depthOf(one.fullName));
  return found.length > MOST_CHOICES ? found : found.filter((one) => !isOutranked(one));
}

/** The fullest match wins: a whole name, else the end of one. */
function named(all: readonly Declaration[], written: string): Declaration[] {
  // PHP's variables are known without their "$", which is a letter in JavaScript.
  const name = normaliseName(written.trim()).replace(/(?<=^|\.)\$(?=\w)/, (sign) =>
    all.some((one) => one.name.includes(sign)) ? sign : "",
  );
  const exact = all.filter((one) => one.name === name || one.fullName === name);
  const ending = `.${name}`;
  return exact.length ? exact : all.filter((one) => one.name.endsWith(ending) || one.fullName.endsWith(ending));
}

/** A class outranks its constructor, which has the same name. */
function withoutConstructors(found: readonly Declaration[]): Declaration[] {
  const names = new Set(found.map(({ name }) => name));
  return found.filter(({ name }) => !names.has(ownerOf(name)));
}

function withoutSpaces(text: string): string {
  return text.replace(/\s/g, "");
}

function depthOf(name: string): number {
  return name.split(".").length;
}

/** The shortest way to ask for this declaration and no other. */
function spellingOf(declaration: Declaration, all: readonly Declaration[]): string {
  const { name, fullName, parameters } = declaration;
  const meansIt = (spelling: string): boolean => {
    const found = matching(all, spelling);
    return found.length === 1 && found[0] === declaration;
  };
  const places = named(all, name).map((_, index) => `${name}#${index + 1}`);
  return [name, fullName, name + parameters, ...places].find(meansIt) ?? name;
}

function ambiguous(snippet: Snippet, symbol: string, found: Declaration[], { declarations }: Outline): SiteError {
  const choices = found.slice(0, MOST_CHOICES).map((one) => `"${spellingOf(one, declarations)}" (line ${one.first})`);
  return new SiteError("ambiguous-symbol", `"${symbol}" names ${found.length} declarations in ${snippet.name}`, {
    hint: `choose one of ${listSome(choices, 20)}`,
  });
}

function hintFor(symbol: string, { declarations, unread }: Outline): string | undefined {
  const word = wordOf(symbol);
  const names = declarations.map(({ name }) => name);
  const lastParts = names.map(lastPartOf);
  if (unread.has(word) && !lastParts.includes(word)) {
    return `the name is on line ${unread.get(word)}, in code that does not parse; select with region or from`;
  }
  const others = names.filter((name) => name !== withoutOverload(symbol));
  const near = didYouMean(symbol, others, 3);
  if (near) return near;
  const [nearPart] = nearest(word, lastParts);
  const alike = declarations.filter(({ name }) => lastPartOf(name) === nearPart).slice(0, 3);
  if (!alike.length) return suggest(symbol, names, "symbols");
  return `did you mean ${alike.map((one) => `"${spellingOf(one, declarations)}"`).join(" or ")}?`;
}
