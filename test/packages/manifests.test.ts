// The less usual ways in which a project says what it has.
import { expect, test } from "vitest";
import { project } from "./project.ts";

const check = (found, expected) => expect(found.answers(expected)).toEqual(expected);

test("a renamed folder, a module line in brackets, a version, and a manifest that does not parse", async () => {
  const { packages } = await project({
    "a/pyproject.toml": '[project]\nversion = "2.1"\n[tool.setuptools.package-dir]\npond = "code"\n',
    "a/code/__init__.py": "",
    "b/setup.py": 'setup(package_dir={"lake": "src", "": "more"}, name="x")\n',
    "b/src/__init__.py": "",
    "c/setup.cfg": "[options]\npackage_dir =\n    sea = python\nzip_safe = no\n",
    "c/python/__init__.py": "",
    "d/go.mod": 'module (\n\t// Its home.\n\t"example.org/tide"\n)\n',
    "d/tide.go": "package tide\n",
    "d/pins/pins.go": "//go:build tools\n\npackage pins\n",
    "e/package.json": '{\n  "name": "tea"\n  "main": "a.js"\n}\n',
  });
  expect(packages.all().map(({ importPath, version }) => [importPath, version])).toEqual([
    ["pond", "2.1"],
    ["lake", undefined],
    ["sea", undefined],
    ["example.org/tide", undefined],
  ]);
  expect(packages.unreadManifests()).toMatchObject([{ file: "e/package.json", line: 3 }]);
});

test("exports are chosen as Node does, and tsconfig.json counts although its base is not installed", async () => {
  const exports = {
    ".": { worker: "./worker.ts", node: { require: "./old.js" }, default: "./index.js" },
    "./*/private": null,
    "./a/*": "./parts/*.js",
  };
  const found = await project({
    "package.json": JSON.stringify({ name: "tea", exports }),
    "tsconfig.json": '{ "extends": ["@acme/tsconfig", "./gone", "./config/base"], }',
    "config/base.json": '{ "compilerOptions": { "paths": { "~/*": ["../parts/*"] } } }',
    "worker.ts": "export const ofWorker = 1;",
    "old.js": "exports.ofOld = 1;",
    "index.js": 'export * from "~/private";',
    "parts/private.js": "export const leaf = 1;",
    "parts/both.ts": "const pot = { fill() {} };\nexport default pot;\nmodule.exports = pot;",
  });
  expect(found.publicNames("tea")).toEqual(["leaf"]);
  check(found, {
    "tea.ofWorker": "tea/worker.ts.ofWorker",
    "tea.ofOld": "tea/old.js.ofOld",
    "tea/a/private.leaf": "tea/parts/private.js.leaf",
    "tea/b/private": "missing",
    "tea/a/both.fill": "unknown",
  });
});

test("Python's names that a decorator, a branch, a property or another module gives", async () => {
  const found = await project({
    "pyproject.toml": '[project]\nname = "pond"\n',
    "pond/__init__.py": "from .fish import *\nfrom .reeds import *\nfrom .mud import *\n",
    "pond/fish.py":
      "__all__ = []\ndef offer(f):\n    __all__.append(f.__name__)\n@offer\ndef carp(): ...\ndef eel(): ...\n",
    "pond/reeds.py":
      'try:\n    __all__ = ["cut"]\nexcept OSError:\n    __all__ = ["Bed"]\ndef cut(): ...\nclass Bed: ...\n',
    "pond/mud.py":
      "from dataclasses import dataclass\n@dataclass\nclass Mud:\n    depth: int\n    @property\n    def depth(self): ...\n",
    "pond/extras.py": "from . import reeds\nreeds.Bed.empty = None\ndef grow(self):\n    self.tall = 1\n",
  });
  check(found, {
    "pond.carp": "pond.fish.carp",
    "pond.eel": "missing",
    "pond.cut": "pond.reeds.cut",
    "pond.Bed.empty": "unknown",
    "pond.Bed.tall": "missing",
  });
  expect(found.declared("pond.Mud.__init__").signature.parameters.map(({ name }) => name)).toEqual(["self", "depth"]);
});
