import fc from "fast-check";
import { distance } from "fastest-levenshtein";
import { expect, test } from "vitest";
import { escapeHtml, unescapeHtml } from "../../lib/base/text.js";
import { excerptOf } from "../../lib/site/search/browser/excerpts.js";
import { isOneSlipApart } from "../../lib/site/search/browser/matching.js";
import { Integers } from "../../lib/site/search/integers.js";
import { Lexicon } from "../../lib/site/search/lexicon.js";
import { lengthOfNumber, readNumbers, writeNumber } from "../../lib/site/search/shared/format.js";
import { sectionsOf, tidied } from "../../lib/site/search/shared/sections.js";
import { termsOf, tokensOf } from "../../lib/site/search/shared/terms.js";
import { searchIn } from "../support/search.ts";
import { settings } from "../support/seeded.ts";
import { bareSite } from "../support/site.ts";

const PIECES = [..."abAB_1.-:+#?<>&\"'\\é错误の𠮷😀ßİ", " ", " ", "\u0301", "Serve", "::", "->", "</script>"];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(""));

test("numbers are read as they were written, in characters that need no escape", () => {
  const property = fc.property(fc.array(fc.nat()), (numbers) => {
    const bytes = Buffer.alloc(numbers.reduce((length, number) => length + lengthOfNumber(number), 0));
    numbers.reduce((offset, number) => writeNumber(bytes, offset, number), 0);
    expect(readNumbers(JSON.parse(`"${bytes}"`))).toEqual(numbers);
  });
  fc.assert(property, settings(200));
});

test("a slip is one edit, or one swap of neighbours", () => {
  const word = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 4 });
  const swaps = (a) => [...a].slice(1).map((next, at) => a.slice(0, at) + next + a[at] + a.slice(at + 2));
  const property = fc.property(word, word, (a, b) => {
    expect(isOneSlipApart(a, b)).toBe(distance(a, b) === 1 || (a !== b && swaps(a).includes(b)));
  });
  fc.assert(property, settings(1000));
});

test("the lexicon, however much it remembers, finds the terms that the plain rules do", () => {
  const lexicon = new Lexicon();
  const property = fc.property(fc.array(text), (texts) => {
    const whole = [...texts, ...texts].join(" ");
    const found = new Integers();
    lexicon.read(whole, found);
    const terms = [...found.values.subarray(0, found.length)].map((n) => [lexicon.terms[n < 0 ? ~n : n], n < 0]);
    const plain = tokensOf(whole).flatMap(termsOf);
    expect(terms).toEqual(plain.map(({ text, kind }) => [text, kind === "part"]));
  });
  fc.assert(property, settings(500));
});

test("a section's text is the text of its HTML", () => {
  const property = fc.property(text, text, text, (top, heading, code) => {
    const [a, b, c] = [top, heading, code].map(escapeHtml);
    const html = `<p title="${c}">${a}</p><h2 id="x">${b}</h2><pre><code><span class="token a">${c}</span></code></pre>`;
    const [first, second] = sectionsOf(html, unescapeHtml);
    expect([first.text, second.heading].map(tidied)).toEqual([top, heading].map(tidied));
    expect(second.listings).toEqual([code]);
  });
  fc.assert(property, settings(300));
});

test("an excerpt is a stretch of its text, and cuts no character in two", () => {
  const property = fc.property(
    fc.array(text, { size: "large" }),
    fc.array(text, { size: "large" }),
    (before, after) => {
      const whole = `${before.join("")} quince ${after.join("")}`;
      const pieces = excerptOf(whole, new Map([["quince", 0]]));
      expect(pieces[1]).toBe("quince");
      expect(pieces.join("").isWellFormed()).toBe(true);
      expect(tidied(whole)).toContain(pieces.join("").replace(/^… | …$/g, ""));
    },
  );
  fc.assert(property, settings(200));
});

test("any text with a letter in it finds the page that holds it", async () => {
  const texts = fc.sample(
    text.filter((one) => /\p{L}/u.test(one)),
    settings(150),
  );
  const pages = texts.map((one, index) => [`content/${index}.html`, `<p>page${index}x ${escapeHtml(one)}</p>`]);
  const { urls } = await searchIn(await bareSite(Object.fromEntries(pages), { search: true }).build());
  for (const [index, one] of texts.entries())
    expect(await urls(`page${index}x ${one}`), one).toEqual([`/${index}.html`]);
});
