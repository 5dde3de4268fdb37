// The part of a dialect that says how Markdown is read.

/** What a dialect, or `extensions` in the config, can turn on. page/markdown/syntax.ts must have a row for each. */
export const EXTENSION_NAMES = [
  "abbreviations",
  "attribute-lists",
  "attributes-after-text",
  "badges",
  "bars-in-code",
  "book-classes",
  "book-tabs",
  "colon-tabs",
  "cross-references",
  "figures",
  "icons",
  "inline-languages",
  "inserted-text",
  "keys",
  "language-lines",
  "line-breaks",
  "markdown-in-html",
  "marked-text",
  "plain-tildes",
  "repository-links",
  "short-links",
  "smart-punctuation",
  "smart-symbols",
  "spaces-in-links",
  "subscripts",
  "superscripts",
  "table-of-contents",
  "tight-headings",
  "wide-list-items",
  "word-callouts",
  "wrappers",
] as const;

export type ExtensionName = (typeof EXTENSION_NAMES)[number];

/** A project at a host of git repositories. */
export interface Repository {
  provider: "github" | "gitlab" | "bitbucket";
  /** "https://github.com" */
  host: string;
  /** Either is empty where it is not known. */
  user: string;
  name: string;
}

export const REPOSITORY_HOSTS: Record<Repository["provider"], string> = {
  github: "https://github.com",
  gitlab: "https://gitlab.com",
  bitbucket: "https://bitbucket.org",
};
const REPOSITORY_ADDRESS = /^(https:\/\/(github|gitlab|bitbucket)\.[\w.-]+)\/([\w.-]+)\/([\w.-]+)/;

/** Each starts as ssg's own choice. */
export class MarkdownChoices {
  extensions: ExtensionName[] = [];
  /** Which maths is read where neither the config nor the page says. */
  math: "display" | "arithmatex" | "escaped" = "display";
  /** Whether the titles of callouts and tabs are Markdown. Otherwise they are text, which may hold code spans. */
  hasMarkdownTitles = false;
  /** Whether a ::: callout that is never closed runs to the page's end. Otherwise it is text. */
  closesOpenCallouts = false;
  /** Whether every tag with a capital is a component. Otherwise it is one only if it is written as in JSX. */
  hasComponents = false;
  /** Whether the site's own generator runs a plugin, a hook or a preprocessor that ssg does not. */
  hasPassedOverCode = false;
  /** Set where some of that code is the project's own: how the marks start that it is seen to look for. */
  placeholders?: string[] | undefined;
  /** What stands before and after a list of attributes. */
  attributeMarks: readonly [opener: string, closer: string] = ["{", "}"];
  /** The ids of the footnote [^a] are "user-content-fn-a", "fn:a" or "footnote-a". */
  footnotes: "github" | "colons" | "dashes" = "github";
  /** The languages of the fences that a plugin of the site's own generator would make something else of. */
  pluginFences: string[] = [];
  /** What "#12" refers to. Without it, that is the repository of `sourceUrl`. */
  repository?: Repository | undefined;
  headingIds: {
    rule: "github" | "ascii" | "unicode" | "keeps-spaces" | "keeps-case" | "dashes" | "alphanumeric";
    separator: string;
    /** Whether the terms of a definition list get ids too. */
    includesTerms?: boolean;
  } = { rule: "github", separator: "-" };
}

/** The repository that an address at GitHub, GitLab or Bitbucket lies in. */
export function repositoryAt(url: string): Repository | undefined {
  const [, host, provider, user = "", name = ""] = REPOSITORY_ADDRESS.exec(url) ?? [];
  return host ? { provider: provider as Repository["provider"], host, user, name } : undefined;
}
