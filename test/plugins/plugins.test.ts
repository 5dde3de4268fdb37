import { expect, test } from "vitest";
import { bareSite, placesOf, Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

/** A site with one plugin, whose members are written as in an object. */
function siteWith(members, files = {}, config = {}) {
  const plugin = `export default (options) => ({ name: "tool", ${members} });`;
  return bareSite({ "tool.mjs": plugin, "content/a.md": "Text.\n", ...files }, { plugins: ["./tool.mjs"], ...config });
}

test("hooks run in the order of the list, each plugin with its own options", async () => {
  const members = `
    markdown: (text) => text.replace("@", options.mark + "@"),
    html: (html, { page }) => html + options.mark + page.url,
    filters: { marked: (text) => text + options.mark },
    fences: { box: ({ code, options: given }) =>
      given.by === options.mark ? "<b>" + [options.mark, given.wide, code] + "</b>" : undefined }`;
  const page = '# Hi @\n\n{{ "x" | marked }}\n\n```box by="2" wide\nin\n```\n\n```box\nleft\n```\n';
  const plugins = ["1", "2"].map((mark) => ["./tool.mjs", { mark }]);
  const layout = { "layouts/page.njk": "<title>{{ page.title }}</title>{{ content }}" };
  const site = await siteWith(members, { "content/a.md": page, ...layout }, { plugins }).build("--strict");
  expect(site.read("dist/a.html")).toMatch(/<title>Hi 12@<.*x1.*<b>2,true,in\n<\/b>.*1\/a.html2\/a.html$/s);
  expect(site.read("dist/a.html")).toContain('<code class="language-box">left');
  expect(site.read("dist/404.html")).toMatch(/1\/404.html2\/404.html$/);
  expect((await site.ok("render", "content/a.md")).stdout).toBe(site.read("dist/a.html"));
});

test("a plugin may be a package that only import can load, and the config's own function wins", async () => {
  const files = {
    "../node_modules/kit/package.json": '{ "name": "kit", "type": "module", "exports": { "import": "./main.js" } }',
    "../node_modules/kit/main.js":
      'export default () => ({ name: "kit", functions: { a: () => "kit", b: () => "kit" } });',
    "ssg.config.mjs": 'export default { search: false, plugins: ["kit"], functions: { b: () => "own" } };',
    "content/a.md": "{{ a() }} {{ b() }}",
    "content/b.md": "{{ a() }}",
  };
  expect((await bareSite(files, null).build("--threads", "2")).read("dist/a.html")).toContain("kit own");
});

test("pages that call a plugin are shared among threads, unless its options cannot be", async () => {
  const plugin = `import { threadId } from "node:worker_threads";
    export default ({ twice = (n) => 2 * n }) => ({ name: "t", functions: { on: (n) => twice(n) + " on " + threadId } });`;
  const pages = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`content/p${n}.md`, `{{ on(${n}) }}`]));
  const threadsOf = async (options) => {
    const config = `export default { search: false, plugins: [["./t.mjs", ${options}]] };`;
    const site = await bareSite({ ...pages, "t.mjs": plugin, "ssg.config.mjs": config }, null).build("--threads", "2");
    expect(site.read("dist/p21.html")).toContain("42 on");
    return new Set(Object.values(site.snapshot()).flatMap((html) => /\d on (\d+)/.exec(html)?.[1] ?? [])).size;
  };
  expect([await threadsOf("{}"), await threadsOf("{ twice: (n) => n + n }")]).toEqual([2, 1]);
});

test("made pages are pages like any other, for links, check and why", async () => {
  const members = `pages: async ({ read }) =>
    read("fruit.txt").trim().split("\\n").map((name) => ({ path: "fruit/" + name + ".md", text: "# " + name + "\\n\\n[a](../a.md)" }))`;
  const site = siteWith(members, { "fruit.txt": "fig\nplum\n", "content/a.md": "[fig](fruit/fig.md)" });
  await site.build("--strict", "--threads", "2");
  expect(site.read("dist/a.html")).toContain('href="fruit/fig.html"');
  expect(site.read("dist/fruit/plum.html")).toContain('href="../a.html"');
  expect(await site.diagnostics("check")).toEqual([]);
  expect((await site.ok("why", "fruit.txt")).stdout).toBe("content/fruit/fig.md:1\ncontent/fruit/plum.md:1\n");
  expect(site.has("content/fruit")).toBe(false);
});

