// An MkDocs project, as the readers of each part of its config get it.
import type { Location } from "../../../base/diagnostics.js";
import { locateKey, type Source } from "../../../base/source.js";
import type { Place } from "../dialect.js";
import type { Table } from "../reading.js";

export interface MkDocsConfig {
  config: Table;
  /** The config file, and then each that it inherits from. */
  sources: Source[];
}

export interface MkDocsProject extends MkDocsConfig {
  place: Place;
  /** The absolute paths of the config's folder and of the pages' folder. */
  base: string;
  docs: string;
  /** Each with its options, by name. */
  extensions: Map<string, Table>;
  plugins: Map<string, Table>;
  theme: Table;
}

/** The first of the config's files that has a key. */
export function sourceWith({ sources }: MkDocsProject, key: string): Source | undefined {
  const written = new RegExp(String.raw`\b${key}\b["']? *[:=.\]]`);
  return sources.find(({ text }) => written.test(text));
}

/** Where a key is written, or the nearest of the keys above it. */
export function locateSetting(project: MkDocsProject, key: string, ...below: string[]): Location {
  const source = sourceWith(project, key) ?? project.sources[0];
  return source ? locateKey(source, key, ...below) : { file: "mkdocs.yml" };
}
