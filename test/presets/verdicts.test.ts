// A sample that was not checked is never "passed", and one that its own tool passes is never "failed".
import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { fence, lacks, outcome, project } from "./support.ts";

const SLOW = { timeout: 300_000 };
const pycon = (...lines) => fence("pycon", ...lines);

test.skipIf(lacks("python3"))("Python: tests, loggers, tabs and skipped examples", async () => {
  const marked = (...lines) => fence("python test", ...lines);
  const site = project({
    tests: [
      marked("def test_right():", "    assert True", "def test_wrong():", "    assert 2 < 1"),
      marked("class TestCup:", "    async def test_size(self):", "        assert False"),
      marked("import unittest", "class Cups(unittest.TestCase):", "    def test_it(self):", "        self.fail()"),
      marked("def test_folder(tmp_path):", "    assert False"),
      marked("def test_once():", "    print(1)", "test_once()") + fence("output", "1"),
    ],
    logger: [
      marked("import logging, sys", "log = logging.Logger('a')", "log.addHandler(logging.StreamHandler(sys.stdout))"),
      pycon(">>> log.error('full')", "full", ">>> write = sys.stdout.write"),
      fence("python", "write('empty\\n')", "#> empty"),
    ],
    tab: pycon(">>> 'x\ty'.split('\\t')", "['x', 'y']", ">>> if True:", "... \tprint(1)", "1"),
    skipped: pycon(">>> 1  # doctest: +SKIP", "2"),
    flags: [pycon(">>> 2 / 3  # doctest: +NUMBER", "0.67"), pycon(">>> 2 / 3  # doctest: +NUMBER", "0.68")],
    cramped: pycon(">>>1", "1"),
    flood: [pycon(">>> while True: print('x' * 999)"), pycon(">>> 1", "1")],
    ellipsis: pycon(">>> 'abc'", "'a...'"),
  });
  expect((await outcome(site, "--preset", "python")).pages).toEqual({
    tests: ["failed 5", "failed 11", "failed 18", "skipped 21", "passed 26"],
    logger: ["passed 1", "passed 7", "passed 13"],
    tab: ["passed 1"],
    skipped: ["skipped 1"],
    flags: ["passed 1", "failed 7"],
    cramped: ["failed 1"],
    flood: ["failed 1", "passed 5"],
    ellipsis: ["failed 2"],
  });
});

test.skipIf(lacks("python3")).each([
  ["pyproject.toml", '[tool.pytest.ini_options]\naddopts = "-q"\n', ["passed 1", "failed 7"]],
  ["setup.cfg", "[tool:pytest]\ndoctest_optionflags =\n  # ELLIPSIS\n  NUMBER\n", ["failed 2", "passed 6"]],
  ["tox.ini", "[other]\ndoctest_optionflags = ELLIPSIS NUMBER\n", ["failed 2", "failed 7"]],
])("Python: doctest has the flags that pytest would read from %s", async (file, text, verdicts) => {
  const site = project({ a: [pycon(">>> 'abc'", "'a...'"), pycon(">>> 2 / 3", "0.667")] }, { [file]: text });
  expect((await outcome(site, "--preset", "python")).pages.a).toEqual(verdicts);
});

test.skipIf(lacks("python3"))(
  "Python: each docstring starts afresh, and Sphinx's blocks have its settings",
  async () => {
    const documented = (name, ...lines) =>
      `def ${name}():\n    """\n${lines.map((one) => `    ${one}\n`).join("")}    """\n`;
    const site = new Site({
      "pyproject.toml": '[project]\nname = "cups"\n',
      "cups.py": documented("a", ">>> b = c = 1") + documented("b", ">>> b()") + documented("d", ">>> c", "1"),
      "content/api.md": '{{ api("cups") }}\n',
      "content/conf.py": 'extensions = ["sphinx.ext.doctest"]\ndoctest_global_setup = "import math"\n',
      "content/old.rst": ".. doctest::\n\n   >>> math.pi\n   3.14...\n",
    });
    const { pages } = await outcome(site, "--preset", "python");
    expect(pages).toEqual({ "cups.py": ["passed 3", "passed 7", "failed 11"], "old.rst": ["passed 1"] });
  },
);

test("readers see a session's blank line, and the Rust string that is tested", async () => {
  const session = pycon(">>> print('1\\n\\n2')", "1", "<BLANKLINE>", "2");
  const site = new Site({ "content/a.md": session + fence("rust", 'let tag = "', '## one";') });
  await site.ssg("build");
  const shown = site.read("dist/a.html").replace(/<[^>]*>/g, "");
  expect(shown).toContain("\n1\n\n2");
  expect(shown).toContain("\n# one");
});

