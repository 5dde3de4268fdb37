// Python-Markdown, with the extensions that an MkDocs config names.
import {
  type ExtensionName,
  type MarkdownChoices,
  NATIVE_MARKDOWN,
  REPOSITORY_HOSTS,
  type Repository,
} from "../markdown-choices.js";
import { scalarText, type Table, tableOf } from "../reading.js";
import { foreignFencesOf } from "./custom-fences.js";
import type { MkDocsProject } from "./project.js";

const ALWAYS_ON: ExtensionName[] = [
  "attribute-lists",
  "markdown-in-html",
  "abbreviations",
  "keys",
  "icons",
  "table-of-contents",
  "bars-in-code",
  "wide-list-items",
  "spaces-in-links",
  "plain-tildes",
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
  { name: "smart-symbols", by: ["pymdownx.smartsymbols"] },
  { name: "language-lines", by: ["codehilite"] },
  { name: "word-callouts", by: ["callouts"] },
  { name: "line-breaks", by: ["nl2br"] },
];

const PYMDOWN_EXTENSIONS = [
  ..."arithmatex betterem caret details emoji extra highlight inlinehilite keys magiclink mark saneheaders".split(" "),
  ..."smartsymbols superfences tabbed tasklist tilde blocks.admonition blocks.details blocks.tab".split(" "),
];
/** ssg does their work, or they change no page's text. */
export const KNOWN_EXTENSIONS: ReadonlySet<string> = new Set([
  ..."abbr admonition attr_list codehilite def_list extra fenced_code footnotes md_in_html meta".split(" "),
  ..."nl2br sane_lists smarty tables toc mdx_math mdx_truly_sane_lists github-callouts gh-admonitions callouts".split(
    " ",
  ),
  ...PYMDOWN_EXTENSIONS.map((name) => `pymdownx.${name}`),
]);

export function markdownChoicesOf(project: MkDocsProject): MarkdownChoices {
  const { extensions, plugins } = project;
  const isNamed = (name: string): boolean =>
    // The plugin named "callouts" is another thing than the extension: it reads Obsidian's, as ssg always does.
    extensions.has(name) || (plugins.has(name) && name !== "callouts");
  const turnedOn = [...ALWAYS_ON, ...ONLY_IF_NAMED.filter(({ by }) => by.some(isNamed)).map(({ name }) => name)];
  if (!isNamed("pymdownx.saneheaders")) turnedOn.push("tight-headings");
  const magiclink = extensions.get("pymdownx.magiclink") ?? {};
  if (magiclink.repo_url_shorthand) turnedOn.push("repository-links");
  if (magiclink.repo_url_shortener) turnedOn.push("short-links");
  return {
    ...NATIVE_MARKDOWN,
    extensions: turnedOn,
    math: isNamed("pymdownx.arithmatex") || isNamed("mdx_math") ? "arithmatex" : "display",
    hasMarkdownTitles: true,
    footnotes: "colons",
    pluginFences: foreignFencesOf(project).filter((name) => name !== "*"),
    repository: repositoryOf(magiclink),
    headingIds: headingIdsOf(extensions.get("toc") ?? {}),
  };
}

function repositoryOf(magiclink: Table): Repository {
  const named = scalarText(magiclink.provider) ?? "github";
  const custom = tableOf(tableOf(magiclink.custom)[named]);
  const kind = scalarText(custom.type) ?? named;
  const provider = kind === "gitlab" || kind === "bitbucket" ? kind : "github";
  const host = scalarText(custom.host)?.replace(/\/$/, "") ?? REPOSITORY_HOSTS[provider];
  return { provider, host, user: scalarText(magiclink.user) ?? "", name: scalarText(magiclink.repo) ?? "" };
}

function headingIdsOf(toc: Table): MarkdownChoices["headingIds"] {
  const separator = typeof toc.separator === "string" ? toc.separator : "-";
  const slugify = JSON.stringify(toc.slugify ?? "");
  if (slugify.includes("slugify_unicode")) return { rule: "unicode", separator };
  if (!slugify.includes("pymdownx.slugs")) return { rule: "ascii", separator };
  const isLowerCase = /"case":"(?:lower|fold)|slugs\.(?:uslugify|gfm)(?!_cased)/.test(slugify);
  return { rule: isLowerCase ? "keeps-spaces" : "keeps-case", separator };
}
