// Finds files by globs. docs/architecture.md says why a site's own folders are walked by hand.
import { lazy } from "./lazy.js";
import { compareText } from "./text.js";

const fastGlob = lazy<typeof import("fast-glob")>("fast-glob");

export interface Search {
  /** How many levels of folders to search, the first included. Default: all. */
  levels?: number;
  /** Whether names that start with a dot count. */
  hasDotNames?: boolean;
  /** Whether symbolic links count as what they lead to. They may loop, so give `levels` too. */
  followsLinks?: boolean;
  /** Whether folders and symbolic links are listed too. */
  hasAllKinds?: boolean;
  /** Globs for what to leave out, besides node_modules. */
  except?: string[];
}

/** Sorted paths from `folder`, with slashes. What cannot be read holds nothing. */
export function findFiles(
  folder: string,
  globs: string[],
  { levels, hasDotNames, followsLinks, hasAllKinds, except = [] }: Search = {},
): string[] {
  const found = fastGlob().sync(globs, {
    cwd: folder,
    deep: levels ?? Number.POSITIVE_INFINITY,
    dot: hasDotNames ?? false,
    ignore: ["**/node_modules/**", "**/.git/**", ...(hasDotNames ? [] : ["**/.*/**"]), ...except],
    followSymbolicLinks: followsLinks ?? false,
    onlyFiles: !hasAllKinds,
    suppressErrors: true,
  });
  return found.sort(compareText);
}
