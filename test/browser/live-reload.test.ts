import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const openWindow = useBrowser();
const long = (word) => `${word}\n\n${"filler\n\n".repeat(200)}`;
const sees = (page, word) => page.getByText(word, { exact: true }).waitFor();

async function visit() {
  const site = new Site({ "content/a.md": long("first"), "static/custom.css": "p { color: rgb(1, 1, 1) }" });
  const watch = await startWatch(site, "--port", "0");
  const page = await openWindow();
  await page.goto(`${watch.url}a.html`);
  return { site, watch, page };
}

test("a save reloads the page where the reader is", async () => {
  const { site, page } = await visit();
  await page.evaluate(() => scrollTo(0, 1500));
  site.write({ "content/a.md": long("second") });
  await sees(page, "second");
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(1500);
});

test("a stylesheet applies without a reload", async () => {
  const { site, page } = await visit();
  await page.evaluate("window.isSamePage = true");
  site.write({ "static/custom.css": "p { color: rgb(2, 2, 2) }" });
  const colour = () => page.getByText("first").evaluate((element) => getComputedStyle(element).color);
  await expect.poll(colour).toBe("rgb(2, 2, 2)");
  expect(await page.evaluate("window.isSamePage")).toBe(true);
});

test("an error shows over the page as text, also after a reload, and goes when it is fixed", async () => {
  const { site, page } = await visit();
  const overlay = page.locator("#ssg-overlay");
  site.write({ "content/a.md": '\n<img src="x"> {{ nope }}' });
  expect(await overlay.innerText()).toMatch(/content\/a.md:2:\d+: error: "nope".*<img src="x"> \{\{ nope/s);
  await page.reload();
  await overlay.waitFor();
  expect(await overlay.locator("img").count()).toBe(0);
  site.write({ "content/a.md": long("first") });
  await overlay.waitFor({ state: "detached" });
});

test("a page reconnects after a restart", async () => {
  const { site, watch, page } = await visit();
  await watch.stop();
  await startWatch(site.write({ "content/a.md": "meanwhile" }), "--port", new URL(watch.url).port);
  await sees(page, "meanwhile");
  site.write({ "content/a.md": "afterwards" });
  await sees(page, "afterwards");
  expect(await page.getByText("meanwhile").count()).toBe(0);
});

test("ten tabs all follow", async () => {
  const { site, page } = await visit();
  while (page.context().pages().length < 10) await (await page.context().newPage()).goto(page.url());
  site.write({ "content/a.md": "everywhere" });
  const texts = page
    .context()
    .pages()
    .map((tab) => tab.getByText("everywhere").innerText());
  expect(await Promise.all(texts)).toEqual(Array(10).fill("everywhere"));
});

test("a changed title reloads its page and the pages that list it, once each", async () => {
  const site = new Site({ "content/a.md": "# Old", "content/b.md": "# Other" });
  const watch = await startWatch(site, "--port", "0");
  const [saved, listing, missing] = [await openWindow(), await openWindow(), await openWindow()];
  const visits = [];
  for (const [page, name] of [
    [saved, "a"],
    [listing, "b"],
    [missing, "c"],
  ]) {
    const connected = page.waitForEvent("websocket").then((socket) => socket.waitForEvent("framereceived"));
    await page.goto(`${watch.url}${name}.html`);
    await connected;
    page.on("request", (request) => request.isNavigationRequest() && visits.push(name));
  }
  site.write({ "content/a.md": "# Fresh" });
  for (const page of [saved, listing]) await page.getByText("Fresh").first().waitFor({ state: "attached" });
  await sleep(500);
  expect(visits.filter((name) => name !== "c").sort()).toEqual(["a", "b"]);
  site.write({ "content/c.md": "Arrived" });
  await sees(missing, "Arrived");
});

test("open folds and the text in view stay as they are, also when the save adds text above them", async () => {
  const numbered = (word, length) => Array.from({ length }, (_, n) => `${word} ${n}\n\n`).join("");
  const program = Array.from({ length: 40 }, (_, n) => `v${n} = ${n}\n`).join("");
  const text = `::: details More\n${numbered("inside", 20)}:::\n\n{{ diff("a.py", "b.py") }}\n\n${numbered("below", 80)}`;
  const site = new Site({ "content/a.md": text, "snippets/a.py": program, "snippets/b.py": `${program}end = 1\n` });
  const watch = await startWatch(site, "--port", "0");
  const page = await openWindow();
  await page.goto(`${watch.url}a.html`);
  await page.getByText("More", { exact: true }).click();
  await page.locator(".ssg-fold").click();
  const read = page.getByText("below 30", { exact: true });
  await read.evaluate((element) => element.scrollIntoView({ block: "center", behavior: "instant" }));
  const top = async () => Math.round((await read.boundingBox()).y);
  const before = await top();
  for (const word of ["added", "again"]) {
    site.write({ "content/a.md": `::: details New\nshut\n:::\n\n${numbered(word, word === "added" ? 5 : 9)}${text}` });
    await sees(page, `${word} 0`);
    await expect.poll(async () => Math.abs((await top()) - before)).toBeLessThanOrEqual(1);
    const shown = ["inside 3", "v5", "shut"].map((one) => page.getByText(one).first().isVisible());
    expect(await Promise.all(shown)).toEqual([true, true, false]);
  }
  // The reader's own reload is the browser's business again.
  await page.reload();
  await expect.poll(() => page.evaluate("scrollY")).toBeGreaterThan(0);
});
