// Reads mkdocs.yml, with the files that it inherits from. Its tags name Python's code, and none of them runs.
import { existsSync } from "node:fs";
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../../base/limits.js";
import { locateKey, type Source } from "../../../base/source.js";
import { isRecord } from "../../../base/values.js";
import { parseTaggedYaml } from "../../input/structured.js";
import type { Place } from "../dialect.js";
import { readConfigFile, scalarText, type Table, tableOf } from "../reading.js";

export interface MkDocsConfig {
  config: Table;
  /** The file itself, and then each that it inherits from. */
  sources: Source[];
}

export function readMkDocsYaml(place: Place, file: string, heirs: readonly Source[] = []): MkDocsConfig {
  const source = readConfigFile(place, file);
  const config = tableOf(parseTaggedYaml(source, valueOfTag));
  const inherited = scalarText(config.INHERIT);
  if (!inherited) return { config, sources: [source] };

  const parentFile = path.resolve(path.dirname(file), inherited);
  const refuse = (cause: string): never => {
    throw new SiteError("config", `INHERIT names "${inherited}", which ${cause}`, { at: locateKey(source, "INHERIT") });
  };
  place.dependOn(parentFile);
  if (!existsSync(parentFile)) refuse("does not exist");
  if ([source, ...heirs].some((heir) => heir.path === parentFile)) refuse("inherits from this file in turn");
  if (heirs.length >= LIMITS.inheritedConfigs)
    throw overLimit("too many configs inherit from one another", LIMITS.inheritedConfigs, locateKey(source, "INHERIT"));
  const parent = readMkDocsYaml(place, parentFile, [source, ...heirs]);
  return { config: mergeTables(parent.config, config), sources: [source, ...parent.sources] };
}

/** A build must not depend on who runs it, so !ENV gives its default. Any other tag is kept as a name. */
function valueOfTag(tag: string, value: unknown): unknown {
  if (tag === "!ENV") return Array.isArray(value) && value.length > 1 ? value.at(-1) : null;
  if (tag === "!relative") return value || "$page_dir";
  return { tag, value };
}

/** Tables merge key by key. A list replaces the one that it inherits. */
function mergeTables(parent: Table, own: Table): Table {
  const merged = Object.entries(own).map(([key, value]) => {
    const inherited = Object.hasOwn(parent, key) ? parent[key] : undefined;
    return [key, isRecord(value) && isRecord(inherited) ? mergeTables(inherited, value) : value];
  });
  return { ...parent, ...Object.fromEntries(merged) };
}

/** Plugins and extensions by name, each with its options. They are written as a list, or as a table. */
export function namedOptions(value: unknown): Map<string, Table> {
  const named = new Map<string, Table>();
  for (const item of [value].flat()) {
    const entries = typeof item === "string" ? [[item, {}] as const] : Object.entries(tableOf(item));
    for (const [written, options] of entries) {
      const name = written.replace(/^markdown\.extensions\.|^material\//, "");
      named.set(name, { ...named.get(name), ...tableOf(options) });
    }
  }
  return named;
}

/** Without those that say `enabled: false`. */
export function enabledPlugins(value: unknown): Map<string, Table> {
  return new Map([...namedOptions(value)].filter(([, { enabled }]) => enabled !== false));
}
