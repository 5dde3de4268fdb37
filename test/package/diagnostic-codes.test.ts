// docs/diagnostics.md lists every code, and check.ignore takes every warning's.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { RULES } from "../../lib/commands/audit/rules.js";
import { SILENCEABLE_CODES } from "../../lib/project/config/silencing.js";
import { PROJECT } from "../support/site.ts";

const read = (...parts) => readFileSync(path.join(PROJECT, ...parts), "utf8");
// silencing.ts only lists codes. One that stands nowhere else is given by nothing.
const sourceFiles = readdirSync(path.join(PROJECT, "src"), { recursive: true, encoding: "utf8" }).filter(
  (name) => name.endsWith(".ts") && path.basename(name) !== "silencing.ts",
);
const source = sourceFiles.map((name) => read("src", name)).join("\n");

/** The codes that follow one of these in the source, as in `warning("no-pages"`. */
function codesAfter(...openers) {
  const pattern = new RegExp(String.raw`\b(?:${openers.join("|")})\s*"([a-z-]+)",`, "g");
  return [...new Set(Array.from(source.matchAll(pattern), ([, code]) => code))];
}

const ofAudit = RULES.map(({ code }) => code);
const errors = [...ofAudit, ...codesAfter(String.raw`error\(`, String.raw`new \w+Error\(`)];
const warnings = codesAfter(String.raw`warn\w*\(`, "code:").filter((code) => !ofAudit.includes(code));
const notes = codesAfter(String.raw`note\(`);
const rows = read("docs/diagnostics.md").matchAll(/^\| `([a-z-]+)` \| ([a-z ]+) \|/gm);
const severities = new Map(Array.from(rows, ([, code, severity]) => [code, severity]));

test("every code in the source has its row, with its severity", () => {
  expect([errors, warnings]).toEqual([expect.arrayContaining(["config", "limit"]), expect.arrayContaining(["watch"])]);
  expect(errors.filter((code) => !severities.get(code)?.includes("error"))).toEqual([]);
  expect(warnings.filter((code) => !severities.get(code)?.includes("warning"))).toEqual([]);
  expect(notes.filter((code) => !severities.get(code)?.includes("note"))).toEqual([]);
});

test("every row has its code in the source", () => {
  const given = new Set([...errors, ...warnings, ...notes, ...codesAfter(String.raw`warn\w*\([^"]+?,`)]);
  expect([...severities.keys()].filter((code) => !given.has(code))).toEqual([]);
});

test("check.ignore takes every warning of the table, and nothing that the table lacks", () => {
  const listedWarnings = [...severities.keys()].filter((code) => /warning|note/.test(severities.get(code)));
  expect(listedWarnings.filter((code) => !SILENCEABLE_CODES.includes(code))).toEqual([]);
  expect(SILENCEABLE_CODES.filter((code) => !severities.has(code))).toEqual([]);
});
