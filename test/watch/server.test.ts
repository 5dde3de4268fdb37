import { once } from "node:events";
import { connect, createServer } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const FILES = {
  "content/d/index.md": "folder",
  "content/404.md": "Lost?",
  "static/n é.txt": "0123456789",
  secret: "s3",
};

async function serving(config) {
  const site = new Site(FILES, config);
  return { site, url: (await startWatch(site, "--port", "0")).url };
}

/** Sends bytes as they are, which fetch would tidy up. */
function send(url, target, headers = `Host: ${new URL(url).host}\r\nConnection: close`) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.write(`GET ${target} HTTP/1.1\r\n${headers}\r\n\r\n`);
  return text(socket);
}

test("it behaves as a static host, below the path of the base URL", async () => {
  const { site, url } = await serving({ baseUrl: "https://example.org/blog/" });
  const get = (name, headers) => fetch(new URL(name, url), { redirect: "manual", headers });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/blog\/$/);
  expect((await get("/")).headers.get("location")).toBe("/blog/");
  expect((await get("d?q")).headers.get("location")).toBe("/blog/d/?q");
  expect((await get("assets/ssg.css")).headers.get("content-type")).toContain("text/css");
  const [range, missing] = [await get("n é.txt", { range: "bytes=2-4" }), await get("none")];
  expect([range.status, await range.text()]).toEqual([206, "234"]);
  expect([missing.status, await missing.text()]).toEqual([404, expect.stringContaining("Lost?")]);
  expect(await (await get("d/")).text()).toContain("/__ssg/live.js");
  expect(JSON.stringify(site.snapshot())).not.toContain("__ssg");
});

test("it serves nothing outside the output folder, and survives malformed requests", async () => {
  const { site, url } = await serving();
  site.link("dist/out", "../secret").write({ "dist/.git/config": "s3" });
  const targets = ["/../secret", "/%2e%2e/secret", "/..%5csecret", "/out", "/.git/config", "/%", "/%00", "x y z"];
  for (const target of targets) expect(await send(url, target), target).toMatch(/^HTTP\/1.1 40[034]/);
  expect(await send(url, "//d")).not.toMatch(/location: \/\//i);
  expect((await fetch(url)).status).toBe(200);
});

test("a foreign Host, or a WebSocket from a foreign page, gets 403", async () => {
  const { url } = await serving();
  const upgrade = `Host: ${new URL(url).host}\r\nOrigin: http://example.org\r\nConnection: Upgrade\r\nUpgrade: websocket`;
  expect(await send(url, "/", "Host: example.org\r\nConnection: close")).toMatch(/^HTTP\/1.1 403/);
  expect(await send(url, "/__ssg/live.js", upgrade)).toMatch(/^HTTP\/1.1 403/);
});

test("a busy default port moves on, and a busy chosen one is an error", async () => {
  const first = Number(new URL((await startWatch(new Site(FILES))).url).port);
  const second = Number(new URL((await startWatch(new Site(FILES))).url).port);
  expect(first).toBeGreaterThanOrEqual(4000);
  expect(second).toBeGreaterThan(first);

  const taken = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void taken.close());
  await once(taken, "listening");
  const result = await new Site(FILES).ssg("serve", "--port", String(taken.address().port));
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("it is in use") });
});
