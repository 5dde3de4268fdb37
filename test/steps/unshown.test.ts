import { expect, test } from "vitest";
import { bareSite } from "../support/site.ts";
import { calls, tag, told, withGit } from "./support.ts";

const fn = (name, ...body) => `@cache\ndef ${name}():\n${body.map((line) => `    ${line}\n`).join("")}`;
const file = (...parts) => ["import os\n", ...parts].join("\n");
const [BOIL, POUR] = [fn("boil", "fill()", "heat()"), fn("pour", "tilt()")];

/** Each case is a page, whose steps are the folders 1, 2 and perhaps 3. */
const CASES = {
  "a-new-function-by-its-symbol": [[file(POUR), file(BOIL, POUR)], ['code("2/a.py", symbol="boil")'], []],
  "a-last-line-removed": [[file(BOIL, POUR), file(fn("boil", "fill()"), POUR)], ['code("2/a.py", symbol="boil")'], []],
  "a-function-removed-by-a-diff": [[file(BOIL, POUR), file(POUR)], ['diff("1/a.py", "2/a.py", symbol="boil")'], []],
  "marks-and-hidden-lines": [[file(POUR), file(fn("pour", "tilt()  # (1)!", "", "log()  # OMIT"))], [], []],
  "a-diff-over-two-steps": [[file(), file(BOIL), file(BOIL, POUR)], ['diff("1", "3")'], []],
  "two-functions-swapped": [[file(BOIL, POUR), file(POUR, BOIL)], ['code("2/a.py", symbol=["pour", "boil"])'], []],
  "a-neighbour-removed": [
    [file(BOIL, POUR.replace("@cache", "@slow")), file(BOIL)],
    ['code("2/a.py", symbol="boil")'],
    ["in a.py, step 2 (2) removes the earlier lines 8-10, which no listing shows"],
  ],
  "an-edit-and-then-a-removal": [
    [file(fn("boil", "fill()"), "def pour():\n    tilt()\n"), file(fn("boil", "refill()"))],
    ['code("2/a.py", symbol="boil")'],
    ["in a.py, step 2 (2) removes the earlier lines 7-8, which no listing shows"],
  ],
  "a-return-to-the-first-text": [
    [file(), file(BOIL), file()],
    ['code("1/a.py")', 'diff("1", "2")'],
    ["in a.py, step 3 (3) removes the earlier lines 3-6, which no listing shows"],
  ],
  "only-the-final-program": [
    [file(), file(BOIL), file(BOIL, POUR)],
    ['code("3/a.py")'],
    ["in a.py, step 2 (2) adds lines 3-6, which no listing shows"],
  ],
  "only-as-a-later-diffs-context": [
    [file(), file(BOIL), file(BOIL, POUR)],
    ['diff("2", "3")'],
    ["in a.py, step 2 (2) adds lines 3-6, which no listing shows"],
  ],
  "one-of-two-like-lines": [
    [file(BOIL, POUR), file(`${BOIL}    wait()\n`, `${POUR}    wait()\n`)],
    ['diff("1/a.py", "2/a.py", symbol="boil")'],
    ["in a.py, step 2 (2) adds line 12, which no listing shows"],
  ],
};

test("a change is unshown only where a reader who types along would miss it", async () => {
  const site = bareSite();
  for (const [name, [steps, shown]] of Object.entries(CASES)) {
    for (const [index, text] of steps.entries()) site.write({ [`content/${name}/${index + 1}/a.py`]: text });
    const folders = steps.map((_, index) => `"${index + 1}"`);
    site.write({ [`content/${name}/page.md`]: `---\ntutorialSteps: [${folders}]\n---\n${calls(...shown)}` });
  }
  const found = await site.diagnostics("check");
  const of = (name) => found.filter(({ file }) => file.includes(`/${name}/`)).map(({ message }) => message);
  const names = Object.keys(CASES);
  expect(names.map((name) => [name, of(name)])).toEqual(names.map((name) => [name, CASES[name][2]]));
});

test("a twin of a file that is shown, and a call in a comment, show nothing", async () => {
  const page = `---\ntutorial_steps: [s/1, s/2]\n---\n${calls('diff("s/1/a.py", "s/2/a.py")')}<!--\n${calls('code("s/2/b.py")')}-->\n`;
  const steps = { "s/1/a.py": "a\n", "s/1/x/a.py": "a\n", "s/2/a.py": "b\n", "s/2/x/a.py": "b\n", "s/2/b.py": "c\n" };
  const found = await bareSite({ ...steps, "content/a.md": page }).diagnostics("check");
  expect(found.map(({ message }) => message.split(",")[0])).toEqual(["in b.py", "in x/a.py"]);
});

test("each finding stands at its step, and the calls of the hints mend them all", async () => {
  const header = "---\ntutorialSteps:\n  - { path: tea, rev: one }\n  - { path: tea, rev: two }\n  - tea\n---\n";
  const site = await withGit(bareSite({ "content/a.md": header }));
  await tag(site, "one", { "tea/a.py": file(), "tea/old.py": "old()\n" });
  await tag(site, "two", { "tea/a.py": file(BOIL), "tea/new.py": "new()\n", "tea/logo.png": "\0" });
  site.remove("tea/old.py");
  const found = await site.diagnostics("check");
  expect(told(found)).toEqual([
    "4 unshown-change: in a.py, step 2 (two) adds lines 3-6, which no listing shows",
    "4 unshown-change: in new.py, step 2 (two) adds line 1, which no listing shows",
    "5 unshown-change: in old.py, step 3 (tea) removes the file, which no listing shows",
  ]);
  site.write({ "content/a.md": header + found.map(({ hint }) => /\{\{.*\}\}/.exec(hint)[0]).join("\n\n") });
  expect(await site.diagnostics("check")).toEqual([]);
});

test("steps that cannot be read are an error, and never a pass", async () => {
  const values = ["tea", "[tea, mug]", "[tea, { path: tea, rev: 1.10 }]", "[tea, { path: tea, ref: a }]"];
  const pages = values.map((value, index) => [`content/${index}.md`, `---\ntutorialSteps: ${value}\n---\n`]);
  expect(told(await bareSite({ ...Object.fromEntries(pages), "tea/a.py": "a\n" }).diagnostics("check"))).toEqual([
    '2 metadata: "tutorialSteps" must be a list of two steps or more',
    '2 missing-file: cannot find the snippet or folder "mug"',
    '2 metadata: the "rev" of step 2 of "tutorialSteps" must be in quotes',
    '2 metadata: step 2 of "tutorialSteps" has the unknown key "ref"',
  ]);
});
