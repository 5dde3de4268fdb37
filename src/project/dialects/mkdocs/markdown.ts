// Python-Markdown, with the extensions that an MkDocs config names.
import { type ExtensionName, type MarkdownChoices, NATIVE_MARKDOWN } from "../markdown-choices.js";
import type { Table } from "../reading.js";
import type { MkDocsProject } from "./project.js";

const ALWAYS_ON: ExtensionName[] = [
  "attribute-lists",
  "markdown-in-html",
  "abbreviations",
  "keys",
  "icons",
  "table-of-contents",
  "bars-in-code",
  "tight-headings",
  "wide-list-items",
];

/** These would misread an ordinary page, so they are on only where the config names what they stand in for. */
const ONLY_IF_NAMED: { name: ExtensionName; by: string[] }[] = [
  { name: "inline-languages", by: ["pymdownx.inlinehilite"] },
  { name: "marked-text", by: ["pymdownx.mark"] },
  { name: "inserted-text", by: ["pymdownx.caret"] },
  { name: "superscripts", by: ["pymdownx.caret"] },
  { name: "subscripts", by: ["pymdownx.tilde"] },
  { name: "cross-references", by: ["autorefs", "mkdocstrings"] },
  { name: "smart-punctuation", by: ["smarty"] },
];

const PYMDOWN_EXTENSIONS = [
  ..."arithmatex betterem caret details emoji extra highlight inlinehilite keys magiclink mark saneheaders".split(" "),
  ..."superfences tabbed tasklist tilde blocks.admonition blocks.details blocks.tab".split(" "),
];
/** ssg does their work, or they change no page's text. */
export const KNOWN_EXTENSIONS: ReadonlySet<string> = new Set([
  ..."abbr admonition attr_list codehilite def_list extra fenced_code footnotes md_in_html meta".split(" "),
  ..."sane_lists smarty tables toc mdx_truly_sane_lists github-callouts".split(" "),
  ...PYMDOWN_EXTENSIONS.map((name) => `pymdownx.${name}`),
]);

export function markdownChoicesOf({ extensions, plugins }: MkDocsProject): MarkdownChoices {
  const isNamed = (name: string): boolean => extensions.has(name) || plugins.has(name);
  return {
    ...NATIVE_MARKDOWN,
    extensions: [...ALWAYS_ON, ...ONLY_IF_NAMED.filter(({ by }) => by.some(isNamed)).map(({ name }) => name)],
    math: extensions.has("pymdownx.arithmatex") ? "arithmatex" : "display",
    hasMarkdownTitles: true,
    headingIds: headingIdsOf(extensions.get("toc") ?? {}),
  };
}

function headingIdsOf(toc: Table): MarkdownChoices["headingIds"] {
  const separator = typeof toc.separator === "string" ? toc.separator : "-";
  const slugify = JSON.stringify(toc.slugify ?? "");
  if (slugify.includes("slugify_unicode")) return { rule: "unicode", separator };
  if (!slugify.includes("pymdownx.slugs")) return { rule: "ascii", separator };
  const isLowerCase = /"case":"(?:lower|fold)|slugs\.(?:uslugify|gfm)(?!_cased)/.test(slugify);
  return { rule: isLowerCase ? "keeps-spaces" : "keeps-case", separator };
}
