// From a row of `plugins` to a plugin: finds its module, runs it, and checks what it gives.
import { statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Location, messageOf, SiteError, unlessThrown } from "../../base/diagnostics.js";
import { resolver } from "../../base/libraries.js";
import { LIMITS } from "../../base/limits.js";
import { realPath, siteName } from "../../base/paths.js";
import { settled } from "../../base/settled.js";
import { suggest } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import { importAfresh, placeOfFailure } from "../config/import.js";
import type { PluginEntry } from "../config/keys.js";
import type { Plugin, PluginModule } from "../config/plugin.js";
import { readBytes, readSource } from "../input/read.js";

const RELATIVE_PATH = /^\.{1,2}[/\\]/;

const isFunction = (value: unknown): boolean => typeof value === "function";
const FUNCTION = { holds: isFunction, rule: "a function" };
const FUNCTIONS = {
  holds: (value: unknown): boolean => isRecord(value) && Object.values(value).every(isFunction),
  rule: "an object of functions",
};
const MEMBERS: Record<keyof Plugin, typeof FUNCTION> = {
  name: { holds: (value) => typeof value === "string", rule: "text" },
  functions: FUNCTIONS,
  filters: FUNCTIONS,
  fences: FUNCTIONS,
  markdown: FUNCTION,
  html: FUNCTION,
  pages: FUNCTION,
};

/** `watched` gains the module's path, even where nothing is there yet. */
export function findModule(entry: PluginEntry, root: string, watched?: Set<string>): PluginModule {
  const [written, options = {}] = typeof entry === "string" ? [entry] : entry;
  const isPath = RELATIVE_PATH.test(written) || path.isAbsolute(written);
  const asPath = path.resolve(root, written.replaceAll("\\", "/"));
  if (isPath) watched?.add(asPath);
  // Node's own import.meta.resolve starts at ssg's folder, and a site's packages lie in the site's.
  const fromRoot = pathToFileURL(root + path.sep).href;
  const file = isPath ? asPath : unlessThrown(() => fileURLToPath(resolver().resolve(written, fromRoot)));
  if (file && isFile(file)) return { written, file: realPath(file), options };
  const ofPackage = isFile(asPath)
    ? `for the file of that name, write "./${written}"`
    : "install it with npm, in the site's folder or above it";
  const hint = isPath ? "its path starts at the site's root, and includes the extension" : ofPackage;
  throw new SiteError("plugin", `cannot find the plugin "${written}"`, { hint });
}

function isFile(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** `watched` gains the files that the module imports by a relative path. */
export async function startPlugin(module: PluginModule, root: string, watched?: Set<string>): Promise<Plugin> {
  const { written, file, options } = module;
  const source = readSource(file, siteName(root, file));
  const refuse = (cause: string, hint?: string, at?: Location): never => {
    throw new SiteError("plugin", `the plugin "${written}" ${cause}`, { hint, at });
  };
  const explain = (thrown: unknown): never =>
    refuse(`cannot be loaded: ${messageOf(thrown).split("\n")[0]}`, undefined, placeOfFailure(thrown, source));

  const start = await importAfresh(source, readBytes(file, source.name), watched).catch(explain);
  const example = 'write export default (options) => ({ name: "…" })';
  if (typeof start !== "function") return refuse("must have a function as its default export", example);
  const plugin: unknown = await (async () => settled(start(options), LIMITS.pluginSeconds))().catch(explain);
  if (!isRecord(plugin) || !plugin.name) return refuse('must give an object with a "name"', example);
  for (const [key, value] of Object.entries(plugin)) {
    if (!Object.hasOwn(MEMBERS, key))
      refuse(`has an unknown member "${key}"`, suggest(key, Object.keys(MEMBERS), "members"));
    const { holds, rule } = MEMBERS[key as keyof Plugin];
    if (value !== undefined && !holds(value)) refuse(`must have ${rule} as its "${key}"`);
  }
  return plugin as unknown as Plugin;
}
