// A folder of Markdown that no generator has a config for: docs/, or else the folder itself.
import path from "node:path";
import { siteName } from "../../base/paths.js";
import { originOf, repositoryOf } from "../git/settings.js";
import { entriesIn } from "../input/files.js";
import { textOrNothing } from "../input/read.js";
import { FOREIGN, type Place, type Reading } from "./dialect.js";
import { headingOf, homePageIn, isKnownHost, nameOfFolder, repositorySettings } from "./reading.js";

// A folder with no Markdown this near its top is no site, and may be huge.
const LEVELS_SEARCHED = 3;
/** A heading that any project's index might have: "Documentation Overview", "Table of contents". */
const NO_NAME =
  /^(?:(?:the|our|user|developer|project|table of|getting started|docs?|documentation|overview|introduction|welcome|index|contents|home|readme|guides?|manual)\W*)+$/i;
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
      hasBanners: true,
      linksStartAt: repository ?? root,
      addedFiles: readme ? [{ path: "index.md", file: readme }] : [],
    },
    settings: {
      title: nameOfProject(place, [readme, homePageIn(content)], origin),
      content: siteName(root, content),
      ...repositorySettings(root, origin && isKnownHost(origin) ? origin : undefined),
    },
    description: `the Markdown in ${content === root ? "this folder" : "docs/"}`,
    warnings: [],
  };
}

/** The heading of its README or its home page, unless that is plainly not the project's name. */
function nameOfProject(place: Place, pages: (string | undefined)[], origin: string | undefined): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const ofRepository = origin && path.posix.basename(origin, ".git");
  const fits = (heading: string): boolean =>
    ofRepository ? letters(heading).includes(letters(ofRepository)) : !NO_NAME.test(heading);
  const headings = pages.flatMap((page) => headingOf(page) ?? []).filter(fits);
  return headings.sort((a, b) => a.length - b.length)[0] ?? (ofRepository || nameOfFolder(place));
}

/** It stands in for the home page, unless the folder has one. */
function readmeAbove({ dependOn }: Place, docs: string): string | undefined {
  const files = README_NAMES.map((name) => path.join(path.dirname(docs), name));
  const present = new Set(entriesIn(path.dirname(docs)).map(({ name }) => name));
  const readme = files.find((file) => present.has(path.basename(file)));
  // An empty one, or one in an unknown encoding, gives no home page.
  if (readme && textOrNothing(readme)) return readme;
  for (const file of files) dependOn(file);
  return undefined;
}

function holds(pageName: RegExp, folder: string, levels: number): boolean {
  const entries = entriesIn(folder).filter(({ name }) => !/^[._]|^node_modules$/.test(name));
  return entries.some(({ name, kind }) =>
    kind === "folder" ? levels > 1 && holds(pageName, path.join(folder, name), levels - 1) : pageName.test(name),
  );
}
