// Tells open pages what a rebuild means for them. WebSockets, since a browser allows few open requests to a host.
import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import path from "node:path";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { type Diagnostic, hasErrors, placeOf, unlessThrown } from "../../base/diagnostics.js";
import { hashOf } from "../../base/hash.js";
import { THEME_FOLDER } from "../../base/paths.js";
import type { Rebuild } from "./session.js";

export const LIVE_PATH = "/__ssg/live.js";
export const LIVE_SCRIPT: string = path.join(THEME_FOLDER, "live-reload.js");

type Action = "reload" | "restyle" | "stay";

const MOST_SHOWN = 20;
const HASH_OF_STYLESHEET = /(?<=\.css)\?v=[\da-f]+/g;

export class LiveReload {
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: 1024, clientTracking: false });
  /** Each open page, and the output file that it shows: "" for one that was not found. */
  private readonly pages = new Map<WebSocket, string>();
  /** Names the state of the output. It starts from the clock, so a page from an earlier server is out of date. */
  private version = Date.now() * 1000;
  private lastChange: { from: number; actionFor(output: string): Action } | undefined;
  /** The pages of the rebuild at hand that `announceFirst` has dealt with. */
  private announced = new Set<string>();
  /** By output: the pages as they were last served. */
  private readonly served = new Map<string, { file: string; digest: string }>();
  private errors: Diagnostic[] = [];

  scriptTag(output: string): string {
    const query = new URLSearchParams({ page: output, version: String(this.version) });
    return `<script type="module" src="${LIVE_PATH}?${String(query).replace("&", "&amp;")}"></script>`;
  }

  noteServed(output: string, file: string, html: Buffer): void {
    this.served.set(output, { file, digest: digestOf(html) });
  }

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const query = new URLSearchParams(request.url?.split("?")[1]);
    this.sockets.handleUpgrade(request, socket, head, (client) => {
      const output = query.get("page") ?? "";
      this.pages.set(client, output);
      client.on("close", () => this.pages.delete(client)).on("error", () => client.terminate());
      this.tell(client, this.actionSince(Number(query.get("version")), output));
    });
  }

  /** Reloads the pages that a rebuild has written first, without waiting for the rest of it. */
  announceFirst(outputs: readonly string[]): void {
    const pages = outputs.filter((output) => output.endsWith(".html"));
    this.announced = new Set(pages);
    this.publish(pages, 0);
  }

  announce({ ok, written, removed, diagnostics }: Rebuild): void {
    this.errors = ok ? [] : diagnostics.filter((one) => hasErrors([one], !hasErrors(diagnostics)));
    const rest = written.filter((output) => !this.announced.delete(output));
    this.announced.clear();
    this.publish(rest, removed);
  }

  close(): void {
    for (const client of this.pages.keys()) client.terminate();
    this.sockets.close();
  }

  private publish(written: readonly string[], removed: number): void {
    const hasStyles = written.some((file) => file.endsWith(".css"));
    const files = new Set(hasStyles ? written.filter((output) => !this.isOnlyRestyled(output)) : written);
    const concernsAll = removed > 0 || written.some((file) => !/\.(?:css|html|xml)$/.test(file));
    const actionFor = (output: string): Action => {
      const isOutdated = concernsAll || (output ? files.has(output) : written.length > 0);
      return isOutdated ? "reload" : hasStyles ? "restyle" : "stay";
    };
    if (written.length || removed) {
      this.lastChange = { from: this.version, actionFor };
      this.version++;
    }
    for (const [client, output] of this.pages) this.tell(client, actionFor(output));
  }

  /** A page names its stylesheets with their hashes, so an edit of one rewrites the page. That needs no reload. */
  private isOnlyRestyled(output: string): boolean {
    const before = this.served.get(output);
    return before !== undefined && unlessThrown(() => digestOf(readFileSync(before.file))) === before.digest;
  }

  /** For a page that has just connected. The output may have changed while it was loading. */
  private actionSince(version: number, output: string): Action {
    if (version === this.version) return "stay";
    return version === this.lastChange?.from ? this.lastChange.actionFor(output) : "reload";
  }

  private tell(client: WebSocket, action: Action): void {
    const errors = this.errors.slice(0, MOST_SHOWN).map((one) => ({
      heading: `${placeOf(one)}: ${one.severity}: ${one.message}`,
      excerpt: one.excerpt?.slice(0, 500),
      hint: one.hint,
    }));
    client.send(JSON.stringify({ action, version: this.version, errors, more: this.errors.length - errors.length }));
  }
}

function digestOf(html: Buffer): string {
  return hashOf(html.toString("latin1").replace(HASH_OF_STYLESHEET, ""));
}
