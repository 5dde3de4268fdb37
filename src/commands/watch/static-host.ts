// Answers a request from the output folder as a static host would, with the live reload script added to pages.
import { readFile } from "node:fs/promises";
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import path from "node:path";
import send from "send";
import { composed, isWithin, realPath } from "../../base/paths.js";
import { decodeUrl, encodePath, splitLink } from "../../base/urls.js";
import { basePathAt } from "../../page/content/addresses.js";
import type { Config } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";
import { LIVE_PATH, LIVE_SCRIPT, type LiveReload } from "./live-reload.js";

const PRIVATE = /(?:^|[/\\])\.(?:git(?:[/\\]|$)|ssg-)/i;
const NOT_FOUND = Buffer.from("<!doctype html><title>Not found</title><body><h1>Not found</h1></body>");

const UNCACHED = { etag: false, lastModified: false, cacheControl: false };

export function refuse(response: ServerResponse, status: number, headers: Record<string, string> = {}): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { "content-type": "text/plain", ...headers }).end(`${STATUS_CODES[status]}\n`);
}

export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  config: Config | undefined,
  live: LiveReload,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(response, 405, { allow: "GET, HEAD" });
  const [written, query] = splitLink(request.url ?? "");
  const urlPath = decodeUrl(written);
  if (!written.startsWith("/") || /%(?![\da-f]{2})/i.test(written) || urlPath.includes("\0"))
    return refuse(response, 400);
  if (/(?:^|[/\\])\.\.(?:[/\\]|$)/.test(urlPath)) return refuse(response, 403);
  response.setHeader("cache-control", "no-store");
  const sendFile = (file: string): void => {
    send(request, encodePath(path.basename(file)), { ...UNCACHED, root: path.dirname(file), dotfiles: "allow" }).pipe(
      response,
    );
  };
  if (urlPath === LIVE_PATH) return sendFile(LIVE_SCRIPT);

  const base = `${decodeUrl(servedPathOf(config))}/`;
  const redirect = (to: string): void =>
    refuse(response, 302, { location: encodePath(to).replace(/^\/+/, "/") + query });
  if (base !== "/" && (urlPath === "/" || `${urlPath}/` === base)) return redirect(base);
  const find = (name: string): string | undefined => config && servable(config.folders.out, name);
  const wanted = urlPath.startsWith(base) ? urlPath.slice(base.length).replace(/(^|\/)$/, "$1index.html") : undefined;
  const file = wanted && find(wanted);
  if (!file && wanted && find(`${wanted}/index.html`)) return redirect(`${urlPath}/`);
  if (file && (!/\.html?$/i.test(file) || request.headers.range)) return sendFile(file);

  // Taken before the file is read, so that a rebuild in between is noticed.
  const tag = live.scriptTag(file ? composed(wanted) : "");
  const page = file || find("404.html");
  const html = page ? await readFile(page) : NOT_FOUND;
  if (file) live.noteServed(composed(wanted), file, html);
  const body = withTag(html, tag);
  const start = body.toString("latin1", 0, 1024);
  const hasOtherCharset = /<meta[^>]+charset/i.test(start) && !/charset=["']?utf-8/i.test(start);
  const type = hasOtherCharset ? "text/html" : "text/html; charset=utf-8";
  response.writeHead(file ? 200 : 404, { "content-type": type, "content-length": body.length });
  response.end(body);
}

/** The real path of a file that may be served. A symbolic link may not lead out of the folder. */
function servable(out: string, name: string): string | undefined {
  return [name, composed(name)]
    .map((spelling) => realPath(path.join(out, spelling)))
    .find((file) => isWithin(out, file) && !PRIVATE.test(file.slice(out.length)) && kindAt(file) === "file");
}

/** Works on bytes, since a copied document may be in any encoding. */
function withTag(html: Buffer, tag: string): Buffer {
  const closing = html.toString("latin1").toLowerCase().lastIndexOf("</body>");
  const at = closing < 0 ? html.length : closing;
  return Buffer.concat([html.subarray(0, at), Buffer.from(tag), html.subarray(at)]);
}

/** The path that the site is served under, without its last slash. */
export function servedPathOf(config: Config | undefined): string {
  return config ? basePathAt(config, "/") : "";
}
