// Module hooks that reload what a config imports by a relative path, and report those files.
import type { InitializeHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";

let port: MessagePort;

export const initialize: InitializeHook<MessagePort> = (given) => {
  port = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const load = /\?ssg-load=\d+$/.exec(context.parentURL ?? "")?.[0];
  if (!load || !/^\.{1,2}\//.test(specifier)) return next(specifier, context);
  port.postMessage(fileURLToPath(new URL(specifier, context.parentURL)));
  const resolved = await next(specifier, context);
  return { ...resolved, url: resolved.url + load };
};
