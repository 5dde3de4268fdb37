import fc from "fast-check";
import { expect, test } from "vitest";
import { excerptOf } from "../../lib/page/render/excerpt.js";
import { settings } from "../support/seeded.ts";

const PIECES = [
  ...["p", "ul", "li", "em", "code", "div", "a", "h2", "pre", "table", "script"].flatMap((name) => [
    `<${name}>`,
    `</${name}>`,
  ]),
  ...[
    '<p id="x" class="y">',
    '<a href="b.html">',
    '<img src="c.png">',
    "<br>",
    "<!-- note -->",
    "<!--",
    "&lt;",
    "word",
    " ",
  ],
];

test("whatever HTML comes before the mark, an excerpt closes each tag that it opens, and has no attribute", () => {
  const property = fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 24, size: "max" }), (pieces) => {
    const text = `<p>start ${pieces.join("")}<!--more--><p>hidden</p>`;
    const render = () => ({ html: text, written: { slots: { all: [] } } });
    const { html } = excerptOf({ metadata: {}, format: "html" }, { source: { text }, start: 0 }, render, true);
    const open = [];
    for (const [, slash, name] of html.matchAll(/<(\/?)([^>]*)>/g)) {
      expect(name).toMatch(/^(?:p|ul|li|em|code|br)$/);
      if (slash) expect(open.pop()).toBe(name);
      else if (name !== "br") open.push(name);
    }
    expect([open, html.startsWith("<p>start"), html.includes("hidden")]).toEqual([[], true, false]);
  });
  fc.assert(property, settings(500));
});
