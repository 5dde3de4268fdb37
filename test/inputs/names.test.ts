import { expect, test } from "vitest";
import { hrefs } from "../support/html.ts";
import { bareSite, placesOf, Site } from "../support/site.ts";

const DECOMPOSED = "e\u0301te\u0301";

test("awkward names become pages that every link reaches", async () => {
  const names = ["a b", "c#", "100%", "50%25", "why?", "[x] (y)", "a&b'\"", "javascript:x", DECOMPOSED];
  const files = Object.fromEntries(names.map((name) => [`content/${name}/${name}.md`, `---\ndate: 2024-01-01\n---`]));
  const site = new Site(
    { ...files, "content/UP.MD": "*up*", "content/long.markdown": "[x](été/été.md) [y](<a b/a b.md>) [z](UP.MD)" },
    { baseUrl: "https://example.org/" },
    "[my] *site* (1) {a,b}",
  );
  await site.build();
  expect(names.filter((name) => !site.has(`dist/${name}/${name}.html`.normalize()))).toEqual([]);
  expect(site.read("dist/UP.html")).toContain("<em>up</em>");
  expect(hrefs(site.read("dist/long.html"))).toContain("javascript%3Ax/javascript%3Ax.html");
  expect(await site.diagnostics("check")).toEqual([]);
});

test("a snippet is found with backslashes, and in either form of its accents", async () => {
  const page = `{{code "in\\test.go"}}\n{{ code("in\\\\test.go") }}\n{{code "été.go"}}\n{{code "a\u0300.go"}}`;
  const files = { "snippets/in/test.go": "1", [`snippets/${DECOMPOSED}.go`]: "2", "snippets/à.go": "3" };
  expect((await bareSite({ ...files, "content/a.md": page }).build()).listings()).toEqual(["1", "1", "2", "3"]);
});

test("a snippet in the wrong letter case is an error that gives the right one", async () => {
  const error = await new Site({ "content/a.md": '{{code "In/Main.go"}}', "snippets/in/main.go": "x" }).error();
  expect(error.hint).toContain('"in/main.go"? Letter case matters');
});

test("symbolic links inside the site are followed", async () => {
  const site = bareSite({ "common/a.md": '{{code "l.go"}}', "snippets/a.go": "x" });
  await site.link("content/in", "../common").link("snippets/l.go", "a.go").build();
  expect(site.listings("dist/in/a.html")).toEqual(["x"]);
});

test("symbolic links that dangle, loop or lead out are each named", async () => {
  const site = new Site({ "content/a.md": '{{code "out.go"}}\n{{code "loop.go"}}', "../secret": "s" });
  site.link("content/dangling.md", "none").link("content/up", ".").link("static/out", "../../secret");
  site.link("snippets/out.go", "../../secret").link("snippets/loop.go", "loop.go");
  expect(placesOf(await site.diagnostics())).toEqual([
    "content/a.md:1 outside-site",
    "content/a.md:2 broken-symlink",
    "content/dangling.md:1 broken-symlink",
    "content/up:1 symlink-loop",
    "static/out:1 outside-site",
  ]);
});

test.skipIf(process.platform === "win32")("a name with a line break in it is published like any other", async () => {
  const files = { "content/a\nb/c\rd.md": "page", "content/e\u2028.txt": "beside", "static/\nf": "static" };
  const site = await new Site({ ...files, "content/_g\n.md": "", "content/h\n.md": "" }, { ignore: "h*" }).build();
  const names = Object.keys(site.snapshot()).filter((name) => /[\n\r\u2028]/.test(name));
  expect(names).toEqual(["\nf", "a\nb/c\rd.html", "a\nb/index.html", "e\u2028.txt"]);
  expect(await site.diagnostics("check")).toEqual([]);
});

test("what tools leave in the static folder is not published, and other dot names are", async () => {
  const left = [".env", "app/.env.production.local", ".DS_Store", ".a.html.swp", "a.html~"];
  const wanted = [".htaccess", ".env.example", ".well-known/security.txt"];
  const files = Object.fromEntries([...left, ...wanted].map((name) => [`static/${name}`, "text"]));
  const site = await new Site({ "content/a.md": "# A", ...files }).build();
  expect([...left, ...wanted].filter((name) => site.has(`dist/${name}`))).toEqual(wanted);
});
