// Every public name has an entry, or a warning that says why not.
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { texts } from "../support/html.ts";
import { bareSite, Site } from "../support/site.ts";
import { entryIn, idsOf, linksIn, PYPROJECT } from "./entries.ts";

const messagesOf = async (site) => (await site.diagnostics()).map(({ code, message }) => `${code}: ${message}`);

test("Python's names come through circles, long chains, declared encodings and dependencies", async () => {
  const chain = Array.from({ length: 250 }, (_, n) => [`pond/c${n}.py`, `from .c${n + 1} import *\n`]);
  const site = bareSite({
    ...PYPROJECT,
    ...Object.fromEntries(chain),
    "pond/c250.py": "import os\nfrom pathlib import Path\ndef deep(): ...\n",
    "pond/__init__.py":
      "from .fish import *\nfrom .reeds import *\nfrom .c0 import *\ntry:\n    from .optional import *\nexcept ImportError:\n    pass\n",
    "pond/fish.py": 'from lake import Net as Trap\n__all__ = ["carp", "Trap"]\ndef carp(): ...\n',
    "pond/reeds.py": Buffer.from(
      '# -*- coding: latin-1 -*-\nfrom . import *\nfrom . import carp\ndef cut():\n    """Été."""\n',
      "latin1",
    ),
    "content/a.md": '{{ api("pond") }}',
  });
  const html = (await site.build("--strict")).read("dist/a.html");
  expect(idsOf(html)).toEqual(["pond", "pond.carp", "pond.Trap", "pond.cut", "pond.deep"]);
  expect(entryIn(html, "pond.Trap").signature).toBe("from lake import Net as Trap");
  expect(entryIn(html, "pond.cut").text).toContain("Été.");
});

test("what cannot be shown is named, with its cause", async () => {
  const site = bareSite({
    ...PYPROJECT,
    "pond/__init__.py": "from .gone import *\nfrom .torn import *\nfrom .lost import eel\nfrom .new import *\n",
    "pond/torn.py": "<<<<<<< ours\ndef a(): ...\n=======\ndef b(): ...\n>>>>>>> theirs\n",
    "pond/new.py": "def fine():\n    return 1 $ 2\n",
    "pond/listed.py": '__all__ = ["pike"]\n',
    "package.json": '{ "name": "tea", "main": "index.ts" }',
    "index.ts":
      'export * from "./gone";\nexport * from "./bytes";\nexport * from "coffee";\nexport { Cup } from "./Cup.vue";\nexport { pot } from "./pot";\n',
    "bytes.ts": Buffer.from([0x2f, 0x2f, 0xe9, 0x0a]),
    "go.mod": "module example.org/tide\n",
    "tide.go": "package tide\n\nfunc Ebb( {\n\nfunc Flow() {}\n",
    "content/a.md": ["pond", "pond.listed", "tea", "tide"].map((name) => `{{ api("${name}") }}`).join("\n\n"),
  });
  expect((await messagesOf(site)).map((text) => text.replace(/^unshown-name: |the reference of /g, "")).sort()).toEqual(
    [
      "pond may lack names, because pond imports * from .gone, which has no source",
      "pond may lack names, because pond.torn does not parse",
      "pond.eel has no entry, because pond.lost may be compiled or generated",
      "pond.listed.pike has no entry, because pond.listed lists pike, but does not show it",
      "tea may lack names, because bytes.ts cannot be read: bytes.ts has bytes that are not valid UTF-8",
      'tea may lack names, because index.ts exports from "./gone", whose source was not found',
      'tea may lack names, because index.ts exports from "./pot", whose source was not found',
      "tide may lack names, because tide.go does not parse",
    ],
  );
  expect(entryIn(site.read("dist/a.html"), "tea").signature).toBe('export * from "coffee";');
});

