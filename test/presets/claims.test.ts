import { createServer } from "node:http";
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { fence, outcome, project } from "./support.ts";

const js = (...lines) => fence("js", ...lines);
const claims = (site, ...flags) => outcome(site, "--preset", "claims", ...flags);

const PANTRY = {
  "package.json": JSON.stringify({ name: "pantry", type: "module", exports: "./main.js" }),
  "main.js": `
export const units = { grams: 1 }, VERSION = "2";
export const half = (n) => n / 2;
export const weigh = (n) => n * units.grams;
export const label = (name) => name.toUpperCase();
export const jar = (name, size) => Object.assign(Object.create(null), { name, size });
export const pick = (list) => list[Math.floor(Math.random() * list.length)];
export const stamp = () => new Date().getFullYear();
export const announce = (name) => { console.log(name); return 0; };
export const later = async (value) => value;
export class Spoon { toString() { return "1 tbsp"; } }
`,
};

/** Each line ends in what must become of it. */
function page(...lines) {
  const code = lines.map((line) => line.replace(/ *<- \w+$/, ""));
  const linesOf = (word) => lines.flatMap((line, index) => (line.endsWith(`<- ${word}`) ? index + 2 : []));
  const [held, failed, excused] = ["holds", "fails", "excused"].map(linesOf);
  return { text: js(...code), failed, counts: { held: held.length, failed: failed.length, excused: excused.length } };
}

async function expectVerdicts(pages) {
  const texts = Object.fromEntries(Object.entries(pages).map(([name, { text }]) => [name, text]));
  const { results } = await claims(project(texts, PANTRY));
  for (const [name, { failed, counts }] of Object.entries(pages)) {
    const own = results.filter(({ file }) => file === `docs/${name}.md`);
    const total = (key) => own.reduce((sum, one) => sum + one.claims[key], 0);
    const found = own.flatMap(({ verdict, line }) => (verdict === "failed" ? line : []));
    const seen = { failed: found, counts: { held: total("held"), failed: total("failed"), excused: total("excused") } };
    expect(seen, name).toEqual({ failed, counts });
  }
}

test("reads each spelling of a claim, and takes no prose for one", async () => {
  await expectVerdicts({
    spellings: page(
      "half(8) // -> 3 <- fails",
      "half(8) /* => 3 */ <- fails",
      "half(8) // Result: 3. <- fails",
      "half(8) // 3 (that is, half(6)) <- fails",
      "const four = half(8) // a half",
      "//=> 3 <- fails",
      "[8, 4].map(half) // => [4, 2] <- holds",
      "console.log(four) // Expected output: 3 <- fails",
      'jar("rice", 2)',
      "// Output: <- fails",
      "// {",
      "//   size: 3, // litres",
      "//   name: 'rice'",
      "// }",
      "",
      "if (four) {",
      "  half(four) // => 1 <- fails",
      "}",
      "VERSION // => '2' <- holds",
    ),
    prose: page(
      "half(8) // 3 cups",
      "half(8) // (1)",
      "half(8) // 1.",
      "half<number>; // => 1",
      "half(8) // => half(6)",
      "[1, 2].map(half) // [0.5, /* ... */]",
      "const cups = 3 // 4",
      "const rest = half(8)",
      "// Returns 2 <- excused",
      "half(rest)",
      "",
      "// 7",
    ),
  });
});

test("compares values as authors mean them", async () => {
  await expectVerdicts({
    values: page(
      'jar("oats", -0) // => { size: 0, name: "oats" } <- holds',
      'jar("oats", 1) // => { name: "oats" } <- fails',
      "half(4 / 3) // => 0.67 <- holds",
      "half(4 / 3) // => 0.68 <- fails",
      "half(5) // => 2 <- fails",
      "half(63113904002) // => 31556952000 <- fails",
      "half(0.2 + 0.4) // => 0.3 <- holds",
      "half(3).toFixed(2) // 1.50 <- holds",
      'half(2) // => "1" <- fails',
      '[half(2)] .concat() // => ["1"] <- fails',
      'JSON.stringify(jar("a", 1)) // {"name": "a", "size": 1} <- holds',
      'new Spoon() // => "1 tbsp" <- holds',
      "new Map([[1, 2]]) // => {} <- excused",
      "later(2) // => 3 <- fails",
      "new RegExp('a+', 'g') // => /a+/ <- fails",
      "half('x') // => NaN <- holds",
      'console.log("jars:", half(4)) // "jars: 2" <- holds',
      "for (const n of [2, 4]) {",
      "  half(n) // => 5 <- excused",
      "}",
      "label(5) // => '5' <- fails",
      "half(2) // => 9 <- excused",
    ),
  });
});

