// What a plugin is. The config names each, and plugins/ loads them.
import type { TemplateFunction } from "./keys.js";

/** A page's metadata, as templates see it. */
export interface PluginPage {
  /** From its metadata, or else its first heading. */
  readonly title: string;
  /** From the site's root. */
  readonly url: string;
  /** The file's path from the site root. Empty for a generated page. */
  readonly source: string;
  /** A tag such as "en". */
  readonly language: string;
  readonly [key: string]: unknown;
}

/** What every hook gets. */
export interface SiteContext {
  /** The absolute path of the site's root. */
  root: string;
  /** The text of a file, by its path from the site root. `watch` and `why` follow it. */
  read(file: string): string;
  /** Gives the warning `plugin`. */
  warn(message: string): void;
}

/** What a hook gets that runs for one page. */
export interface PageContext extends SiteContext {
  /** The page that is being rendered. */
  page: PluginPage;
}

/** A fence of the language that a plugin has asked for. */
export interface PluginFence {
  /** The text between its two lines of backticks. */
  code: string;
  /** What follows the language. A bare word is `true`. */
  options: Record<string, string | true>;
}

/** A filter or a function of a plugin. `this` is the page that calls it. */
export type PluginFunction = (this: PageContext, ...args: Parameters<TemplateFunction>) => unknown;

/** What a plugin's default export gives. Only `pages` may be async. */
export interface Plugin {
  /** What messages call it. */
  name: string;
  /** Functions for templates, by name. */
  functions?: Record<string, PluginFunction>;
  /** Filters for templates, by name. */
  filters?: Record<string, PluginFunction>;
  /** By language: the HTML to show in place of a fence, or nothing to leave the fence as it is. */
  fences?: Record<string, (fence: PluginFence, context: PageContext) => string | undefined>;
  /** Changes a page's Markdown before anything reads it. */
  markdown?(text: string, context: PageContext): string;
  /** Changes a finished page. */
  html?(html: string, context: PageContext): string;
  /** Pages to build as if they lay at `path` in the content folder. */
  pages?(context: SiteContext): { path: string; text: string }[] | Promise<{ path: string; text: string }[]>;
}

/** Plain data, from which any thread can load a plugin. */
export interface PluginModule {
  /** As the config writes it. */
  written: string;
  file: string;
  options: unknown;
}

/** A page that a plugin made. */
export interface MadePage {
  /** Its path in the content folder. */
  path: string;
  text: string;
  /** The files that the plugin read for its pages. */
  reads: string[];
}
