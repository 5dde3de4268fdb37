// The reference's two steps in a page. Before Markdown, `:::` and references are read. After it, entries are put in.
import { SiteError } from "../../base/diagnostics.js";
import { applyEdits, type Edit } from "../../base/edits.js";
import { type MappedText, withEdits } from "../../base/mapped-text.js";
import { escapeHtml } from "../../base/text.js";
import type { Syntax } from "../markdown/extension.js";
import { asComment } from "../markdown/slots.js";
import { FatalPageError } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { entryAsMarkdown } from "./as-markdown.js";
import { callsOf, type HeldCall } from "./calls.js";
import { directiveEdits, givenUp } from "./directives.js";
import { shownEntry } from "./entries.js";
import { ignoreTest } from "./ignored.js";
import { Links } from "./links.js";
import { entriesOf, optionsOf, packagesOf } from "./lookup.js";
import type { Host } from "./prose.js";
import { referenceEdits } from "./references.js";
import type { Context } from "./sections.js";
import type { ShownEntry } from "./shown.js";

export { targetsOf } from "./targets.js";

const HEADING_WITH_REFERENCE = /^#.*\]\[/m;

export function beforeMarkdown(run: PageRun, mapped: MappedText, syntax: Syntax): MappedText {
  const { mkdocstrings } = run.reader.context.config.dialect;
  const directives = mkdocstrings ? directiveEdits(run, mapped, syntax, mkdocstrings) : [];
  // A probe looks only at headings.
  const wantsReferences = !run.isProbe || HEADING_WITH_REFERENCE.test(mapped.text);
  const references = wantsReferences ? referenceEdits(run, new Links(run), mapped, syntax) : [];
  return withEdits(mapped, [...directives, ...references]);
}

/** `html` has the placeholders of the page's calls. */
export function withEntries(host: Host, html: string): string {
  const { reader, slots } = host.run;
  const ids = new Set<string>();
  const claim = (id: string): string => {
    if (ids.has(id)) return "";
    ids.add(id);
    return id;
  };
  const shared = { ...host, links: new Links(host.run), claim };
  const placed = callsOf(reader)
    .filter((call) => call.slots === slots)
    .map((call) => ({ call, ...placeOf(html, call.placeholder) }))
    .filter(({ start }) => start >= 0)
    .sort((a, b) => a.start - b.start);
  const edits = placed.map(({ call, start, end }): Edit => {
    const before = html.slice(0, start);
    const levelAbove = Number(before.match(/<\/h[1-6]>/g)?.at(-1)?.[3] ?? 1);
    const entries = attempt(shared, call, Math.min(6, levelAbove + 1));
    const isInParagraph = before.lastIndexOf("<p>") > before.lastIndexOf("</p>");
    return { start, end, text: isInParagraph ? `</p>\n${entries}<p>` : entries };
  });
  return applyEdits(html, edits);
}

function placeOf(html: string, placeholder: string): { start: number; end: number } {
  const written = html.includes(asComment(placeholder)) ? asComment(placeholder) : placeholder;
  const start = html.indexOf(written);
  return { start, end: start + written.length };
}

/** A mistake in api() fails the page. After ":::", which a site may have had all along, it is a warning. */
function attempt(shared: Host & Pick<Context, "links" | "claim">, call: HeldCall, usualLevel: number): string {
  const { reader, slots, isProbe } = shared.run;
  let entry: ShownEntry;
  reader.at = call.at;
  try {
    const options = optionsOf(reader, call);
    const level = options.level ?? usualLevel;
    if (isProbe) {
      // A probe wants only the page's title, and must not wait for a grammar.
      const title = options.title ?? (options.fullPaths[0] ? call.name : call.name.replace(/.*\./, ""));
      return level === 1 && options.rootHeading !== "none" ? `<h1>${escapeHtml(title)}</h1>` : "<hr>";
    }
    const chosen = entriesOf(reader, call, options);
    const isIgnored = ignoreTest(reader, chosen.entry);
    entry = shownEntry({ ...shared, via: call.at, packages: packagesOf(reader), options, isIgnored }, chosen, level);
    if (reader.context.config.settings.llms) call.slot.text = entryAsMarkdown(chosen, entry, slots);
  } catch (thrown) {
    if (!(thrown instanceof SiteError) || thrown instanceof FatalPageError) throw thrown;
    reader.at = call.at;
    if (call.spelling === "directive") return givenUp(reader, call.name, thrown);
    reader.report(thrown);
    return "";
  }
  reader.at = call.at;
  return shared.layout({ entry });
}
