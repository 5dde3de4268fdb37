// Which pages an audit reads, what silences a finding, and what the command prints.
import { expect, test } from "vitest";
import { audit } from "../../lib/index.js";
import { placesOf, run, Site, SSG } from "../support/site.ts";
import { audited, fence, MKDOCS, Project } from "./support.ts";

const TYPO = fence("json", "[1 2]");
const GONE = fence("python", "from kiln import gone");
const PACKAGE = { "pyproject.toml": '[project]\nname = "kiln"\n', "kiln/__init__.py": "here = 1\n" };

const each = (names, text) => Object.fromEntries(names.map((name) => [name, text]));
const filesOf = async (site, ...flags) => (await audited(site, ...flags)).diagnostics.map(({ file }) => file);

test("with no site, it reads what git does not ignore, and follows the includes of a site further down", async () => {
  const read = [".github/a.md", "README.md", "docs/a.mdx", "lib/_notes.md"];
  const project = await Project.create({
    ...each([...read, "built/a.md", "node_modules/x/a.md", "vendor/x/a.md"], TYPO),
    ".gitignore": "built\nnode_modules\n",
    "web/mkdocs.yml": MKDOCS["mkdocs.yml"],
    "web/a.json": "[1 2]",
    "web/docs/a.md": fence("json", '--8<-- "a.json"'),
  });
  expect(await filesOf(project)).toEqual([...read, "web/docs/a.md"]);
});

test("with a site, it reads its pages and the repository's README, and names what it cannot read", async () => {
  const project = await Project.create({
    ...PACKAGE,
    ...each(["README.md", "NOTES.md", "site/content/b.mdx"], TYPO),
    "site/ssg.config.json": "{}",
    "site/content/a.md": `{% if %}\n\n${GONE}`,
    "site/content/c.md": `{{ code("none.py") }}\n\n${TYPO}`,
    "site/content/d.md": "\0",
    "site/content/draft.md": `---\ndraft: true\n---\n${TYPO}`,
  });
  const { diagnostics, skipped, examined } = await audited(project, "site");
  expect(diagnostics.map(({ file }) => file)).toEqual([
    "../README.md",
    "content/a.md",
    "content/b.mdx",
    "content/c.md",
  ]);
  expect(skipped.map(({ file }) => file).sort()).toEqual(["content/a.md", "content/c.md", "content/d.md"]);
  expect(examined).toMatchObject({ pages: 4, blocks: 4 });
  expect(await audit({ dir: project.path("site") })).toMatchObject({ ok: false, examined, skipped });
});

test("a config that cannot be read leaves the Markdown to audit", async () => {
  const { diagnostics, skipped } = await audited(new Site({ "mkdocs.yml": "a: [", "docs/a.md": TYPO }, null));
  expect(placesOf(diagnostics)).toEqual(["docs/a.md:2 sample-typo"]);
  expect(skipped[0]).toMatchObject({ file: "mkdocs.yml", reason: expect.stringContaining("plain Markdown") });
});

test("pages about the past may use names that are gone", async () => {
  const past = ["CHANGELOG.md", "blog/a.md", "docs/upgrading.md", "docs/v1/a.md", "docs/2020-01-02-a.md"];
  const present = ["docs/v2/a.md", "docs/v2/b.md", "docs/v2/c.md", "docs/v2/migrations.md"];
  const files = { ...each([...past, ...present], GONE), "dated.md": `---\ndate: 2020-01-02\n---\n${GONE}` };
  expect(await filesOf(new Site({ ...PACKAGE, ...files }, null))).toEqual(present);
});

test("a comment silences one code in the next block, and check.ignore a whole file", async () => {
  const site = new Site(
    {
      "content/a.md": `<!-- ssg-ignore sample-typo -->\n\n${TYPO}${TYPO}<!-- ssg-ignore gone-name -->\n${TYPO}`,
      "content/b.mdx": `{/* ssg-ignore sample-typo */}\n${TYPO}`,
      "content/c.md": TYPO,
    },
    { check: { ignore: { "sample-typo": ["content/c.md"] } } },
  );
  expect((await audited(site)).diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual([
    "content/a.md:8",
    "content/a.md:13",
  ]);
});

test("it prints a summary, and annotations under GitHub Actions", async () => {
  const project = await Project.create({ "a.md": TYPO, "b.md": "Text" });
  const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: project.root };
  const { stdout, stderr } = await run([...SSG, "audit"], { cwd: project.root, env });
  expect(stdout).toBe(
    "Audited 2 pages, 1 code block and 0 names: 1 finding (1 sample-typo).\n" +
      "To silence a finding, write <!-- ssg-ignore sample-typo --> above its block, or " +
      '{"check":{"ignore":{"sample-typo":["a.md"]}}} in ssg.config.json.\n',
  );
  expect(stderr).toContain("::error file=a.md,line=2,col=3,title=ssg%3A sample-typo::");
});
