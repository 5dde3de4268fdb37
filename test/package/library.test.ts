import { expect, test } from "vitest";
import * as ssg from "../../lib/index.js";
import { Site } from "../support/site.ts";

const FILES = { "content/a.md": 'Text\n\n{{ code("hi.mjs") }}', "snippets/hi.mjs": 'console.log("hi");' };

test("render gives one page, with its layout or without, and writes nothing", async () => {
  const site = new Site(FILES);
  const dir = site.root;
  expect(await ssg.render("content/a.md", { dir })).toMatchObject({
    ok: true,
    output: expect.stringMatching(/^<!doc/i),
  });
  expect((await ssg.render("/a.html", { dir, layout: false })).output).toMatch(/^<p>Text/);
  expect(await ssg.render("content/b.md", { dir })).toMatchObject({ ok: false, diagnostics: [{ code: "no-page" }] });
  expect(site.has("dist")).toBe(false);
});

test("why gives the places that use a file", async () => {
  const dir = new Site(FILES).root;
  const usages = [{ page: "content/a.md", chain: [{ file: "content/a.md", line: 3 }] }];
  expect(await ssg.why("snippets/hi.mjs", { dir })).toMatchObject({ ok: true, usages });
  expect(await ssg.why("gone", { dir })).toMatchObject({
    ok: false,
    usages: [],
    diagnostics: [{ code: "missing-file" }],
  });
});

test("test records what a program prints, and notices a change", async () => {
  const site = new Site(FILES, { test: [{ files: "*.mjs", run: [process.execPath, "{file}"] }] });
  const dir = site.root;
  expect(await ssg.test({ dir, update: true })).toMatchObject({ ok: true, results: [{ verdict: "recorded" }] });
  site.write({ "snippets/hi.mjs": 'console.log("bye");' });
  expect(await ssg.test({ dir })).toMatchObject({
    ok: false,
    results: [{ file: "snippets/hi.mjs", verdict: "failed" }],
  });
});
