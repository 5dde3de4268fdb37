import { expect, test } from "vitest";
import { faultsIn, useBrowser, visitor } from "../support/browser.ts";
import { Site } from "../support/site.ts";

const visit = visitor(useBrowser());
const BEFORE = `func brew() {\n${Array.from({ length: 12 }, (_, n) => `\tstep${n}("hot") // wait\n`).join("")}}\n`;
const AFTER = BEFORE.replace('step11("hot") // wait', 'step11("cold") // rest');
const tutorial = () =>
  new Site({
    "content/a.md":
      '# Tea\n\n{{ diff("1.go", "2.go") }}\n\n{{ code("2.go", numbers=true) }}\n\n```go\nif a {\n\tb()\n}\n```\n',
    "snippets/1.go": BEFORE,
    "snippets/2.go": AFTER,
  });

test("a fold opens by keyboard, is named for a screen reader, and is copied all the same", async () => {
  const page = await visit(tutorial(), "a.html", { permissions: ["clipboard-read", "clipboard-write"] });
  const diff = page.locator(".diff");
  expect(await diff.innerText()).not.toContain("step3");
  expect(await diff.ariaSnapshot()).toMatch(
    /button "8 unchanged lines".*deletion: .?− step11.*insertion: .?\+ step11/s,
  );
  await diff.locator(".ssg-copy").click();
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe(AFTER.trimEnd());
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  expect(await diff.innerText()).toContain("step3");
  expect(await page.locator(":focus").getAttribute("aria-expanded")).toBe("true");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect(await faultsIn(page)).toEqual([]);
  }
});

test("without scripts all of a diff can be read", async () => {
  const page = await visit(tutorial(), "a.html", { javaScriptEnabled: false });
  expect(await page.locator(".diff").innerText()).toContain("step3");
});

test("on a phone Copy shows without a caption and covers no code, and tabs are equally wide", async () => {
  const page = await visit(tutorial(), "a.html", { viewport: { width: 375, height: 1400 }, hasTouch: true });
  const button = page.locator(".ssg-code .ssg-copy");
  expect(await button.evaluate((element) => getComputedStyle(element).opacity)).toBe("1");
  const [{ y, height }, code] = [await button.boundingBox(), await page.locator(".ssg-code code").boundingBox()];
  expect(y + height).toBeLessThanOrEqual(code.y);
  const indentIn = async (listing, inner, outer) => {
    const leftOf = async (text) =>
      (await page.locator(listing).getByText(text, { exact: true }).first().boundingBox()).x;
    return Math.round((await leftOf(inner)) - (await leftOf(outer)));
  };
  const plain = await indentIn(".ssg-code", "b", "if");
  expect([await indentIn(".diff", "step10", "func"), await indentIn(".numbered", "step10", "func")]).toEqual([
    plain,
    plain,
  ]);
});
