import { expect, test } from "vitest";
import { Site } from "../support/site.ts";

const OUTSIDE = { "../site-private/x.md": "classified" };
const UP = "../../site-private/x.md";

test("no directive, include, layout, path or alias leaves its folders", async () => {
  const site = new Site(OUTSIDE);
  const pages = [
    `{{code "${UP}"}}`,
    `{{code "${site.path("../site-private/x.md")}"}}`,
    `{{code "/../site-private/x.md"}}`,
    `{{ diff("${UP}", "${UP}") }}`,
    `{{ output("${UP}") }}`,
    `{{file \`${UP.replaceAll("/", "\\")}\`}}`,
    `{{#include ${UP}}}`,
    `{% include "${UP}" %}`,
    `{% import "${UP}" as x %}`,
    `---\nlayout: ${UP}\n---`,
    ...["/../x.html", "/%2e%2e/x", "..\\x", "/.git/config", "/.ssg-manifest.json"].flatMap((address) => [
      `---\npath: ${address}\n---`,
      `---\naliases: ${address}\n---`,
    ]),
  ];
  const files = Object.fromEntries(pages.map((text, index) => [`content/${index + 10}.md`, text]));
  const before = site.write(files).snapshot("..");
  const diagnostics = await site.diagnostics();
  expect([...new Set(diagnostics.map(({ file }) => file))]).toEqual(Object.keys(files));
  expect(JSON.stringify(diagnostics)).not.toContain("classified");
  expect(site.snapshot("..")).toEqual(before);
});

test.each(["../content/a.md", "x/../../content/a.md", "ROOT/content/a.md", ".git/HEAD", "link/a.md"])(
  "a manifest that lists %s deletes nothing",
  async (entry) => {
    const site = new Site({ "content/a.md": "mine", "dist/.git/HEAD": "ref" }).link("dist/link", "../content");
    const manifest = JSON.stringify({ version: 1, files: [entry.replace("ROOT", site.root)] });
    await site.write({ "dist/.ssg-manifest.json": manifest }).build();
    expect([site.read("content/a.md"), site.read("dist/.git/HEAD")]).toEqual(["mine", "ref"]);
  },
);

test("a recording is never written through a symbolic link", async () => {
  const rule = { files: "*.cjs", run: [process.execPath, "{file}"] };
  const files = { "snippets/a.cjs": "console.log(1)", "content/kept.md": "kept" };
  // This link stays inside the site, so nothing stops the run before its write.
  const site = new Site(files, { test: [rule] }).link("snippets/a.cjs.out", "../content/kept.md");
  await site.ok("test", "--update");
  expect(site.read("content/kept.md")).toBe("kept");
  expect(site.snapshot("snippets")["a.cjs.out"]).toBe("1\n");
});

test("a recording or an input that leads out of the site is neither read nor written", async () => {
  const rule = { files: "*.cjs", run: [process.execPath, "{file}"] };
  const echo = "process.stdin.pipe(process.stdout)";
  const site = new Site({ ...OUTSIDE, "snippets/a.cjs": "", "snippets/b.cjs": echo }, { test: [rule] });
  const { stdout } = await site.link("snippets/a.cjs.out", UP).link("snippets/b.cjs.in", UP).ssg("test", "--update");
  expect(stdout.match(/leads outside the site/g)).toHaveLength(2);
  expect(stdout).not.toContain("classified");
  expect(site.read("../site-private/x.md")).toBe("classified");
});
