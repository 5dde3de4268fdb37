import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { Site } from "../support/site.ts";

/** Whether to skip the tests that need a tool. In CI they run all the same, and fail. */
export function lacks(tool, ...args) {
  return process.env.CI !== "true" && spawnSync(tool, args.length ? args : ["--version"]).status !== 0;
}

export function fence(info, ...lines) {
  return [`\`\`\`${info}`, ...lines, "```", ""].join("\n");
}

/** A project with no config of ssg's, and a page in docs/ for each list of blocks. */
export function project(pages, files = {}) {
  const inDocs = Object.entries(pages).map(([name, blocks]) => [`docs/${name}.md`, [blocks].flat().join("\n")]);
  return new Site({ ...Object.fromEntries(inDocs), ...files }, null);
}

/** What `ssg test --json` gives. `pages` has the verdicts of each file, by its name, as "passed 1" or "failed 7". */
export async function outcome(site, ...flags) {
  const { status, stdout, stderr } = await site.ssg("test", "--json", ...flags);
  expect(stdout, stderr).toMatch(/^\{/);
  const result = JSON.parse(stdout);
  expect(status).toBe(result.ok ? 0 : 1);
  const nameOf = ({ file }) => file.replace(/^.*\/|\.md$/g, "");
  const pages = {};
  for (const one of result.results.toSorted((a, b) => a.line - b.line)) {
    pages[nameOf(one)] = [...(pages[nameOf(one)] ?? []), `${one.verdict} ${one.line}`];
  }
  const said = (name) =>
    result.results.flatMap((one) => (nameOf(one) === name ? `${one.cause}\n${one.detail}` : [])).join("\n");
  return { ...result, pages, said };
}
