import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build, watch } from "../../lib/index.js";
import { settings } from "../support/seeded.ts";
import { Site } from "../support/site.ts";
import { apply, edit, NEEDED, START } from "./watch-edits.ts";

const burst = fc.array(fc.tuple(edit, fc.constantFrom(0, 0, 3, 15)), { minLength: 1, maxLength: 4 });

test("after any edits, watch has written what a clean build writes, or reports what it reports", async () => {
  let comparedFolders = 0;
  const property = fc.asyncProperty(fc.array(burst, { minLength: 8, maxLength: 12 }), async (bursts) => {
    const site = new Site(START, null);
    let reported = [];
    const onRebuild = ({ diagnostics }) => {
      reported = diagnostics;
    };
    const watcher = await watch({ dir: site.root, serve: false, onRebuild });
    try {
      for (const edits of bursts) {
        for (const [change, pause] of edits) {
          apply(site, change);
          if (pause) await sleep(pause);
        }
        // Where the edits have broken the site, it is mended, so that recovery is compared too.
        for (let attempt = 0; attempt < 4; attempt++) {
          site.remove("../clean");
          const { ok, diagnostics } = await build({ dir: site.root, out: site.path("../clean") });
          const failing = (list) => list.some(({ severity }) => severity === "error");
          if (ok) {
            await expect.poll(() => site.snapshot(), { timeout: 10_000 }).toEqual(site.snapshot("../clean"));
            await expect.poll(() => reported).toEqual(diagnostics);
            comparedFolders++;
            break;
          }
          await expect.poll(() => failing(reported)).toBe(true);
          const pages = diagnostics.filter(({ severity, file }) => severity === "error" && file.endsWith(".md"));
          site.write(attempt ? Object.fromEntries(pages.map(({ file }) => [file, "mended"])) : NEEDED);
        }
      }
    } finally {
      await watcher.close();
    }
  });
  await fc.assert(property, { ...settings(12), endOnFailure: true });
  expect(comparedFolders).toBeGreaterThan(80);
});
