import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { Blame } from "../../src/project/git/blame.ts";
import { Repository } from "../../src/project/git/repository.ts";
import { placesOf, Site } from "../support/site.ts";
import { audited, fence, hintsOf, MKDOCS, Project } from "./support.ts";

const STEPS = "load_shelves()\nraise_heat()\nhold_heat()\nopen_vents()\n";
const quoting = (info, target = "fire.py") => fence(info, `--8<-- "${target}"`);

describe("slid-lines", () => {
  test("gives today's numbers for each spelling, and passes over what has not slid", async () => {
    const project = await Project.create(
      {
        "snippets/fire.py": STEPS,
        "snippets/notes.md": "Dry the pots.\n\nStack them loosely.\n",
        "content/call.md": '{{ code("fire.py", lines="2-3") }}\n\n{{ code("fire.py", highlight="1,3-4") }}\n',
        "content/book.md": `${fence("py", "{{#include ../snippets/fire.py:2:3}}")}{{#include ../snippets/notes.md:3}}\n`,
        "content/fence.md": fence("py {3}", "start()", "{{#include ../snippets/fire.py}}"),
        "content/go.tmpl": '{{code "fire.py" 2 3}}\n',
        "content/steady.md": '{{ code("fire.py", from="raise", to="hold", highlight="2") }}\n\n{{ code("fire.py") }}\n',
      },
      {},
    );
    expect(await hintsOf(project)).toEqual([]);
    project.write({
      "snippets/fire.py": `import kiln\n\n${STEPS}`,
      "snippets/notes.md": "Wedge the clay.\n\nDry the pots.\n\nStack them loosely.\n",
    });
    expect((await hintsOf(project)).map((hint) => hint.replace("the same lines are now ", ""))).toEqual([
      "content/book.md:2 {{#include ../snippets/fire.py:4:5}}",
      "content/book.md:5 {{#include ../snippets/notes.md:5}}",
      'content/call.md:1 {{ code("fire.py", lines="4-5") }}',
      'content/call.md:3 {{ code("fire.py", highlight="3,5-6") }}',
      "content/fence.md:1 ```py {5}",
      'content/go.tmpl:1 {{code "fire.py" 4 5}}',
    ]);
  });

  test("stands at the line that has the numbers, once, in the spellings of MkDocs's plugins", async () => {
    const project = await Project.create({
      "mkdocs.yml": "site_name: Kiln\nplugins: [codeinclude]\nmarkdown_extensions: [markdown_include_variants]\n",
      "fire.py": STEPS,
      "docs/a.md": "<!--codeinclude-->\n[Heat](../fire.py) lines:2-3\n<!--/codeinclude-->\n",
      "docs/b.md": "{* ./fire.py ln[2:3] hl[3] *}\n\n{* ./fire.py hl[1,3:4] *}\n",
    });
    const hints = await hintsOf(project.write({ "fire.py": `import kiln\n\n${STEPS}` }));
    expect(hints.map((hint) => hint.replace("the same lines are now ", ""))).toEqual([
      "docs/a.md:2 [Heat](../fire.py) lines:4-5",
      "docs/b.md:1 {* ./fire.py ln[4:5] hl[5] *}",
      "docs/b.md:3 {* ./fire.py hl[3,5:6] *}",
    ]);
  });

  test("is found across a merge and a page's renaming, until the numbers are written again", async () => {
    const prose = "Fire slowly, since wet clay bursts when it is heated.\n\n";
    const project = await Project.create({ ...MKDOCS, "fire.py": STEPS, "docs/a.md": prose });
    await project.git("switch", "-qc", "side");
    await project.commit({ "docs/a.md": prose + quoting('py hl_lines="2 4"') });
    await project.git("switch", "-q", "main");
    await project.commit({ "fire.py": `check_cones()\n${STEPS}`.replaceAll("\n", "\r\n") });
    await project.git("merge", "-q", "--no-edit", "side");
    project.move("docs/a.md", "docs/é b.md");
    await project.commit();
    expect(await hintsOf(project)).toEqual(['docs/é b.md:3 the same lines are now hl_lines="3 5"']);
    expect(await hintsOf(project.write({ "docs/é b.md": prose + quoting('py hl_lines="3 5"') }))).toEqual([]);
  });

  test("an edit in place is no slide, nor is growth at a range's open end, but an edited line can slide", async () => {
    const page = quoting('py hl_lines="2"') + quoting("py", "fire.py:2:3") + quoting("py", "fire.py:3");
    const project = await Project.create({ ...MKDOCS, "fire.py": STEPS, "docs/a.md": page });
    await project.commit({ "fire.py": `${STEPS.replace("raise_heat()", "raise_heat(slowly)")}unload()\n` });
    expect(await hintsOf(project)).toEqual([]);
    project.write({ "fire.py": `\n${STEPS.replace("raise_heat()", "raise_heat(1)")}` });
    expect((await hintsOf(project))[0]).toBe('docs/a.md:1 the same lines are now hl_lines="3"');
  });
});

