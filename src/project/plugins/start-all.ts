// Starts the plugins that a config names, and adds what they give to it.
import { type Diagnostic, diagnose, type Location, warning } from "../../base/diagnostics.js";
import { locate, locateKey } from "../../base/source.js";
import type { PluginEntry } from "../config/keys.js";
import type { LoadedConfig } from "../config/load.js";
import type { MadePage, Plugin, PluginModule } from "../config/plugin.js";
import type { Config } from "../config/types.js";
import { templateCodeOf } from "./hooks.js";
import { makePages } from "./made-pages.js";
import { findModule, startPlugin } from "./modules.js";

export async function startAll(config: Config, watched: Set<string> | undefined): Promise<LoadedConfig> {
  const plugins: Plugin[] = [];
  const pluginModules: PluginModule[] = [];
  const made = new Map<string, MadePage>();
  const warnings = [...config.warnings];
  const diagnostics: Diagnostic[] = [];
  for (const entry of config.pluginEntries) {
    const at = placeOfEntry(entry, config);
    try {
      const module = findModule(entry, config.root, watched);
      const plugin = await startPlugin(module, config.root, watched);
      const warn = (message: string): void => void warnings.push(warning("plugin", at, `${plugin.name}: ${message}`));
      await makePages(plugin, config, { made, warn, watched });
      pluginModules.push(module);
      plugins.push(plugin);
    } catch (thrown) {
      diagnostics.push(diagnose(thrown, at));
    }
  }
  if (diagnostics.length) return { diagnostics };
  const filters = { ...templateCodeOf(plugins, "filters"), ...config.filters };
  const functions = { ...templateCodeOf(plugins, "functions"), ...config.functions };
  return { config: { ...config, plugins, pluginModules, made, warnings, filters, functions }, diagnostics };
}

function placeOfEntry(entry: PluginEntry, { source }: Config): Location {
  if (!source) return { file: "." };
  const offset = source.text.indexOf(typeof entry === "string" ? entry : entry[0], source.text.indexOf("plugins"));
  return offset < 0 ? locateKey(source, "plugins") : locate({ source, offset });
}
