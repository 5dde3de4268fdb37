// The extensions and plugins by which an MkDocs page quotes files.
import path from "node:path";
import { tableOf } from "../../../base/values.js";
import { kindAt } from "../../input/files.js";
import {
  IncludeChoices,
  type IncludeMarkdownChoices,
  type MarkdownIncludeChoices,
  PAGE_FOLDER,
  type SpellingName,
} from "../include-choices.js";
import { scalarText, type Table, textsOf } from "../reading.js";
import { MACRO_PLUGINS, macroChoicesOf, workingPath } from "./macros.js";
import { hasMarkdownExec } from "./markdown.js";
import type { MkDocsProject } from "./project.js";

/** The names in a config that turn each spelling on. --8<-- is always on. */
const TURNED_ON_BY = {
  "mkdocs-include-markdown": ["include-markdown"],
  "mkdocs-codeinclude": ["codeinclude"],
  "mkdocs-macros": MACRO_PLUGINS,
  "mkdocs-variants": ["markdown_include_variants"],
  "mkdocs-markdown-include": ["markdown_include.include", "markdown_include", "mdx_include"],
} satisfies Partial<Record<SpellingName, readonly string[]>>;

/** The extensions and plugins whose work these choices do. */
export const INCLUDERS: ReadonlySet<string> = new Set(["pymdownx.snippets", ...Object.values(TURNED_ON_BY).flat()]);

/** include-markdown's options that a directive may give too. */
const INCLUDE_ARGUMENTS =
  "start end order dedent recursive heading_offset trailing_newlines rewrite_relative_urls".split(" ");

export function includeChoicesOf(project: MkDocsProject): IncludeChoices {
  const { extensions, plugins, base } = project;
  const optionsOf = (spelling: keyof typeof TURNED_ON_BY): Table | undefined =>
    TURNED_ON_BY[spelling].map((name) => plugins.get(name) ?? extensions.get(name)).find(Boolean);
  const named = (Object.keys(TURNED_ON_BY) as (keyof typeof TURNED_ON_BY)[]).filter(optionsOf);
  const snippets = extensions.get("pymdownx.snippets") ?? {};
  const includeMarkdown = optionsOf("mkdocs-include-markdown");
  const markdownInclude = markdownIncludeOf(optionsOf("mkdocs-markdown-include") ?? {}, project);
  return {
    ...new IncludeChoices(),
    includes: [...named, "mkdocs-snippets", ...(hasMarkdownExec(project) ? (["mkdocs-exec"] as const) : [])],
    nestsIncludes: true,
    includeFolders: textsOf(snippets.base_path ?? ".").map((folder) => includeFolder(folder, project)),
    dedentsIncludes: snippets.dedent_subsections === true,
    hasOptionalIncludes: snippets.check_paths !== true,
    appendedIncludes: textsOf(snippets.auto_append),
    includeMarkdown: includeMarkdown && includeMarkdownOf(includeMarkdown),
    markdownInclude,
    variantFolders: [...new Set([base, markdownInclude.folder])],
    macros: macroChoicesOf(project),
    showsCodeTitles: optionsOf("mkdocs-codeinclude")?.title_mode !== "none",
    hidesRustLines: false,
  };
}

function includeMarkdownOf(options: Table): IncludeMarkdownChoices {
  const names = tableOf(options.directives);
  const given = INCLUDE_ARGUMENTS.filter((key) => options[key] !== undefined && options[key] !== null);
  return {
    delimiters: [scalarText(options.opening_tag) ?? "{%", scalarText(options.closing_tag) ?? "%}"],
    names: {
      markdown: scalarText(names["include-markdown"]) ?? "include-markdown",
      text: scalarText(names.include) ?? "include",
    },
    defaults: Object.fromEntries(given.map((key) => [key.replaceAll("_", "-"), String(options[key])])),
    excluded: textsOf(options.exclude),
  };
}

function markdownIncludeOf(options: Table, project: MkDocsProject): MarkdownIncludeChoices {
  const separator = options.line_slice_separator;
  return {
    folder: includeFolder(scalarText(options.base_path) ?? ".", project),
    nestsRelatively: options.recursive_relative_path === true,
    headingOffset: Number.parseInt(scalarText(options.headingOffset) ?? "", 10) || 0,
    inheritsHeadingDepth: options.inheritHeadingDepth === true,
    separator: Array.isArray(separator) ? separator.slice(0, 10).map((line) => scalarText(line) ?? "") : ["", ""],
  };
}

/** A base path may be a file, which its folder reaches as well. */
function includeFolder(written: string, project: MkDocsProject): string {
  if (written.startsWith(PAGE_FOLDER)) return written;
  const { base, docs } = project;
  const filledIn = written.replace("$config_dir", () => base).replace("$docs_dir", () => docs);
  const folder = workingPath(project, filledIn);
  return kindAt(folder) === "file" ? path.dirname(folder) : folder;
}
