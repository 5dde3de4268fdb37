import path from "node:path";
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { project } from "./project.ts";

const listed = ({ packages, site }) =>
  packages.all().map((one) => `${one.language} ${one.importPath} ${path.relative(site.root, one.path)}`);

test("a monorepo's packages are found with no config, and its tests and dependencies are not", async () => {
  const found = await project({
    "package.json": '{ "name": "tide", "private": true, "workspaces": ["packages/*"] }',
    "packages/tide/package.json": '{ "name": "tide", "main": "index.js" }',
    "packages/broken/package.json": "{ nothing",
    "node_modules/moon/package.json": '{ "name": "moon" }',
    "examples/demo/package.json": '{ "name": "demo" }',
    "py/beside/pyproject.toml": '[project]\nname = "One-File"\n',
    "py/beside/one_file.py": "",
    "py/beside/noxfile.py": "",
    "py/beside/tests/__init__.py": "",
    "py/poetry/pyproject.toml": '[tool.poetry]\npackages = [{ include = "harbour", from = "lib" }]\n',
    "py/poetry/lib/harbour/__init__.py": "",
    "py/old/setup.py": 'setup(name="x", packages=find_packages("code"))\n',
    "py/old/code/buoy/__init__.py": "",
    "py/spaced/setup.cfg": "[metadata]\nname = coast-north\n",
    "py/spaced/src/coast/north/__init__.py": "",
    "go/go.mod": "module example.org/go-chart/v2\n",
    "go/a_gen.go": "//go:build ignore\n\npackage gen\n",
    "go/chart.go": "// The package clause follows.\npackage chart\n",
    "go/axis/axis.go": "package axis\n",
    "go/cmd/tool/main.go": "package main\n",
    "go/testdata/x/x.go": "package x\n",
  });
  expect(listed(found).sort()).toEqual([
    "go example.org/go-chart/v2 go",
    "go example.org/go-chart/v2/axis go/axis",
    "python buoy py/old/code/buoy",
    "python coast py/spaced/src/coast",
    "python harbour py/poetry/lib/harbour",
    "python one_file py/beside/one_file.py",
    "typescript tide packages/tide",
  ]);
  expect(found.packages.named("chart").root).toBe(found.site.path("go"));
});

test("the config names packages outside the site, by a folder or an entry file", async () => {
  const packages = { buoy: "../py", lone: "../lone.py", tide: "../js/main.ts", chart: "../go", gone: "../nowhere" };
  const { answers } = await project(
    {
      "../py/buoy/__init__.py": "def ring(): ...\n",
      "../lone.py": "DEPTH = 3\n",
      "../js/main.ts": "export const high = 1;\n",
      "../go/chart.go": "package chart\n\nfunc Draw() {}\n",
    },
    { packages },
  );
  const expected = {
    "buoy.ring": "buoy.ring",
    "lone.DEPTH": "lone.DEPTH",
    "tide.high": "tide/main.ts.high",
    "chart.Draw": "chart.Draw",
    "gone.thing": "unknown",
  };
  expect(answers(expected)).toEqual(expected);
});

test("neither an import nor a symbolic link leads out of the project", async () => {
  const site = new Site({
    "../private/keys.ts": "export const key = 1;\n",
    "../private/keys.py": "key = 1\n",
    "package.json": '{ "name": "tide", "main": "index.ts" }',
    "index.ts": 'export * from "../private/keys.js";\n',
    "pyproject.toml": "",
    "buoy/__init__.py": "",
  });
  site.link("buoy/keys.py", "../../private/keys.py").link("loop", ".");
  const { answers } = await project({}, {}, site);
  const expected = { "tide.key": "unknown", "buoy.keys.key": "missing" };
  expect(answers(expected)).toEqual(expected);
});

test("only the modules that a name needs are read, and each asker is told of them", async () => {
  const { open, site } = await project({
    "pyproject.toml": "",
    "buoy/__init__.py": "from .bell import ring\nfrom .lamp import flash\n",
    "buoy/bell.py": "def ring(): ...\n",
    "buoy/lamp.py": "def flash(): ...\n",
  });
  const ask = () => {
    const paths = new Set();
    const { declaration } = open((file) => paths.add(path.relative(site.root, file))).find("buoy.ring").entry;
    return { paths: [...paths], declaration };
  };
  const [first, second] = [ask(), ask()];
  expect(first.paths).toEqual(expect.arrayContaining(["buoy/__init__.py", "buoy/bell.py", "buoy/bell.pyi"]));
  expect(first.paths).not.toContain("buoy/lamp.py");
  expect(second.paths).toEqual(first.paths);
  expect(second.declaration).toBe(first.declaration);
});
