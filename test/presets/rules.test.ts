// What holds for the fences of any rule: nothing passes that did not run, and --update loses no text.
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { fence, lacks, outcome } from "./support.ts";

const NODE = { fence: "js", run: [process.execPath, "{file}"] };

function siteOf(pages, ...test) {
  const files = Object.entries(pages).map(([name, blocks]) => [`content/${name}.md`, [blocks].flat().join("\n")]);
  return new Site(Object.fromEntries(files), { test });
}

test("--update refuses an output that has taken the closer of a later fence, whatever that looks like", async () => {
  const open = `${fence("js test", "console.log(1)")}\n\`\`\`output\n\nMy own words.\n`;
  const pages = {
    named: [open, fence("text", "x")],
    bare: [open, fence("", "x")],
    bareThenNamed: [open, fence("", "x"), fence("text", "y")],
    listed: [open, "- ```text\n  x\n  ```\n"],
    longer: [open, "````\n```text\nx\n```\n````\n"],
  };
  const site = siteOf(pages, NODE);
  const before = site.snapshot("content");
  const { results } = await outcome(site, "--update");
  expect(results.map(({ cause }) => cause)).toEqual(
    Object.keys(pages).map(() => expect.stringContaining("lack its closing line")),
  );
  expect(site.snapshot("content")).toEqual(before);
});

test("skip is no group's name, and an empty fence does not count as passed", async () => {
  const skipped = ['js test="skip"', 'js {test="skip - too slow" lint="skip"}', "js test=false"].map((info) =>
    fence(info, "no"),
  );
  const site = siteOf({ a: [fence('js test="skipper"', "1"), ...skipped, fence("js")] }, { ...NODE, all: true });
  expect(await outcome(site)).toMatchObject({ ok: true, results: [{ line: 1 }], diagnostics: [] });
});

test("a joined fence fails if one before it ends the program, unless the rule runs nothing", async () => {
  const joined = (language, ...codes) => codes.map((code) => fence(`${language} test="a"`, code));
  const pages = {
    early: joined("js", "1", "process.exit(0)", "2", "3"),
    last: joined("js", "1", "process.exit(0)"),
    linted: joined("cjs", "process.exit(0)", "2"),
  };
  const site = siteOf(pages, NODE, { fence: "cjs", run: [process.execPath, "--check", "{file}"] });
  expect((await outcome(site)).pages).toEqual({ early: ["failed 9"], last: ["passed 5"], linted: ["passed 5"] });
});

test.skipIf(lacks("bash"))("a command cannot swallow the fence of a shell that reads standard input", async () => {
  const rules = { plain: ["bash", "-e", "-o", "pipefail"], dash: ["sh", "-s", "--", "a"], through: ["env", "bash"] };
  const pages = Object.keys(rules).map((name) => [
    name,
    [3, 0].map((status) => fence(`${name} test`, "cat >/dev/null", `exit ${status}`)),
  ]);
  const site = siteOf(Object.fromEntries(pages), ...Object.entries(rules).map(([fence, run]) => ({ fence, run })));
  const verdicts = ["failed 1", "passed 6"];
  expect((await outcome(site)).pages).toEqual({ plain: verdicts, dash: verdicts, through: verdicts });
});

test("a marked fence in a comment or in HTML is reported, and one that is only shown is not", async () => {
  const marked = fence("js test", "no");
  const pages = {
    comment: `<!--\n${marked}\n${fence("js", "no")}-->`,
    html: `<details>\n${marked}</details>`,
    shown: [`<pre>\n${marked}</pre>\n`, `~~~markdown\n<!--\n${marked}-->\n~~~\n`, fence("js", "1")],
  };
  const { diagnostics } = await outcome(siteOf(pages, NODE));
  expect(diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
    "content/comment.md:2 this fence lies in a comment, so it does not run",
    "content/html.md:2 this fence lies in HTML, so it does not run",
  ]);
});

test("only the last frame of a progress display is recorded", async () => {
  const frames = String.raw`"1%\r100%\r\nspin |\b/\b!\na\x1b[2K\x1b[1Gb\nx 1\ny 1\n\x1b[2Ax 2\ny 2\nwait\r\x1b[Kend\r"`;
  const code = fence("js test", `process.stdout.write(${frames})`);
  const site = siteOf({ a: [code, fence("output")] }, NODE);
  await site.ok("test", "--update");
  expect(site.read("content/a.md")).toBe(
    [code, fence("output", "100%", "spin !", "b", "x 2", "y 2", "end")].join("\n"),
  );
});
