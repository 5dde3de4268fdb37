// The lock in a team's hands: merge conflicts, a page that does not build, and an edit to a fence's own line.
import { describe, expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";

const page = (word) => `## Salt\n\n${word}\n\n{{ code("salt.txt") }}\n\n## Oil\n\n{{ code("oil.txt") }}\n`;
const FILES = { "content/a.md": page("Some"), "snippets/salt.txt": "1 g\n", "snippets/oil.txt": "2 l\n" };

async function lockAfter(site, files) {
  await site.write(files).ok("check", "--update");
  return site.read("ssg.lock");
}

/** As git writes it, where the sides share only the first line. */
function conflictOf(ours, theirs, base) {
  const [header, ...rest] = ours.split("\n");
  const body = (lock) => lock.slice(header.length + 1);
  return `${header}\n<<<<<<< HEAD\n${rest.join("\n")}${base ? `||||||| base\n${body(base)}` : ""}=======\n${body(theirs)}>>>>>>> side\n`;
}

describe("a lock with a merge conflict", () => {
  test.each([false, true])(
    "is mended, and only what is new to both sides is listed (base shown: %s)",
    async (diff3) => {
      const site = new Site({ ...FILES, "content/old.md": "Old" });
      const base = await lockAfter(site, {});
      const ours = await lockAfter(site, { "snippets/salt.txt": "5 g\n" });
      site.remove("content/old.md");
      const theirs = await lockAfter(site, { "snippets/salt.txt": "1 g\n", "content/new.md": "New" });
      site.write({
        "snippets/salt.txt": "5 g\n",
        "snippets/oil.txt": "9 l\n",
        "ssg.lock": conflictOf(ours, theirs, diff3 && base),
      });

      const [refusal] = await site.diagnostics("check");
      expect(refusal).toMatchObject({ code: "damaged-lock", line: 2, hint: expect.stringContaining("both sides") });
      expect((await site.ok("check", "--update")).stdout.trimEnd().split("\n")).toEqual([
        "accepted ssg.lock: its merge conflict is mended",
        expect.stringMatching(/^accepted content\/a.md:9: .*oil.txt.*\[changed-listing\]$/),
        expect.stringContaining("accepted 2 changes"),
      ]);
      await site.ok("check", "--locked");
    },
  );

  test("is left alone if a newer ssg wrote either side", async () => {
    const text = "<<<<<<< HEAD\n# ssg.lock version 2\n=======\n# ssg.lock version 3\n>>>>>>> side\n";
    const site = new Site({ ...FILES, "ssg.lock": text });
    expect(await site.diagnostics("check", "--update")).toMatchObject([{ code: "newer-lock" }]);
    expect(site.read("ssg.lock")).toBe(text);
  });
});

test("--only accepts the pages that build, and keeps the entries of one that does not", async () => {
  const site = new Site({ ...FILES, "content/b.md": '{{ code("oil.txt") }}' });
  const linesOfB = (lock) => lock.split("\n").filter((line) => line.startsWith("content/b.md"));
  const before = await lockAfter(site, {});
  site.write({ "content/b.md": '{{ code("none.txt") }}', "snippets/salt.txt": "5 g\n" });
  for (const flags of [[], ["--only", "b.md"]]) {
    await site.ssg("check", "--update", ...flags);
    expect(site.read("ssg.lock")).toBe(before);
  }
  const found = await site.diagnostics("check", "--update", "--only", "content/**");
  expect(placesOf(found)).toEqual(["content/b.md:1 missing-file", "content/b.md:1 outdated-lock"]);
  expect(linesOfB(site.read("ssg.lock"))).toEqual(linesOfB(before));
  await site.write({ "content/b.md": '{{ code("oil.txt") }}' }).ok("check", "--locked");
});

test("an edit to a fence's own line counts as having looked, and one to another fence's does not", async () => {
  const fences = (one, other) =>
    `~~~text ${one}\n{{#include ../snippets/salt.txt}}\n~~~\n\n~~~text ${other}\npasted\n~~~\n`;
  const site = new Site({ "content/a.md": fences("{1}", ""), "snippets/salt.txt": "1 g\n" });
  await lockAfter(site, {});
  const codesAfter = async (text) =>
    (await site.write({ "content/a.md": text, "snippets/salt.txt": "fine\n1 g\n" }).diagnostics("check")).map(
      ({ code }) => code,
    );
  expect(await codesAfter(fences("{2}", ""))).toEqual(["outdated-lock"]);
  expect(await codesAfter(fences("{1}", "{1}"))).toEqual(["outdated-lock", "changed-listing"]);
});
