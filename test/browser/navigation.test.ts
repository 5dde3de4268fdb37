import { expect, test } from "vitest";
import { faultsIn, useBrowser, visitor } from "../support/browser.ts";
import { HOME_FILES } from "../support/home-page.ts";
import { Site } from "../support/site.ts";

const visit = visitor(useBrowser());

const [WHITE, DARK] = ["rgb(255, 255, 255)", "rgb(20, 23, 28)"];
const PHONE = { width: 360, height: 700 };
const backgroundOf = (page) => page.evaluate("getComputedStyle(document.body).backgroundColor");

const project = () =>
  new Site(
    { ...HOME_FILES, "content/api/a.md": "---\nupdated: 2024-03-05\n---\n# Calls", "content/api/b.md": "# Events" },
    {
      title: "A project with a name that is long",
      logo: "day.svg",
      editUrl: "https://example.org/{path}",
      links: ["Guide", "Reference", "Releases"].map((text) => ({ text, link: "/guide/start" })),
      nav: [
        { text: "Guide", items: ["guide/start"] },
        { text: "API", link: "api/a", items: ["api/b"] },
      ],
    },
  );

test.each([
  ["light", 1400],
  ["dark", 360],
])("in %s at %i px, axe finds nothing in the home page, the header or the sidebar", async (colorScheme, width) => {
  const page = await visit(project(), "", { colorScheme, viewport: { width, height: 800 } });
  expect(await faultsIn(page)).toEqual([]);
  const shown = page.locator(".ssg-hero img:visible");
  expect(await shown.getAttribute("src")).toBe(colorScheme === "light" ? "day.svg" : "night.svg");
  await page.goto(`${page.url()}api/a.html`);
  expect(await faultsIn(page)).toEqual([]);
  if (width === 360) await page.getByRole("button", { name: "Contents" }).click();
  expect(await faultsIn(page)).toEqual([]);
});

test("without JavaScript, a group unfolds, and a phone can reach the header's links", async () => {
  const page = await visit(project(), "api/b.html", { javaScriptEnabled: false, viewport: PHONE });
  expect(await page.getByLabel("Colour scheme").isVisible()).toBe(false);
  await page.getByRole("button", { name: "Contents" }).click();
  const shown = () => page.locator("#ssg-sidebar").getByRole("link").allInnerTexts();
  expect(await shown()).toEqual(["API", "Events"]);
  await page.locator("#ssg-sidebar summary").first().click();
  await page.locator("#ssg-sidebar summary").last().press("Enter");
  expect(await shown()).toEqual(["Start", "API"]);

  await page.getByRole("button", { name: "Links" }).click();
  await page.getByRole("link", { name: "Releases" }).click();
  await page.waitForURL("**/guide/start.html");
});

test("on a wide home page the sidebar is behind the menu button", async () => {
  const page = await visit(project(), "");
  expect(await page.locator("#ssg-sidebar").isVisible()).toBe(false);
  await page.getByRole("button", { name: "Contents" }).click();
  await page.getByRole("link", { name: "API" }).click();
  await page.waitForURL("**/api/a.html");
  expect(await page.locator("#ssg-sidebar").isVisible()).toBe(true);
});

test("the choice of light or dark is remembered, and holds before the script has loaded", async () => {
  const page = await visit(project(), "api/a.html", { colorScheme: "light" });
  const choose = (label) => page.getByLabel("Colour scheme").selectOption({ label });
  await choose("Dark");
  expect(await backgroundOf(page)).toBe(DARK);

  await page.route(/\/ssg\.js\?/, (route) => route.abort(), { times: 1 });
  await page.reload();
  expect(await backgroundOf(page)).toBe(DARK);
  await page.emulateMedia({ media: "print" });
  expect(await backgroundOf(page)).toBe(WHITE);

  await page.emulateMedia({ media: "screen", colorScheme: "dark" });
  await page.reload();
  expect(await page.getByLabel("Colour scheme").inputValue()).toBe("dark");
  await choose("Light");
  expect(await backgroundOf(page)).toBe(WHITE);
  await choose("System");
  expect(await backgroundOf(page)).toBe(DARK);
});

test("the switch works where storage is refused", async () => {
  const page = await visit(project(), "api/a.html");
  await page.addInitScript('Object.defineProperty(window, "localStorage", { get() { throw new Error("refused") } })');
  await page.reload();
  await page.getByLabel("Colour scheme").selectOption("dark");
  expect(await backgroundOf(page)).toBe(DARK);
});

test("in right-to-left text, code in a heading or a title reads from left to right", async () => {
  const text = "# تابع `main()`\n\n## نوع `main()`\n\n## پایان";
  const site = new Site({ "content/a.md": text, "content/b.md": text }, { languages: ["fa"] });
  const page = await visit(site, "a.html", { viewport: { width: 1400, height: 800 } });
  const bracketsFollowName = (element) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!walker.currentNode.nodeValue?.includes("main()")) walker.nextNode();
    const { currentNode: node } = walker;
    const leftOf = (letter) => {
      const range = new Range();
      range.setStart(node, node.nodeValue.indexOf(letter));
      range.setEnd(node, node.nodeValue.indexOf(letter) + 1);
      return range.getBoundingClientRect().left;
    };
    return leftOf("n") < leftOf("(");
  };
  for (const place of [".ssg-outline a", "h1", "#ssg-sidebar a", ".ssg-pager a"])
    expect(await page.locator(place).first().evaluate(bracketsFollowName), place).toBe(true);
});
