// What a release has stored must open in every later one. These texts were written by the first, and never change.
import { expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";

const PAGE = { "content/a b.md": '{{code "a.go" 1 2}}', "snippets/a.go": "one\ntwo\n" };
const LOCK_1 = `# ssg.lock version 1
content/a%20b.md listing "code a.go 1 2" 2453b4144b133eef 2:7692:21066d10
content/a%20b.md source 7acbb5011e5644a5
content/a%20b.md url /a%20b.html
`;
const MANIFEST_1 = `{
 "version": 1,
 "files": [
  "old/page.html"
 ],
 "pending": {
  "arrived.html": 4,
  "theirs.html": 99
 }
}
`;

test("a lock file of version 1 still guards its listings and addresses", async () => {
  const site = new Site({ ...PAGE, "ssg.lock": LOCK_1 });
  expect(await site.diagnostics("check")).toEqual([]);
  site.write({ "snippets/a.go": "zero\nzero\none\ntwo\n" });
  expect(await site.diagnostics("check")).toMatchObject([{ message: expect.stringContaining("a.go:3-4") }]);
  site.remove("content/a b.md");
  expect(placesOf(await site.diagnostics("check"))).toContain("ssg.lock:4 lost-url");
});

test("a manifest of version 1 still tells ssg's files from others'", async () => {
  const names = ["old/page.html", "arrived.html", "theirs.html"];
  const files = Object.fromEntries(names.map((name) => [`dist/${name}`, "text"]));
  const site = await new Site({ ...PAGE, ...files, "dist/.ssg-manifest.json": MANIFEST_1 }).build("--strict");
  expect(names.filter((name) => site.has(`dist/${name}`))).toEqual(["theirs.html"]);
});

test.each([
  ["ssg.lock", "# ssg.lock version 2\n", ["check", "--update"]],
  ["dist/.ssg-manifest.json", '{"version": 2}', ["build", "--force"]],
])("%s of a later version is refused and left alone", async (name, text, command) => {
  const site = new Site({ ...PAGE, [name]: text });
  expect(await site.diagnostics(...command)).toMatchObject([{ message: expect.stringContaining("a newer ssg") }]);
  expect(site.read(name)).toBe(text);
});
