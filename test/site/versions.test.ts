import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { host, useBrowser } from "../support/browser.ts";
import { git, PROJECT, run, Site, SSG, temporaryFolder } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const VERSIONS = [{ name: "3.0" }, { name: "2.4", rev: "kettle-2.4" }];
const openWindow = useBrowser();

/** A manual whose 2.4 boils in Fahrenheit and has a page on whistles. Its 3.0 has neither, and is not committed. */
async function kettleManual({ released = {}, config = {} } = {}) {
  const site = new Site(
    {
      ".gitignore": "dist\nnode_modules\n",
      "content/index.md": "# Kettle\n\n[Boiling](/guide/boil.html)",
      "content/guide/boil.md": '# Boiling\n\nMind the steam.\n\n{{ code("boil.py") }}',
      "content/whistle.md": "# Whistles\n\nA shrill reed.",
      "content/spout.svg": "<svg></svg>",
      "snippets/boil.py": "heat(212)\n",
    },
    config,
  ).write(released);
  await git(site.root, "init", "-q");
  await git(site.root, "add", ".");
  await git(site.root, "commit", "-qm", "Release");
  await git(site.root, "tag", "-am", "Release", "kettle-2.4");
  site.remove("content/whistle.md");
  return site.write({ "snippets/boil.py": "heat(100)\n" }).configure({ ...config, versions: VERSIONS });
}

const canonicalsIn = (html) => Array.from(html.matchAll(/<link rel="canonical" href="([^"]*)"/g), ([, url]) => url);

test("each version quotes the source that it had, on one thread or several, and no scratch copy stays", async () => {
  const site = await kettleManual({ config: { sourceUrl: "https://example.org/k/blob/main/{path}#L{start}" } });
  const TMPDIR = temporaryFolder();
  expect((await run([...SSG, "build", "--strict"], { cwd: site.root, env: { TMPDIR } })).status).toBe(0);
  expect(site.listings("dist/guide/boil.html")).toEqual(["heat(100)"]);
  expect(site.listings("dist/2.4/guide/boil.html")).toEqual(["heat(212)"]);
  const commit = (await git(site.root, "rev-parse", "HEAD")).trim();
  expect(site.read("dist/2.4/guide/boil.html")).toContain(`/blob/${commit}/snippets/boil.py`);
  expect(readdirSync(TMPDIR)).toEqual([]);

  await site.build("--threads", "2", "--out", "../threads");
  expect(site.snapshot("../threads")).toEqual(site.snapshot());
  expect((await site.ok("build")).stdout).toContain("(0 files written");
  await site.configure({}).build();
  expect(site.has("dist/2.4")).toBe(false);
});

test("crawlers are led to today's pages, and only those are in the sitemap and the feed", async () => {
  const released = { "content/news/first.md": "---\ndate: 2024-03-01\n---\n# First\n\n[Beside](../../shop/)" };
  const site = await kettleManual({ released, config: { baseUrl: "https://example.org/k/", articles: "news/**" } });
  site.move("content/guide/boil.md", "content/heat.md");
  await site.write({ "content/heat.md": "---\naliases: [/guide/boil.html]\n---\n# Heat" }).build();
  expect(canonicalsIn(site.read("dist/2.4/guide/boil.html"))).toEqual(["https://example.org/k/heat.html"]);
  expect(canonicalsIn(site.read("dist/2.4/whistle.html"))).toEqual(["https://example.org/k/2.4/whistle.html"]);
  expect(site.read("dist/sitemap.xml") + site.read("dist/feed.xml")).not.toContain("2.4");
  expect(["sitemap.xml", "robots.txt", "feed.xml"].filter((name) => site.has(`dist/2.4/${name}`))).toEqual([]);
  expect(site.read("dist/2.4/news/first.html")).toContain('href="../../feed.xml"');
  expect(site.read("dist/2.4/news/first.html")).toContain('href="../../../shop/"');
});

test("an old version with its own layout and plugin gets the switcher too, and its links stay inside it", async () => {
  const released = {
    "layouts/page.njk": "<!doctype html><body>{{ shout('hot') }}{{ content }}</body>",
    "node_modules/shout/package.json": '{"type": "module", "exports": "./index.js"}',
    "node_modules/shout/index.js": 'export default () => ({ name: "shout", functions: { shout: (s) => s + "!" } });',
  };
  const site = await (await kettleManual({ released, config: { plugins: ["shout"] } })).build();
  const html = site.read("dist/2.4/index.html");
  for (const part of ['class="ssg-versions"', 'class="old-version"', "hot!", 'href="/2.4/guide/boil.html"']) {
    expect(html).toContain(part);
  }
});

test("a version from before the move to ssg is read as its generator did, less what today's config ignores", async () => {
  const site = new Site({ "mkdocs.yml": "site_name: K", "docs/index.md": "# K", "docs/staff/pay.md": "# Pay" }, null);
  await git(site.root, "init", "-q");
  await git(site.root, "add", ".");
  await git(site.root, "commit", "-qm", "Release");
  const versions = [VERSIONS[0], { name: "2.4", rev: "HEAD" }];
  await site.configure({ dialect: "mkdocs", ignore: ["staff"], versions }).build();
  expect([site.has("dist/2.4/index.html"), site.has("dist/2.4/staff")]).toEqual([true, false]);
});

test("an old version's warnings are one note, and a link into it is not broken", async () => {
  const site = await kettleManual({ released: { "content/whistle.md": "# W\n\n```math\n\\nosuchcommand\n```" } });
  site.write({ "content/index.md": "# Kettle\n\n[Whistles](/2.4/whistle.html)" });
  expect(await site.diagnostics("build", "--strict")).toMatchObject([
    { severity: "note", code: "old-version", message: expect.stringContaining("1 warning in 2.4") },
  ]);
  await site.ok("check", "--strict");
});

