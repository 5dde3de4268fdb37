// What a release has stored must open in every later one. Each text is as its release wrote it, for good.
import { expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";

const PAGE = { "content/a b.md": '{{code "a.go" 1 2}}', "snippets/a.go": "one\ntwo\n" };
const LOCK_1 = `# ssg.lock version 1
content/a%20b.md listing "code a.go 1 2" 2453b4144b133eef 2:7692:21066d10
content/a%20b.md source 7acbb5011e5644a5
content/a%20b.md url /a%20b.html
`;
const LOCK_2 = `# ssg.lock version 2
content/a%20b.md listing "code a.go from=two" 6ac910565b447334 1:3fc4:3fc4ccfe prose 3a3cdf3ece18ebb6 first 2
content/a%20b.md source 53917b24e82f94fd
content/a%20b.md url /a%20b.html
content/zh/a%20b.md original 53917b24e82f94fd
content/zh/a%20b.md source 3677ef77b1574d16
content/zh/a%20b.md url /zh/a%20b.html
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

test("a lock file of version 1 guards no more than it did, and only --update rewrites it", async () => {
  const site = new Site({ ...PAGE, "ssg.lock": LOCK_1 });
  await site.ok("check", "--locked", "--strict");
  site.write({ "content/a b.md": `${PAGE["content/a b.md"]}\n\n# More`, "snippets/a.go": "zero\none\n" });
  expect(placesOf(await site.diagnostics("check"))).toEqual(["content/a b.md:1 outdated-lock"]);
  expect(site.read("ssg.lock")).toBe(LOCK_1);
  expect((await site.ok("check", "--update")).stdout).toContain("it is now version 2");
});

test("a lock file of version 1 knows nothing of file(), which is then no reason for a warning", async () => {
  const site = new Site({ ...PAGE, "layouts/page.njk": '{{ content }}{{ file("a.go") }}', "ssg.lock": LOCK_1 });
  expect(await site.diagnostics("check", "--locked")).toEqual([]);
});

test("--only keeps the other pages' entries of version 1", async () => {
  const site = new Site({ ...PAGE, "content/new.md": "", "ssg.lock": LOCK_1 });
  await site.ok("check", "--update", "--only", "new.md");
  expect(site.read("ssg.lock")).toContain(LOCK_1.replace("version 1", "version 2"));
  site.write({ "snippets/a.go": "zero\none\n" });
  expect(placesOf(await site.diagnostics("check"))).toEqual(["content/a b.md:1 changed-listing"]);
});

test("a lock file of version 2 still knows each listing's prose and first number, and a translation's original", async () => {
  const page = '## One\n\nText\n\n## Two\n\nProse\n\n{{ code("a.go", from="two", numbers=true) }}';
  const files = { ...PAGE, "content/a b.md": page, "content/zh/a b.md": "文", "ssg.lock": LOCK_2 };
  const site = new Site(files, { languages: ["en", "zh"] });
  expect(await site.diagnostics("check", "--locked")).toEqual([]);
  site.write({ "content/a b.md": page.replace("Text", "Edited"), "snippets/a.go": "two\n" });
  expect(placesOf(await site.diagnostics("check"))).toEqual([
    "content/a b.md:1 outdated-lock",
    "content/a b.md:9 changed-listing",
    "content/zh/a b.md:1 stale-translation",
  ]);
});

test("a manifest of version 1 still tells ssg's files from others'", async () => {
  const names = ["old/page.html", "arrived.html", "theirs.html"];
  const files = Object.fromEntries(names.map((name) => [`dist/${name}`, "text"]));
  const site = await new Site({ ...PAGE, ...files, "dist/.ssg-manifest.json": MANIFEST_1 }).build("--strict");
  expect(names.filter((name) => site.has(`dist/${name}`))).toEqual(["theirs.html"]);
});

test.each([
  ["ssg.lock", "# ssg.lock version 3\n", ["check", "--update"]],
  ["dist/.ssg-manifest.json", '{"version": 2}', ["build", "--force"]],
])("%s of a later version is refused and left alone", async (name, text, command) => {
  const site = new Site({ ...PAGE, [name]: text });
  expect(await site.diagnostics(...command)).toMatchObject([{ message: expect.stringContaining("a newer ssg") }]);
  expect(site.read(name)).toBe(text);
});
