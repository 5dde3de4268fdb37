// A folder of Markdown that no generator has a config for: docs/, or else the folder itself.
import { type Dirent, readdirSync } from "node:fs";
import path from "node:path";
import { siteName } from "../../base/paths.js";
import { originOf, repositoryOf } from "../git/settings.js";
import { FOREIGN, type Place, type Reading } from "./dialect.js";
import { guessTitle, isKnownHost, repositorySettings, textOrNothing } from "./reading.js";

// A folder with no Markdown this near its top is no site, and may be huge.
const LEVELS_SEARCHED = 3;
const README_NAMES = ["README.md", "readme.md", "Readme.md", "README.markdown"];

export function readPlainFolder(place: Place): Reading | undefined {
  const { root, dependOn } = place;
  const docs = path.join(root, "docs");
  dependOn(docs);
  const holding = (name: RegExp): string | undefined =>
    [docs, root].find((folder) => holds(name, folder, LEVELS_SEARCHED));
  // A folder of MDX is read too, so that its author is told why it gives no page.
  const content = holding(/\.(?:md|markdown)$/i) ?? holding(/\.mdx$/i);
  if (!content) return undefined;
  const repository = repositoryOf(root);
  const isDocsFolder = content === docs || (repository !== undefined && root === path.join(repository, "docs"));
  const readme = isDocsFolder ? readmeAbove(place, content) : undefined;
  const origin = repository && originOf(repository);
  return {
    dialect: {
      ...FOREIGN,
      // A project's own folder holds much that is no documentation.
      copiesOnlyWhatIsUsed: content === root,
      linksStartAt: repository ?? root,
      addedFiles: readme ? [{ path: "index.md", file: readme }] : [],
    },
    settings: {
      title: guessTitle(place, content, readme),
      content: siteName(root, content),
      ...repositorySettings(root, origin && isKnownHost(origin) ? origin : undefined),
    },
    description: `the Markdown in ${content === root ? "this folder" : "docs/"}`,
    warnings: [],
  };
}

/** It stands in for the home page, unless the folder has one. */
function readmeAbove({ dependOn }: Place, docs: string): string | undefined {
  const files = README_NAMES.map((name) => path.join(path.dirname(docs), name));
  const present = new Set(entriesOf(path.dirname(docs)).map(({ name }) => name));
  const readme = files.find((file) => present.has(path.basename(file)));
  // An empty one, or one in an unknown encoding, gives no home page.
  if (readme && textOrNothing(readme)) return readme;
  for (const file of files) dependOn(file);
  return undefined;
}

function holds(pageName: RegExp, folder: string, levels: number): boolean {
  const entries = entriesOf(folder).filter(({ name }) => !/^[._]|^node_modules$/.test(name));
  if (entries.some((entry) => !entry.isDirectory() && pageName.test(entry.name))) return true;
  return (
    levels > 1 &&
    entries.some((entry) => entry.isDirectory() && holds(pageName, path.join(folder, entry.name), levels - 1))
  );
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
