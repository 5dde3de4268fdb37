import { expect, test } from "vitest";
import { listingsIn } from "../support/html.ts";
import { bareSite, rendered, run, Site, SSG } from "../support/site.ts";
import { CASES as PLAIN_CASES } from "./symbol-cases.ts";
import { HARD_CASES } from "./symbol-cases-hard.ts";

const CASES = { ...PLAIN_CASES, ...HARD_CASES };
const textOf = (name) => `${CASES[name].map((part) => (Array.isArray(part) ? part[1] : part)).join("\n")}\n`;
const FILES = Object.fromEntries(Object.keys(CASES).map((name) => [`snippets/${name}`, textOf(name)]));
const indentation = (text) => Math.min(...text.match(/^[ \t]*(?=\S)/gm).map(({ length }) => length));
const dedented = (text) => text.replace(new RegExp(`^[ \t]{${indentation(text)}}`, "gm"), "");

test.each(Object.keys(CASES))("the declarations of %s", async (name) => {
  const named = CASES[name].filter(Array.isArray);
  const page = named.map(([symbol]) => `{{ code("${name}", symbol="${symbol}") }}`).join("\n");
  const site = await bareSite({ ...FILES, "content/a.md": page }).build("--strict");
  expect(site.listings()).toEqual(named.map(([, text]) => dedented(text)));
});

test("doc=false leaves out comments and docstrings, and keeps attributes", async () => {
  const page = '{{ code("a.rs", symbol="Stack", doc=false) }}\n{{ code("a.py", symbol="fetch", doc=false) }}';
  expect(listingsIn(await rendered(page, FILES))).toEqual([
    "#[derive(Debug)]\npub struct Stack<T>(Vec<T>);",
    "@cache\n@retry(times=2)\nasync def fetch(url):\n    LIMIT = 1\n\n    return url",
  ]);
});

test.each([
  ["a.go", "Cahce.Get", "no-symbol", /did you mean "Cache.Get"/],
  ["a.py", "run", "ambiguous-symbol", /"Outer.Inner.run" \(line \d+\), "Outer.run"/],
  ["A.java", "add", "ambiguous-symbol", /"Cart.add\(T item\)".*"Cart.add\(T item, N times\)"/],
  ["a.txt", "x", "no-symbol", /select with region/],
])("in %s, %s is an error with a way out", async (name, symbol, code, hint) => {
  const page = `{{ code("${name}", symbol="${symbol}") }}`;
  const error = await new Site({ ...FILES, "snippets/a.txt": "x", "content/a.md": page }).error();
  expect(error).toMatchObject({ code, hint: expect.stringMatching(hint) });
});

test("a grammar is loaded only for a site that asks for a symbol", async () => {
  const spy = 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")))';
  const loadedFor = async (options) => {
    const site = new Site({ ...FILES, "spy.cjs": spy, "content/a.md": `{{ code("a.go", ${options}) }}` });
    return (await run([...SSG, "build"], { cwd: site.root, env: { NODE_OPTIONS: "-r ./spy.cjs" } })).stdout;
  };
  expect(await loadedFor('symbol="Map"')).toContain("tree-sitter");
  expect(await loadedFor('lines="2"')).not.toContain("tree-sitter");
});
