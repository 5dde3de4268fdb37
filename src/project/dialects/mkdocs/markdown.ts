// Python-Markdown, with the extensions that an MkDocs config names.
import { tableOf } from "../../../base/values.js";
import { type ExtensionName, MarkdownChoices, REPOSITORY_HOSTS, type Repository } from "../markdown-choices.js";
import { scalarText, type Table } from "../reading.js";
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

const OF_PYMDOWN = "arithmatex betterem caret details emoji highlight inlinehilite keys magiclink mark smartsymbols";
/** What Zensical turns on where the config names no extension. */
export const USUAL_EXTENSIONS: readonly string[] = [
  ..."abbr admonition attr_list def_list footnotes md_in_html toc".split(" "),
  ...`${OF_PYMDOWN} superfences tabbed tasklist tilde`.split(" ").map((name) => `pymdownx.${name}`),
];
/** ssg does their work, or they change no page's text. */
export const KNOWN_EXTENSIONS: ReadonlySet<string> = new Set([
  ...USUAL_EXTENSIONS,
  ..."codehilite extra fenced_code meta nl2br sane_lists smarty tables mdx_math mdx_truly_sane_lists".split(" "),
  ..."github-callouts gh-admonitions callouts".split(" "),
  ..."extra saneheaders blocks.admonition blocks.details blocks.tab".split(" ").map((name) => `pymdownx.${name}`),
]);

/** Each of SuperFences's `custom_fences` hands one language to a Python function. ssg has its own for these. */
const KNOWN_FENCES = ["mermaid", "math"];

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
    ...new MarkdownChoices(),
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

/** The languages that a function makes something else of, which ssg cannot. "*" stands for every other language. */
export function foreignFencesOf(project: MkDocsProject): string[] {
  const names = fencesOf(project).flatMap((fence) => (isOfMarkdownExec(fence) ? [] : (scalarText(fence.name) ?? [])));
  return names.filter((name) => !KNOWN_FENCES.includes(name));
}

/** It takes only the fences that are marked `exec`, whether the config names it as a plugin or by its functions. */
export function hasMarkdownExec(project: MkDocsProject): boolean {
  return project.plugins.has("markdown-exec") || fencesOf(project).some(isOfMarkdownExec);
}

function fencesOf({ extensions }: MkDocsProject): Table[] {
  return [extensions.get("pymdownx.superfences")?.custom_fences].flat().map(tableOf);
}

function isOfMarkdownExec({ validator }: Table): boolean {
  return JSON.stringify(validator ?? "").includes("markdown_exec.");
}
