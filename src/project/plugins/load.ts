// A site's config with its plugins running: what a command needs before it renders a page.
import { type LoadedConfig, loadConfig } from "../config/load.js";
import type { SiteOptions } from "../config/types.js";

/** `watched` gains every file whose change calls for loading again. */
export async function loadProject(options: SiteOptions, watched?: Set<string>): Promise<LoadedConfig> {
  const loaded = await loadConfig(options, watched);
  if (!loaded.config?.pluginEntries.length) return loaded;
  const { startAll } = await import("./start-all.js");
  return startAll(loaded.config, watched);
}
