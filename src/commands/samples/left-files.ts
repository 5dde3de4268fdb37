// A rule's command runs among the author's files, and the next build would publish what it leaves there.
import { type Diagnostic, warning } from "../../base/diagnostics.js";
import { discover } from "../../page/content/discover.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";

const WRITTEN_BY_SSG = /\.(?:out|stamp)$/;

/** Call it before anything runs. What it gives names the files that have come since. */
export function watchForLeftFiles(config: Config): () => Diagnostic[] {
  if (config.settings.test.every(({ preset }) => preset)) return () => [];
  const published = (): string[] => {
    const inventory = discover(config);
    return [...inventory.content, ...inventory.static].map(({ source }) => source);
  };
  const before = new Set(published());
  return () => {
    const left = published().filter((file) => !before.has(file) && !WRITTEN_BY_SSG.test(file));
    const message = "a test rule's command has left this file, and a build would publish it";
    const hint = 'delete it, and have the sample clean up, or name it in "ignore" in the config';
    return left.flatMap((file) => withoutSilenced([warning("left-file", { file }, message, hint)], config.settings));
  };
}
