// The config while several threads render. Each runs the plugins itself, and none the config's own code.
import { NeedsMainThread } from "../../page/template/functions.js";
import type { Plugin } from "../../project/config/plugin.js";
import type { Config } from "../../project/config/types.js";
import { templateCodeOf } from "../../project/plugins/hooks.js";

/** What can be sent to a thread. */
export type PlainConfig = Omit<Config, "filters" | "functions" | "plugins">;

export function plainPartOf(config: Config): PlainConfig {
  const { filters: _filters, functions: _functions, plugins: _plugins, ...plain } = config;
  return plain;
}

/** A JavaScript config can give a plugin options that no other thread can be sent, such as a function. */
export function canBeShared({ pluginEntries }: Config): boolean {
  const isPlain = (value: unknown): boolean => {
    if (typeof value !== "object" || value === null) return typeof value !== "function" && typeof value !== "symbol";
    if (value instanceof RegExp || value instanceof Date) return true;
    // A copy of any other object would lose its methods.
    const isData = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
    return isData && (seen.has(value) || (seen.add(value) && Object.values(value).every(isPlain)));
  };
  const seen = new Set<object>();
  return isPlain(pluginEntries);
}

/** The config's own filters and functions are only named. A page that calls one is left to the main thread. */
export function sharedConfig(plain: PlainConfig, plugins: readonly Plugin[]): Config {
  const refuse = (): never => {
    throw new NeedsMainThread();
  };
  const codeOf = (kind: "filters" | "functions"): Config["filters"] => ({
    ...templateCodeOf(plugins, kind),
    ...Object.fromEntries(plain.ownCode[kind].map((name) => [name, refuse])),
  });
  return { ...plain, plugins, filters: codeOf("filters"), functions: codeOf("functions") };
}
