// The table of spellings, and the stage that expands their directives.
import { lazy, oncePer } from "../../base/lazy.js";
import type { MappedText } from "../../base/mapped-text.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import type { SpellingName } from "../../project/dialects/include-choices.js";
import type { PageRun } from "../reader/run.js";
import type { Directive, IncludeSpelling } from "./directive.js";
import { Expansion, findDirectives } from "./expansion.js";
import { mdbookIncludes } from "./spellings/mdbook.js";

const includeMarkdown = lazy<typeof import("./spellings/include-markdown.js")>(
  "./spellings/include-markdown.js",
  import.meta.url,
);
const codeinclude = lazy<typeof import("./spellings/codeinclude.js")>("./spellings/codeinclude.js", import.meta.url);
const variants = lazy<typeof import("./spellings/variants.js")>("./spellings/variants.js", import.meta.url);
const markdownInclude = lazy<typeof import("./spellings/markdown-include.js")>(
  "./spellings/markdown-include.js",
  import.meta.url,
);
const mkdocs = lazy<typeof import("./spellings/mkdocs.js")>("./spellings/mkdocs.js", import.meta.url);
const exec = lazy<typeof import("./spellings/exec.js")>("./spellings/exec.js", import.meta.url);
const vitepress = lazy<typeof import("./spellings/vitepress.js")>("./spellings/vitepress.js", import.meta.url);
const vue = lazy<typeof import("./spellings/vue.js")>("./spellings/vue.js", import.meta.url);

/** In the order in which their tools run them: what one includes is read by itself and by those below it. */
const SPELLINGS: Record<SpellingName, (() => IncludeSpelling) | undefined> = {
  "mdbook-includes": () => mdbookIncludes,
  // An older name of a directive that the row above reads.
  "mdbook-playpen": undefined,
  "mkdocs-include-markdown": () => includeMarkdown().includeMarkdown,
  "mkdocs-codeinclude": () => codeinclude().codeinclude,
  // A stage of its own, in page/macros.
  "mkdocs-macros": undefined,
  "mkdocs-variants": () => variants().variants,
  "mkdocs-markdown-include": () => markdownInclude().markdownInclude,
  "mkdocs-snippets": () => mkdocs().mkdocsSnippets,
  "mkdocs-exec": () => exec().execFences,
  "vitepress-includes": () => vitepress().vitepressIncludes,
  "vitepress-snippets": () => vitepress().vitepressSnippets,
  "vitepress-vue": () => vue().vue,
};
const NAMES = Object.keys(SPELLINGS) as SpellingName[];

/** `names` chooses among the dialect's spellings. */
export function expandIncludes(mapped: MappedText, page: PageRun, names?: readonly SpellingName[]): MappedText {
  const { dialect } = page.reader.context.config;
  const spellings = spellingsNamed(names ?? dialect.includes);
  const directives = findDirectives(mapped.text, spellings, dialect);
  const { length } = mapped.text;
  for (const spelling of dialect.appendedIncludes.length ? spellings : []) {
    if (spelling.appended) directives.push({ start: length, end: length, resolve: spelling.appended, spelling });
  }
  if (!directives.length) return mapped;
  const chain = [mapped.positionAt(0).source.name];
  return new Expansion(page).expand({ mapped, spellings, chain, indent: "", headingOffset: 0 }, directives).build();
}

export function directivesIn(text: string, dialect: Dialect): Directive[] {
  return findDirectives(text, spellingsNamed(dialect.includes), dialect);
}

/** The pages of a site all ask with its one list of names. */
const spellingsNamed = oncePer((names: readonly SpellingName[]): IncludeSpelling[] =>
  NAMES.filter((name) => names.includes(name)).flatMap((name) => SPELLINGS[name]?.() ?? []),
);
