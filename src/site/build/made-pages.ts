// Adds the pages that plugins made to those that were found on disk.
import { siteName } from "../../base/paths.js";
import { sortedBy } from "../../base/text.js";
import { type Inventory, scopesOf } from "../../page/content/discover.js";
import type { Config } from "../../project/config/types.js";

export function withMadePages(inventory: Inventory, config: Config): Inventory {
  if (!config.made.size) return inventory;
  const { skips } = scopesOf(config).content;
  const made = Array.from(config.made, ([file, { path }]) => ({
    path,
    file,
    source: siteName(config.root, file),
    isMade: true,
  }));
  const content = [...inventory.content, ...made.filter(({ path }) => !skips(path))];
  return {
    ...inventory,
    content: sortedBy(content, ({ path }) => path),
    diagnostics: inventory.diagnostics.filter(({ code }) => code !== "no-content" && code !== "no-pages"),
  };
}
