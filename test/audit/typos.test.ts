import fc from "fast-check";
import { expect, test } from "vitest";
import { findMend } from "../../src/commands/audit/typo/find-mend.ts";
import { mendedLine } from "../../src/commands/audit/typo/mend.ts";
import { placesOf, Site } from "../support/site.ts";
import { audited, fence, hintsOf, MKDOCS } from "./support.ts";

/** The fence's first line, its code, the line of the code at fault, and that line mended. */
const TYPOS = [
  ["json", ["{", '  "cone": 6', '  "hold": 10', "}"], 2, '"cone": 6,'],
  ["json", ['{ "cone": 6 "hold": 10 }'], 1, '{ "cone": 6, "hold": 10 }'],
  ["json", ["[", "  1,", "  2,", "]"], 3, "2"],
  ["json", ["{", '  "clay: "red"', "}"], 2, '"clay": "red"'],
  ["json", ["{", '  "a": {', '    "b": 1', "  }"], 4, "}", "below this line, add"],
  ["py", ['fire("bisque)', "cool()"], 1, 'fire("bisque")'],
  ["py", ["for pot in shelf(:", "    glaze(pot)"], 1, "for pot in shelf():"],
  ["pycon", [">>> fire(", "...     cone=6", "...     hold=10,", "... )", "it's done"], 2, "cone=6,"],
  ["js", ["kiln.on('hot', () => {", "  vent();", "};"], 3, "});"],
  ["js", ["glazes: [", "  mix('ash')", "  mix('tin'),", "],"], 2, "mix('ash'),"],
  ["js", ["const size: number = area(width(pot);"], 1, "const size: number = area(width(pot));"],
  ["ts", ["log(`fired);", "next();"], 1, "log(`fired`);"],
  ["go", ["k := Kiln{", "\tCone: 6", "}"], 2, "Cone: 6,"],
  [
    "rust",
    ["# fn main() {", "let k = Kiln {", "    cone: 6 // hot", "    hold: 10,", "};", "# }"],
    3,
    "cone: 6, // hot",
  ],
  ["java", ['System.out.println("hot";'], 1, 'System.out.println("hot");'],
  ["c", ['puts("hot);'], 1, 'puts("hot");'],
  ["cpp", ["auto heat = read(probe(1);"], 1, "auto heat = read(probe(1));"],
  ["csharp", ['Console.WriteLine("hot);'], 1, 'Console.WriteLine("hot");'],
  ["ruby", ["fire(cone: 6", "cool"], 1, "fire(cone: 6)"],
  ["php", ["$kiln = [", "  'cone' => 6", "  'hold' => 10,", "];"], 2, "'cone' => 6,"],
  ["sh", ['echo "hot'], 1, 'echo "hot"'],
  ["go", ['kiln.Load("pots"))'], 1, 'kiln.Load("pots")'],
  ["js", ["kiln.on('hot', () => {", "  vent();", "}));"], 3, "});"],
  ["py", ['heat = {"cone": 6)'], 1, 'heat = {"cone": 6}'],
  ["js", ["kiln.on('hot', () => {", "  // ...", "};"], 3, "});"],
  ["js", ["kiln.on('hot', () => {", "  vent();", "};", "// ..."], 3, "});"],
  ["json", ["{", '  "cone": 6', '  "hold": 10,', "  ...", "}"], 2, '"cone": 6,'],
];

