// `ssg watch`: a session that rebuilds, and a server that shows the result.
import { SiteError } from "../../base/diagnostics.js";
import { newTemporaryFolder, removeTemporaryFolder } from "../../base/temporary.js";
import { rootOf } from "../../project/config/load.js";
import { kindAt } from "../../project/input/files.js";
import type { Rebuild, SessionOptions } from "./session.js";

export type { Rebuild };

/** How the site is served. */
export interface WatchOptions extends SessionOptions {
  /** Whether to serve the site. Default: true. */
  serve?: boolean;
  /** 0 picks a free port. Default: 4000, or the next free one. */
  port?: number;
  /** Default: 127.0.0.1. */
  host?: string;
  /** Called after the first build, and after each one that changes the output or the diagnostics. */
  onRebuild?: (rebuild: Rebuild) => void;
}

/** A site that is being watched. */
export interface Watcher {
  /** Where the site is served, unless `serve` is false. */
  url: string | undefined;
  /** Where the site is written, if it has drafts and no `out`. Closing removes it. */
  temporaryOut?: string;
  /** Stops watching and serving. */
  close(): Promise<void>;
}

/**
 * Builds a site, serves it, and rebuilds it on each change until it is closed.
 *
 * It resolves after the first build, failed or not, and rejects only if the folder is missing or the port cannot be had.
 */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  if (kindAt(rootOf(options)) !== "folder") {
    throw new SiteError("config", "there is no such folder", { at: { file: options.dir ?? "." } });
  }
  if (!options.drafts || options.out !== undefined) return start(options);
  // People deploy the usual output folder, so drafts go to one that lasts only as long as the watcher.
  const out = newTemporaryFolder();
  const watcher = await start({ ...options, out });
  return { ...watcher, temporaryOut: out, close: () => watcher.close().finally(() => removeTemporaryFolder(out)) };
}

async function start(options: WatchOptions): Promise<Watcher> {
  const { Session } = await import("./session.js");
  const onRebuild = (rebuild: Rebuild): void => {
    server?.live.announce(rebuild);
    options.onRebuild?.(rebuild);
  };
  const session = new Session(options, onRebuild, (outputs) => server?.live.announceFirst(outputs));
  const serving = options.serve === false ? undefined : await import("./server.js");
  const server = await serving?.serve(() => session.config, options.host, options.port);
  await session.start();
  return { url: server?.url(), close: async () => void (await Promise.all([session.close(), server?.close()])) };
}
