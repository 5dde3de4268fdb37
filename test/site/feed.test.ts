import { expect, test } from "vitest";
import { elements, parseXml, texts } from "../support/html.ts";
import { Site } from "../support/site.ts";

const build = (pages) => new Site(pages, { baseUrl: "https://example.org/" }).build();

test("the feed names every author, however the metadata gives them", async () => {
  const cases = [
    ["author: A & B", ["A & B"]],
    ["Author: Capital", ["Capital"]],
    ["author: [One, Two]", ["One", "Two"]],
    ["authors: [{ Name: One }, Two, 47]", ["One", "Two", "47"]],
    ["author: { name: Full, email: a@example.org, url: https://example.org/a }", ["Full"]],
    ["author:", []],
  ];
  const pages = cases.map(([line], index) => [`content/${index}.md`, `---\ndate: 2024-01-05\n${line}\n---`]);
  const entries = elements(parseXml((await build(Object.fromEntries(pages))).read("dist/feed.xml")), "entry");
  expect(entries.map((entry) => texts(entry, "name"))).toEqual(cases.map(([, names]) => names));
  expect([...texts(entries[4], "email"), ...texts(entries[4], "uri")]).toEqual([
    "a@example.org",
    "https://example.org/a",
  ]);
});

test("updated is the date of change in the feed and the sitemap", async () => {
  const site = await build({
    "content/a.md": "---\ndate: 2024-02-01\n---",
    "content/b.md": "---\ndate: 2024-01-05\nUpdated: 1 March 2024\n---",
    "content/c.md": "+++\nupdated = 2024-04-01T10:00:00+02:00\n+++",
  });
  const feed = parseXml(site.read("dist/feed.xml"));
  const days = (name) => texts(feed, name).map((time) => time.replace("T00:00:00Z", ""));
  expect(days("published")).toEqual(["2024-02-01", "2024-01-05"]);
  expect(days("updated")).toEqual(["2024-03-01", "2024-02-01", "2024-03-01"]);
  const changes = texts(parseXml(site.read("dist/sitemap.xml")), "lastmod");
  expect(changes).toEqual(["2024-02-01", "2024-03-01", "2024-04-01T10:00:00+02:00"]);
});
