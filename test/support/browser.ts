// Real Chromium, and a plain static host for it to visit.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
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
