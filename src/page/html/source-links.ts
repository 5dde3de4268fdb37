// Links to a source file in its repository, made from the config's `sourceUrl`.
import { encodePath } from "../../base/urls.js";
import type { Origin } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";
import { currentCommit } from "../reader/sources.js";

/** The "#L{start}-L{end}" of a template, which a link to a whole file does without. */
const PART_FOR_LINES = /[#?&][^#?&]*\{(?:start|end)\}[^#?&]*/g;
/** GitHub's, GitLab's, Gitea's and Bitbucket's way to a branch: "/blob/main/". */
const BRANCH_FOLDER = /\/(?:blob|tree|raw|src(?:\/branch)?)\/[^/]+\//;

export function linkToLines(reader: Reader, origin: Origin): string | undefined {
  const { sourceUrl } = reader.context.config.settings;
  // Without {rev}, the link would lead to other lines than those of an old commit.
  if (origin.commit && !sourceUrl.includes("{rev}")) return undefined;
  return sourceUrl ? fillIn(reader, sourceUrl, origin) : undefined;
}

/** `name` is the file's path from the site root. */
export function linkToFile(reader: Reader, name: string): string | undefined {
  const { sourceUrl } = reader.context.config.settings;
  const template = sourceUrl.replace(PART_FOR_LINES, (part) => (part.includes("{path}") ? part : ""));
  return sourceUrl ? fillIn(reader, template, { name, first: 1, last: 1 }) : undefined;
}

function fillIn(reader: Reader, written: string, { name, first, last, commit }: Origin): string {
  const template = written.replaceAll("{rev}", () => commit ?? currentCommit(reader));
  const values: Record<string, string | number> = { path: encodePath(name), start: first, end: last };
  const url = template.replace(/\{(path|start|end)\}/g, (_, key: string) => String(values[key]));
  // A snippets folder outside the site gives a path that starts with "../".
  if (!name.startsWith("../") || !URL.canParse(url)) return url;
  const resolved = new URL(url).href;
  warnIfOutsideBranch(reader, template, resolved, name);
  return resolved;
}

function warnIfOutsideBranch(reader: Reader, template: string, resolved: string, name: string): void {
  const branch = BRANCH_FOLDER.exec(template.slice(0, template.indexOf("{path}")));
  if (!branch || resolved.includes(branch[0])) return;
  const hint = `{path} starts at the site's folder, so name that too: "${rightForm(reader, template, name)}"`;
  reader.warn("source-url", `the source link for ${name} climbs out of "${branch[0]}"`, hint, name);
}

/** The template with as many of the folders above the site as the path climbs. */
function rightForm(reader: Reader, template: string, name: string): string {
  const climbs = name.split("/").filter((part) => part === "..").length;
  const folders = reader.context.config.root.split(/[/\\]/).slice(-climbs).join("/");
  return template.replace(/(?<=\/(?:blob|tree|raw|src(?:\/branch)?)\/[^/]+\/).*?\{path\}/, () => `${folders}/{path}`);
}
