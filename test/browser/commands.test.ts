import { expect, test } from "vitest";
import { faultsIn, useBrowser, visitor } from "../support/browser.ts";
import { Site } from "../support/site.ts";

const visit = visitor(useBrowser());

test("Copy takes all lines of a command, and none of its output, even what looks like a command", async () => {
  const command = "echo '$ not typed'\necho done";
  const site = new Site({ "content/a.md": `# A\n\n{{ run(${JSON.stringify(command)}) }}\n` });
  await site.ok("test", "--update");
  const phone = { viewport: { width: 390, height: 800 }, permissions: ["clipboard-read", "clipboard-write"] };
  const page = await visit(site, "a.html", phone);
  await page.locator(".run").hover();
  await page.locator(".ssg-copy").click();
  await expect.poll(() => page.evaluate("navigator.clipboard.readText()")).toBe(command);
  expect(await faultsIn(page)).toEqual([]);
});
