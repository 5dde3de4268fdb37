import { expect, test } from "vitest";
import { hrefs } from "../support/html.ts";
import { bareSite, Site } from "../support/site.ts";

test.each([
  [false, ["a/b.html", "a/index.html", "c/README.html", "c/index.html"]],
  [true, ["a/b/index.html", "a/index.html", "c/README/index.html", "c/index.html"]],
])("with prettyUrls %s, pages and READMEs get their addresses", async (prettyUrls, expected) => {
  const names = ["a/b.md", "a/README.md", "c/README.md", "c/index.md"];
  const site = bareSite(Object.fromEntries(names.map((name) => [`content/${name}`, name])), { prettyUrls });
  await site.build();
  expect(expected.map((file) => site.read(`dist/${file}`))).toEqual(names.map((name) => `<p>${name}</p>\n`));
});

test("a path moves a page, and its default address and aliases redirect to it", async () => {
  const site = await bareSite({ "content/a.md": "---\npath: /ref/v1.2\naliases: [/old.html, /older]\n---\nx" }).build();
  expect(site.read("dist/ref/v1.2/index.html")).toBe("<p>x</p>\n");
  expect(["a.html", "old.html", "older/index.html"].flatMap((file) => hrefs(site.read(`dist/${file}`)))).toEqual([
    "ref/v1.2/",
    "ref/v1.2/",
    "../ref/v1.2/",
  ]);
});

test("a default address gives way to a page that stands there", async () => {
  const site = bareSite({ "content/a.md": "---\npath: /x\n---\nA", "content/b.md": "---\npath: /a.html\n---\nB" });
  expect((await site.build()).read("dist/a.html")).toBe("<p>B</p>\n");
});

test.each([
  ["content/a.md", "content/a.html"],
  ["content/a.md", "content/A.md"],
  ["content/a.md", "static/a.html"],
  ["content/x/a.md", "static/x"],
])("%s and %s collide, and the error names both", async (one, other) => {
  const { code, message } = await new Site({ [one]: "1", [other]: "2" }).error();
  expect(code).toBe("duplicate-output");
  expect(message).toContain(one);
  expect(message).toContain(other);
});

test("links that name sources reach their outputs", async () => {
  const links = ["b.md#part", "b.html?q", "../c.md", "i/p.png", "https://example.org/b.md", "none.md", "#top"];
  const site = bareSite(
    {
      "content/d/a.md": links.map((link) => `[x](${link})`).join(" "),
      "content/d/b.md": "",
      "content/d/i/p.png": "",
      "content/c.md": "---\npath: /far\n---",
    },
    { prettyUrls: true },
  );
  expect(hrefs((await site.build()).read("dist/d/a/index.html"))).toEqual([
    "../b/#part",
    "../b/?q",
    "../../far/",
    "../i/p.png",
    ...links.slice(4),
  ]);
});

test("a base URL's path goes before links from the root, and never into code", async () => {
  const site = bareSite({ "content/a.md": '[x](/b/) [y](//example.org/) <img src="/p.png"> `<a href="/c">`' });
  const html = (await site.build("--base-url", "https://example.org/blog")).read("dist/a.html");
  expect([...hrefs(html), ...hrefs(html, "img")]).toEqual(["/blog/b/", "//example.org/", "/blog/p.png"]);
  expect(html).not.toContain("/blog/c");
});