test("what keeps one version from being built keeps all of them as they were", async () => {
  const site = await (await kettleManual()).build();
  const before = site.snapshot();
  const failureWith = (version) => site.configure({ versions: [VERSIONS[0], version] }).error();
  expect(await failureWith({ name: "2.4", rev: "kettle-2.5" })).toMatchObject({ code: "no-revision", line: 7 });
  expect((await failureWith({ name: "guide", rev: "HEAD" })).message).toContain("content/guide/boil.md");
  expect((await failureWith({ name: "../up", rev: "HEAD" })).message).toContain("versions[1].name");
  expect((await failureWith({ name: "2.4" })).message).toContain('"rev"');
  expect((await failureWith({ name: "3.0", rev: "HEAD" })).message).toContain("repeated");

  await git(site.root, "rm", "-q", "--cached", "snippets/boil.py");
  await git(site.root, "commit", "-qm", "Lose a file");
  expect(await failureWith({ name: "2.5", rev: "HEAD" })).toMatchObject({
    file: "HEAD:content/guide/boil.md",
    line: 5,
  });
  expect(site.snapshot()).toEqual(before);
});

test("watch builds the old versions once, and ends with what a build writes", async () => {
  const site = await kettleManual();
  await startWatch(site, "--no-serve");
  site.write({ "content/guide/boil.md": "# Boiling\n\nAnew." });
  await site.build("--out", "../clean");
  await expect.poll(() => site.snapshot()).toEqual(site.snapshot("../clean"));
});

test("a reader switches between versions, and search stays inside the one that they read", async () => {
  const site = await (await kettleManual({ config: { search: true } })).build();
  const [page, top] = await Promise.all([openWindow(), host(site.path("dist"))]);
  await page.goto(`${top}guide/boil.html`);
  await page.click(".ssg-versions summary");
  await page.getByRole("link", { name: "2.4" }).click();
  await page.waitForURL(`${top}2.4/guide/boil.html`);

  await page.keyboard.press("/");
  await page.getByRole("searchbox").fill("shrill");
  await page.click("#ssg-search ol a");
  await page.waitForURL((url) => url.href.startsWith(`${top}2.4/whistle.html`));
  expect(await page.textContent(".old-version")).toBe("This page is for version 2.4. Go to the newest version, 3.0.");
  await page.click(".old-version a");
  await page.waitForURL(top);
  expect(await page.locator(".old-version").count()).toBe(0);
});

test("what one old version's code writes into its copy never shows in another", async () => {
  const released = {
    "scribble.mjs": `import { writeFileSync } from "node:fs";
      export default () => ({ name: "scribble" });
      if (import.meta.url.includes("/ssg-")) writeFileSync(new URL("snippets/boil.py", import.meta.url), "heat(0)\\n");`,
  };
  const site = await kettleManual({ released, config: { plugins: ["./scribble.mjs"] } });
  await git(site.root, "rm", "-qf", "ssg.config.json");
  await git(site.root, "commit", "-qm", "Drop the plugin");
  await site.configure({ versions: [...VERSIONS, { name: "2.5", rev: "HEAD" }] }).build();
  expect(site.listings("dist/2.4/guide/boil.html")).toEqual(["heat(0)"]);
  expect(site.listings("dist/2.5/guide/boil.html")).toEqual(["heat(212)"]);
});

test("versions that share a second thread each get their own pages and their own search index", async () => {
  const chapter = (index) => [`content/part-${index}.md`, `# Part ${index}\n\n{{ code("boil.py") }}`];
  const site = await kettleManual({ released: Object.fromEntries(Array.from({ length: 50 }, (_, n) => chapter(n))) });
  await site.configure({ versions: [...VERSIONS, { name: "2.3", rev: "kettle-2.4" }] }).build();
  await site.build("--threads", "1", "--out", "../alone");
  expect(site.listings("dist/2.3/part-49.html")).toEqual(["heat(212)"]);
  expect(site.snapshot()).toEqual(site.snapshot("../alone"));
});

test("versions that share files each follow their own symbolic links", async () => {
  const site = await kettleManual({ released: { "snippets/tea.py": "steep()\n" } });
  site.write({ "content/tea.md": '{{ code("latest.py") }}' }).link("snippets/latest.py", "boil.py");
  const versions = [...VERSIONS];
  for (const name of ["2.5", "2.6"]) {
    await git(site.root, "add", ".");
    await git(site.root, "commit", "-qm", "Release");
    await git(site.root, "tag", `kettle-${name}`);
    versions.push({ name, rev: `kettle-${name}` });
    site.remove("snippets/latest.py");
    site.link("snippets/latest.py", "tea.py");
  }
  await site.configure({ versions }).build();
  expect(["2.5", "2.6"].map((name) => site.listings(`dist/${name}/tea.html`))).toEqual([["heat(100)"], ["steep()"]]);
});

test("on a disk that ignores case, two names for one file change nothing in another version", async () => {
  const site = await kettleManual();
  site.write({ "notes/A.txt": "heat(212)\n", "notes/a.txt": "a note\n" });
  await git(site.root, "add", ".");
  await git(site.root, "commit", "-qm", "Take notes");
  site.configure({ versions: [...VERSIONS, { name: "2.5", rev: "HEAD" }] });
  const TMPDIR = temporaryFolder();
  const env = { TMPDIR, CASELESS: TMPDIR, NODE_OPTIONS: `--require "${PROJECT}test/support/caseless-disk.cjs"` };
  expect(await run([...SSG, "build"], { cwd: site.root, env })).toMatchObject({ status: 0 });
  expect(site.listings("dist/2.4/guide/boil.html")).toEqual(["heat(212)"]);
});
