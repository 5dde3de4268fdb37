// The code in the doc comments that an API reference shows is tested, and mended, in its source file.
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { lacks, outcome } from "./support.ts";

test.skipIf(lacks("python3"))("a docstring has its module's names, and --update cannot break its file", async () => {
  const module = (call, shown) =>
    `def pour():\n    """Pours.\n\n    >>> ${call}\n    ${shown}\n    """\n    return 'tea'\n`;
  const files = {
    "src/pot/__init__.py": module("pour()", "'milk'"),
    "src/pot/escape.py": module("chr(10)", "'x'"),
    "src/pot/raw.py": module("chr(10)", "'x'").replace('"""', 'r"""'),
    "src/pot/quotes.py": module("print(chr(34) * 3)", "x"),
    "src/pot/ending.py": 'def pour():\n    """Pours.\n\n    >>> 1\n    2"""\n',
  };
  const pages = ["pot", "pot.escape", "pot.quotes", "pot.ending", "pot.raw"].map((name, index) => [
    `content/${index}.md`,
    `{{ api("${name}.pour") }}`,
  ]);
  const site = new Site({ "pyproject.toml": '[project]\nname = "pot"\n', ...files, ...Object.fromEntries(pages) });
  const { results } = await outcome(site, "--preset", "python", "--update");
  expect(results.map(({ file, line, verdict }) => `${verdict} ${file}:${line}`).sort()).toEqual([
    ...["escape", "quotes"].map((name) => `failed src/pot/${name}.py:4`),
    "recorded src/pot/__init__.py:4",
    "recorded src/pot/ending.py:4",
    "recorded src/pot/raw.py:4",
  ]);
  const after = Object.fromEntries(Object.keys(files).map((name) => [name, site.read(name)]));
  expect(after).toEqual({
    ...files,
    "src/pot/__init__.py": module("pour()", "'tea'"),
    "src/pot/ending.py": files["src/pot/ending.py"].replace("2", "1"),
    "src/pot/raw.py": files["src/pot/raw.py"].replace("'x'", "'\\n'"),
  });
});

test.skipIf(lacks("go", "version"))("a Go example runs in its own package", { timeout: 300_000 }, async () => {
  const example = (shown) =>
    `package pot\n\nimport "fmt"\n\nfunc ExamplePour() {\n\tfmt.Println(Pour())\n\t// Output: ${shown}\n}\n`;
  const site = new Site({
    "go.mod": "module example.org/pot\n\ngo 1.19\n",
    "pot.go": 'package pot\n\n// Pour pours.\nfunc Pour() string { return "tea" }\n',
    "pot_test.go": example("milk"),
    "content/a.md": '{{ api("pot.Pour") }}',
  });
  await site.ok("test", "--preset", "go", "--update");
  expect(site.read("pot_test.go")).toBe(example("tea"));
});
