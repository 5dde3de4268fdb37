import { expect, test } from "vitest";
import { git, placesOf, run, Site, SSG } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

async function repository(files, config = null) {
  const site = new Site(files, config);
  await git(site.root, "init", "-q");
  return site;
}

function leaks(site) {
  return Object.entries(site.snapshot()).flatMap(([name, text]) => (text.includes("zzprivate") ? name : []));
}

test("what git ignores is left out and counted, unless it is tracked or the site names it", async () => {
  const site = await repository({
    ".gitignore": "*.json\ngen/\n*.min.css\n*.woff\n",
    "mkdocs.yml": "site_name: T\nextra_css: [a.min.css]\nnav: [index.md, gen/cli.md]\n",
    "docs/.gitignore": "todo.md\n",
    "docs/index.md":
      '# Home\n\n--8<-- "docs/gen/part.md"\n\n`[x](keys.json)`\n\n```\n[x](keys.json)\n```\n\n<!-- [x](todo.md) -->\n',
    "docs/later.md": "---\ndraft: true\n---\n[keys](keys.json)\n",
    "docs/keys.json": "zzprivate",
    "docs/todo.md": "zzprivate",
    "docs/excluded.md": "zzprivate",
    "docs/mine.txt": "zzprivate",
    "docs/schema.json": "{}",
    "docs/a.min.css": "@font-face { src: url(a.woff) }",
    "docs/a.woff": "font",
    "docs/gen/cli.md": "# CLI\n\n[flags](flags.md#all)\n",
    "docs/gen/flags.md": "# Flags\n",
    "docs/gen/part.md": "Spliced ![plot](gen/plot.png)\n",
    "docs/gen/plot.png": "png",
    "docs/gen/scratch.md": "zzprivate",
    "home/git/ignore": "mine.txt\n",
  });
  site.write({ ".git/info/exclude": "excluded.md\n" });
  await git(site.root, "add", "-f", "docs/schema.json");
  const { stdout } = await run([...SSG, "build"], { cwd: site.root, env: { XDG_CONFIG_HOME: site.path("home") } });
  expect(stdout).toContain("6 files that git ignores left out");
  expect(leaks(site)).toEqual([]);
  const kept = ["schema.json", "a.min.css", "a.woff", "gen/cli/index.html", "gen/flags/index.html", "gen/plot.png"];
  expect(kept.filter((name) => !site.has(`dist/${name}`))).toEqual([]);
  expect(site.read("dist/index.html")).toContain("Spliced");
});

test("a folder of pages that is generated as a whole is published", async () => {
  const files = {
    ".gitignore": "made/\n",
    "mkdocs.yml": "site_name: T\ndocs_dir: made/docs\n",
    "made/docs/a.md": "# A\n",
  };
  expect((await (await repository(files)).build()).has("dist/a/index.html")).toBe(true);
});

test("an ssg config decides for itself, and beside a dialect its exceptions count", async () => {
  const files = {
    ".gitignore": "a.md\nb.md\n",
    "content/a.md": "# A\n",
    "docs/a.md": "# A\n",
    "docs/b.md": "zzprivate",
  };
  const site = await (await repository(files, {})).build();
  expect(site.has("dist/a.html")).toBe(true);
  await site.configure({ dialect: "mkdocs", ignore: ["!a.md"] }).build();
  expect([site.has("dist/a/index.html"), leaks(site)]).toEqual([true, []]);
});

test("watch follows a new link and a changed .gitignore", async () => {
  const site = await repository({
    "docs/.gitignore": "b.md\n",
    "docs/a.md": "# A\n",
    "docs/b.md": "# B\n",
    "docs/c.md": "# C\n",
  });
  await startWatch(site);
  const published = () => ["b", "c"].filter((name) => site.has(`dist/${name}.html`));
  expect(published()).toEqual(["c"]);
  site.write({ "docs/a.md": "# A\n\n[b](b.md)\n" });
  await expect.poll(published).toEqual(["b", "c"]);
  site.write({ "docs/.gitignore": "b.md\nc.md\n" });
  await expect.poll(published).toEqual(["b"]);
  site.write({ "docs/a.md": "# A\n" });
  await expect.poll(published).toEqual([]);
});

test("only a first build into the project's own dist/ warns", async () => {
  const site = new Site({ "README.md": "# Tool\n", "dist/main.js": "1", "pages/CNAME": "a.example" }, null);
  expect(await site.diagnostics("build", "--out", "pages")).toEqual([]);
  const diagnostics = await site.diagnostics();
  expect(placesOf(diagnostics)).toEqual(["dist:1 shared-output"]);
  expect(diagnostics[0].hint).toContain("--out");
  expect([await site.diagnostics(), site.read("dist/main.js")]).toEqual([[], "1"]);
});
