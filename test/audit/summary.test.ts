// What the audit says of what it did not read, and how it tells of what it found.
import { expect, test } from "vitest";
import { examine } from "../../lib/commands/audit/examine.js";
import { findProject } from "../../lib/commands/audit/sites.js";
import { placesOf, run, Site, SSG } from "../support/site.ts";
import { audited, fence, MKDOCS } from "./support.ts";

const TYPO = fence("json", "[1 2]");

test("it counts only what a rule could check, and names the rest in a line each", async () => {
  const files = {
    "pyproject.toml": "[project\n",
    "en/mkdocs.yml": MKDOCS["mkdocs.yml"],
    "en/docs/a.md": fence("toml", "a = 1") + fence("toml", "b = 2") + fence("", "text") + fence("json ignore", "[1 2]"),
    "de/docs/a.md": '--8<-- "a.py"\n',
    "README.md": fence("js", "add(1, 2) // => 3"),
    "a.ipynb": "{}",
    "b.ipynb": "{}",
  };
  const { stdout } = await new Site(files, null).ok("audit");
  expect(stdout.split("\n")).toEqual([
    "skipped a.ipynb and 1 more: ssg does not read .ipynb files",
    "skipped de/docs/a.md:1: an include is followed only in a site whose config ssg reads",
    expect.stringMatching(/^skipped pyproject\.toml/),
    "skipped 3 code blocks in languages that no rule reads: 2 toml, 1 unlabelled",
    "skipped 1 code block marked to be skipped or to fail",
    'skipped the results that comments state in 1 sample; "ssg test --preset claims" checks them',
    expect.stringContaining("need history"),
    "Audited 3 pages, 1 code block and 0 names: no findings.",
    "",
  ]);
});

test("a symbolic link is named as skipped, unless the page that it leads to is audited", async () => {
  const site = new Site({ "docs/a.md": TYPO, "docs/old.md/b.md": "Fine.\n", "HISTORY.md": TYPO }, null);
  site.link("docs/twin.md", "a.md").link("docs/history.md", "../HISTORY.md").link("docs/lost.md", "gone.md");
  const { diagnostics, skipped } = await audited(site, "docs");
  expect(placesOf(diagnostics)).toEqual(["a.md:2 sample-typo"]);
  expect(skipped.filter(({ file }) => file)).toEqual([
    { file: "history.md", reason: "it is a symbolic link to no audited page" },
    { file: "lost.md", reason: "it is a symbolic link to no audited page" },
  ]);
});

test("a rule that throws costs one sample", async () => {
  const site = new Site({ "a.md": fence("json", "1") + fence("json", "2") }, null);
  const inSample = ({ code, place }) => {
    if (code === "1\n") throw new TypeError("a bug");
    return [{ ...place, severity: "error", code: "sample-typo", message: "seen" }];
  };
  const rules = [{ code: "sample-typo", languages: ["json"], inSample }];
  const { findings, skipped } = await examine(await findProject(site.root, true), rules);
  expect(placesOf(findings)).toEqual(["a.md:5 sample-typo"]);
  expect(skipped).toEqual([{ file: "a.md", line: 1, reason: "sample-typo failed here: a bug" }]);
});

test("a config that only silences leaves a site to its generator, and one further down silences its own pages", async () => {
  const ignoring = (glob) => JSON.stringify({ check: { ignore: { "sample-typo": [glob] } } });
  const files = {
    ...MKDOCS,
    "ssg.config.json": ignoring("NOTES.md"),
    "a.json": "[1 2]",
    "docs/a.md": fence("json", '--8<-- "a.json"'),
    "NOTES.md": TYPO,
    "plugin/README.md": TYPO,
    "web/ssg.config.json": ignoring("content/a.md"),
    "web/content/a.md": TYPO,
    "web/content/b.md": TYPO,
  };
  const { diagnostics } = await audited(new Site(files, null));
  expect(diagnostics.map(({ file }) => file)).toEqual(["docs/a.md", "plugin/README.md", "web/content/b.md"]);
});

test("a repeat is told once on a terminal, and the job's summary lists each as text", async () => {
  const text = fence("json", '["<b>|" 2]');
  const site = new Site({ "de/a.md": text, "en/a.md": text, "fr/a.md": text }, null);
  const { stderr } = await run([...SSG, "audit"], { cwd: site.root, env: { GITHUB_ACTIONS: "" } });
  expect(stderr.match(/\[sample-typo\]/g)).toHaveLength(1);
  expect(stderr).toContain("the same is at en/a.md:2:8, fr/a.md:2:8");

  const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: site.path("summary.txt") };
  expect((await run([...SSG, "audit"], { cwd: site.root, env })).stderr.match(/^::error/gm)).toHaveLength(3);
  const rows = site
    .read("summary.txt")
    .split("\n")
    .filter((row) => row.includes("sample-typo"));
  expect(rows.map((row) => row.split(" | ")[0])).toEqual(["de/a.md:2:8", "en/a.md:2:8", "fr/a.md:2:8"]);
  expect(rows[0]).toContain(String.raw`\["\<b\>\|", 2\]`);
});
