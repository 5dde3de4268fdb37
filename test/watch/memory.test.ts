import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { PROJECT, run, Site } from "../support/site.ts";

// Each save is 20 KB of new text, so keeping the old ones would add 20 MB.
const PROGRAM = `import { writeFileSync } from "node:fs";
import { watch } from "${pathToFileURL(path.join(PROJECT, "lib/index.js"))}";
let rebuilt = () => {};
const watcher = await watch({ port: 0, onRebuild: (rebuild) => rebuild.pages && rebuilt() });
const used = [];
for (let save = 1; save <= 1200; save++) {
  const text = \`save \${save}\\n\`.repeat(2000);
  const page = \`# Title \${save}\\n\\n{% if true %}{{code "a.go"}}{% endif %}\\n\\n\${text}\`;
  await new Promise((resolve) => {
    rebuilt = resolve;
    writeFileSync(...(save % 2 ? ["content/a.md", page] : ["snippets/a.go", text]));
  });
  if (save % 1000 !== 200) continue;
  // Buffers are freed a moment after a collection.
  gc();
  await new Promise((resolve) => setTimeout(resolve, 100));
  gc();
  used.push(process.memoryUsage());
}
await watcher.close();
console.log(JSON.stringify(used.map(({ heapUsed, external }) => (heapUsed + external) / 1e6)));`;

test("memory stays flat over 1,000 rebuilds, and close() lets the process end", async () => {
  const site = new Site({ "content/a.md": "a", "snippets/a.go": "a", "program.mjs": PROGRAM });
  const { status, stdout, stderr } = await run([process.execPath, "--expose-gc", "program.mjs"], { cwd: site.root });
  expect(status, stderr).toBe(0);
  const [before, after] = JSON.parse(stdout);
  expect(after - before).toBeLessThan(4);
});
