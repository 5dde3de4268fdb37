import { appendFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { bareSite, git, Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const shows = (site, name, text) => expect.poll(() => site.read(`dist/${name}`)).toContain(text);
const watching = (site) => startWatch(site, "--no-serve");

test("a save rebuilds only the pages that read the file, says so, and triggers nothing more", async () => {
  const files = { "content/a.md": '{{code "a.txt"}}', "content/b.md": "b", "../src/a.txt": "old" };
  const site = new Site(files, { snippets: "../src" });
  const watch = await watching(site);
  site.write({ "../src/a.txt": "fresh" });
  await watch.prints(/\.\.\/src\/a\.txt: rebuilt 1 page in \d+/);
  expect(site.listings()).toEqual(["fresh"]);
  await sleep(500);
  expect(watch.output.match(/rebuilt/g)).toHaveLength(1);
  expect(await watch.stop()).toBe(0);
  expect(site.has("dist/.ssg-work")).toBe(false);
});

test("every way of saving works, and the last save wins", async () => {
  const site = bareSite({ "content/a.md": "start" });
  const watch = await watching(site);
  site.write({ "content/.a.md.swp": "swap", "content/.a.md.tmp": "renamed" }).move("content/.a.md.tmp", "content/a.md");
  await shows(site, "a.html", "renamed");
  site.move("content/a.md", "content/a.md~");
  site.write({ "content/a.md": "replaced" });
  await shows(site, "a.html", "replaced");
  site.write({ "content/a.md": "" });
  await sleep(20);
  appendFileSync(site.path("content/a.md"), "truncated");
  await shows(site, "a.html", "truncated");
  for (let save = 1; save <= 60; save++) await sleep(save % 7, site.write({ "content/a.md": `save ${save}.` }));
  await shows(site, "a.html", "save 60.");
  await watch.stop();
  expect(Object.keys(site.snapshot()).filter((name) => name.includes("a.md"))).toEqual([]);
});

test("a save during the first build or a rebuild is not lost", async () => {
  // The page's own function saves it again while it is being rendered.
  const config = `import { writeFileSync } from "node:fs";
    export default { search: false, functions: { save: (text) => (writeFileSync("content/a.md", text), "stale") } };`;
  const site = bareSite({ "ssg.config.mjs": config, "content/a.md": '{{save "{{save `last`}}"}}' }, null);
  await watching(site);
  await shows(site, "a.html", "last");
});

test("git checkout gives the other branch's site", async () => {
  const pages = (name) => Array.from({ length: 150 }, (_, index) => [`content/${name}/${index % 9}/${index}.md`, name]);
  const site = new Site({ ...Object.fromEntries(pages("one")), ".gitignore": "dist\n" });
  const inGit = async (...lines) => {
    for (const line of lines) await git(site.root, ...line.split(" "));
  };
  await inGit("init -b one", "add .", "commit -m one", "checkout -b two", "rm -r content");
  const expected = (await site.write(Object.fromEntries(pages("two"))).build()).snapshot();
  await inGit("add .", "commit -m two", "checkout one");
  await watching(site);
  expect(site.has("dist/one/0/0.html")).toBe(true);
  await inGit("checkout two");
  await expect.poll(() => site.snapshot(), { interval: 200 }).toEqual(expected);
});

test("a failing page keeps its last output while others update, and the fix is announced", async () => {
  const site = bareSite({ "content/a.md": "good", "content/b.md": "b" });
  const watch = await watching(site);
  site.write({ "content/a.md": '{{code "later/x.txt"}}', "content/b.md": "updated" });
  await watch.prints(/content\/a.md:1:1: error/);
  await shows(site, "b.html", "updated");
  expect(site.read("dist/a.html")).toContain("good");
  site.write({ "snippets/later/x.txt": "appeared" });
  await watch.prints(/fixed: content\/a.md/);
  expect(site.listings()).toEqual(["appeared"]);
  site.write({ "content/later/x.txt": "shadows" });
  await shows(site, "a.html", "shadows");
});

test("a broken config ends nothing, and a JavaScript config is reloaded with its imports", async () => {
  const config = 'import { title } from "./lib/name.mjs"; export default { search: false, title };';
  const files = { "ssg.config.mjs": "export default {", "lib/name.mjs": 'export const title = "first";' };
  const site = bareSite({ ...files, "content/a.md": "{{ site.title }}" }, null);
  const watch = await watching(site);
  await watch.prints(/ssg.config.mjs:\d+:\d+: error/);
  site.write({ "ssg.config.mjs": config });
  await shows(site, "a.html", "first");
  site.write({ "lib/name.mjs": 'export const title = "second";' });
  await shows(site, "a.html", "second");
});

test("a content folder that comes late, and an output folder that is deleted, are both handled", async () => {
  const site = bareSite({});
  await watching(site);
  site.write({ "content/deep/er/a.md": "late" });
  await shows(site, "deep/er/a.html", "late");
  // Removing it fails while a rebuild is writing there, and is then tried again.
  await expect.poll(() => site.remove("dist")).toBeUndefined();
  await shows(site, "deep/er/a.html", "late");
});

test("an output folder that is deleted in the middle of a rebuild is made whole again", async () => {
  const config = `import { rmSync } from "node:fs";
    let calls = 0;
    const deleteOutputOnce = () => (calls++ || rmSync("dist", { recursive: true }), "deleted");
    export default { search: false, functions: { deleteOutputOnce } };`;
  const site = bareSite({ "ssg.config.mjs": config, "content/a.md": "kept", "content/b.md": "# B\n" }, null);
  await watching(site);
  await shows(site.write({ "content/b.md": "# B\n{{ deleteOutputOnce() }}" }), "b.html", "deleted");
  await shows(site, "a.html", "kept");
});

test("a config is reloaded with what its CommonJS modules require, and Node has nothing to say of it", async () => {
  const site = bareSite(
    {
      "ssg.config.mjs": 'import title from "./outer.cjs"; export default { search: false, title };',
      "outer.cjs": 'module.exports = String(require("./inner.cjs"));',
      "inner.cjs": 'module.exports = "first";',
      "content/a.md": "{{ site.title }}",
    },
    null,
  );
  const watch = await watching(site);
  await shows(site.write({ "inner.cjs": 'module.exports = "second";' }), "a.html", "second");
  expect(watch.output).not.toContain("Deprecation");
});

test.each([
  ["ssg.config.js", 'module.exports = require("./inner.cjs");'],
  ["ssg.config.mjs", 'export { default } from "./outer.cjs";'],
])("%s is reloaded where CommonJS only passes another module on", async (name, text) => {
  const inner = (title) => ({ "inner.cjs": `module.exports = { search: false, title: "${title}" };` });
  const outer = { "outer.cjs": 'module.exports = require("./inner.cjs");', "package.json": "{}" };
  const site = bareSite({ [name]: text, ...outer, ...inner("first"), "content/a.md": "{{ site.title }}" }, null);
  const watch = await watching(site);
  await shows(site.write(inner("second")), "a.html", "second");
  await shows(site.write(inner("third")), "a.html", "third");
  expect(watch.output).not.toContain("circular");
});

test("a page depends on the data files that it reads, and on no others", async () => {
  const data = { "data/one.json": '"uno"', "data/deep/two.json": '"dos"' };
  const site = bareSite({ ...data, "content/a.md": "{{ data.one }}", "content/b.md": "{{ data.deep.two }}" });
  const watch = await watching(site);
  site.write({ "data/one.json": '"eins"' });
  await watch.prints(/one\.json: rebuilt 1 page/);
  site.write({ "data/deep/two.json": '"zwei"' });
  await watch.prints(/two\.json: rebuilt 1 page/);
  expect([site.read("dist/a.html"), site.read("dist/b.html")].join()).toMatch(/eins.*zwei/s);
});

test("another's file in the output holds back only its own page, which is written once the file is gone", async () => {
  const site = bareSite({ "content/a.md": "start" });
  const watch = await watching(site);
  site.write({ "dist/b.html": "theirs", "content/b.md": "ours", "content/a.md": "edited" });
  await watch.prints(/dist\/b\.html.*will not overwrite/);
  await shows(site, "a.html", "edited");
  expect(site.read("dist/b.html")).toBe("theirs");
  site.remove("dist/b.html");
  site.write({ "content/a.md": "again" });
  await shows(site, "b.html", "ours");
});
