import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { settings } from "../support/seeded.ts";
import { fence, lacks, outcome, project } from "./support.ts";

const OLD = "stale-output";
const PIECES = [
  "```",
  "````",
  "~~~",
  " ",
  "    ",
  "\n",
  "\n\n",
  "> ",
  "- ",
  "x",
  "é語",
  "{{ x }}",
  "#>",
  "//",
  "<b>",
  '"',
];
/** What starts a fence's first line, and its others. */
const CONTAINERS = [
  ["", ""],
  ["1. ", "   "],
  ["> ", "> "],
  ["> - ", ">   "],
  ["!!! note\n\n    ", "    "],
];
const SAVED_AS = [
  { lineEnd: "\n", mark: "", encoding: "utf8" },
  { lineEnd: "\r\n", mark: "\uFEFF", encoding: "utf8" },
  { lineEnd: "\r\n", mark: "\uFEFF", encoding: "utf16le" },
] as const;

/** A fence that prints a string, and shows something else in the one line that holds OLD. */
const KINDS = {
  doctest: (text) => fence("pycon", `>>> print(${text})`, OLD, ">>> pass"),
  comment: (text) => fence("python", "if True:", `    print(${text})`, `    #> ${OLD}`, "pass"),
  console: (text) =>
    fence("console test", `$ printf '%b' '${text.slice(1, -1).replaceAll('\\"', '"')}'`, OLD, "$ true"),
  go: (text) => fence("go", `fmt.Println(${text})`, "// Output:", `// ${OLD}`),
};

const sample = fc.record({
  text: fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => JSON.stringify(`${pieces.join("")}.`)),
  container: fc.constantFrom(...CONTAINERS),
});

/** All of the old page must still be there, in order, but for the stale lines and the length of the backticks. */
function patternOf(page) {
  const lines = page.split(/(?<=\n)/).map((line) => {
    if (line.includes(OLD)) return String.raw`(?:(?![^\n]*Between)[^\n]*\n)+?`;
    const literal = line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    return /print/i.test(line) ? literal : literal.replace("```", "`{3,}");
  });
  return new RegExp(`^${lines.join("")}$`);
}

describe.each([
  ["python", ["doctest", "comment"], lacks("python3"), 12],
  ["shell", ["console"], lacks("bash"), 12],
  ["go", ["go"], lacks("go", "version"), 2],
])("--update with the %s preset", (preset, kinds, isMissing, runs) => {
  test.skipIf(isMissing)(
    "records any text in any container, and changes no other byte",
    { timeout: 300_000 },
    async () => {
      const samples = fc.sample(sample, settings(runs * SAVED_AS.length));
      const pages = SAVED_AS.map(({ lineEnd, mark, encoding }, page) => {
        const blocks = samples
          .filter((_, index) => index % SAVED_AS.length === page)
          .map(({ text, container: [first, rest] }, index) => {
            const lines = KINDS[kinds[index % kinds.length]](text).trimEnd();
            return `${first}${lines.replaceAll("\n", `\n${rest}`)}\n\nBetween é \t\n\n`;
          });
        return {
          name: `docs/${page}.md`,
          encoding,
          lineEnd,
          text: `${mark}${blocks.join("")}end`.replaceAll("\n", lineEnd),
        };
      });
      const site = project(
        {},
        Object.fromEntries(pages.map(({ name, text, encoding }) => [name, Buffer.from(text, encoding)])),
      );
      const verdicts = async (...flags) =>
        (await outcome(site, "--preset", preset, ...flags)).results.map(({ verdict, detail }) =>
          verdict === "failed" ? detail : verdict,
        );

      expect(await verdicts("--update")).toEqual(samples.map(() => "recorded"));
      expect(await verdicts()).toEqual(samples.map(() => "passed"));
      const saved = site.snapshot(".");
      for (const { name, text, encoding, lineEnd } of pages) {
        const after = Buffer.from(saved[name], "latin1").toString(encoding);
        expect(after).toMatch(patternOf(text));
        expect(new Set(after.match(/\r?\n/g))).toEqual(new Set([lineEnd]));
      }
    },
  );
});
