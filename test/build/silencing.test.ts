import { expect, test } from "vitest";
import { bareSite, placesOf } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const CUT_TITLE = "---\ntitle: Lesson #5\n---\n";
const DAMAGED_MANIFEST = { "dist/.ssg-manifest.json": "{" };
const everywhere = (codes) => ({ check: { ignore: Object.fromEntries(codes.map((code) => [code, ["**"]])) } });
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code).sort();

test("check.ignore silences the warnings of every stage, in build, check and watch", async () => {
  const codes = ["manifest", "metadata", "missing-chapter", "missing-file", "symlink-loop"];
  const files = { "content/a.md": `${CUT_TITLE}\`{{#include gone.md}}\``, "content/SUMMARY.md": "- [Gone](gone.md)" };
  const site = bareSite({ ...files, ...DAMAGED_MANIFEST }).link("content/up", ".");
  expect(codesOf(await site.diagnostics("build", "--strict"))).toEqual(codes);
  site.configure(everywhere(codes));
  expect(await site.diagnostics("check", "--strict")).toEqual([]);
  expect(await site.diagnostics("build", "--strict")).toEqual([]);
  site.remove("dist");
  const watch = await startWatch(site.write(DAMAGED_MANIFEST), "--no-serve", "--strict");
  expect(watch.output).not.toContain("warning");
  expect(site.has("dist/a.html")).toBe(true);
});

test("** reaches the site's root and what lies outside it", async () => {
  const site = bareSite({ "../out/.ssg-manifest.json": "{" }, { content: ".", out: "../out" });
  expect(codesOf(await site.diagnostics("build", "--strict"))).toEqual(["manifest", "no-pages"]);
  site.configure({ content: ".", out: "../out", ...everywhere(["manifest", "no-pages"]) });
  expect(await site.diagnostics("build", "--strict")).toEqual([]);
});

test("an exception keeps its warning, and an error of the build is never silenced", async () => {
  const files = { "content/a.md": CUT_TITLE, "content/keep.md": CUT_TITLE, "content/z.md": "---\ndraft: maybe\n---\n" };
  const site = bareSite(files, { check: { ignore: { metadata: ["content/**", "!content/keep.md"] } } });
  expect(placesOf(await site.diagnostics())).toEqual(["content/keep.md:2 metadata", "content/z.md:2 metadata"]);
});
