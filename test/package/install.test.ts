import { cpSync, existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { git, PROJECT, run, Site, temporaryFolder } from "../support/site.ts";

const USE_OF_THE_LIBRARY = `import { build, check, watch } from "snippet-ssg";
const watcher = await watch({ serve: false });
await watcher.close();
console.log((await build()).pages, (await check()).ok);`;

async function succeed(cwd, ...command) {
  // npm 12 refuses a git URL unless it is allowed.
  const env = { npm_config_prefer_offline: "true", npm_config_allow_git: "root" };
  const { status, stdout, stderr } = await run(command, { cwd, env });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** A repository with the project's files as they are now, and nothing compiled. */
async function freshRepository() {
  const folder = temporaryFolder();
  const listed = await git(PROJECT, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of listed.split("\0").filter((one) => one && existsSync(path.join(PROJECT, one)))) {
    cpSync(path.join(PROJECT, name), path.join(folder, name));
  }
  await git(folder, "init", "-q");
  await git(folder, "add", ".");
  await git(folder, "commit", "-qm", "Snapshot");
  return folder;
}

async function tarball() {
  // Packing compiles, which must not happen to the lib/ that other tests are running.
  const folder = await freshRepository();
  await succeed(folder, "npm", "ci", "--ignore-scripts", "--no-audit");
  await succeed(folder, "npm", "pack");
  return path.join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

test.for([
  ["npm pack", tarball],
  ["a git URL", async () => `git+${pathToFileURL(await freshRepository())}`],
])("installed from %s, the command and the library build a site", { timeout: 600_000 }, async ([, source]) => {
  const site = new Site({ "package.json": '{"private": true}', "use.mjs": USE_OF_THE_LIBRARY }, null);
  await succeed(site.root, "npm", "install", "--no-audit", await source());
  await succeed(site.root, "npx", "--no", "ssg", "init");
  await succeed(site.root, "npx", "--no", "ssg", "build");
  expect(site.listings("dist/first-article.html")[0]).toContain("function greet");
  expect(site.has(".gitignore") && site.has("node_modules/snippet-ssg/lib/index.d.ts")).toBe(true);
  expect(site.has("node_modules/snippet-ssg/schema.json")).toBe(true);
  expect(await succeed(site.root, process.execPath, "use.mjs")).toBe("2 true\n");

  // These need what is copied at compile time, and Pagefind, which only those who want it install.
  site.write({
    "ssg.config.json": site.read("ssg.config.json").replace("{", '{"search": "pagefind",'),
    "content/twice.py": "def once():\n    pass\n\ndef twice(n):\n    return 2 * n\n",
    "content/twice.md": '# Twice\n\n{{ code("twice.py", symbol="twice") }}\n',
  });
  const { stderr } = await run(["npx", "--no", "ssg", "build"], { cwd: site.root });
  expect(stderr).toContain('run "npm install pagefind"');
  await succeed(site.root, "npm", "install", "--no-audit", "pagefind");
  await succeed(site.root, "npx", "--no", "ssg", "build");
  expect(site.listings("dist/twice.html")[0].trim()).toBe("def twice(n):\n    return 2 * n");
  expect(site.has("dist/pagefind/pagefind.js")).toBe(true);
});
