import { chmodSync, statSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { settings } from "../support/seeded.ts";
import { placesOf, Site } from "../support/site.ts";

const RULE = { fence: "js", run: [process.execPath, "{file}"] };

function fence(info, ...lines) {
  return [`\`\`\`${info}`, ...lines, "```", ""].join("\n");
}

function siteOf(blocks, rule = {}, files = {}, config = {}) {
  const page = Array.isArray(blocks) ? blocks.join("\n") : blocks;
  return new Site({ "content/a.md": page, ...files }, { test: [{ ...RULE, ...rule }], ...config });
}

/** What `ssg test` says of each program, as "FAILED content/a.md:3". */
async function verdicts(site, ...flags) {
  const { status, stdout, stderr } = await site.ssg("test", ...flags);
  const lines = [...stdout.matchAll(/^(ok|recorded|FAILED) +(\S+?:\d+)/gm)].map(([, word, at]) => `${word} ${at}`);
  expect(status, stdout + stderr).toBe(lines.some((line) => line.startsWith("FAILED")) ? 1 : 0);
  return lines;
}

describe("which fences run", () => {
  const blocks = [fence("js", "1"), fence("javascript test", "2"), fence("js ignore", "no"), fence("py", "no")];

  test("those that are marked, by any name of their language", async () => {
    expect(await verdicts(siteOf(blocks))).toEqual(["ok content/a.md:5"]);
  });

  test("with all, each that is not ignored", async () => {
    expect(await verdicts(siteOf(blocks, { all: true }))).toEqual(["ok content/a.md:1", "ok content/a.md:5"]);
  });

  test("those in lists, quotes and included files, in the page's folder", async () => {
    const reads = "require('fs').readFileSync('a.md')";
    const page = `- \`\`\`js test\n  ${reads}\n  \`\`\`\n\n> \`\`\`js test\n> 1\n> \`\`\`\n\n{{#include ../parts/p.md}}`;
    const site = siteOf(page, {}, { "parts/p.md": `Text\n\n${fence("js test", reads)}` });
    expect(await verdicts(site)).toEqual(["ok content/a.md:1", "ok content/a.md:5", "ok parts/p.md:3"]);
  });

  test("with their includes filled in and their hidden lines", async () => {
    const blocks = [fence("rust,test", "# let x = 1;", "{{#include _b.js}}"), fence("output", "2")];
    const site = siteOf(blocks, { fence: "rust", run: [process.execPath] }, { "content/_b.js": "console.log(x + 1)" });
    expect(await verdicts(site)).toEqual(["ok content/a.md:1"]);
  });

  test("with all of a file that rustdoc_include shows in part, and without lines marked as removed", async () => {
    const code = ["{{#rustdoc_include _b.js:2}}", "console.log(y) // [!code --]"];
    const files = { "content/_b.js": "let x = 1;\nconsole.log(x);" };
    expect(await verdicts(siteOf([fence("js test", ...code), fence("output", "1")], {}, files))).toEqual([
      "ok content/a.md:1",
    ]);
  });

  test("those of drafts only when asked, and with --only those of some pages", async () => {
    const files = { "content/b.md": `---\ndraft: true\n---\n${fence("js test", "1")}` };
    const site = siteOf([fence("js test", "1")], {}, files);
    expect(await verdicts(site)).toEqual(["ok content/a.md:1"]);
    expect(await verdicts(site, "--drafts", "--only", "b.md")).toEqual(["ok content/b.md:4"]);
  });
});

describe("what only looks tested", () => {
  test("a marked fence that no rule runs is a warning of test and of check", async () => {
    const site = new Site({ "content/a.md": [fence("py test", "1"), fence("py", "1")].join("\n") });
    expect((await site.ok("test")).stderr).toMatch(/content\/a.md:1:1: warning: no test rule runs this fence/);
    expect(placesOf(await site.diagnostics("check"))).toEqual(["content/a.md:1 untested-fence"]);
  });

  test("so is an output that prose parts from its fence", async () => {
    const site = siteOf([fence("js test", "1"), "It prints:\n", fence("output", "2")]);
    expect(placesOf(await site.diagnostics("check"))).toEqual(["content/a.md:7 unverified-output"]);
  });

  test("a page that does not build and a rule without fences are errors", async () => {
    const broken = await siteOf([fence("js test", "{{#include none.js}}")]).ssg("test");
    expect(broken).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("none.js") });
    const idle = await siteOf([fence("js", "1")], { fence: "jz", all: true }).ssg("test");
    expect(idle).toMatchObject({ status: 1, stderr: expect.stringContaining("matches no fence") });
  });
});

