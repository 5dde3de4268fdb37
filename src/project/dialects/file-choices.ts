// The part of a dialect that says which files are published, and where.
import type { Translations } from "./translations.js";

/** Each starts as ssg's own choice. */
export class FileChoices {
  /** Whether Markdown files are the only pages. Then an HTML file is copied like any other. */
  hasOnlyMarkdownPages = false;
  /** What becomes of names that start with "_". A "listed" page is published if SUMMARY.md names it. */
  underscoreNames: "skipped" | "published" | "listed" = "skipped";
  /** Whether a SUMMARY.md at the top names all the pages that there are, and its first is the home page too. */
  isBook = false;
  /** What else is no content, in the form of a .gitignore. */
  skipped = "";
  /** The same, as globs from the content folder. */
  excludedGlobs: string[] = [];
  /** The same, as regular expressions that match from the start of a path. */
  excludedPatterns: string[] = [];
  /** What is published only with the drafts, in the form of a .gitignore. */
  drafts = "";
  /** The pages that a plugin would encrypt. A "marked" one has a `password` or a `level` in its metadata. */
  encryptedPages: "none" | "marked" | "all" = "none";
  /** The names that are published although they start with a dot, in the form of a .gitignore. */
  dotNames = "";
  /** Whether the content lies among a project's other files. Of those, only media and what a page links to are copied. */
  copiesOnlyWhatIsUsed = false;
  /** Whether a README is its folder's index. With "capitals", readme.md is a page like any other. */
  isReadmeAnIndex: boolean | "capitals" = true;
  /** Whether one of two sources for an address gives way with a warning. Otherwise they are an error. */
  settlesRivals = false;
  /** Whether a page with "[name]" in its path is a pattern, from which code makes the real pages. */
  hasDynamicRoutes = false;
  /** Files from outside the content folder. One in it that has the same path wins. */
  addedFiles: AddedFile[] = [];
  /** The absolute path of a folder whose files, but for its templates, are copied to the top of the site. */
  themeFolder: string | undefined;
  /** Files that no source holds, by their paths in the output folder. */
  addedTexts: Record<string, string> = {};
  /** The first that matches a page gives it its path. */
  pageMoves: PageMove[] = [];
  /** The new path of a page that no pattern moves, by its own. */
  movedPages?: Record<string, string>;
  translations?: Translations | undefined;
  redirects: Redirect[] = [];
}

export interface PageMove {
  /** In RE2's syntax, for a whole path from the content folder. */
  from: string;
  /** The path that the page has in place of that, with $1 for the first group. */
  to: string;
}

export interface AddedFile {
  /** As if it lay there in the content folder. */
  path: string;
  /** Absolute. There need be no such file. */
  file: string;
}

export interface Redirect {
  /** The old address, from the site's root. */
  from: string;
  /** A page's path in the content folder, an address or a URL. A #fragment may follow. "/../a" lies beside the site. */
  to: string;
  /** The file that asks for it. */
  source: string;
}