test("excuses what it cannot be sure of", async () => {
  await expectVerdicts({
    chance: page("half(2) // => 2 <- fails", "pick([1]) // => 2 <- excused", "half(2) // => 2 <- excused"),
    clock: page("const year = stamp()", "half(year) // => 1000 <- excused"),
    zone: page("new Date(0).getHours() // => 1 <- excused"),
    printed: page('announce("tea") // "tea" <- excused', "half(2) // prints 2 <- excused"),
    sketch: page("half(price) // => 2 <- excused", "half(2) // => 1 <- holds"),
    gone: page('import { third } from "pantry"', "half(third) // => 2 <- excused"),
    shorthand: page("[4].values().next() // => 4 <- excused", "[].push(1) // [1] <- excused"),
    quotes: page("String(half(2)) // => 1 <- excused"),
    above: page("// => 1", "half(2)", "// => 2 <- excused", "half(4)"),
    called: page("Spoon().size // => 1 <- excused"),
    method: page("units.convert(2) // => 2 <- excused"),
    unparsed: page("half(2, ...) // => 2 <- excused"),
  });
});

test("a page's samples share names, and each may also stand alone", async () => {
  const shared = [js("const cup = 8", "let count = 0", "function add() { count++ }"), js("cup = 4", "add()")];
  const { pages, said } = await claims(
    project(
      {
        shared: [...shared, js("[half(cup), count].join() // => '2,0'"), js("const cup = 2", "half(cup) // => 1")],
        alone: [
          js("units.grams = 5", "weigh(1) // => 5"),
          js('require("pantry").weigh(1) // => 1'),
          js("weigh(1) // => 1"),
        ],
        stale: [js("var cup = 8"), js("var cup = unknown()"), js("half(cup) // => 1")],
        marked: [
          fence("js test", "half(2) // => 2", "unknown()"),
          fence("js fails", "label(1)"),
          fence("js test", "half("),
        ],
        ignored: fence("js ignore", "half(2) // => 2"),
      },
      PANTRY,
    ),
  );
  expect(pages).toEqual({
    shared: ["failed 13", "passed 16"],
    alone: ["passed 1", "passed 6", "failed 11"],
    stale: ["skipped 9"],
    marked: ["failed 2", "failed 3", "passed 6", "failed 10"],
  });
  expect(said("shared")).toContain("claims '2,0', but gives '2,1'");
});

test("a sample that loops, exits or floods fails alone, and one that waits is excused", async () => {
  const bad = ["while (half(2)) {}", "process.exit(0)", "for (;;) console.log('x'.repeat(999))"];
  const blocks = [js("const cup = 8"), ...bad.map((code) => js(code, "half(2) // => 1")), js("half(cup) // => 4")];
  const waits = [fence("js test", "await new Promise(() => {})"), js("half(2) // => 1")];
  const config = JSON.stringify({ content: "docs", test: [{ preset: "claims", timeout: 3 }] });
  const { pages, said } = await outcome(project({ a: blocks, waits }, { ...PANTRY, "ssg.config.json": config }));
  expect(pages).toEqual({ a: ["failed 5", "failed 10", "failed 15", "passed 20"], waits: ["failed 2", "passed 5"] });
  expect(said("a")).toMatch(/timed out[\s\S]*ended its process[\s\S]*too much output/);
});

test("samples may read the project, but not write, start programs, connect, or see the environment", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const site = project(
    {
      read: js('import fs from "node:fs"', 'fs.readFileSync("../package.json", "utf8")[0] // => "{"'),
      write: js('require("fs").writeFileSync("../main.js", "") // => true'),
      start: js('require("child_process").execSync("echo > made").length // => 0'),
      fetch: js(`(await fetch("${url}")).status // => 200`),
      get: js(`await new Promise((done) => require("http").get("${url}", () => done(1))) // => 1`),
      caught: js("try {", '  require("fs").mkdirSync("a")', "} catch ({ code }) {", '  code // => "EEXIST"', "}"),
      secret: js('"PATH" in process.env // => false'),
    },
    PANTRY,
  );
  const before = site.snapshot(".");
  const { pages } = await claims(site).finally(() => server.close());
  const skipped = ["skipped 1"];
  const passed = ["passed 1"];
  expect(pages).toEqual({
    read: passed,
    write: skipped,
    start: skipped,
    fetch: skipped,
    get: skipped,
    caught: skipped,
    secret: passed,
  });
  expect([requests, site.snapshot(".")]).toEqual([0, before]);
});