test("ssg test sees pages as plugins leave them, and never writes a made page", async () => {
  const members = `functions: { two: () => "2" },
    pages: () => [{ path: "made.md", text: "~~~js test\\nconsole.log(1)\\n~~~\\n\\n~~~output\\n0\\n~~~\\n" }]`;
  const files = { "content/a.md": "{{ two() }}\n\n```js test\nconsole.log(2)\n```\n" };
  const site = siteWith(members, files, { test: [{ fence: "js", run: [process.execPath, "{file}"] }] });
  const { results } = JSON.parse((await site.ssg("test", "--json")).stdout);
  expect(results.map(({ file, verdict }) => `${file} ${verdict}`)).toEqual([
    "content/a.md passed",
    "content/made.md failed",
  ]);
  const updated = JSON.parse((await site.ssg("test", "--update", "--json")).stdout);
  expect(updated.results[1].cause).toContain("content/made.md is made by a plugin");
  expect(site.has("content/made.md")).toBe(false);
});

test("a diagnostic keeps its line when a plugin adds lines above it", async () => {
  const page = '---\ntitle: A\n---\nADD\n\nText.\n\n{{ code("gone.py") }}\n';
  const site = siteWith('markdown: (text) => text.replace("ADD", "1\\n\\n2\\n\\n3")', { "content/a.md": page });
  expect(placesOf(await site.diagnostics())).toEqual(["content/a.md:8 missing-file"]);
});

test("a warning names the plugin, fails only --strict, and can be silenced", async () => {
  const site = siteWith('fences: { x: (_, { warn }) => { warn("odd"); } }', { "content/a.md": "A\n\n```x\n```\n" });
  expect(await site.diagnostics()).toMatchObject([
    { severity: "warning", code: "plugin", line: 3, message: "tool: odd" },
  ]);
  expect((await site.ssg("build", "--strict")).status).toBe(1);
  site.configure({ plugins: ["./tool.mjs"], check: { ignore: { plugin: ["**"] } } });
  expect(await site.diagnostics()).toEqual([]);
});

const CALLS = { "content/a.md": "Text.\n\n{{ f() }}\n\n```x\n```\n", "../secret.txt": "hush" };
test.for([
  ['functions: { f() { throw new Error("bad") } }', "content/a.md:3 plugin", /f\(\) of the plugin "tool" failed: bad/],
  ['functions: { f() {} }, fences: { x() { throw "bad" } }', "content/a.md:5 plugin", /"x" fence.*"tool".*bad/],
  ['functions: { f() {} }, fences: { x: (_, c) => c.read("../secret.txt") }', "content/a.md:5 outside-site", /"tool"/],
  ["markdown() {}", "content/a.md:1 plugin", /must return text, not undefined/],
  ['async markdown() { throw new Error("late") }', "content/a.md:1 plugin", /cannot be async/],
  ['pages: () => [{ path: "../b.md", text: "" }]', "ssg.config.json:4 plugin", /no path inside/],
  ['pages: () => [{ path: "a.md", text: "" }]', "ssg.config.json:4 plugin", /content\/a.md is there already/],
  ["fence: {}", "ssg.config.json:4 plugin", /unknown member "fence"/],
  ["html: 1", "ssg.config.json:4 plugin", /a function as its "html"/],
  ["\n\nhtml: ,", "tool.mjs:3 plugin", /cannot be loaded/],
  ["\nhtml: nothing", "tool.mjs:2 plugin", /nothing is not defined/],
])("a plugin with %j is refused", async ([members, place, message]) => {
  const site = siteWith(members, CALLS);
  const found = await site.error();
  expect([...placesOf([found]), found.message]).toEqual([place, expect.stringMatching(message)]);
  expect(site.has("dist")).toBe(false);
});

test("a plugin that is not found is named at its line", async () => {
  const site = new Site({ "content/a.md": "", "tool.mjs": "" }, { plugins: ["./gone.mjs", "tool.mjs"] });
  expect(await site.diagnostics()).toMatchObject([
    { line: 4, message: 'cannot find the plugin "./gone.mjs"' },
    { line: 5, hint: expect.stringContaining('"./tool.mjs"') },
  ]);
});

test("watch follows a plugin, what it imports, and what its hooks read", async () => {
  const plugin = `import { word } from "./word.mjs";
    export default () => ({ name: "tool",
      markdown: (text, { read }) => text + word + read("end.txt"),
      pages: ({ read }) => [{ path: read("name.txt"), text: "made" }] });`;
  const files = { "tool.mjs": plugin, "word.mjs": 'export const word = "one";', "end.txt": "!", "name.txt": "b.md" };
  const site = siteWith("", files);
  await startWatch(site, "--no-serve");
  for (const edit of [{ "end.txt": "?" }, { "word.mjs": 'export const word = "two";' }, { "name.txt": "c.md" }]) {
    await site.write(edit).build("--out", "../clean");
    await expect.poll(() => site.snapshot()).toEqual(site.snapshot("../clean"));
  }
  expect([site.read("dist/c.html"), site.has("dist/b.html")]).toEqual([expect.stringContaining("madetwo?"), false]);
});
