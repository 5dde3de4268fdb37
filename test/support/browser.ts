// Real Chromium, and a plain static host for it to visit.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import send from "send";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const MISSING = "no Chromium was found: put one on the PATH, or name it in CHROMIUM";
const executablePath = [
  process.env.CHROMIUM,
  ...(process.env.PATH ?? "").split(path.delimiter).flatMap((folder) => NAMES.map((name) => path.join(folder, name))),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
].find((file) => file && existsSync(file));

/** Call once in a test file. Gives a function that opens a window, which no request may leave the machine from. */
export function useBrowser() {
  let browser: Awaited<ReturnType<typeof chromium.launch>> | undefined;
  beforeAll(async () => {
    if (!executablePath && process.env.CI === "true") throw new Error(MISSING);
    if (!executablePath) return console.warn(`Skipping browser tests: ${MISSING}`);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  beforeEach(({ skip }) => skip(!executablePath, MISSING));
  afterAll(() => browser?.close());

  return async (options = {}) => {
    const context = await browser.newContext(options);
    const faults = [];
    context.on("weberror", (fault) => faults.push(fault.error().message));
    await context.route(
      ({ hostname }) => hostname !== "127.0.0.1",
      (route) => faults.push(route.request().url()) && route.abort(),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return context.newPage();
  };
}

/** Serves a folder below a path that the site was not told of. */
export async function host(folder) {
  const prefix = "/some/prefix";
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${prefix}/`)) response.writeHead(404).end();
    else send(request, request.url.slice(prefix.length).split("?")[0], { root: folder }).pipe(response);
  });
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${server.address().port}${prefix}/`;
}

/** Gives a function that builds a site and opens one of its pages. */
export function visitor(openWindow) {
  return async (site, name, options) => {
    const page = await openWindow(options);
    await page.goto((await host((await site.build()).path("dist"))) + name);
    return page;
  };
}

/** What axe finds in a page, and whether the page is wider than its window. */
export async function faultsIn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  const excess = await page.evaluate("document.documentElement.scrollWidth - innerWidth");
  const faults = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  return excess > 0 ? [...faults, `${excess} px too wide`] : faults;
}
