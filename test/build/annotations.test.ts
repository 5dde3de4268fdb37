import { expect, test } from "vitest";
import { run, Site, SSG } from "../support/site.ts";

const annotationsIn = (text) => text.split("\n").filter((line) => line.startsWith("::"));

function underActions(cwd, args, workspace = cwd) {
  return run([...SSG, ...args], { cwd, env: { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: workspace } });
}

test("diagnostics are also annotations, escaped, with paths from the repository's root", async () => {
  const files = { "content/a,b%.md": '\n {{ code("gone%.py") }}', "content/c.md": "---\ntitle: Lesson #5\n---" };
  const site = new Site({ ...files, "../.git/HEAD": "" });
  const { stderr } = await underActions(site.path(".."), ["build", "site"]);
  expect(stderr).toContain("content/a,b%.md:2:2: error");
  expect(annotationsIn(stderr)).toEqual([
    expect.stringMatching(
      /^::error file=site\/content\/a%2Cb%25\.md,line=2,col=2,title=ssg%3A missing-file::cannot find .*gone%25\.py"%0Ahint: /,
    ),
    expect.stringMatching(/^::warning file=site\/content\/c\.md,line=2,/),
  ]);
  expect(annotationsIn((await site.ssg("build")).stderr)).toEqual([]);
});

test("a repository below the workspace is the root, and JSON stays whole", async () => {
  const site = new Site({ "../repo/.git/HEAD": "", "../repo/docs/content/a.md": "[x](gone.md)" }, null);
  const { stdout, stderr } = await underActions(site.path("../repo/docs"), ["check", "--json"], site.path(".."));
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ file: "content/a.md" }]);
  expect(annotationsIn(stderr)).toEqual([expect.stringMatching(/^::error file=docs\/content\/a\.md,line=1,/)]);
});

test("what is no file of the repository is named in the message", async () => {
  const { stderr } = await underActions(new Site({ "content/a.md": "" }).root, ["render", "/gone.html"]);
  expect(annotationsIn(stderr)).toEqual([
    expect.stringMatching(/^::error title=[^,]*::\/gone.html: there is no such page/),
  ]);
});

test("a sample that fails is an annotation too", async () => {
  const files = { "content/a.md": "", "snippets/a.mjs": 'console.log("new");', "snippets/a.mjs.out": "old\n" };
  const site = new Site(files, { test: [{ files: "*.mjs", run: [process.execPath, "{file}"] }] });
  const { stderr } = await underActions(site.root, ["test"]);
  expect(annotationsIn(stderr)).toEqual([expect.stringMatching(/^::error file=snippets\/a\.mjs,.*-old%0A\+new/)]);
});

test("no text of an author or a sample is a command to GitHub", async () => {
  const commandsIn = ({ stdout, stderr }) =>
    (stdout + stderr).split("\n").flatMap((line) => /^\s*::(\S+)/.exec(line)?.[1] ?? /##\[(\w+)/.exec(line)?.[1] ?? []);
  const files = {
    "::debug::a.md": '{{ code("gone") }} ##[group]x',
    "snippets/a.mjs": 'console.error("\\n  ::add-mask::x\\nsee ##[warning]y"); process.exit(1);',
  };
  const site = new Site(files, { content: ".", test: [{ files: "*.mjs", run: [process.execPath, "{file}"] }] });
  const tested = await underActions(site.root, ["test"]);
  expect(tested.stdout).toContain("\\::add-mask::x");
  const asJson = await underActions(site.root, ["build", "--json"]);
  expect(JSON.parse(asJson.stdout).diagnostics[0].excerpt).toContain("##[group]x");
  for (const result of [tested, asJson, await underActions(site.root, ["build"])]) {
    expect(commandsIn(result)).toEqual(["error"]);
  }
});
