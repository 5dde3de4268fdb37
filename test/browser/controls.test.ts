import { expect, test } from "vitest";
import { faultsIn, useBrowser, visitor } from "../support/browser.ts";
import { Site } from "../support/site.ts";

const visit = visitor(useBrowser());

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
const DESK = { viewport: { width: 1400, height: 600 } };
const SECTIONS = Array.from({ length: 60 }, (_, turn) => `## Step ${turn}\n\n${"Stir the pot. ".repeat(40)}`);
const FILES = {
  "content/a.md": `# Soup\n\n${SECTIONS.join("\n\n")}\n\n## Ladle`,
  "content/b.md": "# Bread\n\nSourdough.",
};
const searchable = () => new Site(FILES, { search: true, links: [{ text: "Baking", link: "b.md" }] });
const scrolled = (page) => page.evaluate("scrollY");
const status = (page) => page.locator("#ssg-search p").innerText();

/** Holds a script back. Gives a function that lets it through. */
async function delay(page, name) {
  let release = () => {};
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/${name}*`, (route) => released.then(() => route.continue()));
  return release;
}

test("the page stays where it is while the header has the focus, and a heading still lands below the header", async () => {
  const page = await visit(searchable(), "a.html", DESK);
  await page.evaluate("scrollTo(0, 2000)");
  const { x, y } = await page.locator(".ssg-scheme").boundingBox();
  await page.mouse.click(x + 10, y + 10);
  await page.keyboard.press("Escape");
  expect(await scrolled(page)).toBe(2000);
  for (const focused of [".ssg-search-button", "#ssg-links a", ".ssg-brand"]) {
    await page.keyboard.press("Shift+Tab");
    expect(await page.locator(`${focused}:focus`).count(), focused).toBe(1);
    expect(await scrolled(page), focused).toBe(2000);
  }

  await page.keyboard.press("/");
  await page.keyboard.type("step 30");
  await page.keyboard.press("Enter");
  await page.waitForURL("**/a.html#step-30");
  await expect.poll(async () => Math.round((await page.locator(":target").boundingBox()).y)).toBeCloseTo(72, -1);
});

test("the outline keeps its marked row in view", async () => {
  const page = await visit(new Site(FILES), "a.html", DESK);
  for (const step of [50, 3]) {
    await page.evaluate((id) => document.getElementById(id).scrollIntoView(), `step-${step}`);
    const place = await scrolled(page);
    await expect.poll(() => page.locator(".ssg-outline .ssg-here").allInnerTexts()).toEqual([`Step ${step}`]);
    const [row, list] = await Promise.all(
      [".ssg-here", "details"].map((one) => page.locator(`.ssg-outline ${one}`).boundingBox()),
    );
    expect(row.y).toBeGreaterThan(list.y);
    expect(row.y + row.height).toBeLessThan(list.y + list.height);
    expect(await scrolled(page)).toBe(place);
  }
});

test.each(["ssg-search.js", "ssg-search-engine.js"])("search recovers after %s has failed to load", async (name) => {
  const page = await visit(searchable(), "a.html");
  await page.route(`**/${name}*`, (route) => route.abort());
  await page.keyboard.press("/");
  await page.keyboard.type("sourdough");
  await expect.poll(() => status(page)).toContain("could not be loaded");
  await page.keyboard.press("Escape");
  await page.unroute(`**/${name}*`);
  await page.keyboard.press("/");
  await expect.poll(() => page.locator("#ssg-search strong").allInnerTexts()).toEqual(["Bread"]);
  expect(await status(page)).toBe("");
});

test.each(["ssg-search.js", "ssg-search-engine.js"])(
  "while %s is slow, Enter waits and Escape cancels",
  async (name) => {
    const page = await visit(searchable(), "a.html");
    const ask = async () => {
      const release = await delay(page, name);
      await page.keyboard.press("/");
      await page.keyboard.type("sourdough");
      await page.keyboard.press("Enter");
      expect(await status(page)).toBe("Searching…");
      expect(await page.isVisible("#ssg-search")).toBe(true);
      return release;
    };
    const release = await ask();
    await page.keyboard.press("Escape");
    release();
    await expect.poll(() => page.getAttribute("#ssg-search ol", "data-query")).toBe("sourdough");
    await page.waitForTimeout(200);
    expect([await page.isVisible("#ssg-search"), page.url().slice(-6)]).toEqual([false, "a.html"]);

    await page.reload();
    (await ask())();
    await page.waitForURL("**/b.html");
  },
);

test("keys that are typed on a result reach the field", async () => {
  const page = await visit(searchable(), "a.html");
  await page.keyboard.press("/");
  await page.keyboard.type("sour");
  for (const key of ["d", "Backspace", "Space"]) {
    const query = await page.inputValue("#ssg-search input");
    await page.waitForSelector(`#ssg-search ol[data-query="${query}"] a`);
    await page.keyboard.press("ArrowDown");
    expect(await page.locator("#ssg-search a:focus").count()).toBe(1);
    await page.keyboard.press(key);
  }
  expect(await page.inputValue("#ssg-search input")).toBe("sour ");
});

test("on a phone, a tap beside the menu closes it and does no more, and code in a table stays whole", async () => {
  const long = "--a-flag-with-a-name --that-is-followed --by-many-others --on-one-line";
  const table = `| Flag | Does |\n|---|---|\n| \`--threads N\` | ${"Sets how many cooks stir. ".repeat(6)} |\n| \`${long}\` | |`;
  const link = '<a href="b.html" style="display:block;height:200px">Bread</a>';
  const page = await visit(new Site({ ...FILES, "content/a.md": `# Soup\n\n${link}\n\n${table}` }), "a.html", PHONE);
  const linesOf = (codes) => codes.map((code) => code.getClientRects().length > 1);
  expect(await page.locator("td code").evaluateAll(linesOf)).toEqual([false, true]);

  const { y } = await page.locator(".ssg-prose a").boundingBox();
  await page.tap(".ssg-menu");
  await page.touchscreen.tap(335, y + 100);
  await expect.poll(() => page.isVisible("#ssg-sidebar")).toBe(false);
  await page.waitForTimeout(200);
  expect(page.url()).toMatch(/a\.html$/);
  await page.touchscreen.tap(335, y + 50);
  await page.waitForURL("**/b.html");
});

test("a series fits a phone, has no faults, and folds when it is long", async () => {
  const parts = (name, length) =>
    Array.from({ length }, (_, turn) => [
      `content/${name}${turn}.md`,
      `---\nseries: ${name}\n---\n# ${"Knead ".repeat(9)}${turn}`,
    ]);
  const site = new Site(Object.fromEntries([...parts("short", 3), ...parts("long", 9)]));
  const page = await visit(site, "short1.html", PHONE);
  expect(await faultsIn(page)).toEqual([]);
  expect(await page.locator(".series a:visible").count()).toBe(3);
  await page.goto(page.url().replace("short", "long"));
  expect(await page.locator(".series a:visible").count()).toBe(0);
  await page.tap(".series summary");
  expect(await page.locator(".series a:visible").count()).toBe(9);
});
