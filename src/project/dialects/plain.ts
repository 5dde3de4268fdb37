// A folder of Markdown that no generator has a config for: docs/, or else the folder itself.
import { type Dirent, readdirSync } from "node:fs";
import path from "node:path";
import { siteName } from "../../base/paths.js";
import { FOREIGN, type Place, type Reading } from "./dialect.js";
import { guessTitle, textOrNothing } from "./reading.js";

// A folder with no Markdown this near its top is no site, and may be huge.
const LEVELS_SEARCHED = 3;

export function readPlainFolder(place: Place): Reading | undefined {
  const { root, dependOn } = place;
  const docs = path.join(root, "docs");
  dependOn(docs);
  const content = [docs, root].find((folder) => holdsMarkdown(folder, LEVELS_SEARCHED));
  if (!content) return undefined;
  // A project's own folder holds much that is no documentation, and git knows what of it was only built.
  const isProjectFolder = content === root;
  const gitignore = path.join(root, ".gitignore");
  if (isProjectFolder) dependOn(gitignore);
  return {
    dialect: {
      ...FOREIGN,
      copiesOnlyWhatIsUsed: isProjectFolder,
      skipped: isProjectFolder ? textOrNothing(gitignore) : "",
    },
    settings: { title: guessTitle(place, content), content: siteName(root, content) },
    description: `the Markdown in ${isProjectFolder ? "this folder" : "docs/"}`,
    warnings: [],
  };
}

function holdsMarkdown(folder: string, levels: number): boolean {
  const entries = entriesOf(folder).filter(({ name }) => !/^[._]|^node_modules$/.test(name));
  if (entries.some((entry) => !entry.isDirectory() && /\.(?:md|markdown)$/i.test(entry.name))) return true;
  return (
    levels > 1 &&
    entries.some((entry) => entry.isDirectory() && holdsMarkdown(path.join(folder, entry.name), levels - 1))
  );
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