test.skipIf(lacks("go", "version"))("Go: Test functions, and output in any comment", SLOW, async () => {
  const block = (text) => fence("go", "func Example() {", '\tfmt.Println("a")', ...text, "}");
  const failing = ["func TestCup(t *testing.T) {", '\tt.Error("cracked")', "}"];
  const site = project({
    block: block(["\t/* Output:", "\tb", "\t*/"]),
    beside: fence("go test", 'fmt.Println("é") // Output: e'),
    tests: fence("go test", "func main() {}", ...failing),
    sound: fence("go test", "//go:build ignore", "", "package cup", 'import "testing"', "func Test(*testing.T) {}"),
  });
  const { pages, said } = await outcome(site, "--preset", "go", "--update");
  expect(pages).toEqual({ block: ["recorded 4"], beside: ["recorded 2"], tests: ["failed 1"], sound: ["passed 1"] });
  expect(said("tests")).toContain("docs/tests.md:4: cracked");
  expect(site.read("docs/block.md")).toBe(block(["\t// Output:", "\t// a"]));
  expect(site.read("docs/beside.md")).toBe(fence("go test", 'fmt.Println("é") // Output: é'));
});

test.skipIf(lacks("go", "version"))("Go: an Example that go test does not run is no pass", SLOW, async () => {
  const example = (name, ...last) => `package cup\n\nfunc Example${name}() {\n\t// Output: 1\n${last.join("\n")}\n}\n`;
  const site = new Site({
    "go.mod": "module example.org/cup\n\ngo 1.18\n",
    "cup.go": "package cup\n\nfunc Fill() {}\n\nfunc Pour() {}\n",
    "tagged_test.go": `//go:build kitchen\n\n${example("Fill")}`,
    "late_test.go": example("Pour", "", "\t// Cheers."),
    "content/api.md": '{{ api("cup") }}\n',
  });
  const { pages } = await outcome(site, "--preset", "go");
  expect(pages).toEqual({ "tagged_test.go": ["skipped 6"], "late_test.go": ["failed 4"] });
});

test.skipIf(lacks("cargo"))(
  "Rust: marked tests, strings as shown, and dev-dependencies by their names",
  SLOW,
  async () => {
    const failing = ["#[test]", "fn full() { assert!(false) }"];
    const manifest = (name, rest) => `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}\n`;
    const site = project(
      {
        tests: [fence("rust test", ...failing), fence("rust", ...failing), fence("rust fails", ...failing)],
        main: fence("rust test", "fn main() { panic!() }", "#[test]", "fn fine() {}"),
        text: fence("rust", 'let text = "', '# a";', 'assert_eq!(text, "\\n# a");'),
        dev: fence("rust", "assert_eq!(scales::ZERO, 0);"),
      },
      {
        "Cargo.toml": manifest("cup", '[dev-dependencies]\nweigher = { path = "weigher" }'),
        "src/lib.rs": "",
        "weigher/Cargo.toml": manifest("weigher", '[lib]\nname = "scales"'),
        "weigher/src/lib.rs": "pub const ZERO: u8 = 0;\n",
      },
    );
    expect((await outcome(site, "--preset", "rust")).pages).toEqual({
      tests: ["failed 1", "passed 6", "passed 11"],
      main: ["failed 1"],
      text: ["passed 1"],
      dev: ["passed 1"],
    });
  },
);

test("TypeScript: Twoslash's comments allow just the errors that they name", async () => {
  const wrong = (comment) => fence("ts twoslash test", comment, 'const size: number = "1";');
  const site = project({
    named: wrong("// @errors: 2304 2322"),
    other: wrong("// @errors: 2304"),
    any: wrong("// @noErrors"),
    files: wrong("// @filename: a.ts"),
  });
  symlinkSync(path.resolve("node_modules"), path.join(site.root, "node_modules"), "junction");
  const { pages } = await outcome(site, "--preset", "typescript");
  expect(pages).toEqual({ named: ["passed 1"], other: ["failed 1"], any: ["skipped 1"], files: ["skipped 1"] });
});

test.skipIf(lacks("python3"))("a sample imports the scratch copy of the project's own package", async () => {
  const site = project(
    { a: fence("js test", 'import "cups";'), b: pycon(">>> import cups") },
    {
      "package.json": '{ "name": "cups", "main": "cups.mjs" }',
      "cups.mjs": 'import fs from "fs";\nfs.writeFileSync(new URL("cups.txt", import.meta.url), "lost");\n',
      "pyproject.toml": '[project]\nname = "cups"\n',
      "cups.py": 'open(__file__[:-2] + "txt", "w").close()\n',
      "cups.txt": "mine",
    },
  );
  const { pages } = await outcome(site, "--preset", "node", "--preset", "python");
  expect([pages, site.read("cups.txt")]).toEqual([{ a: ["passed 1"], b: ["passed 1"] }, "mine"]);
});
