import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { settings } from "../support/seeded.ts";
import { project } from "./project.ts";

const NAMES = ["a", "b", "c", "_d"];
const name = fc.constantFrom(...NAMES);
const step = fc.record({
  kind: fc.constantFrom("own", "own", "star", "rename", "list"),
  name,
  as: name,
  from: fc.nat(),
});
/** Packages of four modules, each of which takes names from those before it. */
const graphs = () =>
  fc.sample(fc.array(fc.array(step, { maxLength: 4 }), { minLength: 4, maxLength: 4 }), settings(120));

/** Holds ssg's answer for each name against the list of names that running the last module gave. */
function compare(packages, byRunning, moduleOf) {
  const ran = byRunning.flatMap((names, index) => (names ? [{ names, module: moduleOf(index) }] : []));
  expect(ran.length).toBeGreaterThan(byRunning.length / 10);
  for (const { names, module } of ran) {
    const found = NAMES.filter((one) => packages.find(`${module}.${one}`).is !== "missing");
    expect([module, found]).toEqual([module, NAMES.filter((one) => names.includes(one))]);
  }
}

test.skipIf(spawnSync("python3", ["-V"]).error)("a Python module has the names that importing it gives", async () => {
  const statement = ({ kind, name, as, from }, index) => {
    if (kind === "list") return `${name} = 1\n__all__ = ["${name}"]`;
    if (kind === "own" || !index) return `def ${name}(): ...`;
    return `from .m${from % index} import ${kind === "star" ? "*" : `${name} as ${as}`}`;
  };
  const all = graphs();
  const files = all.flatMap((modules, at) => [
    [`p${at}/__init__.py`, ""],
    ...modules.map((steps, index) => [`p${at}/m${index}.py`, steps.map((one) => statement(one, index)).join("\n")]),
  ]);
  const { packages, site } = await project({ "pyproject.toml": "", ...Object.fromEntries(files) });
  const script = `import importlib, json
def names(at):
    try: return dir(importlib.import_module(f"p{at}.m3"))
    except ImportError: return None
print(json.dumps([names(at) for at in range(${all.length})]))`;
  const { stdout } = spawnSync("python3", ["-B", "-c", script], { cwd: site.root, encoding: "utf8" });
  compare(packages, JSON.parse(stdout), (at) => `p${at}.m3`);
});

test("a JavaScript module exports the names that importing it gives", async () => {
  // Each name has one home, since the language drops a name that two stars bring from different ones.
  const statement = ({ kind, name, from }, index) => {
    if (!index) return `export const ${name} = 1;`;
    if (kind === "own") return `const ${name} = 1;`;
    return `export ${kind === "rename" ? `{ ${name} }` : "*"} from "./m${from % index}.js";`;
  };
  const all = graphs();
  const files = all.flatMap((modules, at) =>
    modules.map((steps, index) => {
      const statements = new Set(steps.map((one) => statement(one, index)));
      return [`p${at}/m${index}.js`, [...statements, "export {};"].join("\n")];
    }),
  );
  const manifest = '{ "name": "all", "type": "module", "exports": { "./*": "./*/m3.js" } }';
  const { packages, site } = await project({ "package.json": manifest, ...Object.fromEntries(files) });
  const script = `const names = (_, at) => import("all/p" + at).then(Object.keys, () => null);
console.log(JSON.stringify(await Promise.all(Array.from({ length: ${all.length} }, names))));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: site.root,
    encoding: "utf8",
  });
  compare(packages, JSON.parse(stdout), (at) => `all/p${at}`);
});

const PIECES = {
  "x.py": [
    '"""é 😀\n\n    two"""',
    "class A(B):",
    "def f(a, *b, c=1):",
    "@x.setter",
    "x: int = 1",
    "from . import *",
    "__all__ += [",
    "if a:",
    "type T[U] =",
  ],
  "x.ts": [
    "/** é 😀\n * two */ export const b = 1;",
    "/**\n   one */",
    "export",
    "default",
    "export class A extends A {",
    "export interface I {",
    "function f(a?: T)",
    "const { a } =",
    "* from './x'",
    "export namespace n.m {",
    "module.exports =",
    "get x()",
  ],
  "x.go": [
    "// é 😀\n// two",
    "/* a\n b */",
    "type T struct {",
    "type I interface {",
    "const (",
    "var A, b =",
    "func (t *T) M()",
    "func F() T {",
    "T",
    "a int",
  ],
};

test.each(Object.keys(PIECES))(
  "any text in %s gives answers, and each line of a comment is where it is said to be",
  async (file) => {
    const piece = fc.constantFrom(...PIECES[file]);
    const glue = fc.constantFrom("\n", "\n", "\n", "\n    ", "\n    ", " ", "\n}\n", "\n)\n", "(", '"');
    const texts = fc.sample(fc.array(fc.tuple(piece, glue), { maxLength: 10, size: "max" }), settings(150));
    const head = file === "x.go" ? "package x\n" : "";
    const { packages, entry } = await project(
      Object.fromEntries(texts.map((parts, at) => [`p${at}/${file}`, head + parts.flat().join("")])),
      { packages: Object.fromEntries(texts.map((_, at) => [`p${at}`, `p${at}/${file}`])) },
    );
    let comments = 0;
    const visit = (one, depth) => {
      const { doc } = one.declaration;
      if (doc) comments++;
      for (const [index, line] of doc?.text.split("\n").entries() ?? [])
        expect(doc.source.text.slice(doc.lineStarts[index]).slice(0, line.length)).toBe(line);
      expect(packages.member(one, "Absent").is).not.toBe("there");
      for (const member of depth < 3 ? [...packages.members(one), ...packages.inherited(one)] : []) {
        const answer = member.resolve();
        expect(answer.is).not.toBe("missing");
        if (answer.entry) visit(answer.entry, depth + 1);
      }
    };
    for (const at of texts.keys()) visit(entry(`p${at}`), 0);
    expect(comments).toBeGreaterThan(0);
  },
);