const comment = (...lines) => `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
const TYPED = {
  "package.json": JSON.stringify({ name: "@shop/till", main: "dist/index.js" }),
  "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "~/*": ["./src/*"] } } }),
  "node_modules/cents/package.json": JSON.stringify({ type: "module", exports: { import: "./cents.js" } }),
  "node_modules/cents/cents.js": "export default 100;\n",
  "src/index.ts": 'export { total, Price } from "./total";\nexport * from "./tax.js";\n',
  "src/tax.ts": `import { total } from "~/total";
export { free }; export enum Rate { Low = 5 }
const free = total([]);
${comment("@example const low = Rate.Low // => 5", "@example taxed(low) // => 1")}export const taxed = (n: number) => n;
${comment("```", "low // => 1", "```")}export const where = typeof import.meta.url;
`,
  "src/total.ts": `import cents from "cents";
import { Rate } from "./tax";
export type Price = number;
${comment("@example", "total([1, 2] as Price[]) // => 3", "till.total([1]) // => 100")}export function total(prices: Price[]): Price {
  return prices.length && prices.reduce((a, b) => a + b) * cents + 0 * Rate.Low;
}
`,
};

test("runs a TypeScript package from its source, for its README and its doc comments", async () => {
  const readme = fence("ts", 'import * as till from "@shop/till";', "till.total([2]) satisfies number; // => 2");
  const past = js("total([1]) // => 1");
  const site = new Site({ ...TYPED, "README.md": readme, "CHANGELOG.md": past }, null);
  const all = await claims(site);
  expect(all.pages).toEqual({
    README: ["failed 3"],
    "tax.ts": ["passed 5", "failed 6", "skipped 10"],
    "total.ts": ["failed 6"],
  });
  expect(all.claims).toEqual({ held: 2, failed: 3, excused: 1 });
  expect(Object.keys((await claims(site, "--only", "README.md")).pages)).toEqual(["README"]);
  expect((await site.ssg("test")).stderr).toContain('"ssg test --preset claims" would test');
});

test("a package that cannot be loaded is one error, and no pass", async () => {
  const site = project(
    { a: js("half(2) // => 1"), b: js("half(4) // => 2") },
    { ...PANTRY, "main.js": 'import "gone";' },
  );
  const { ok, diagnostics } = await claims(site);
  expect(ok).toBe(false);
  expect(diagnostics).toMatchObject([{ code: "test-rule", file: "main.js", hint: expect.stringContaining("gone") }]);
});

test("--update writes the real value in the author's style, and nothing else", async () => {
  const readme = (text, jar, half) =>
    `1. Try it:\n\n${js(`label("it's é") // => ${text} (shouted)`, 'jar("a b", [1])', ...jar, `half(1) // ${half}`, "label(1) // => 1").replace(/^(?=.)/gm, "   ")}`.replaceAll(
      "\n",
      "\r\n",
    );
  const source = (value) => `${comment(`@example glob() //=> ${value}`)}export const glob = () => "**/*.js";\n`;
  const files = {
    ...PANTRY,
    "README.md": readme("'x'", ["// => {", "//   size: 1,", "// }"], "1.5"),
    "glob.js": source('""'),
  };
  const site = new Site(files, null);
  const { pages } = await claims(site, "--update");
  expect(pages).toEqual({ README: ["recorded 4", "recorded 6", "recorded 9", "failed 10"], "glob.js": ["recorded 2"] });
  expect(site.read("README.md")).toBe(readme("'IT\\'S É'", ['// => { name: "a b", size: [1] }'], "0.5"));
  expect(site.read("glob.js")).toBe(source('"**\\/*.js"'));
  expect((await claims(site)).claims).toEqual({ held: 4, failed: 1, excused: 0 });
});

test("names that a pattern or an export declares reach later statements", async () => {
  await expectVerdicts({
    patterns: page(
      "const { size, name: called = 'jar', ...rest } = { size: 2, lid: true }, [first, ...others] = [1, 2]",
      "export const double = size * 2",
      ";[called, rest, first, others] // => ['jar', { lid: true }, 1, [2]] <- holds",
      "double // => 5 <- fails",
    ),
  });
});

test("an array carries a claim if it spreads, or stands alone and is worked out", async () => {
  await expectVerdicts({
    arrays: page(
      "[...new Set([1, 1, 2])] // => [1, 1, 2] <- fails",
      "const letters = [...'ab']; // ['a', 'b'] <- holds",
      "[half(4), VERSION]; // => [2, '3'] <- fails",
      "const sizes = [half(4), 3]; // 2",
      "[1, -2, [3]]; // true",
    ),
  });
});
