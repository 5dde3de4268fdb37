import { expect, test } from "vitest";
import { Site } from "../support/site.ts";

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;

/** Each finding as "page:line message | hint". */
async function audited(files, pages) {
  const named = Object.entries(pages).map(([name, text]) => [`content/${name}.md`, text]);
  const diagnostics = await new Site({ ...files, ...Object.fromEntries(named) }).diagnostics("audit");
  return diagnostics
    .filter(({ code }) => code === "gone-name")
    .map(({ file, line, message, hint }) => `${file.slice("content/".length, -3)}:${line} ${message} | ${hint}`);
}

const BUOY = {
  "pyproject.toml": "",
  "buoy/__init__.py": "from .bell import Bell, ring, wrapped, loose\n",
  "buoy/lamps.py": "class Lantern: ...\n",
  "buoy/bell.py": `class Bell:
    def __init__(self, size=1): ...
    def __enter__(self) -> "Bell": ...
    def toll(self, times): ...
def ring(*, volume): ...
@renamed("old")
def wrapped(new): ...
def loose(**options): ...
`,
};

test("Python: imports, attributes and keyword arguments, with the mend", async () => {
  const pages = {
    a:
      fence("python", "import buoy as b\nfrom buoy import Lantern, Bell\nimport buoy.lamp") +
      fence("py", "Bell(sise=2)"),
    b: fence("pycon", ">>> b.rings()\n>>> b.rings()\n>>> b.ring(pitch=1)"),
    c: fence("python", "with buoy.Bell() as bell:\n    bell.toll(time=3)\n    bell.anything\nbuoy.Bell.tol"),
  };
  expect(await audited(BUOY, pages)).toEqual([
    'a:3 buoy has no "Lantern" | it is now in buoy.lamps',
    'a:4 buoy has no module "lamp" | did you mean "lamps"?',
    'a:8 buoy.Bell() has no parameter "sise" | did you mean "size"?',
    'b:2 buoy has no "rings" | did you mean "ring"?',
    'b:4 buoy.ring() has no parameter "pitch" | it takes volume',
    'c:3 buoy.Bell.toll() has no parameter "time" | did you mean "times"?',
    'c:5 buoy.Bell has no "tol" | did you mean "toll"?',
  ]);
});

test("Python: what is shadowed, open, a placeholder or wrong on purpose is quiet", async () => {
  const quiet = [
    "import buoy\nbuoy.wrapped(old=1)\nbuoy.loose(any=1)\nbuoy.extra = 1",
    "def check(buoy):\n    buoy.sink()",
    "from buoy import Bell\nfrom church import Bell\nBell(tower=1)",
    "from buoy import YourBell, some_function",
    "try:\n    from buoy import Horn\nexcept ImportError:\n    from buoy import Gong",
    "# Before\nfrom buoy import Horn",
    "import buoy\nprint('buoy.horn')  # buoy.gong",
  ];
  const pages = {
    ...Object.fromEntries(quiet.map((code, index) => [`quiet-${index}`, fence("python", code)])),
    told: `Earlier versions had a horn:\n\n${fence("python", "from buoy import Horn")}`,
    loud: `It was renamed, so now write:\n\n${fence("python", "from buoy import Horn")}`,
  };
  expect((await audited(BUOY, pages)).map((finding) => finding.split(" ")[0])).toEqual(["loud:4"]);
});

test("TypeScript and JavaScript: imports, requires, namespaces and subpaths", async () => {
  const files = {
    "package.json": JSON.stringify({
      name: "tide",
      exports: { ".": "./dist/index.js", "./tables": "./dist/tables.js" },
    }),
    "src/index.ts": 'export function height() {}\nconst virtual = "tide/client";\n',
    "src/tables.ts": "export type Row = {};\n",
    "src/public.d.ts": "export interface Options {}\n",
  };
  const pages = {
    a: fence("ts", 'import {\n  height,\n  type Row,\n} from "tide";\nimport "tide/table";'),
    b:
      fence("js", 'const { heights } = require("tide");\nimport * as t from "tide";') +
      fence("jsx", "<p>{t.depth()}</p>"),
    c:
      fence("ts", 'import tide, { type Options } from "tide";\nimport "tide/client";\nimport "tide/a.css";') +
      fence("ts", 'import { a } from "tide-extra";\nimport * as t from "tide";\nrows.map((t) => t.depth);'),
  };
  expect(await audited(files, pages)).toEqual([
    'a:4 tide does not export "Row" | it is now in tide/tables',
    'a:6 tide does not export "./table" | did you mean "./tables"?',
    'b:2 tide does not export "heights" | did you mean "height"?',
    'b:7 tide does not export "depth" | it has height',
  ]);
});

test("Go: a qualifier counts only where it must be the project's package", async () => {
  const files = {
    "go.mod": "module example.org/chart/v2\n",
    "chart.go": "package chart\n\ntype Line struct{}\n\nfunc (Line) Render() {}\nfunc Draw() {}\n",
    "plot/axis/axis.go": "package axis\n\nfunc LogScale() {}\n",
    "log/log.go": "package log\n\nfunc Info() {}\n",
    "redis/redis.go": "package redis\n\nfunc Run() {}\n",
    "snippets/x.go": 'package main\n\nimport chart "other.org/pie"\n\nfunc main() {\n\tchart.Slice()\n}\n',
  };
  const pages = {
    a: fence("go", "chart.Drew()\nchart.LogScale()"),
    b: fence("go", 'import (\n\tl "example.org/chart/v2/log"\n\t"example.org/chart/v2/axis"\n)\n\nl.Infos()'),
    local: fence("go", "chart := load()") + fence("go", "chart.Save()"),
    method: fence("go", "chart.Render()"),
    older: fence("go", 'import "example.org/chart"') + fence("go", "chart.Paint()"),
    others: fence("go", 'log.Println("chart.Gone") // chart.Lost\nx.chart.Size\nredis.NewClient()'),
  };
  expect(await audited(files, pages)).toEqual([
    'a:2 chart has no "Drew" | did you mean "Draw"?',
    'a:3 chart has no "LogScale" | it is now in example.org/chart/v2/plot/axis',
    'b:4 example.org/chart/v2 has no package "axis" | it is now at example.org/chart/v2/plot/axis',
    'b:7 log has no "Infos" | did you mean "Info"?',
  ]);
  expect(await audited(files, { quoted: '{{ code("x.go", symbol="main") }}\n' })).toEqual([]);
});

test("a sample with no import may mean any module that the site imports under that name", async () => {
  const files = {
    "package.json": JSON.stringify({ name: "buoy", exports: { ".": "./full.js", "./mini": "./mini.js" } }),
    "full.js": "export const bell = 1;\n",
    "mini.js": "export const lamp = 1;\n",
  };
  const pages = {
    a: fence("js", 'import * as b from "buoy";\nb.lamp;') + fence("js", "b.lamp;\nb.horn;"),
    b: fence("js", 'import * as b from "buoy/mini";'),
  };
  const found = await audited(files, pages);
  expect(found.map((one) => one.split(" | ")[0])).toEqual([
    'a:3 buoy does not export "lamp"',
    'a:8 buoy does not export "horn"',
  ]);
});
