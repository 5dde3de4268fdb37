import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { render } from "./render.mjs";
import { save } from "./store.mjs";

async function answer(request) {
  const title = request.url.slice(1) || "Home";
  if (request.method === "PUT") return save(title, await text(request));
  return render(title);
}

async function handle(request, response) {
  response.setHeader("content-type", "text/html; charset=utf-8");
  try {
    response.end(await answer(request));
  } catch {
    response.writeHead(404).end("No such page.");
  }
}

export async function serve() {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}
