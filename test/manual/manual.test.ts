// `npm run docs:check` tests the manual's pages. These tests cover the README, and the manual as a whole.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { git, PROJECT, Site } from "../support/site.ts";

const read = (name) => readFileSync(path.join(PROJECT, name), "utf8");
const readme = read("README.md");
const pages = readdirSync(path.join(PROJECT, "docs")).filter((name) => name.endsWith(".md"));

function firstFence(language) {
  const [, afterOpening] = readme.split(`\`\`\`${language}\n`);
  return afterOpening.split("\n```")[0];
}

/** The files that the links in `text` name, without their #fragments. */
function linkedFiles(text) {
  return Array.from(text.matchAll(/\]\(([^)#]+)/g), ([, file]) => file);
}

test("the README's finding is told in the words that it shows", async () => {
  const [, shown] = firstFence("console").split("$ ssg audit\n");
  const fence = '=== "Code"\n\n    ```python hl_lines="14"\n    --8<-- "app.py"\n    ```\n';
  const programWith = (steps) => ({
    "app.py": `${Array.from({ length: steps }, (_, n) => `step_${n} = run(${n})\n`).join("")}yield Header(id="header")\n`,
  });
  const files = { "mkdocs.yml": "site_name: A\n", "docs/guide/layout.md": "\n".repeat(524) + fence };
  const site = new Site({ ...files, ...programWith(13) }, null);
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["commit", "-qm", "Start"],
  ])
    await git(site.root, ...args);
  const { status, stderr } = await site.write(programWith(15)).ssg("audit");
  expect([status, stderr]).toEqual([1, expect.stringContaining(shown.trim())]);
});

test("each file that the README links to exists", () => {
  const files = linkedFiles(readme).filter((file) => !URL.canParse(file));
  expect(files).toContain("LICENSE");
  expect(files.filter((file) => !existsSync(path.join(PROJECT, file)))).toEqual([]);
});

test("the README's table and the manual's sidebar list every page", () => {
  const [, table] = readme.split("\n## Manual\n");
  expect(linkedFiles(table)).toEqual(expect.arrayContaining(pages.map((name) => `docs/${name}`)));
  const inSidebar = JSON.parse(read("docs/ssg.config.json")).nav.flatMap(({ items }) => items);
  expect(["index.md", ...inSidebar].sort()).toEqual(pages.sort());
});

test("the README's calls are those of the example site's home page", () => {
  const [calls] = /^\{\{ diff[^`]*\}\}$/m.exec(readme);
  expect(read("content/index.md")).toContain(`A reader sees this:\n\n${calls}`);
});
