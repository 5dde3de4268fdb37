import type { PageInfo } from "../content/site-view.js";
import type { Syntax } from "../markdown/extension.js";
import type { Slots } from "../markdown/slots.js";
import type { Reader } from "./reader.js";

export type Filter = (run: Run, value: unknown, ...args: unknown[]) => unknown;

/** One pass over a page's text, or over its layout. */
export interface Run {
  reader: Reader;
  page: PageInfo;
  /** The page's path in the content folder and its real path. A generated page has neither. */
  file?: { path: string; file: string } | undefined;
  /** Missing in a layout, whose output nothing reads again. */
  slots?: Slots;
  /** How Markdown will read the output, if it will. */
  markdown?: Syntax | undefined;
  /** Whether an undefined name prints as nothing. */
  isLenient?: boolean;
  /** Whether only the page's headings are wanted, so that listings can be skipped. */
  isProbe?: boolean | undefined;
  /** Makes `page` where `variables` has none. Most pages never ask for it. */
  pageVariable?: () => PageInfo;
  /** The paths that the `url` filter gave a page's own text. They start at its address, and not at its source file. */
  servedLinks?: Set<string>;
  /** The theme is built on templates, so they are handed its filters and do not import them. */
  themeFilters: Record<string, Filter>;
  /** What only this pass offers, such as `content`. */
  variables: Record<string, unknown>;
}

/** The pass over a page's own text. */
export interface PageRun extends Run {
  file: { path: string; file: string };
  slots: Slots;
  /** The files whose text has been spliced into the page. Their links may start beside them. */
  includedFiles: Set<string>;
}
