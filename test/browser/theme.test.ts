import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { faultsIn, host, useBrowser, visitor } from "../support/browser.ts";
import { validityErrors } from "../support/html.ts";
import { PROJECT, Site, temporaryFolder } from "../support/site.ts";

const openWindow = useBrowser();
const visit = visitor(openWindow);

const WIDE = "wide".repeat(50);
const EVERYTHING = `---\ntitle: ${WIDE}\ntags: [a, ${WIDE}]\ndate: 2024-01-05\n---
## ${WIDE}\n\n${WIDE} \`${WIDE}\`\n\n|${WIDE}|b|\n|-|-|\n|1|2|\n\n- [x] done\n- [ ] open\n\n## Second
${["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) => `> [!${kind}]\n> text`).join("\n\n")}\n
~~~js\n// ${WIDE}\n~~~\n\n<svg width="2000" height="10" role="img" aria-label="line"></svg>`;

async function example() {
  const out = temporaryFolder();
  await new Site().build(PROJECT, "--out", out);
  const pages = readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".html"));
  expect(pages.length).toBeGreaterThan(8);
  return { out, pages };
}

test("the example site's HTML is valid", async () => {
  const { out, pages } = await example();
  for (const name of pages) expect(await validityErrors(readFileSync(path.join(out, name), "utf8")), name).toEqual([]);
});

test.each([
  ["light", 1400],
  ["dark", 1400],
  ["light", 360],
  ["dark", 360],
])("in %s at %i px, nothing overflows and axe finds nothing", async (colorScheme, width) => {
  const { out, pages } = await example();
  const odd = new Site({ "content/fa/a.md": EVERYTHING, "content/a.md": EVERYTHING }, { languages: ["en", "fa"] });
  const [ofExample, ofOdd] = [await host(out), await host((await odd.build()).path("dist"))];
  const urls = pages.filter((name) => name !== "404.html").map((name) => ofExample + name);
  const page = await openWindow({ colorScheme, viewport: { width, height: 800 } });
  for (const url of [...urls, ...["a.html", "fa/a.html", "index.html", "tags/"].map((name) => ofOdd + name)]) {
    await page.goto(url);
    expect(await faultsIn(page), url).toEqual([]);
  }
});

test("copy copies the code, without numbers or removed lines", async () => {
  const site = new Site({
    "content/a.md": '{{ code("2.js", numbers=true) }}\n{{ diff("1.js", "2.js") }}\n\n~~~sh\nls\n~~~',
    "snippets/1.js": "old();\n\tsame(1 < 2);",
    "snippets/2.js": "fresh();\n\tsame(1 < 2);",
  });
  const page = await visit(site, "a.html", { permissions: ["clipboard-read", "clipboard-write"] });
  for (const [index, code] of ["fresh();\n\tsame(1 < 2);", "fresh();\n\tsame(1 < 2);", "ls"].entries()) {
    await page.evaluate("navigator.clipboard.writeText('')");
    await page.locator("pre").nth(index).hover();
    await page.locator(".ssg-copy").nth(index).click();
    await expect.poll(() => page.evaluate("navigator.clipboard.readText()")).toBe(code);
  }
});

test("without JavaScript, a phone can use the menu and follow a redirect", async () => {
  const site = new Site({ "content/a.md": "---\naliases: /old\n---\n# One", "content/d/b.md": "# Two" });
  const page = await visit(site, "old/", { javaScriptEnabled: false, viewport: { width: 360, height: 700 } });
  await page.waitForURL("**/prefix/a.html");
  await page.getByRole("button", { name: "Contents" }).click();
  await page.locator("#ssg-sidebar summary").click();
  await page.locator("#ssg-sidebar").getByText("Two").click();
  await page.waitForURL("**/prefix/d/b.html");
  expect(await page.locator("h1").innerText()).toBe("Two");
});

test("a redirect keeps the fragment", async () => {
  const page = await visit(new Site({ "content/a.md": "---\naliases: /old\n---\n## Part" }), "old/#part");
  await expect.poll(() => page.url()).toMatch(/\/prefix\/a\.html#part$/);
});
