// Recordings and drafts under `ssg watch`.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { bareSite, temporaryFolder } from "../support/site.ts";
import { startWatch, startWatchWith } from "../support/watching.ts";

const FILES = {
  "snippets/app/say.sh": "echo one\n",
  "snippets/solo.sh": "echo alone\n",
  "content/a.md": '{{ code("app/say.sh") }}\n\n{{ run("bash say.sh", dir="app") }}\n\n{{ output("solo.sh") }}\n',
};
const RULES = { test: [{ files: "solo.sh", run: ["bash", "{file}"] }] };
const shows = (site, ...listings) => expect.poll(() => site.has("dist/a.html") && site.listings()).toEqual(listings);

test("new code shows above output that is marked as old, until a test has run", async () => {
  const site = bareSite(FILES, RULES);
  await site.ok("test", "--update");
  const watch = await startWatch(site, "--no-serve");
  const marks = () => site.read("dist/a.html").split('class="old-output"').length - 1;
  expect(marks()).toBe(0);
  site.write({ "snippets/app/say.sh": "echo two\n", "snippets/solo.sh": "echo apart\n" });
  await expect.poll(marks).toBe(2);
  await shows(site, "echo two", "$ bash say.sh\none", "alone");
  await watch.prints(/a.md:3:\d+: warning: .*\[stale-output\]/);
  await site.ok("test", "--update");
  await expect.poll(marks).toBe(0);
});

test("--record follows each save, gives up a run that is overtaken, and tells of a failure until it is mended", async () => {
  const site = bareSite({ ...FILES, "snippets/solo.sh.out": "alone\n" }, RULES);
  const watch = await startWatch(site, "--no-serve", "--record");
  await shows(site, "echo one", "$ bash say.sh\none", "alone");

  site.write({ "snippets/app/say.sh": `touch ${site.path("started")}; sleep 600\n` });
  await expect.poll(() => site.has("started")).toBe(true);
  site.write({ "snippets/app/say.sh": "echo broken; exit 3\n" });
  await watch.prints(/content\/a.md:3.*exited with status 3.*bash say.sh.*broken/s);
  site.write({ "snippets/app/say.sh": "echo two\n", "snippets/solo.sh": "echo apart\n" });
  await shows(site, "echo two", "$ bash say.sh\ntwo", "apart");
  await watch.prints(/fixed: content\/a.md/);

  site.write({ "content/a.md": FILES["content/a.md"].replace("bash say", "sh say") });
  await shows(site, "echo two", "$ sh say.sh\ntwo", "apart");
  await watch.stop();
  expect(watch.output).not.toMatch(/stale-output|missing-output/);
  expect(Object.values(site.snapshot(".recordings")).join().match(/^\$.*/gm)).toEqual(["$ sh say.sh"]);
  await site.build("--strict");
});

test("drafts are served from a folder that goes with the watcher, unless --out names one", async () => {
  const site = bareSite({ "content/a.md": "---\ndraft: true\n---\nunfinished\n", "content/b.md": "done\n" });
  const before = (await site.build()).snapshot();
  const scratch = temporaryFolder();
  const watch = await startWatchWith({ TMPDIR: scratch }, site, "--drafts", "--port", "0");
  site.write({ "content/a.md": "---\ndraft: true\n---\nnearly\n" });
  await expect.poll(async () => (await fetch(`${watch.url}a.html`)).text()).toContain("nearly");
  await watch.stop();
  expect([site.snapshot(), readdirSync(scratch)]).toEqual([before, []]);
  await startWatch(site, "--drafts", "--no-serve", "--out", "preview");
  expect(site.read("preview/a.html")).toContain("nearly");
});

test("--record gives a page a recording of its own once the one that it shared has changed", async () => {
  const call = (dir) => `{{ run("cat name", dir="${dir}") }}\n`;
  const site = bareSite({
    "snippets/1/app/name": "one\n",
    "snippets/2/app/name": "one\n",
    "content/b.md": call("2/app"),
  });
  await site.ok("test", "--update");
  await startWatch(site.write({ "content/a.md": call("1/app") }), "--no-serve", "--record");
  await shows(site, "$ cat name\none");
  site.write({ "snippets/2/app/name": "two\n" });
  await expect
    .poll(() =>
      Object.values(site.snapshot(".recordings"))
        .join()
        .match(/\| \w+/g),
    )
    .toEqual(["| one", "| two"]);
});
