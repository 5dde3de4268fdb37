// The plugins that the manual shows, taken from its page.
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bareSite, PROJECT } from "../support/site.ts";

const page = readFileSync(path.join(PROJECT, "docs/plugins.md"), "utf8");
const modules = Array.from(page.matchAll(/^```js\n(\/\/ (\S+)\n.*?)^```/gms), ([, code, name]) => [name, code]);
const { plugins } = JSON.parse(/^```json\n(.*?)^```/ms.exec(page)[1]);

test("the manual's plugins do what it says", async () => {
  const files = {
    ...Object.fromEntries(modules),
    "bin/shop.mjs": 'if (process.argv[2] === "--help") console.log("shop <item> {{ count }}");',
    "package.json": '{ "version": "1.2.0" }',
    "content/a.md": "Version {{ version() }}\n\n```keys\nCtrl+<\n```\n\n[out](https://example.org/) [in](usage.md)\n",
  };
  const site = bareSite(files, { plugins });
  await site.ok("build", "--strict");
  const html = site.read("dist/a.html");
  expect(html).toContain("Version 1.2.0");
  expect(html).toContain("<kbd>Ctrl+&lt;</kbd>");
  expect(html).toContain('<a target="_blank" href="https://example.org/">out</a> <a href="usage.html">in</a>');
  expect(site.read("dist/usage.html")).toContain("shop &lt;item&gt; {{ count }}");
  expect((await site.ok("why", "package.json")).stdout).toBe("content/a.md:1\n");
});
