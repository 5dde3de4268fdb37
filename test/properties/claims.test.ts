import fc from "fast-check";
import { expect, test } from "vitest";
import { compareClaim } from "../../lib/commands/samples/presets/claims/child/compare.js";
import { failureWith } from "../../lib/commands/samples/presets/claims/child/write.js";
import { readClaims } from "../../lib/commands/samples/presets/claims/find.js";
import { instrument } from "../../lib/commands/samples/presets/claims/instrument.js";
import { settings } from "../support/seeded.ts";

const text = fc.string({ unit: fc.constantFrom(..."a'\"`\\/*\n\t (){}.é😀\u2028$"), maxLength: 8 });
const data = fc.anything({ key: text, values: [text, fc.double(), fc.bigInt(), fc.boolean(), fc.constant(null)] });

test("any value that --update writes is read back as a claim that holds", () => {
  fc.assert(
    fc.property(data, fc.constantFrom('""', "''", "[\n]"), (value, style) => {
      const { actual, how } = failureWith(value, style);
      fc.pre(how === "literal");
      const code = `f() // => ${actual.replaceAll("\n", "\n// ")}\n`;
      const [claim] = readClaims(code).claims;
      expect([claim.end, actual.includes("*/")]).toEqual([code.length - 1, false]);
      expect(compareClaim({ ...claim, isBare: false }, value)).toBe("same");
    }),
    settings(300),
  );
});

test("whatever a comment holds, its claim lies inside it and changes no statement's syntax", () => {
  const pieces = fc.constantFrom(
    "f(1)",
    ";",
    "\n",
    " ",
    "//",
    "/*",
    "*/",
    "=>",
    "1",
    "[",
    "]",
    "'a'",
    "let b = ",
    "(x)",
  );
  const sample = fc.array(pieces, { maxLength: 12 }).map((some) => `f(0)${some.join("")}\n`);
  fc.assert(
    fc.property(sample, (code) => {
      const { parsed, claims } = readClaims(code);
      for (const { start, end } of claims) {
        expect(parsed.comments.some((one) => one.start < start && start < one.end)).toBe(true);
        expect(parsed.comments.some((one) => one.start < end && end <= one.end)).toBe(true);
      }
      const statements = claims.length ? instrument(code, parsed.body, claims) : [];
      for (const statement of statements) expect(readClaims(statement.code).parsed).toBeDefined();
    }),
    { ...settings(1000), examples: [["f(0) // => [\n// 1]\n"]] },
  );
});