describe("fences with one name", () => {
  const named = (...lines) => fence('js test="a"', ...lines);

  test("run joined, and an error names the line of the page", async () => {
    const site = siteOf([named("let x = 1;"), named("x++;", "x.y.z;"), named("x++;")]);
    expect((await site.ssg("test")).stdout).toMatch(/FAILED +content\/a.md:5: .*content\/a.md:7\n/s);
  });

  test("each have their own output", async () => {
    const page = (one, two) => [
      ...[named("let x = 1; console.log(x)"), fence("output", one)],
      ...[named("console.log(x + 1)"), fence("output", two)],
    ];
    const site = siteOf(page("1\n2", "2"));
    expect(await verdicts(site)).toEqual(["FAILED content/a.md:5", "ok content/a.md:10"]);
    await site.ok("test", "--update");
    expect(site.read("content/a.md")).toBe(page("1", "2").join("\n"));
  });

  test.each([
    ["2", "ok"],
    ["1\n2", "ok"],
    ["1", "FAILED"],
  ])("after a fence whose output is not shown, %j is %s", async (output, word) => {
    const site = siteOf([named("console.log(1)"), named("console.log(2)"), fence("output", output)]);
    expect(await verdicts(site)).toEqual([expect.stringContaining(word)]);
  });

  test("may be whole only after their output", async () => {
    const site = siteOf([named("console.log(f())"), fence("output", "1"), named("function f() { return 1 }")]);
    expect(await verdicts(site)).toEqual(["ok content/a.md:1", "ok content/a.md:9"]);
  });

  test("go on without one that must fail", async () => {
    const site = siteOf([named("const x = 1"), fence('js test="a" fails="constant"', "x = 2"), named("x + 1")]);
    expect(await verdicts(site)).toEqual(["ok content/a.md:5", "ok content/a.md:9"]);
  });

  test("do not let one fail for the fault of another", async () => {
    const site = siteOf([named("nothing"), fence('js test="a" fails', "1")]);
    expect(await verdicts(site)).toEqual(["FAILED content/a.md:1"]);
  });
});

test("a fence marked fails must fail, and for the reason that it gives", async () => {
  const site = siteOf([fence("js fails", "null.x"), fence("js fails", "1"), fence('js fails="TypeError"', "x")]);
  expect(await verdicts(site)).toEqual(["ok content/a.md:1", "FAILED content/a.md:5", "FAILED content/a.md:9"]);
});

test("without {file} a fence is standard input, and imports from the page's folder", async () => {
  const blocks = [fence("js test", "console.log(require('./b.cjs'))"), fence("output", "1")];
  const site = siteOf(blocks, { run: [process.execPath] }, { "content/b.cjs": "module.exports = 1" });
  expect(await verdicts(site)).toEqual(["ok content/a.md:1"]);
});

