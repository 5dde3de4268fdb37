import { expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const DIAGRAM = "~~~mermaid\ngraph TD\n  A --> B\n~~~";
const hasScripts = (site) => ["mermaid.js", "ssg-diagrams.js"].map((name) => site.has(`dist/assets/${name}`));

test("a file on demand is built only for a page that needs it, on whichever thread", async () => {
  const site = new Site(Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`content/${index}.md`, "text"])));
  expect(hasScripts(await site.build())).toEqual([false, false]);
  // The first page goes to a worker.
  expect(hasScripts(await site.write({ "content/0.md": DIAGRAM }).build("--threads", "2"))).toEqual([true, true]);
  expect(hasScripts(await site.write({ "content/0.md": "text" }).build())).toEqual([false, false]);
});

test("under watch it comes with the first page that needs it, and goes with the last", async () => {
  const site = new Site({ "content/a.md": "text", "content/b.md": "text" });
  const watch = await startWatch(site, "--no-serve");
  expect(hasScripts(site)).toEqual([false, false]);
  site.write({ "content/a.md": DIAGRAM });
  await expect.poll(() => hasScripts(site)).toEqual([true, true]);

  // A failing page keeps its last output, and so what that needs.
  site.write({ "content/a.md": "{{ nope }}" });
  await watch.prints(/error/);
  expect(hasScripts(site)).toEqual([true, true]);
  site.write({ "content/a.md": "text" });
  await expect.poll(() => hasScripts(site)).toEqual([false, false]);

  site.write({ "content/b.md": DIAGRAM });
  await expect.poll(() => hasScripts(site)).toEqual([true, true]);
  site.remove("content/b.md");
  await expect.poll(() => hasScripts(site)).toEqual([false, false]);
});
