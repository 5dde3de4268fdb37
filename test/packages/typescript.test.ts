import { expect, test } from "vitest";
import { project } from "./project.ts";

const manifest = (keys) => JSON.stringify({ name: "tide", ...keys });

test("an entry in a missing dist/ is traced by tsconfig.json, a bundler's config or its name", async () => {
  const exports = {
    ".": { types: "./out/main.d.ts", browser: "./dist/web.min.js" },
    "./moon": "./dist/moon.mjs",
    "./tables/*": "./dist/esm/tables/*.js",
    "./lost": "./dist/lost.js",
  };
  const { answers } = await project({
    "package.json": manifest({ exports }),
    "tsconfig.json": '{ "extends": "./base" } // for the editor',
    "base.json": '{ "compilerOptions": { "outDir": "out", "rootDir": "code" } }',
    "tsup.config.ts":
      'throw new Error("never run");\nexport default { entry: { moon: "code/phases.ts", web: "code/www.ts" } };',
    "code/main.ts": "export const high = 1;\n",
    "code/www.ts": "export const canvas = 1;\n",
    "code/phases.ts": "export const full = 1;\n",
    "src/tables/north.ts": "export const dover = 1;\n",
  });
  const expected = {
    "tide.high": "tide/code/main.ts.high",
    "tide.canvas": "tide/code/www.ts.canvas",
    "tide/moon.full": "tide/code/phases.ts.full",
    "tide/tables/north.dover": "tide/src/tables/north.ts.dover",
    "tide.full": "missing",
    "tide/sun": "missing",
    "tide/lost.thing": "unknown",
  };
  expect(answers(expected)).toEqual(expected);
});

test("exports are followed through stars, renames, aliases and workspaces", async () => {
  const { answers, publicNames } = await project({
    "package.json": manifest({ main: "dist/index.js", imports: { "#wind": "./src/wind.ts" } }),
    "tsconfig.json": '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
    "src/index.ts": `import { gust as blow } from "#wind";
export * from "./wave.js";
export type * from "./types";
export * as wind from "~/wind";
export { default as Wave } from "./wave.js";
export { orbit } from "moon";
export { blow };
/** @internal */
export const secret = 1, { left, right: [inner] } = pair;
const kept = 1;
`,
    "src/wave.ts": 'export * from "./index.js";\nexport default class Swell {}\nexport function crest() {}\n',
    "src/types/index.ts": "export interface Table<in out T> {}\n",
    "src/wind.ts": 'export * from "weather";\nexport const gust = 1;\n',
    "packages/moon/package.json": '{ "name": "moon", "main": "index.cjs" }',
    "packages/moon/index.cjs": "function orbit() {}\nmodule.exports = { orbit, size: 3 };\n",
    "packages/sun/package.json": '{ "name": "sun" }',
    "packages/sun/index.js": "Object.assign(exports, rays);\n",
  });
  const expected = {
    "tide.crest": "tide/src/wave.ts.crest",
    "tide.Wave": "tide/src/wave.ts.Swell",
    "tide.Table": "tide/src/types/index.ts.Table",
    "tide.blow": "tide/src/wind.ts.gust",
    "tide.wind.gust": "tide/src/wind.ts.gust",
    "tide.orbit": "moon/index.cjs.orbit",
    "tide.inner": "tide/src/index.ts.inner",
    "moon.size": "moon/index.cjs.size",
    "tide.kept": "missing",
    "tide.default": "missing",
    "tide.right": "missing",
    "moon.mass": "missing",
    "tide.wind.rain": "unknown",
    "sun.ray": "unknown",
  };
  expect(answers(expected)).toEqual(expected);
  expect(publicNames("tide")).toEqual(["crest", "Table", "wind", "Wave", "orbit", "blow"]);
});

test("declarations have their comments, overloads and members", async () => {
  const { declared, publicNames, entry } = await project({
    "package.json": manifest({ exports: "./index.ts" }),
    "index.ts": `/**
 * Measures.
 *
 *     indented
 */
// a linter's remark
export function depth(at: Date): number;
/** Of many. */
export function depth(...at: Date[]): number[];
export function depth(at: unknown) {}

export const turn = async <T>(value: T, wait = 5): Promise<T> => value;

class Base { start() {} }
export class Gauge extends Base {
  #raw = 0;
  private cache = 1;
  constructor(readonly port: string, size?: number) { super(); }
  /** In metres. */
  get level(): number { return 1; }
  set level(to) {}
  /** @internal */
  reset() {}
}

export interface Reader {
  <T>(one: T): T
  <T>(one: T, two: T): T[]
  /** @internal */
  hidden: 1
  name?: string
}
export enum Phase { Ebb, Flood = 2 }
export type Port = { name: string };
export const Port = { name: "" };
`,
  });
  expect(declared("tide.depth").doc.text).toBe("Measures.\n\n    indented");
  expect(declared("tide.depth").overloads).toMatchObject([
    { returns: "number" },
    { parameters: [{ name: "at", kind: "rest", type: "Date[]" }], doc: { text: "Of many." } },
  ]);
  expect(declared("tide.turn").text).toBe("async function turn<T>(value: T, wait = 5): Promise<T>");
  expect(publicNames("tide.Gauge")).toEqual(["constructor", "port", "level"]);
  expect(declared("tide.Gauge.level")).toMatchObject({ type: "number", labels: ["property", "writable"] });
  expect(entry("tide.Gauge.start").canonical).toBe("tide/index.ts.Base.start");
  expect(declared("tide.Reader").text).toBe(
    "interface Reader {\n  <T>(one: T): T;\n  <T>(one: T, two: T): T[];\n  name?: string;\n}",
  );
  expect(publicNames("tide.Phase")).toEqual(["Ebb", "Flood"]);
  expect(declared("tide.Port").merged.map(({ kind }) => kind)).toEqual(["constant"]);
});

test("a hand-written .d.ts exports through a namespace, or from inside a declared module", async () => {
  const { publicNames } = await project({
    "package.json": manifest({ exports: { ".": { types: "./main.d.ts" }, "./old": "./old.js" } }),
    "main.d.ts": `import { Row } from "./rows";
declare namespace tide {
  type Unlisted = 1;
  export interface Options {}
  export type { Row };
}
declare function tide(): void;
export = tide;
`,
    "rows.d.ts": "export interface Row {}\n",
    "old.d.ts": 'declare module "tide/old" {\n  function ebb(): void;\n}\n',
  });
  expect(publicNames("tide")).toEqual(["default", "Row", "Options"]);
  expect(publicNames("tide/old")).toEqual(["ebb"]);
});

test("an error in a body hides no export, and one outside it may", async () => {
  const { answers } = await project({
    "package.json": manifest({ exports: { "./body": "./body.ts", "./top": "./top.ts" } }),
    "body.ts": "export function a() {\n  return 1 +;\n}\nexport const b = 1;\n",
    "top.ts": "export const a = 1;\nfunction ( {\nexport const b = 1;\n",
  });
  const expected = { "tide/body.b": "tide/body.ts.b", "tide/body.c": "missing", "tide/top.c": "unknown" };
  expect(answers(expected)).toEqual(expected);
});

test("the types for old compilers are not the package's", async () => {
  const { publicNames } = await project({
    "package.json": manifest({ exports: { "types@<5.0": "./too-old.d.ts", default: "./dist/index.js" } }),
    "too-old.d.ts": "export declare const upgrade: never;\n",
    "src/index.ts": "export const high = 1;\n",
  });
  expect(publicNames("tide")).toEqual(["high"]);
});