test("Go names the systems of a declaration, and keeps the places that iota counts", async () => {
  const site = bareSite({
    "go.mod": "module example.org/tide\n",
    "a.go": "//go:build generate\n\npackage generator\n",
    "b_windows.go": "package tide\n\n// Open takes a handle.\nfunc Open(h uintptr) {}\n\nfunc Close() {}\n",
    "c.go":
      "//go:build linux || darwin\n\npackage tide\n\n// Open takes a number.\nfunc Open(n int) {}\n\nfunc Close() {}\n",
    "d.go": "package tide\n\nconst (\n\t// Not for readers.\n\tnone Level = iota\n\tLow\n\tmid\n\tHigh\n\tcount\n)\n",
    "content/a.md": '{{ api("tide") }}',
  });
  const html = (await site.build("--strict")).read("dist/a.html");
  expect(entryIn(html, "tide.Open").text).toBe(
    "Open //go:build windows func Open(h uintptr) Open takes a handle. //go:build linux || darwin func Open(n int) Open takes a number.",
  );
  expect(entryIn(html, "tide.Close").signature).toBe("func Close()");
  expect(entryIn(html, "tide.Low").signature).toBe("const (\n\t_ Level = iota\n\tLow\n\t_\n\tHigh\n)");
});

test("groups gather their entries below headings", async () => {
  const tags = { pour: "@category Serving", boil: "@group Making tea", rest: "", sip: "@group Serving" };
  const index = Object.entries(tags).map(([name, tag]) => `/** Does it. ${tag} */\nexport function ${name}() {}`);
  const files = { "package.json": '{ "name": "tea", "main": "index.ts" }', "index.ts": index.join("\n") };
  const html = (await bareSite({ ...files, "content/a.md": '{{ api("tea") }}' }).build("--strict")).read("dist/a.html");
  expect(idsOf(html)).toEqual([
    "tea",
    "tea.rest",
    "tea--serving",
    "tea.pour",
    "tea.sip",
    "tea--making-tea",
    "tea.boil",
  ]);
  expect([texts(html, "h2"), texts(html, "h3")]).toEqual([
    ["tea", "rest", "Serving", "Making tea"],
    ["pour", "sip", "boil"],
  ]);
});

test("an inventory links another project's names, and one that is none is an error at its key", async () => {
  const header = "# Sphinx inventory version 2\n# Project: Lake\n# Version: 3\n# zlib\n";
  const rows = 'lake.Net py:class 1 nets.html#$ -\nint py:class 1 int.html -\nlake.cast py:function 1 a">b -\n';
  const site = bareSite(
    {
      ...PYPROJECT,
      "lake.inv": Buffer.concat([Buffer.from(header), deflateSync(rows)]),
      "pond/__init__.py":
        'import lake as l\ndef fish(net: l.Net, int=f(int=1)) -> int:\n    """Like :func:`lake.cast`."""\n',
      "content/a.md": '{{ api("pond.fish") }}\n\nSee [nets][lake.Net], rows[i][int].',
    },
    { inventories: { "https://example.org/lake": "lake.inv" } },
  );
  expect(linksIn((await site.build("--strict")).read("dist/a.html"))).toEqual([
    "l.Net -> https://example.org/lake/nets.html#lake.Net",
    "int -> https://example.org/lake/int.html",
    "lake.cast -> https://example.org/lake/a%22%3Eb",
    "nets -> https://example.org/lake/nets.html#lake.Net",
  ]);
  expect(await site.write({ "lake.inv": "<html>" }).error()).toMatchObject({
    file: "ssg.config.json",
    line: 4,
    message: expect.stringContaining("lake.inv is no objects.inv"),
  });
});

test("a site in docs/ is told the line of config that reaches its package", async () => {
  const files = { "../pyproject.toml": PYPROJECT["pyproject.toml"], "../src/pond/__init__.py": "def fish(): ...\n" };
  const site = new Site({ ...files, "content/a.md": '{{ api("pond.fish") }}' }, {}, "docs");
  const line = (await site.error()).hint.split("\n").at(-1);
  expect(line).toBe('"packages": { "pond": "../src/pond" }');
  await site.configure(JSON.parse(`{${line}}`)).build("--strict");
  expect(idsOf(site.read("dist/a.html"))).toContain("pond.fish");
});
