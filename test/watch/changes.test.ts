// Which changes are seen, both where the system reports them and where they are polled for.
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { bareSite, PROJECT } from "../support/site.ts";
import { startWatchWith } from "../support/watching.ts";

const shows = (site, text) => expect.poll(() => site.read("dist/a.html")).toContain(text);
// Long enough for what an earlier change set off to end, so that only the next change can explain a rebuild.
const settle = () => sleep(350);

describe.for([
  ["with the system's events", "0"],
  ["with polling", "1"],
])("%s", ([, polling]) => {
  const watching = (site) => startWatchWith({ CHOKIDAR_USEPOLLING: polling }, site, "--no-serve");

  test.for([
    ["node_modules", "node_modules/p/x.txt", "node_modules/p/x.txt", "snippets"],
    ["node_modules/p", "node_modules/p/x.txt", "node_modules/p/x.txt", "snippets"],
    ["../made", "../made/src/x.txt", "x.txt", "../made/src"],
  ])("a quoted file is still watched after %s is removed and made again", async ([folder, file, name, snippets]) => {
    const site = bareSite({ [file]: "one", "content/a.md": `{{ code("${name}") }}` }, { snippets });
    const watch = await watching(site);
    await settle();
    site.remove(folder);
    await watch.prints(/cannot find/);
    for (const text of ["two", "three"]) {
      await settle();
      await shows(site.write({ [file]: text }), text);
    }
  });

  test("a config that is broken at the start is read when it is mended", async () => {
    const site = bareSite({ "ssg.config.json": "{", "content/a.md": "{{ site.title }}" });
    await watching(site);
    await settle();
    await shows(site.configure({ title: "Mended" }), "Mended");
  });

  test("pages are edited, added and removed, and a deleted output folder comes back", async () => {
    const site = bareSite({ "content/a.md": "first", "content/gone.md": "" });
    await watching(site);
    site.write({ "content/a.md": "second", "content/new/b.md": "" }).remove("content/gone.md");
    await shows(site, "second");
    await expect.poll(() => [site.has("dist/new/b.html"), site.has("dist/gone.html")]).toEqual([true, false]);
    await settle();
    site.remove("dist");
    await shows(site, "second");
  });
});

test("a folder that the system will not watch is a warning, which check.ignore silences", async () => {
  const limit = JSON.stringify(path.join(PROJECT, "test/support/watch-limit.cjs"));
  const outputOf = async (config) => {
    const site = bareSite({ "content/a.md": "" }, config);
    return (await startWatchWith({ NODE_OPTIONS: `-r ${limit}` }, site, "--no-serve")).output;
  };
  expect(await outputOf({})).toMatch(/^content: warning: changes here may be missed.*\[watch\]/);
  expect(await outputOf({ check: { ignore: { watch: ["content"] } } })).not.toContain("warning");
});
