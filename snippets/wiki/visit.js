import { once } from "node:events";
import { createServer } from "node:http";

/** Starts a server on a free port, makes each request, and prints what comes back. */
export async function visit(handler, requests) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  for (const [method, path, body] of requests) {
    const url = `http://127.0.0.1:${server.address().port}${path}`;
    const response = await fetch(url, { method, body, redirect: "manual" });
    const answer = response.headers.get("location") ?? (await response.text());
    console.log(`${method} ${path} -> ${response.status}\n${answer.replace(/^/gm, "    ")}`);
  }
  server.close();
}
