// Module hooks that reload what a config imports by a relative path, and report those files.
import type { InitializeHook, ResolveFnOutput, ResolveHook, ResolveHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";

// What makes a module's URL new at each load of the config: "?ssg-load=3".
const LOAD_QUERY = /\?ssg-load=\d+$/;
const RELATIVE_PATH = /^\.{1,2}\//;

type Next = (specifier: string, context: ResolveHookContext) => ResolveFnOutput;

let port: MessagePort;

export const initialize: InitializeHook<MessagePort> = (given) => {
  port = given;
};

/** For `module.register()`, which runs it on a thread of its own. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const query = noteImport(specifier, context);
  return withQuery(await next(specifier, context), query);
};

/** For `module.registerHooks()`, which runs it on this thread. */
export function resolveAtOnce(specifier: string, context: ResolveHookContext, next: Next): ResolveFnOutput {
  const query = noteImport(specifier, context);
  return withQuery(next(specifier, context), query);
}

/** Reports an import of the config's own, even of a file that is missing, and returns the query for its URL. */
function noteImport(specifier: string, { parentURL = "" }: ResolveHookContext): string | undefined {
  const query = LOAD_QUERY.exec(parentURL)?.[0];
  if (!query || !RELATIVE_PATH.test(specifier)) return undefined;
  port.postMessage(fileURLToPath(new URL(specifier, parentURL)));
  return query;
}

function withQuery(resolved: ResolveFnOutput, query: string | undefined): ResolveFnOutput {
  return query ? { ...resolved, url: resolved.url + query } : resolved;
}
