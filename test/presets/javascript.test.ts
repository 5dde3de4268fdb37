import path from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../support/site.ts";
import { fence, outcome, project } from "./support.ts";

// TYPESCRIPT=path/to/node_modules/typescript tries another version of the compiler.
const TYPESCRIPT = process.env.TYPESCRIPT ?? path.join(PROJECT, "node_modules/typescript");

test("the node preset runs marked fences, which can import the project's packages and the page's neighbours", async () => {
  const site = project(
    {
      module: [
        fence("js test", 'import { n } from "kiln";', 'import m from "./m.mjs";', "console.log(await n + m);"),
        fence("output", "3"),
      ],
      script: fence("js test", 'require("assert").equal(require("kiln").n, 1);'),
      throws: [fence("javascript test", "", "null.x;"), fence("js", "unmarked")],
    },
    {
      "packages/kiln/package.json": '{ "name": "kiln", "main": "k.js" }',
      "packages/kiln/k.js": "exports.n = 1;",
      "docs/m.mjs": "export default 2;",
    },
  );
  const { pages, said } = await outcome(site, "--preset", "node");
  expect(pages).toEqual({ module: ["passed 1"], script: ["passed 1"], throws: ["failed 1"] });
  expect(said("throws")).toContain("docs/throws.md:3");
});

test("the typescript preset checks types against the project's source, and runs nothing", {
  timeout: 120_000,
}, async () => {
  const ts = (...lines) => fence("ts", 'import { fire } from "kiln";', ...lines);
  const site = project(
    {
      right: [
        ts("const heat: number = await fire(1);", "throw heat;"),
        ts("const heat = '';"),
        fence("ts", "no import"),
      ],
      wrong: ts("", 'fire("hot");'),
      unparsed: ts("fire(;"),
      gone: [
        fence("ts", 'import { cool } from "kiln";'),
        fence("ts", 'import "kiln";', 'import { x } from "kiln/hidden";'),
      ],
      settings: ts("const first: number = [1].slice()[0];"),
      others: fence(
        "tsx",
        'import { dep } from "dep";',
        'import { near } from "./near.js";',
        "const n: number = dep + near;",
      ),
      fails: [fence('ts fails="TS2322"', "const n: number = '';"), fence("ts fails", "1;")],
    },
    {
      "package.json": '{ "name": "kiln", "exports": { ".": "./dist/index.js" } }',
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          ...{ rootDir: "src", outDir: "dist", module: "nodenext", composite: true },
          strict: true,
          noUnusedLocals: true,
          noUncheckedIndexedAccess: true,
        },
        include: ["src"],
      }),
      "src/index.ts": "export async function fire(heat: number) { return heat; }",
      "src/hidden.ts": "export const x = 1;",
      "docs/near.ts": "export const near = 1;",
      "node_modules/dep/index.d.ts": "export declare const dep: number;",
    },
  ).link("node_modules/typescript", TYPESCRIPT);
  const { pages, said, diagnostics } = await outcome(site, "--preset", "typescript");
  expect(diagnostics).toEqual([]);
  expect(pages).toEqual({
    right: ["passed 1", "passed 7"],
    wrong: ["failed 1"],
    unparsed: ["failed 1"],
    gone: ["failed 1", "failed 5"],
    settings: ["failed 1"],
    others: ["passed 1"],
    fails: ["passed 1", "failed 5"],
  });
  expect(said("wrong")).toMatch(/\ndocs\/wrong.md\(4,6\): error TS2345/);
  expect(site.has("dist")).toBe(false);
});
