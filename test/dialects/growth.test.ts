// Configs of a few lines that stand for huge values. Each is refused in a small heap.
import { expect, test } from "vitest";
import { run, Site, SSG } from "../support/site.ts";

const ROWS =
  'let rows = [{ link: "/" }];\nfor (let n = 0; n < TIMES; n++) rows = [{ items: rows }, { items: rows }];\n';
const TEXT = 'let text = "ab";\nfor (let n = 0; n < 18; n++) text += text;\n';
const aliases = (first) =>
  [`a0: &a0 ${first}`, ...Array.from({ length: 16 }, (_, n) => `a${n + 1}: &a${n + 1} [x: *a${n}, y: *a${n}]`)].join(
    "\n",
  );
const vitePress = (lead, keys) => ({ ".vitepress/config.js": `${lead}export default { ${keys} };`, "index.md": "A" });

test.each([
  ["a sidebar", vitePress(ROWS.replace("TIMES", "40"), "themeConfig: { sidebar: rows }")],
  [
    "a long text many times over",
    vitePress(TEXT, "themeConfig: { nav: Array.from({ length: 9999 }, () => ({ link: text })) }"),
  ],
  [
    "a long base",
    vitePress(TEXT + ROWS.replace("TIMES", "12"), "themeConfig: { sidebar: [{ base: text, items: rows }] }"),
  ],
  ["a list in itself", vitePress("const head = [];\nhead.push(head, head);\n", "head")],
  ["aliases in mkdocs.yml", { "mkdocs.yml": `${aliases("index.md")}\nnav: *a16\n`, "docs/index.md": "A" }],
  [
    "aliases in the data of macros",
    {
      "mkdocs.yml": "plugins: [macros: { include_yaml: [a.yml] }]\n",
      "a.yml": aliases("x".repeat(9999)),
      "docs/a.md": "A",
    },
  ],
])("%s that grows meets the limit", async (_, files) => {
  const env = { NODE_OPTIONS: "--max-old-space-size=200" };
  const { status, stdout, stderr } = await run([...SSG, "build", "--json"], { cwd: new Site(files, null).root, env });
  expect(status, stderr).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    { code: "limit", message: expect.stringContaining("8,000,000") },
  ]);
});

test("a config that extends itself is unknown", async () => {
  const config =
    "const a = { title: 'A' };\na.themeConfig = a;\nexport default { extends: { themeConfig: a }, themeConfig: a };";
  const site = new Site({ ".vitepress/config.js": config, "index.md": "A" }, null);
  expect((await site.diagnostics()).map(({ code }) => code)).toEqual(["foreign-config"]);
});
