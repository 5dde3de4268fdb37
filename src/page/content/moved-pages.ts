// Gives pages the paths that another generator's config gives them. Their files stay what they are.
import { type Diagnostic, startOf, warning } from "../../base/diagnostics.js";
import { folderOf } from "../../base/paths.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { compileMove } from "../../project/dialects/path-patterns.js";
import { type Translations, translatedPath } from "../../project/dialects/translations.js";
import { MARKDOWN_EXTENSION } from "./addresses.js";
import type { FoundFile } from "./scan.js";

/** A page whose new path is another's stays where it is, with a warning. */
export function withMoves(all: FoundFile[], dialect: Dialect): { moved: FoundFile[]; clashes: Diagnostic[] } {
  const { translations, movedPages = {} } = dialect;
  const files = translations ? all.filter(({ path }) => translatedPath(path, translations)) : all;
  const moves = [...dialect.pageMoves.map(compileMove), ...navFileMoves(dialect)];
  if (Object.keys(movedPages).length) moves.push((path) => movedPages[path]);
  const clashes: Diagnostic[] = [];
  if (!moves.length && !translations) return { moved: files, clashes };
  const goals = files.map(({ path: own }) => {
    const path = (translations && translatedPath(own, translations)) ?? own;
    return MARKDOWN_EXTENSION.test(path) ? (moves.map((move) => move(path)).find(isInside) ?? path) : path;
  });
  const taken = new Map(files.filter(({ path }, index) => goals[index] === path).map((one) => [one.path, one]));
  const moved = files.map((found, index) => {
    const goal = goals[index] as string;
    const rival = taken.get(goal) ?? found;
    taken.set(goal, rival);
    if (rival === found) return goal === found.path ? found : { ...found, path: goal, movedFrom: found.path };
    const message = `the config moves this file to ${goal}, which ${rival.source} has taken, so it stays where it is`;
    clashes.push(warning("same-address", startOf(found.source), message));
    return found;
  });
  return { moved: translations?.fallsBack ? [...moved, ...fallbacksFor(moved, translations)] : moved, clashes };
}

/** A page of the original language is published in each other that lacks it. */
function fallbacksFor(files: readonly FoundFile[], { published }: Translations): FoundFile[] {
  const pageAt = (path: string): string => path.replace(/(?<=^|\/)README\.md$/, "index.md");
  const taken = new Set(files.map(({ path }) => pageAt(path)));
  const isOriginal = ({ path }: FoundFile): boolean => !published.some((locale) => path.startsWith(`${locale}/`));
  const originals = files.filter((one) => MARKDOWN_EXTENSION.test(one.path) && isOriginal(one));
  return published
    .flatMap((locale) => originals.map((one) => ({ movedFrom: one.path, ...one, path: `${locale}/${one.path}` })))
    .filter(({ path }) => !taken.has(pageAt(path)));
}

function isInside(path: string | undefined): boolean {
  return path !== undefined && MARKDOWN_EXTENSION.test(path) && !/(?:^|[/\\])[./\\]/.test(path);
}

/** literate-nav's file may have any name. To the rest of ssg it is the folder's SUMMARY.md. */
function navFileMoves({ literateNav }: Dialect): ((path: string) => string | undefined)[] {
  const name = literateNav?.fileName;
  // An index page that holds the list is a page first.
  if (!name || /^(?:SUMMARY|README|index)\.md$/.test(name)) return [];
  return [(path) => (path === folderOf(path) + name ? `${folderOf(path)}SUMMARY.md` : undefined)];
}
