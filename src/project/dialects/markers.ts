// What marks the site of each generator. It stands apart from the readers, which only such a site loads.
import { existsSync } from "node:fs";
import path from "node:path";

/** Paths from the folder that holds the site. */
export const MARKERS = {
  mkdocs: ["zensical.toml", "properdocs.yml", "properdocs.yaml", "mkdocs.yml", "mkdocs.yaml"],
  vitepress: [".vitepress", "docs/.vitepress"],
  mdbook: ["book.toml"],
} as const;

export type DialectName = keyof typeof MARKERS;

export const DIALECT_NAMES = Object.keys(MARKERS) as DialectName[];

export function dialectFoundIn(root: string): DialectName | undefined {
  return DIALECT_NAMES.find((name) => MARKERS[name].some((marker) => existsSync(path.join(root, marker))));
}
