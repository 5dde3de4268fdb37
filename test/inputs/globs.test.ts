import fc from "fast-check";
import { expect, test } from "vitest";
import { globMatcher } from "../../lib/base/globs.js";
import { settings } from "../support/seeded.ts";
import { bareSite, git, placesOf, Site } from "../support/site.ts";

const pagesOf = (names) => Object.fromEntries(names.map((name) => [`content/${name}.md`, "text"]));

test("an exception keeps its page, and round brackets are letters", async () => {
  const names = ["top", "a/gone", "a/keep", "Old (2019)/gone", "Old 2019/stays"];
  const site = await bareSite(pagesOf(names), { ignore: ["a/**", "!a/keep.md", "Old (2019)/**"] }).build();
  expect(names.filter((name) => site.has(`dist/${name}.html`))).toEqual(["top", "a/keep", "Old 2019/stays"]);
});

test("globs from the top folder match what git ignores", async () => {
  const names = ["a.md", "b.md", "!x.md", "(1).md", "c (1).md", "C++/a.md", "n/a.md", "n/keep.md", "n/d/a.md"];
  const site = new Site(Object.fromEntries(names.map((name) => [name, ""])), null);
  await git(site.root, "init", "-q");
  for (const globs of [
    ["/n/*.md", "!/n/keep.md"],
    ["!/n/keep.md", "/n/*.md"],
    ["**/a.md", "!/n/**/a.md", "/n/d/"],
    ["!/a.md"],
    ["/[!a].md"],
    ["/[()]*"],
    ["/*(1).md"],
    ["/C++/**"],
    ["\\!x.md"],
  ]) {
    site.write({ ".gitignore": globs.join("\n") });
    const ignored = (await git(site.root, "ls-files", "-zoi", "--exclude-standard")).split("\0").filter(Boolean);
    expect(names.filter((name) => globMatcher(globs)(name)).sort(), globs.join(" ")).toEqual(ignored.sort());
  }
});

test("a folder's name matches itself, whatever punctuation it has besides that of globs", () => {
  const name = fc.string({ unit: fc.constantFrom(..."ab ()+$^&=,'#é\n"), minLength: 1 });
  const matchesItself = (folder) => globMatcher([`${folder}/**`])(`${folder}/x.md`);
  const matchesNoOther = (folder) => !globMatcher([`${folder}/**`])(`${folder}${folder.at(-1)}/x.md`);
  fc.assert(
    fc.property(name, (folder) => matchesItself(folder) && matchesNoOther(folder)),
    settings(300),
  );
});

test("in a test rule and in --only, an exception on its own chooses all the others", async () => {
  const programs = ["a.mjs", "slow/b.mjs", "notes.txt"];
  const files = Object.fromEntries(programs.map((name) => [`snippets/${name}`, 'console.log("ran");']));
  const site = new Site(files, { test: [{ files: "!*.txt", run: [process.execPath, "{file}"] }] });
  await site.write({ "content/.keep": "" }).ok("test", "--update", "--only", "!slow/**");
  expect(programs.filter((name) => site.has(`snippets/${name}.out`))).toEqual(["a.mjs"]);
});

test.for([
  ["is empty", { "content/logo.png": "" }, {}, "index.md"],
  ["is ignored whole", pagesOf(["a"]), { ignore: "**" }, '"ignore"'],
])("a content folder that %s is a warning", async ([, files, config, hint]) => {
  const diagnostics = await new Site(files, config).diagnostics();
  expect(placesOf(diagnostics)).toEqual(["content:1 no-pages"]);
  expect(diagnostics[0]).toMatchObject({ severity: "warning", hint: expect.stringContaining(hint) });
});
