// Listens for browsers, and turns away whoever reaches it under a name that is not its own.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { hostname, networkInterfaces } from "node:os";
import { SiteError, systemCause, systemCode } from "../../base/diagnostics.js";
import type { Config } from "../../project/config/types.js";
import { LiveReload } from "./live-reload.js";
import { refuse, respond, servedPathOf } from "./static-host.js";

const DEFAULT_PORT = 4000;
const MOST_PORTS = 100;
const EVERY_ADDRESS = ["0.0.0.0", "::"];

export interface SiteServer {
  url(): string;
  live: LiveReload;
  close(): Promise<void>;
}

export async function serve(
  configOf: () => Config | undefined,
  host = "127.0.0.1",
  port?: number,
): Promise<SiteServer> {
  const live = new LiveReload();
  const server = createServer((request, response) => {
    if (!isOwnHost(request, host)) return refuse(response, 403);
    respond(request, response, configOf(), live).catch(() => refuse(response, 500));
  });
  server.on("upgrade", (request, socket, head) => {
    const { origin } = request.headers;
    // Any page may open a WebSocket to any address, and diagnostics quote the author's files.
    const isOwnPage = origin === undefined || origin.replace(/^https?:\/\//, "") === request.headers.host;
    if (isOwnHost(request, host) && isOwnPage) live.accept(request, socket, head);
    else socket.on("error", () => undefined).end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
  });
  await listen(server, host, port);
  const shown = EVERY_ADDRESS.includes(host) ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  const origin = `http://${shown}:${(server.address() as AddressInfo).port}`;
  return {
    url: () => `${origin}${servedPathOf(configOf())}/`,
    live,
    async close(): Promise<void> {
      live.close();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

async function listen(server: Server, host: string, chosen: number | undefined): Promise<void> {
  for (let port = chosen ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, host), "listening");
      return;
    } catch (thrown) {
      const isBusy = systemCode(thrown) === "EADDRINUSE";
      if (isBusy && chosen === undefined && port < DEFAULT_PORT + MOST_PORTS) continue;
      const cause = isBusy ? "it is in use" : systemCause(thrown);
      const hint = "choose another with --host or --port; --port 0 picks a free one";
      throw new SiteError("server", `cannot serve on ${host}, port ${port}: ${cause}`, { hint });
    }
  }
}

/** A name that a stranger's DNS points at this machine would let the stranger's pages read the site. */
function isOwnHost({ headers }: IncomingMessage, host: string): boolean {
  const [, bracketed, plain] =
    /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(headers.host?.toLowerCase() ?? "") ?? [];
  const name = bracketed ?? plain ?? "";
  if (["localhost", "127.0.0.1", "::1", host.toLowerCase()].includes(name)) return true;
  if (!EVERY_ADDRESS.includes(host)) return false;
  const addresses = Object.values(networkInterfaces()).flatMap((list = []) => list.map(({ address }) => address));
  return [hostname(), `${hostname()}.local`, ...addresses].some((own) => own.toLowerCase() === name);
}
