import fc from "fast-check";
import { expect, test } from "vitest";
import { GitIgnore } from "../../lib/project/git/ignore.js";
import { IgnoreRules } from "../../lib/project/git/ignore-rules.js";
import { settings } from "../support/seeded.ts";
import { git, Site } from "../support/site.ts";

const FILES = ["a.md", "b.txt", "d/a.md", "d/b.txt", "d/e/a.md", "d/e/c.md", "f/d/a.md"];
const PATTERNS = ["*.md", "a.md", "/a.md", "d/", "/d", "d/*", "e", "**/e/*.md", "b.*", "d/**", "*", "f/d/", "e/"];
const rules = fc
  .array(fc.tuple(fc.constantFrom("", "", "!"), fc.constantFrom(...PATTERNS)), { maxLength: 3 })
  .map((lines) => lines.map((line) => `${line.join("")}\n`).join(""));

test("the files that ssg takes for ignored are those that git lists", async () => {
  const site = new Site(Object.fromEntries(FILES.map((name) => [name, ""])), null);
  await git(site.root, "init", "-q");
  await git(site.root, "add", "d/e/c.md");
  const agrees = fc.asyncProperty(rules, rules, rules, async (top, nested, excluded) => {
    site.write({ ".gitignore": top, "d/.gitignore": nested, ".git/info/exclude": excluded });
    const listed = (await git(site.root, "ls-files", "--others", "--ignored", "--exclude-standard")).split("\n");
    const ignoredBy = (ignore, names) => names.filter((name) => ignore.ignores(site.path(name), false));
    expect(ignoredBy(new GitIgnore(site.root), FILES)).toEqual(FILES.filter((name) => listed.includes(name)));
    // Where git cannot be asked, nobody knows what is tracked.
    const untracked = FILES.filter((name) => name !== "d/e/c.md");
    expect(ignoredBy(new IgnoreRules(site.root), untracked)).toEqual(FILES.filter((name) => listed.includes(name)));
  });
  await fc.assert(agrees, settings(80));
});
