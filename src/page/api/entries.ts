// Makes what the layout shows of each chosen entry: its heading, its sections, its source and its members.
import { locate } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import { themeWord } from "../locale/strings.js";
import { EntryWriter } from "./entry-writer.js";
import type { Context } from "./sections.js";
import { type ShownEntry, type ShownSection, shownSection } from "./shown.js";
import { sourceOf } from "./source.js";
import type { Chosen } from "./tree.js";

/** The labels that a signature does not show by itself. */
const LABELS = new Set("property writable cached classmethod staticmethod abstractmethod dataclass".split(" "));
const MOST_NAMES_IN_TITLE = 2;

/** `level` is that of its heading, and `depth` is 0 for the entry that the call names. */
export function shownEntry(context: Context, chosen: Chosen, level: number, depth = 0): ShownEntry {
  const { options, run } = context;
  const { entry } = chosen;
  const { kind, labels } = entry.declaration;
  const heading = depth ? "shown" : options.rootHeading;
  const id = heading === "none" ? "" : context.claim(entry.path);
  const writer = new EntryWriter(context, chosen, level);
  const sections = chosen.sameAs ? [linkTo(context, chosen.sameAs)] : writer.sections();
  reportUnshown(context, chosen);
  const isLifting = heading !== "shown" || (!depth && kind === "module" && options.liftsModuleMembers);
  // A page has one heading of the first level.
  const levelBelow = Math.min(6, isLifting && (level > 1 || heading === "none") ? level : level + 1);
  run.reader.spend(entry.path.length);
  return {
    id,
    title: titleOf(context, chosen, depth),
    kind,
    language: entry.package.language,
    level,
    heading,
    labels: options.omitted.has("labels") ? [] : labels.filter((label) => LABELS.has(label)),
    isDeprecated: writer.isDeprecated,
    sections,
    source: sourceOf(context, chosen),
    members: shownMembers(context, chosen, levelBelow, depth + 1),
  };
}

/** The members of a group stand below an entry that is only its heading. */
function shownMembers(context: Context, { entry, members }: Chosen, level: number, depth: number): ShownEntry[] {
  const shown: ShownEntry[] = [];
  for (const [index, member] of members.entries()) {
    const { group } = member;
    if (group && group !== members[index - 1]?.group) {
      const id = context.claim(`${entry.path}--${group.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, "-")}`);
      const heading = { id, title: group, language: entry.package.language, level };
      const nothing = { labels: [], isDeprecated: false, sections: [], source: undefined, members: [] };
      shown.push({ ...heading, ...nothing, kind: "group", heading: "shown" });
    }
    if (!group) shown.push(shownEntry(context, member, level, depth));
    else shown.at(-1)?.members.push(shownEntry(context, member, Math.min(6, level + 1), depth));
  }
  return shown;
}

function linkTo(context: Context, path: string): ShownSection {
  const html = `<p><a href="#${escapeHtml(encodeURI(path))}"><code>${escapeHtml(path)}</code></a></p>`;
  return shownSection("seeAlso", { title: themeWord(context.run, "seeAlso"), html });
}

function reportUnshown({ run: { reader }, via }: Context, { entry, gaps = [], ignoredFiles = [] }: Chosen): void {
  reader.at = via;
  for (const { why, name } of gaps.filter(({ statement }) => !statement)) {
    const what = name ? `${entry.path}.${name} has no entry` : `the reference of ${entry.path} may lack names`;
    reader.warn("unshown-name", `${what}, because ${why}`);
  }
  for (const file of ignoredFiles) {
    const message = `the reference of ${entry.path} leaves out what ${file} declares, because git ignores that file`;
    const hint = 'to show a name of it, list that under "members", or give it a call of its own';
    reader.note("unshown-name", locate(via), message, hint);
  }
}

function titleOf({ options }: Context, { entry, inText }: Chosen, depth: number): string {
  if (!depth && options.title) return options.title;
  const own = options.fullPaths[Math.min(depth, 2)] ? entry.path : entry.name;
  if (!entry.declaration.group) return own;
  const names = [own, ...inText.map(({ name }) => name)];
  return names.length > MOST_NAMES_IN_TITLE ? `${own}, …` : names.join(", ");
}
