import { chmodSync } from "node:fs";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { hrefs, texts } from "../support/html.ts";
import { bareSite, git, run, SSG, temporaryFolder } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";
import { calls, rowsOf, tag, told, withGit } from "./support.ts";

async function tutorial(page, config) {
  const site = await withGit(bareSite({ "content/a.md": page }, config));
  await tag(site, "one", { "tea/pot.py": "cups = 1\n", "tea/lid.py": "lid = 1\n" });
  await tag(site, "two", { "tea/pot.py": "cups = 2\r\n", "tea/lid.py": null, "tea/caf\u0065\u0301.py": "hot = 1\n" });
  return site;
}

async function cloneOf(site, ...flags) {
  const root = path.join(temporaryFolder(), "clone");
  await git(site.root, "clone", "-q", ...flags, `file://${site.root}`, root);
  return Object.assign(Object.create(Object.getPrototypeOf(site)), { root });
}

test("any name of git's will do, on any thread, and the path need not be there today", async () => {
  const page = calls(
    'code("tea/lid.py", rev="one")',
    'code("tea/pot.py", rev="main^{/Step one}")',
    'code("tea/caf\u00e9.py", rev=":/Step two")',
    'diff("tea/pot.py", rev="main^{/Step o..}..two")',
    'diff("tea/pot.py", rev="two..")',
    'diff("tea/lid.py", rev="one..")',
  );
  const site = await tutorial(page, { sourceUrl: "https://example.org/{rev}/{path}" });
  site.write({
    "tea/pot.py": "cups = 3\n",
    "content/b.md": page,
    "content/c.md": '{{ file("tea/lid.py", rev="one") }}',
  });
  const html = (await site.build("--strict", "--threads", "2")).read("dist/a.html");
  expect(site.listings().slice(0, 3)).toEqual(["lid = 1", "cups = 1", "hot = 1"]);
  expect(rowsOf(html).slice(3)).toEqual([["-cups = 1", "+cups = 2"], ["-cups = 2", "+cups = 3"], ["-lid = 1"]]);
  expect(hrefs(html)[0]).toBe(`https://example.org/${(await git(site.root, "rev-parse", "one^0")).trim()}/tea/lid.py`);
  expect(site.read("dist/b.html")).toBe(html);
  expect(site.read("dist/c.html")).toContain("lid = 1");
  expect((await site.ok("why", "tea/lid.py")).stdout).toContain("content/a.md:1 (at one)");
});

test("what is not there, or not the site's, is told at the call", async () => {
  const site = await withGit(bareSite({ "site/ssg.config.json": "{}", "secret.txt": "zzprivate" }));
  await tag(site.link("site/out.txt", "../secret.txt"), "one", {
    "site/tea/pot.py": "cups = 1\n",
    "site/tea/big.bin": "version https://git-lfs.github.com/spec/v1\n",
  });
  const page = calls(
    'code("tea/pot.py", rev="once")',
    'code("tea/pots.py", rev="one")',
    'code("tea/pot.py", rev="one", symbol="mugs")',
    'code("../../secret.txt", rev="one")',
    'code("out.txt", rev="one")',
    'code("tea/pot.py", rev="one@{upstream}")',
    'diff("tea", rev="one...main")',
    'diff("mug", rev="one..")',
    'download("tea", rev="one")',
    'code("tea/pot.py", rev="one")',
  );
  site.write({ "site/content/a.md": page });
  const found = await site.diagnostics("build", "site");
  expect(told(found)).toEqual([
    '1 no-revision: cannot find the revision "once"',
    '3 missing-file: cannot find the snippet "tea/pots.py" at "one"',
    '5 no-symbol: at "one", tea/pot.py declares no "mugs"',
    '7 outside-site: "../../secret.txt" leads outside the site\'s sources',
    '9 outside-site: "out.txt" leads outside the site\'s sources',
    '11 no-revision: cannot find the revision "one@{upstream}"',
    '13 arguments: diff needs two revisions, and rev="one...main" is no such range',
    '15 missing-file: cannot find the snippet or folder "mug"',
    "17 binary-file: tea/big.bin at one is kept in Git LFS, which ssg does not read",
  ]);
  expect(found[0].hint).toContain('did you mean "one"');
  expect(found[1].hint).toContain('did you mean "tea/pot.py"');
});

test("a shallow clone is told how to fetch, and a partial one never fetches", async () => {
  const site = await tutorial(calls('code("tea/lid.py", rev="one")'));
  expect((await (await cloneOf(site, "--depth=1")).error()).hint).toContain("git fetch --unshallow --tags");
  await git(site.root, "config", "uploadpack.allowFilter", "true");
  const partial = await cloneOf(site, "--filter=blob:none");
  await git(partial.root, "config", "remote.origin.uploadpack", `touch "${partial.path("ran")}"; git-upload-pack`);
  expect(await partial.error()).toMatchObject({ code: "no-revision", message: 'this clone lacks tea/lid.py at "one"' });
  expect(partial.has("ran")).toBe(false);
});