const INNOCENT = [
  ["ts", "{", "  cone = 6,", "  hold = 10,", "}"],
  ["json", '"cone": 6,'],
  ["json", '"cone": 6', '"cone": 7'],
  ["json", '{ "a": 1 }', '{ "a": 2 }'],
  ["json", "{", "  // in degrees", '  "heat": 900,', "}"],
  ["json", "{", '  "a": 1', "  ...", "}"],
  ["json", "{", '  "a": <number>', "}"],
  ['json title="tsconfig.json"', "{", '  "strict": true,', "}"],
  ["json ignore", "[1 2]"],
  ["json fails", "[1 2]"],
  ["rust,compile_fail", 'let a = "b;'],
  ["js", "export function fire() {", "  if (hot) {", "    vent();", "  }"],
  ["js", "const a = {", "  old: 1 // [!code --]", "  fresh: 2 // [!code ++]", "}"],
  ["js", "fire([1", "  2]) // SyntaxError"],
  ["ts", "fire(cone: number, hold?: number): void"],
  ["python", "fire(cone[, hold])"],
  ["python", "pip install kiln", "it's that easy"],
  ["java", "void f() {", "  int a = 1", "  b = 2;", "}"],
  ["js", "const kiln = {", "  cone: 6,", "  // and so on"],
  ["js", "open({", "  key: /* yours */,", "  cone,", "})"],
  ["js", "  vent()", "}))"],
  ["text", '{ "a": 1 "b": 2 }'],
];

test("gives the mended line of each typo, in each language, and nothing for what is a fragment or meant", async () => {
  const name = (index) => `typo${String(index).padStart(2, "0")}.md`;
  const pages = Object.fromEntries(TYPOS.map(([info, code], index) => [name(index), fence(info, ...code)]));
  const site = new Site({ ...pages, "innocent.md": INNOCENT.map((sample) => fence(...sample)).join("") }, null);
  const expected = TYPOS.map(
    ([, , line, mended, lead = "this line should read"], index) => `${name(index)}:${line + 1} ${lead}: ${mended}`,
  );
  expect(await hintsOf(site)).toEqual(expected);
});

test("a quoted file is parsed whole, and counts where the page shows the mistake", async () => {
  const site = new Site(
    {
      ...MKDOCS,
      "glaze.json": '{\n  "name": "ash",\n  "parts": [1, 2],\n}\n',
      "fire.py": "fire(\n    cone=6,\n)\n",
      "docs/a.md": ["glaze.json", "glaze.json:1:2", "fire.py:1:2"]
        .map((name) => fence("", `--8<-- "${name}"`))
        .join(""),
    },
    null,
  );
  expect(await hintsOf(site)).toEqual(['docs/a.md:2 glaze.json:3 should read: "parts": [1, 2]']);
});

test("a finding has its true line and column in a list, a quote, a tab and MDX", async () => {
  const indented = (prefix) => fence("json", "[", "  1", "  2", "]").trimEnd().replace(/^/gm, prefix);
  const site = new Site(
    {
      "a.md": `---\ntitle: A\n---\n- Item\n\n${indented("  ")}\n\n${indented("> ")}\n\n=== "Tab"\n\n${indented("    ")}\n`,
      "b.mdx": `<Tabs>\n    <Tab>\n${indented("      ")}\n    </Tab>\n</Tabs>\n\n{/*\n${indented("")}\n*/}\n`,
    },
    null,
  );
  const { diagnostics } = await audited(site);
  expect(placesOf(diagnostics)).toEqual(["a.md:8", "a.md:15", "a.md:24", "b.mdx:5"].map((at) => `${at} sample-typo`));
  expect(diagnostics.map(({ column }) => column)).toEqual([6, 6, 8, 10]);
});

test("any JSON is left alone, and gets back a comma that is taken from a line's end", () => {
  const value = fc.letrec((tie) => ({
    any: fc.oneof({ maxDepth: 3 }, fc.integer(), fc.string(), fc.boolean(), fc.array(tie("any")), tie("object")),
    object: fc.dictionary(fc.string(), tie("any"), { maxKeys: 4 }),
  })).object;
  fc.assert(
    fc.property(value, fc.nat(), (object, choice) => {
      const lines = JSON.stringify(object, null, 2).split("\n");
      expect(findMend(lines.join("\n"), "json")).toBeUndefined();
      const withCommas = [...lines.keys()].filter((index) => lines[index].endsWith(","));
      fc.pre(withCommas.length > 0);
      const line = withCommas[choice % withCommas.length];
      const broken = lines.with(line, lines[line].slice(0, -1));
      const mend = findMend(broken.join("\n"), "json");
      expect(mend && broken.with(mend.line, mendedLine(broken[mend.line], mend))).toEqual(lines);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 100 },
  );
});