test("stale-prose names the commit that took a span or a number out", async () => {
  const code = "def fire(damper):\n    heat = 1220\n    tries = 3\n    return Cone(damper)\n";
  const page = [
    "## Firing",
    "Open the `damper`, and make a `Cone`.",
    "It heats to 1220 degrees.",
    "See figure 3.",
    `${quoting("py")}## Elsewhere`,
    "A `damper` at 1220 is in no listing here.",
  ].join("\n\n");
  const project = await Project.create({ ...MKDOCS, "fire.py": code, "docs/a.md": page });
  const renamed = code.replaceAll("damper", "flue");
  await project.commit({ "fire.py": renamed }, "Say flue");
  await project.commit({ "fire.py": `${renamed}# done\n` });
  project.write({ "fire.py": renamed.replace("1220", "1280").replace("= 3", "= 4") });
  expect(await hintsOf(project)).toEqual([
    expect.stringMatching(/^docs\/a.md:3 commit \w+ \([\d-]+, "Say flue"\) took it out$/),
    "docs/a.md:5 an edit that is not committed yet made it 1280: heat = 1280",
  ]);
  // Prose that is written after the change is about something else.
  await project.commit({ "docs/a.md": page.replace("Open the", "There is no").replace("It heats", "Never heat") });
  expect(await hintsOf(project)).toEqual([]);
});

test("the summary says when history is missing or cut short", async () => {
  const files = { ...MKDOCS, "fire.py": STEPS, "docs/a.md": quoting('py hl_lines="2"') };
  expect((await new Site(files, null).ok("audit")).stdout).toMatch(
    /^skipped slid-lines and stale-prose.*no repository/,
  );

  const project = await (await Project.create(files)).commit({ "fire.py": `check_cones()\n${STEPS}` });
  expect((await audited(project)).skipped).toEqual([]);
  const clone = path.join(project.root, "..", "clone");
  await project.git("clone", "-q", "--depth=1", pathToFileURL(project.root).href, clone);
  expect((await project.ok("audit", clone)).stdout).toMatch(/^skipped slid-lines and stale-prose.*shallow clone/);
});

describe("--since", () => {
  const TYPO = fence("json", "[1 2]");
  const PACKAGE = {
    "pyproject.toml": '[project]\nname = "kiln"\n',
    "kiln/__init__.py": "",
    "kiln/cones.py": "six = 6\n",
  };

  test("reports what a branch brings, wherever older findings have moved, and writes nothing", async () => {
    const old = TYPO + fence("py", "from kiln import nothing") + quoting('py hl_lines="2"');
    const project = await Project.create({
      ...PACKAGE,
      ".gitignore": "/mkdocs.yml\n/made.json\n",
      ...MKDOCS,
      "made.json": "[1 2]",
      "fire.py": STEPS,
      "cool.py": STEPS,
      "docs/old.md": old + quoting("json", "made.json"),
      "docs/sound.md": fence("py", "from kiln.cones import six") + quoting('py hl_lines="2"', "cool.py"),
    });
    await project.commit({ "fire.py": `check_cones()\n${STEPS}` });
    await project.git("switch", "-qc", "side");
    project.remove("docs/old.md");
    project.remove("kiln/cones.py");
    await project.commit({
      "docs/moved.md": `Intro\n\n${old}${quoting("json", "made.json")}${TYPO}`,
      "fire.py": `sweep()\ncheck_cones()\n${STEPS}`,
      "cool.py": `sweep()\n${STEPS}`,
    });
    const { diagnostics, since } = await audited(project, "--since", "main");
    expect(placesOf(diagnostics)).toEqual([
      "docs/moved.md:20 sample-typo",
      "docs/sound.md:2 gone-name",
      "docs/sound.md:5 slid-lines",
    ]);
    expect(since).toEqual({ commit: (await project.git("rev-parse", "main")).trim(), older: 4 });
    expect(await project.git("status", "--porcelain")).toBe("");
  });

  test("refuses a name that git does not know", async () => {
    const project = await Project.create({ "a.md": TYPO });
    const { diagnostics } = await audited(project, "--since=--all");
    expect(diagnostics).toMatchObject([{ code: "arguments", message: 'git knows no branch or commit "--all"' }]);
  });
});

test("each line is traced to the commit that git blame names", async () => {
  const lines = Array.from({ length: 12 }, (_, index) => `line ${index}`);
  const project = await Project.create({ "a.md": `${lines.join("\n")}\n` });
  const edit = (name, from, to) => project.commit({ [name]: project.read(name).replace(from, to) });
  await project.git("switch", "-qc", "side");
  await edit("a.md", "line 2\n", "side\nmore\n");
  await edit("a.md", "line 4", "  line 4");
  await project.git("switch", "-q", "main");
  await edit("a.md", "line 9", "main");
  await project.git("merge", "-q", "--no-edit", "side");
  project.move("a.md", "b.md");
  await edit("b.md", "line 11", "last");

  const repository = Repository.around(project.root);
  const blame = new Blame(repository, repository.head, ["*.md"]);
  const expected = (await project.git("blame", "-w", "-l", "-s", "--root", "b.md")).match(/^\w+/gm);
  const numbers = expected.map((_, index) => index + 1);
  const writings = await blame.of("b.md", project.read("b.md"));
  blame.close();
  repository.close();
  expect(numbers.map((number) => writings.get(number)?.commit.id)).toEqual(expected);
});