describe("--update", () => {
  const page = (output) => `é \r\n\n${fence("js test", "console.log('é')")}\n${fence("output", output)}end`;

  test.each([
    ["UTF-8 with a mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replace(/\r?\n/g, "\r\n")}`)],
    ["mixed line ends", (text) => Buffer.from(text)],
    ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ])("changes no other byte of a page in %s, nor its mode", async (_, saved) => {
    const site = siteOf(saved(page("old\nlines")), {}, {}, { encoding: "windows-1252" });
    chmodSync(site.path("content/a.md"), 0o660);
    const { mode } = statSync(site.path("content/a.md"));
    expect((await site.ok("test", "--update")).stdout).toMatch(/-old\n.*\+é/s);
    expect(site.snapshot("content")).toEqual({ "a.md": saved(page("é")).toString("latin1") });
    expect(statSync(site.path("content/a.md")).mode).toBe(mode);
  });

  test("writes any text, in any container, so that the next run passes", async () => {
    const piece = fc.constantFrom(
      "```",
      "````",
      "~~~",
      " ",
      "    ",
      "\t",
      "\n",
      "\n\n",
      "> ",
      "- ",
      "x",
      "語",
      "{{ x }}",
    );
    const texts = fc.sample(fc.array(piece, { maxLength: 10 }), settings(12));
    const containers = [
      ["", ""],
      ["1. ", "   "],
      ["> ", "> "],
      ["> - ", ">   "],
    ];
    const blocks = texts.map((pieces, index) => {
      const [first, rest] = containers[index % containers.length];
      const pair = fence("js test", `console.log(${JSON.stringify(pieces.join(""))})`) + fence("output", "old");
      return `${first}${pair.trimEnd().replaceAll("\n", `\n${rest}`)}\n\nBetween\n`;
    });
    const site = siteOf(blocks);
    expect((await site.ok("test", "--update")).stdout).toContain(`${texts.length} recorded`);
    expect((await site.ok("test")).stdout).toContain(`${texts.length} passed`);
  });

  test("reaches fences in tabs and callouts", async () => {
    const indented = (text) => text.replace(/^(?=.)/gm, "    ");
    const pageWith = (output) => {
      const pair = fence("js test", "console.log(1)") + fence("output", output);
      const inTab = `=== "A"\n\n${indented(pair)}`;
      return [
        inTab,
        `!!! note\n\n${indented(inTab)}`,
        `::: code-group\n${pair}:::\n`,
        `/// tab | B\n${pair}///\n`,
      ].join("\n");
    };
    const site = siteOf(pageWith("old"));
    expect((await site.ok("test", "--update")).stdout).toContain("4 recorded");
    expect(site.read("content/a.md")).toBe(pageWith("1"));
  });

  test("names no temporary folder", async () => {
    const site = siteOf([fence("js test", "console.log(__filename)"), fence("output")]);
    await site.ok("test", "--update");
    expect(site.read("content/a.md")).toContain(fence("output", "sample.js"));
  });

  test("writes an included file once, for all its pages", async () => {
    const files = { "content/b.md": "{{#include _p.md}}", "content/_p.md": page("old") };
    const site = siteOf("- {{#include _p.md}}", {}, files);
    await site.ok("test", "--update");
    expect(site.read("content/_p.md")).toBe(page("é"));
  });

  const prints = fence("js test", "console.log('語')");
  test.each([
    ["another fence of the page failed", [prints, fence("output", "old"), fence("js test", "x")].join("\n")],
    ["from an include or a template", prints + fence("output", "{{#include _old.txt}}")],
    ["as an include", fence("js test", "console.log('{' + '{#include _old.txt}}')") + fence("output")],
    ["is not closed", `${prints}\`\`\`output\nold`],
    ['has no "語"', Buffer.from(`é\n\n${prints.replace("語", "\\u8a9e")}${fence("output")}`, "latin1")],
  ])("leaves the page alone where it says: %s", async (cause, text) => {
    const site = siteOf(text, {}, { "content/_old.txt": "old" }, { encoding: "windows-1252" });
    const before = site.snapshot("content");
    expect(await site.ssg("test", "--update")).toMatchObject({ status: 1, stdout: expect.stringContaining(cause) });
    expect(site.snapshot("content")).toEqual(before);
  });

  test("leaves a page alone that has changed meanwhile", async () => {
    const text = fence("js test", "require('fs').appendFileSync('a.md', 'typed')") + fence("output", "old");
    const site = siteOf(text);
    expect((await site.ssg("test", "--update")).stdout).toContain("changed while ssg ran");
    expect(site.read("content/a.md")).toBe(`${text}typed`);
  });
});

describe("ssg check", () => {
  const files = {
    "snippets/run.js": "1",
    "snippets/run.js.out": "1",
    "snippets/idle.js": "2",
    "snippets/idle.js.out": "2",
  };
  const config = { test: [RULE, { files: "run.js", run: ["node", "{file}"] }] };

  test("counts each code block once, and no output", async () => {
    const blocks = [
      ...[fence("js test", "1"), fence("output"), '{{ code("run.js") }}\n', '{{ output("run.js") }}\n'],
      ...[fence("js", "{{#include ../snippets/run.js}}"), fence("js", "{{#include ../snippets/idle.js}}")],
      ...[
        '{{ code("idle.js") }}\n',
        '{{ file("idle.js") }}\n',
        fence("sh", "ls"),
        fence("math", "x"),
        fence("mermaid", "pie"),
      ],
    ];
    const site = siteOf(blocks, {}, { ...files, "content/b.md": fence("", "x"), "content/c.md": "" }, config);
    expect(JSON.parse((await site.ok("check", "--json")).stdout).samples).toEqual({ tested: 3, quoted: 2, pasted: 2 });
    const rows = (await site.ok("check", "--coverage")).stdout.replace(/ +/g, " ").split("\n").slice(1, 4);
    expect(rows).toEqual([" 3 2 1 content/a.md", " 0 0 1 content/b.md", " 3 2 2 (all pages)"]);
  });

  test("finds the recordings that no rule verifies, however they are shown", async () => {
    const calls = ['output("run.js")', 'output("idle.js")', 'code("idle.js.out")', 'file("idle.js.out")'];
    const site = siteOf(
      calls.map((call) => `{{ ${call} }}\n`),
      {},
      files,
      config,
    );
    expect(placesOf(await site.diagnostics("check"))).toEqual(
      [3, 5, 7].map((n) => `content/a.md:${n} unverified-output`),
    );
  });
});
