// Declarations that a grammar alone gets wrong: macros, #if, heredocs and qualified names.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SiteError } from "../../src/base/diagnostics.ts";
import { withGrammars } from "../../src/code/symbols/grammars.ts";
import { selectSymbol } from "../../src/code/symbols/select.ts";
import { settings } from "../support/seeded.ts";
import { Site } from "../support/site.ts";
import { HARD_CASES } from "./symbol-cases-hard.ts";

const textOf = (parts) => parts.map((part) => (Array.isArray(part) ? part[1] : part)).join("\n");
const snippetOf = (name, text) => ({ name, text, lines: text.split("\n") });

async function select(snippet, symbol) {
  const { lines, doubt } = await withGrammars(() => selectSymbol(snippet, symbol, {}));
  return { text: lines.map(({ text }) => text).join("\n"), doubt };
}

test.each(["macros.c", "macros.cpp"])("the declarations of %s are whole, in any order", async (name) => {
  const showsEach = async (parts) => {
    const snippet = snippetOf(name, textOf(parts));
    for (const [symbol, text] of parts.filter(Array.isArray)) expect(await select(snippet, symbol)).toEqual({ text });
  };
  const parts = HARD_CASES[name];
  await fc.assert(fc.asyncProperty(fc.shuffledSubarray(parts), showsEach), { ...settings(15), examples: [[parts]] });
});

test.each([
  [
    "a.c",
    "int run(int a);\nMETHOD(int, run, (int a)) {\n}",
    "run",
    /shows a prototype, but the name is also on line 2/,
  ],
  ["a.c", "int run(void);\nvoid open(void) {\n  if (a) {\n}\nint run(void) {\n}", "run", /prototype.* line 5/],
  ["a.cc", "Box::Box() {}\nCLASS(Box) {\n  int n;\n};", "Box", /shows a constructor/],
  ["a.c", "void open(void) {\n  if (a) {\n}\nint run(void) {\n}", "open", /does not parse cleanly/],
  ["a.c", "void run(void) {\n  EACH(a)\n  }\n  stop();\n}", "run", /does not parse cleanly/],
  ["a.go", "func open() {\n  if a {\n}\nfunc run() {}", "open", /does not parse cleanly/],
  ["a.cs", 'class A {\n  void Run() {\n    Say("a);\n  }\n  void B() { }\n}', "Run", /does not parse cleanly/],
])("in %s, %j is doubted", async (name, text, symbol, doubt) => {
  expect((await select(snippetOf(name, text), symbol)).doubt).toMatch(doubt);
});

test("what is sound in a broken file is not doubted, and a doubt can be silenced", async () => {
  const site = new Site({
    "snippets/a.c": "void good(void) {\n}\nvoid open(void) {\n  if (a) {\n}\nint lost(void) {\n}\n",
    "content/a.md": '{{ code("a.c", symbol="good") }}\n{{ code("a.c", symbol="open") }}',
  });
  expect(await site.diagnostics()).toMatchObject([{ code: "doubtful-listing", severity: "warning", line: 2 }]);
  expect(await site.configure({ check: { ignore: { "doubtful-listing": ["snippets/*"] } } }).diagnostics()).toEqual([]);
});

test("a name in code that does not parse is an error that says where it is", async () => {
  const c = snippetOf("a.c", "void open(void) {\n  if (a) {\n}\nint lost(void) {\n}");
  await expect(select(c, "lost")).rejects.toMatchObject({ hint: expect.stringContaining("on line 4") });
  const cSharp = snippetOf("a.cs", "\nclass Lost {\n  void Run() {\n    if (a) {\n  }\n}");
  await expect(select(cSharp, "Lost")).rejects.toMatchObject({ hint: expect.stringContaining("on line 2") });
});

test("a function that each branch of an #if defines is chosen by its place", async () => {
  const branches = Array.from({ length: 70 }, (_, index) => `#elif OS == ${index}\nint id(void) { return ${index}; }`);
  const snippet = snippetOf("a.c", `#if A\n${branches.join("\n")}\n#else\nint rare(void) {}\n#endif\nint rare(void);`);
  await expect(select(snippet, "id")).rejects.toMatchObject({ hint: expect.stringContaining('"id#2" (line 5)') });
  expect(await select(snippet, "id#41")).toEqual({ text: "int id(void) { return 40; }" });
  // The last branch lies beyond the bound on variants.
  expect((await select(snippet, "rare")).doubt).toMatch(/prototype/);
});

test("any run of tokens gives a listing or an error of ssg's own", async () => {
  const tokens = [
    ..."{ } ( ) [ ] < > ; , : :: = * ~ \" ' /* */ // \\ a API 1".split(" "),
    ..."struct class enum namespace operator template typedef requires using friend public".split(" "),
    ...["\n", "\n#if A\n", "\n#else\n", "\n#endif\n", "\n#define a"],
  ];
  const isHandled = async (name, words) => {
    const outcome = await select(snippetOf(name, words.join(" ")), "a").catch((error) => error);
    if (!(outcome instanceof SiteError)) expect(outcome).toMatchObject({ text: expect.stringContaining("a") });
  };
  const words = fc.array(fc.constantFrom(...tokens), { maxLength: 40, size: "max" });
  await fc.assert(fc.asyncProperty(fc.constantFrom("a.c", "a.cpp"), words, isHandled), settings(300));
});
