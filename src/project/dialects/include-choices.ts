// The part of a dialect that says how pages quote files, and what else is filled in before their Markdown is read.

/** Each but "mdbook-playpen" and "mkdocs-macros" has a row in the table of page/listings/includes.ts. */
export type SpellingName =
  | "mdbook-includes"
  | "mdbook-playpen"
  | "mkdocs-include-markdown"
  | "mkdocs-codeinclude"
  | "mkdocs-macros"
  | "mkdocs-variants"
  | "mkdocs-markdown-include"
  | "mkdocs-snippets"
  | "mkdocs-exec"
  | "vitepress-includes"
  | "vitepress-snippets"
  | "vitepress-vue";

/** In a folder's path, this stands for the folder of the page. */
export const PAGE_FOLDER = "$page_dir";

/** Each starts as ssg's own choice. */
export class IncludeChoices {
  /** The spellings of includes that are on. */
  includes: SpellingName[] = ["mdbook-includes"];
  /** Whether the includes in a file that is no page are expanded too. */
  nestsIncludes = false;
  /** Where --8<-- looks for its files, as absolute paths. */
  includeFolders: string[] = [];
  /** Whether a part of a file that --8<-- selects loses its indentation. */
  dedentsIncludes = false;
  /** Whether prose can do without a file or a section that --8<-- does not find. */
  hasOptionalIncludes = false;
  /** The files that --8<-- adds to the end of every page. */
  appendedIncludes: string[] = [];
  /** The options of the spellings that have more than a few. */
  includeMarkdown?: IncludeMarkdownChoices | undefined;
  markdownInclude?: MarkdownIncludeChoices | undefined;
  macros?: MacroChoices | undefined;
  /** Where {* a.py *} looks for its files, as absolute paths. */
  variantFolders: string[] = [];
  /** Whether codeinclude shows the titles of its listings. */
  showsCodeTitles = true;
  /** Whether a Rust fence hides its lines that start with "# ". */
  hidesRustLines = true;
  /** By language: what starts a line that a fence hides. */
  hiddenLinePrefixes: Record<string, string> = {};
  /** Whether hidden lines are published, for a button to show them. */
  revealsHiddenLines = false;
}

export type Delimiters = [open: string, close: string];

/** For {% include-markdown "a.md" %}. */
export interface IncludeMarkdownChoices {
  delimiters: Delimiters;
  /** What the two directives are called. */
  names: { markdown: string; text: string };
  /** The arguments that hold where a directive gives none. */
  defaults: Record<string, string>;
  /** Globs from the content folder, for files that neither include nor are included. */
  excluded: string[];
}

/** For {!a.md!}. */
export interface MarkdownIncludeChoices {
  /** An absolute path. */
  folder: string;
  /** Whether the includes of an included file start at that file. */
  nestsRelatively: boolean;
  headingOffset: number;
  /** Whether included headings go below the heading before the include. */
  inheritsHeadingDepth: boolean;
  /** The lines between two ranges of one file. */
  separator: string[];
}

/** For pages that are Jinja templates. */
export interface MacroChoices {
  /** As mkdocs/python-data.ts makes them. */
  variables: ReadonlyMap<unknown, unknown>;
  delimiters: Record<"output" | "statement" | "comment", Delimiters>;
  /** Where {% include %} looks, as an absolute path. */
  includeFolder: string;
  /** Where the data files that a page's metadata names start, as an absolute path. */
  dataFolder: string;
  /** Whether a page must ask to be a template, unless `forcedPages`, in the form of a .gitignore, names it. */
  isOptIn: boolean;
  forcedPages: string;
  /** Whether an undefined name prints as nothing. */
  dropsUndefined: boolean;
  /** Whether the project's Python, or a data file that ssg cannot read, may define more names. */
  hasUnknownNames: boolean;
  /** The spellings that are expanded first, so that what they include is a template too. */
  after: SpellingName[];
}
