// Picks one declaration by the name that an author wrote.
import { SiteError } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { didYouMean, listSome, nearest, suggest } from "../../base/text.js";
import { type Selection, type Snippet, span } from "../lines.js";
import type { ListingOptions } from "../options.js";
import { type Declaration, declarationsIn, normaliseName } from "./declarations.js";
import { LANGUAGES, type Language, languageFor } from "./languages.js";

const parsed = new WeakMap<Snippet, Map<Language, Declaration[]>>();

export function selectSymbol(snippet: Snippet, symbol: string, { lang, doc }: ListingOptions): Selection {
  const language = languageFor(snippet.name, snippet.text, lang);
  if (!language) {
    const known = LANGUAGES.map(({ extensions }) => extensions[0]).join(", ");
    throw new SiteError("no-symbol", `ssg cannot find symbols in the language of ${snippet.name}`, {
      hint: `select with region, from or lines, or set lang to one of: ${known}`,
    });
  }
  const all = cached(
    cached(parsed, snippet, () => new Map()),
    language,
    () => declarationsIn(snippet, language),
  );
  const candidates = matching(all, symbol);
  const [found, rival] = candidates;
  if (!found) throw unknown(snippet, symbol, all);
  if (rival) {
    const choices = candidates.slice(0, 50).map((one) => `"${spellingOf(one, all)}" (line ${one.first})`);
    throw new SiteError("ambiguous-symbol", `"${symbol}" names ${candidates.length} declarations in ${snippet.name}`, {
      hint: `choose one of ${listSome(choices, 20)}`,
    });
  }
  const left = new Set(doc === false ? found.docLines : []);
  return {
    lines: span(snippet, found.first, found.last).filter(({ number }) => !left.has(number)),
    doubt: found.isDoubtful
      ? `"${symbol}" in ${snippet.name} does not parse cleanly, so see that the listing is whole`
      : undefined,
  };
}

/** A symbol is a name, then for overloads its parameters or "#2". The fullest match wins. */
function matching(all: readonly Declaration[], symbol: string): Declaration[] {
  const [, written = "", parameters, place] = /^((?:.*operator\(\))?[^(]*?)(\(.*\))?(?:#(\d+))?$/s.exec(symbol) ?? [];
  const name = normaliseName(written.trim()).replace(/(?<=^|\.)\$(?=\w)/, (sign) =>
    all.some((one) => one.name.includes(sign)) ? sign : "",
  );
  const exact = all.filter((one) => one.name === name);
  let found = exact.length ? exact : all.filter((one) => one.name.endsWith(`.${name}`));
  // A class outranks its constructor, which has the same name.
  const names = new Set(found.map((one) => one.name));
  found = found.filter((one) => !names.has(one.name.slice(0, Math.max(0, one.name.lastIndexOf(".")))));
  if (parameters) found = found.filter((one) => one.parameters.replace(/\s/g, "") === parameters.replace(/\s/g, ""));
  if (found.some((one) => !one.isForward)) found = found.filter((one) => !one.isForward);
  found = found.filter((one, index) => one.first !== found[index - 1]?.first || one.last !== found[index - 1]?.last);
  return place ? found.slice(Number(place) - 1, Number(place)) : found;
}

function spellingOf(declaration: Declaration, all: readonly Declaration[]): string {
  const { name, parameters } = declaration;
  const unique = [name, name + parameters].find((spelling) => matching(all, spelling).length === 1);
  return unique ?? `${name}#${matching(all, name).indexOf(declaration) + 1}`;
}

function unknown(snippet: Snippet, symbol: string, all: readonly Declaration[]): SiteError {
  const names = all.map(({ name }) => name);
  const lastPart = (name: string): string => name.slice(name.lastIndexOf(".") + 1);
  const [nearPart] = nearest(lastPart(symbol.replace(/[(#].*/s, "")), names.map(lastPart));
  const byLastPart = all.filter(({ name }) => lastPart(name) === nearPart).slice(0, 3);
  const hint =
    didYouMean(
      symbol,
      names.filter((name) => name !== symbol.replace(/[(#].*/s, "")),
      3,
    ) ??
    (byLastPart.length
      ? `did you mean ${byLastPart.map((one) => `"${spellingOf(one, all)}"`).join(" or ")}?`
      : suggest(symbol, names, "symbols"));
  return new SiteError("no-symbol", `${snippet.name} declares no "${symbol}"`, { hint });
}
