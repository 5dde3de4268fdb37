import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../support/site.ts";

const SOURCE = path.join(PROJECT, "src");
const RELATIVE_IMPORT = /(?:from |import\(|import )"(\.[^"]+)\.js"/g;

const manual = readFileSync(path.join(PROJECT, "docs/architecture.md"), "utf8");
const table = manual.slice(manual.indexOf("| Folder in")).split("\n\n")[0];
const order = Array.from(table.matchAll(/^\| `([\w/]+)` \|/gm), ([, folder]) => folder);

const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.replaceAll(path.sep, "/"));
const textOf = (file) => readFileSync(path.join(SOURCE, file), "utf8");
const imports = new Map(
  files.map((file) => [
    file,
    Array.from(textOf(file).matchAll(RELATIVE_IMPORT), ([, name]) => path.posix.join(file, "..", `${name}.ts`)),
  ]),
);
const folderOf = (file) => order.find((folder) => file.startsWith(`${folder}/`));

function upwardImports(graph) {
  const rank = (file) => order.indexOf(folderOf(file));
  return [...graph].flatMap(([file, targets]) =>
    targets.filter((target) => rank(target) < rank(file)).map((target) => `${file} -> ${target}`),
  );
}

function cyclesIn(graph) {
  const finished = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (trail.includes(file) || finished.has(file)) return;
    for (const target of graph.get(file) ?? []) visit(target, [...trail, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

test("the manual's table has every folder", () => {
  expect(files.filter((file) => !folderOf(file))).toEqual(["index.ts"]);
  expect(order.filter((folder) => !files.some((file) => folderOf(file) === folder))).toEqual([]);
});

test("the table keeps the six folders together, and in their order", () => {
  const groups = order.map((folder) => folder.split("/")[0]).filter((group, index, all) => group !== all[index - 1]);
  expect(groups).toEqual(["commands", "site", "page", "code", "project", "base"]);
});

test("a folder imports only from those below it", () => {
  expect(imports.get("page/render/body.ts")).toContain("page/html/headings.ts");
  expect(upwardImports(new Map([["base/a.ts", ["commands/cli/b.ts"]]]))).toHaveLength(1);
  expect(upwardImports(imports)).toEqual([]);
});

test("no files import each other in a circle", () => {
  expect(cyclesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["a"] })))).toEqual(["a -> b -> c -> a"]);
  expect(cyclesIn(imports)).toEqual([]);
});