test("the repository is the one that holds the path, whatever a hook's variables say", async () => {
  const program = await tutorial("");
  const site = await withGit(bareSite({ "content/a.md": calls('diff("app/tea", rev="one..two")') }));
  await git(site.root, "-c", "protocol.file.allow=always", "submodule", "add", "-q", program.root, "snippets/app");
  await tag(site, "outer", { "content/b.md": calls('code("app/tea/pot.py", rev="two")') });
  const env = { GIT_DIR: site.path(".git"), GIT_INDEX_FILE: site.path(".git/index") };
  expect((await run([...SSG, "build"], { cwd: site.root, env })).stderr).toBe("");
  expect(texts(site.read("dist/a.html"), "ins")).toEqual(["hot = 1", "cups = 2"]);
  expect((await (await cloneOf(site)).diagnostics())[0].hint).toContain("git submodule update --init");
});

test("watch follows a tag and a branch that move, and the lock notices", async () => {
  const site = await tutorial(calls('code("tea/pot.py", rev="one")', 'code("tea/pot.py", rev="main")'));
  await site.ok("check", "--update");
  await git(site.root, "pack-refs", "--all");
  await startWatch(site, "--port", "0");
  await tag(site, "three", { "tea/pot.py": "cups = 3\n" });
  await expect.poll(() => site.listings()).toEqual(["cups = 1", "cups = 3"]);
  await git(site.root, "tag", "-f", "one", "two");
  await expect.poll(() => site.listings()).toEqual(["cups = 2", "cups = 3"]);
  expect((await site.diagnostics("check")).map(({ code }) => code)).toEqual(["changed-listing", "changed-listing"]);
});

test("a download is the same zip in every build, with modes, and without the site's pages", async () => {
  const page = calls('download("tea", rev="three", title="<Tea>")', 'download("/")');
  const site = await tutorial("", { content: "pages" });
  site.remove("content");
  site.write({ "tea/go.sh": "pour # OMIT\n", "pages/draft.md": "---\ndraft: true\n---\n", "pages/b/a.md": page });
  chmodSync(site.path("tea/go.sh"), 0o755);
  await tag(site, "three");
  const html = (await site.build("--strict")).read("dist/b/a.html");
  const [step, all] = hrefs(html, "a", { class: "download" }).map((href) => path.posix.join("b", href));
  const built = site.snapshot();
  const zipAt = (name) => Buffer.from(built[name], "latin1");
  expect(texts(html, "a", { class: "download" })).toEqual(["<Tea>", "Download source.zip"]);
  expect(strFromU8(unzipSync(zipAt(step))["tea/go.sh"])).toBe("pour # OMIT\n");
  // In the zip's directory, a file's mode ends six bytes before its name.
  expect(zipAt(step).readUInt16LE(zipAt(step).lastIndexOf("tea/go.sh") - 6)).toBe(0o100755);
  expect(Object.keys(unzipSync(zipAt(all)))).toEqual(
    ["layouts/page.njk", "ssg.config.json", "tea/caf\u00e9.py", "tea/go.sh", "tea/pot.py"].map(
      (name) => `source/${name}`,
    ),
  );
  await run([...SSG, "build"], { cwd: site.root, env: { TZ: "Pacific/Auckland" } });
  expect(site.snapshot()).toEqual(built);
  expect(await site.diagnostics("check")).toEqual([]);
});

test("a download leaves out the drafts in its folder, and never has git's own files", async () => {
  const draft = "---\ndraft: true\n---\n";
  const files = { "content/a.md": calls('download(".")'), "content/soon.md": draft, "content/pot.py": "a\n" };
  const site = await bareSite(files).build();
  const zip = Buffer.from(site.snapshot()[hrefs(site.read("dist/a.html"))[0]], "latin1");
  expect(Object.keys(unzipSync(zip))).toEqual(["source/a.md", "source/pot.py"]);
  site.write({ "content/a.md": calls('download(".git")'), ".git/config": "zzprivate" });
  expect(await site.error()).toMatchObject({ line: 1, code: "outside-site" });
});

test("under watch, a zip follows its folder and goes with its link", async () => {
  const site = bareSite({ "content/a.md": calls('download("tea")'), "snippets/tea/a.py": "a\n" });
  await startWatch(site, "--port", "0");
  const zip = `dist/${hrefs(site.read("dist/a.html"))[0]}`;
  site.write({ "snippets/tea/deep/b.py": "b\n" });
  await expect.poll(() => site.read(zip)).toContain("tea/deep/b.py");
  site.write({ "snippets/.gitignore": "deep/\n" });
  await expect.poll(() => site.read(zip)).not.toContain("tea/deep/b.py");
  site.write({ "content/a.md": "No link.\n" });
  await expect.poll(() => site.has(zip)).toBe(false);
});
