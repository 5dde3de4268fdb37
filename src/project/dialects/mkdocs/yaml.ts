// Reads mkdocs.yml, with the files that it inherits from. Its tags name Python's code, and none of them runs.
import { existsSync } from "node:fs";
import path from "node:path";
import { SiteError, startOf } from "../../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../../base/limits.js";
import { locateKey, type Source } from "../../../base/source.js";
import { isRecord, ownValue, tableOf } from "../../../base/values.js";
import { parseTaggedYaml } from "../../input/structured.js";
import type { Place } from "../dialect.js";
import { refuseGrowth } from "../growth.js";
import { readConfigFile, scalarText, type Table } from "../reading.js";
import type { MkDocsConfig } from "./project.js";

/** Gives the value of `!ENV [NAME, OTHER_NAME, default]`. */
export type VariableReader = (names: unknown[], otherwise: unknown) => unknown;

/** What pages show must not depend on who builds them. */
export const byDefault: VariableReader = (_, otherwise) => otherwise;

/**
 * For what is held back, the real environment counts. A switch that is not set here may be on where the site is
 * deployed, so it is neither true nor false.
 */
export const asRun: VariableReader = (names, otherwise) => {
  const text = names.map((name) => process.env[String(name)]).find((value) => value !== undefined);
  if (text === undefined) return otherwise === false ? null : otherwise;
  return /^(?:true|yes|on)$/i.test(text) || (/^(?:false|no|off)$/i.test(text) ? false : text);
};

export function readMkDocsYaml(place: Place, file: string, reader: VariableReader, heirs: Source[] = []): MkDocsConfig {
  const source = readConfigFile(place, file);
  const config = tableOf(parseTaggedYaml(source, (tag, value) => valueOfTag(tag, value, reader)));
  refuseGrowth(config, "the config", startOf(source.name));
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
  const parent = readMkDocsYaml(place, parentFile, reader, [source, ...heirs]);
  return { config: mergeTables(parent.config, config), sources: [source, ...parent.sources] };
}

/** Any other tag is kept as a name. */
export function valueOfTag(tag: string, value: unknown, readVariable: VariableReader): unknown {
  const hasDefault = Array.isArray(value) && value.length > 1;
  if (tag === "!ENV")
    return hasDefault ? readVariable(value.slice(0, -1), value.at(-1)) : readVariable([value].flat(), null);
  if (tag === "!relative") return value || "$page_dir";
  return { tag, value };
}

/** Tables merge key by key. A list replaces the one that it inherits. */
function mergeTables(parent: Table, own: Table): Table {
  const merged = Object.entries(own).map(([key, value]) => {
    const inherited = ownValue(parent, key);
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

/** Without those that say `enabled: false`. Material's `group` stands for the plugins in it, once it is turned on. */
export function enabledPlugins(value: unknown): Map<string, Table> {
  const ungrouped = [value].flat().flatMap((item) => {
    const group = namedOptions(item).get("group");
    if (!group || !Array.isArray(value)) return [item];
    return group.enabled === undefined || group.enabled === false ? [] : [group.plugins].flat();
  });
  return new Map([...namedOptions(ungrouped)].filter(([, { enabled }]) => enabled !== false));
}
