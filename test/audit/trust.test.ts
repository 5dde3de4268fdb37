// An audit runs none of a repository's code, unless it is told to trust it.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { placesOf, run, Site, SSG, temporaryFolder } from "../support/site.ts";
import { audited, fence, MKDOCS, Project } from "./support.ts";

const TYPO = fence("json", "[1 2]");

/** Code that leaves a file of the given name in a folder outside the site. */
function witness() {
  const folder = temporaryFolder();
  const script = (name) => `process.getBuiltinModule('fs').writeFileSync('${path.join(folder, name)}', '')`;
  const template = (name) => `{{ range.constructor("${script(name)}")() }}\n\n`;
  return { script, template, ran: () => fs.readdirSync(folder).sort() };
}

test("plugins, templates and layouts run only with --trust, and literal calls are followed without", async () => {
  const { script, template, ran } = witness();
  const files = {
    "plugin.mjs": `${script("plugin")}; export default () => ({ name: "p" });`,
    "layouts/api.njk": template("layout"),
    "pyproject.toml": '[project]\nname = "kiln"\n',
    "kiln/__init__.py": "def fire(): ...\n",
    "snippets/a.json": "[1 2]\n",
    "snippets/b.json": "[3 4]\n",
    "content/a.md": `${template("page")}{{ code("a.json") }}\n\n{{ code("b" + ".json") }}\n\n{{ api("kiln") }}\n`,
  };
  const site = new Site(files, { plugins: ["./plugin.mjs"] });
  const { diagnostics, skipped } = await audited(site);
  expect(ran()).toEqual([]);
  expect(placesOf(diagnostics)).toEqual(["content/a.md:3 sample-typo"]);
  const needsTrust = skipped.filter(({ reason }) => reason.includes("--trust"));
  expect(needsTrust.map(({ file, line = 0 }) => `${file}:${line}`)).toEqual([
    "ssg.config.json:0",
    "content/a.md:1",
    "content/a.md:5",
  ]);

  expect((await audited(site, "--trust")).diagnostics).toHaveLength(2);
  expect(ran()).toEqual(["layout", "page", "plugin"]);
});

test("--trust runs today's config, and no template of the commit that --since names", async () => {
  const { script, template, ran } = witness();
  const config = `${script("config")}; export default { content: "pages", snippets: import.meta.dirname + "/code" };`;
  const project = await Project.create({
    "ssg.config.mjs": config,
    "code/a.json": "[1, 2]\n",
    "pages/a.md": `${template("old")}${TYPO}{{ code("a.json") }}\n`,
  });
  project.write({ "pages/a.md": `${TYPO}{{ code("a.json") }}\n`, "code/a.json": "[1 2]\n" });
  expect((await audited(project)).skipped[0]).toMatchObject({ file: "ssg.config.mjs" });
  expect(ran()).toEqual([]);
  const { diagnostics, since } = await audited(project, "--trust", "--since", "HEAD");
  expect([placesOf(diagnostics), since.older]).toEqual([["pages/a.md:5 sample-typo"], 1]);
  expect(ran()).toEqual(["config"]);
});

test("in a hook, git's variables do not change which folder is the top", async () => {
  const project = await Project.create({ "web/mkdocs.yml": MKDOCS["mkdocs.yml"], "web/docs/a.md": TYPO });
  project.write({ "web/docs/b.md": TYPO });
  const env = { GIT_DIR: project.path(".git"), GIT_INDEX_FILE: project.path(".git/index") };
  const { stdout } = await run([...SSG, "audit", "web", "--since", "HEAD", "--json"], { cwd: project.root, env });
  expect(placesOf(JSON.parse(stdout).diagnostics)).toEqual(["docs/b.md:2 sample-typo"]);
});

test("no program that git's config names is started", async () => {
  const { script, ran } = witness();
  const project = await Project.create({ "a.md": TYPO, ".gitattributes": "* filter=own diff=own\n" });
  const hook = project
    .write({ "hooks/post-index-change": `#!${process.execPath}\n${script("git")}` })
    .path("hooks/post-index-change");
  fs.chmodSync(hook, 0o755);
  const programs = ["core.fsmonitor", "filter.own.clean", "filter.own.smudge", "diff.own.textconv", "diff.external"];
  await project.git("config", "core.hooksPath", path.dirname(hook));
  for (const key of programs) await project.git("config", key, hook);
  expect((await audited(project, "--since", "HEAD")).since.older).toBe(1);
  expect(ran()).toEqual([]);
});
