// Hooks for the Node that runs a sample. They look for the project's own packages beside `parentURL`, where the preset
// has linked them, and leave the rest to Node.
import type { InitializeHook, ResolveHook } from "node:module";

interface OwnPackages {
  names: string[];
  parentURL: string;
}

let own: OwnPackages | undefined;

export const initialize: InitializeHook<OwnPackages> = (data) => {
  own = data;
};

export const resolve: ResolveHook = (specifier, context, next) => {
  const isOwn = own?.names.some((name) => specifier === name || specifier.startsWith(`${name}/`));
  return next(specifier, isOwn ? { ...context, parentURL: own?.parentURL } : context);
};
