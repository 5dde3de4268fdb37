// misspelt-name in prose: a code span that no source file spells, one slip from a name that the project declares.
import { error, unlessRefused } from "../../../base/diagnostics.js";
import { cached, oncePer } from "../../../base/lazy.js";
import { locate } from "../../../base/source.js";
import type { Package } from "../../../code/packages/model.js";
import { documentsIn } from "../../../page/samples/read.js";
import { readBytes } from "../../../project/input/read.js";
import { isPlaceholder } from "../gone-name/meant.js";
import { type Mention, mentionsIn } from "../history/mentions.js";
import { publicEntries } from "../public-entries.js";
import type { Page } from "../read-page.js";
import type { Audit, Finding, Rule } from "../rule.js";
import { isOneSlipFrom } from "./likeness.js";

/** A name of several words. One plain word is near too many others. */
const COMPOUND = /\b(?=\w*?(?:[a-z][A-Z]|[A-Z]{2}[a-z]|[a-zA-Z]_[a-zA-Z]))[a-zA-Z]\w{5,80}\b/g;
const SPAN = new RegExp(`^(${COMPOUND.source})(?:\\(\\))?$`);
const TELLS_OF_A_CHANGE =
  /\b(?:renamed|removed|replace[ds]|deprecated|formerly|previously|no longer|instead of|used to be|typo)\b/i;
const SOURCE_EXTENSIONS =
  "py pyi pyx go js mjs cjs jsx ts mts cts tsx vue svelte rs c cc cpp h java kt rb sh proto toml yml yaml json";

export const misspeltInProse: Rule = { code: "misspelt-name", languages: [], isOnlyForToday: true, inProse };

function inProse({ body: { source, start }, syntax, samples }: Page, audit: Audit): Finding[] {
  if (!syntax || !source.text.includes("`") || !audit.packages.all().length) return [];
  return mentionsIn(source, start, syntax).all.flatMap((mention) => {
    const name = SPAN.exec(mention.text)?.[1];
    if (!name || isPlaceholder(name) || isExcused(mention, source.text)) return [];
    const meant = declaredNear(name, audit);
    if (!meant || samples.some(({ code }) => code.match(COMPOUND)?.includes(name)) || spelledAnywhere(audit).has(name))
      return [];
    const at = locate({ source, offset: mention.start });
    return error("misspelt-name", at, `no source file has the name "${name}"`, `did you mean "${meant}"?`);
  });
}

/** The label of a link names what it leads to, which may be another project's. */
function isExcused({ start, end, context }: Mention, text: string): boolean {
  return (text[start - 1] === "[" && text[end] === "]") || TELLS_OF_A_CHANGE.test(context);
}

function declaredNear(name: string, audit: Audit): string | undefined {
  const words = wordsOfPackages(audit);
  if (words.has(name)) return undefined;
  for (const [word, packages] of words) {
    const isPlural = name === `${word}s`;
    if (isOneSlipFrom(name, word) && !isPlural && [...packages].some((found) => declaredIn(found, audit).has(word)))
      return word;
  }
  return undefined;
}

/** For each name of several words, the packages that spell it. That takes no parsing. */
const wordsOfPackages = oncePer(({ packages }: Audit) => {
  const words = new Map<string, Set<Package>>();
  for (const found of packages.all()) {
    for (const word of packages.sources(found).flatMap(({ text }) => text.match(COMPOUND) ?? []))
      cached(words, word, () => new Set()).add(found);
  }
  return words;
});

const declaredIn = oncePer((found: Package, { packages }: Audit) => {
  const declarations = publicEntries(found, packages).map(({ declaration }) => declaration);
  return new Set(declarations.flatMap((one) => [one, ...(one.signature?.parameters ?? [])].map(({ name }) => name)));
});

/** Tests, examples and code in other languages have names too. */
const spelledAnywhere = oncePer(({ top }: Audit) => {
  const words = new Set<string>();
  for (const file of documentsIn(top, SOURCE_EXTENSIONS.split(" "))) {
    const text = unlessRefused(() => readBytes(file, file).toString("latin1"));
    for (const word of `${file} ${text}`.match(COMPOUND) ?? []) words.add(word);
  }
  return words;
});
