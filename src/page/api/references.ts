// [text][shop.Cart] and [shop.Cart][], in a page or a doc comment. Each becomes a plain link before Markdown reads it.
import { error } from "../../base/diagnostics.js";
import type { Edit } from "../../base/edits.js";
import type { MappedText } from "../../base/mapped-text.js";
import { locate } from "../../base/source.js";
import { didYouMean } from "../../base/text.js";
import type { Entry } from "../../code/packages/model.js";
import { CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";
import type { PageRun } from "../reader/run.js";
import type { Links } from "./links.js";
import { packagesOf } from "./lookup.js";

/** The "][shop.Cart]" that ends a reference. */
const ENDING = /\]\[([^[\]\s]{0,300})\]/g;
const DEFINITION = /^[ \t>]*\[([^[\]\n]+)\]:/gm;
const NAME = /^\.*[\p{L}_$@][\p{L}\d_$@./:-]*(?:\([\w*]*\))?$|^\.+$/u;
/** What asks for Markdown inside a block of HTML. */
const MARKDOWN_ATTRIBUTE = /\smarkdown[\s=>]/;
const LONGEST_LABEL = 1000;

interface Reference {
  /** Of its first bracket, of the bracket that ends its label, and after its last. */
  start: number;
  labelEnd: number;
  end: number;
  label: string;
  name: string;
}

/** `scope` is the entry whose doc comment the text is. */
export function referenceEdits(run: PageRun, links: Links, mapped: MappedText, syntax: Syntax, scope?: Entry): Edit[] {
  const { text } = mapped;
  return referencesIn(mapped, syntax).flatMap((reference): Edit[] => {
    const { start, labelEnd, end, label } = reference;
    const name = scope ? fromRelative(reference, scope) : reference.name;
    // "rows[i][j]" is no reference, even if a heading happens to be called "j".
    const followsWord = /[\w\]]/.test(text.charAt(start - 1)) && !label.startsWith("`");
    if (followsWord && !name.includes(".")) return [];
    const link = run.isProbe ? undefined : links.toName(name, scope);
    if (link) return [{ start: labelEnd, end, text: `](<${link}>)` }];

    const isSurelyMeant =
      scope !== undefined ||
      run.reader.context.config.dialect.mkdocstrings?.isNamed === true ||
      [name.includes("."), end - labelEnd === "][]".length, label.startsWith("`")].includes(true);
    if (followsWord || !isSurelyMeant) return [];
    const foreign = run.isProbe ? undefined : links.toForeign(name, scope);
    if (foreign) return [{ start: labelEnd, end, text: `](<${foreign}>)` }];
    if (run.reader.context.inspects && links.isOwn(name)) reportDead(run, mapped, start, name);
    return [
      { start, end: start + 1, text: "" },
      { start: labelEnd, end, text: "" },
    ];
  });
}

/** Those outside code that the text itself does not define. */
function referencesIn(mapped: MappedText, syntax: Syntax): Reference[] {
  const { text } = mapped;
  if (!text.includes("][")) return [];
  const defined = new Set(Array.from(text.matchAll(DEFINITION), ([, label = ""]) => label.toLowerCase()));
  const code = new CodeRegions(mapped, { ...syntax, isEvaluated: false });
  const references: Reference[] = [];
  let dealtWith = 0;
  for (const { 0: ending, 1: written, index: labelEnd } of text.matchAll(ENDING)) {
    if (labelEnd < dealtWith) continue;
    const leaf = code.leafAt(labelEnd);
    if (leaf?.kind === "html" && !MARKDOWN_ATTRIBUTE.test(text.slice(leaf.start, labelEnd))) continue;
    const region = code.at(labelEnd, dealtWith);
    dealtWith = region?.end ?? labelEnd;
    const start = region ? -1 : openerOf(text, labelEnd, leaf?.start ?? text.lastIndexOf("\n", labelEnd));
    const end = labelEnd + ending.length;
    if (start < 0 || /[!\\]/.test(text.charAt(start - 1)) || text[end] === "(") continue;
    const label = text.slice(start + 1, labelEnd);
    const name = (written || label).replace(/^`(.*)`$/, "$1").replace(/\(\)$/, "");
    if (NAME.test(name) && !defined.has((written || label).toLowerCase()))
      references.push({ start, labelEnd, end, label, name });
  }
  return references;
}

/** The bracket that pairs with the one at `closer`, or -1. */
function openerOf(text: string, closer: number, blockStart: number): number {
  let depth = 0;
  for (let offset = closer; offset >= Math.max(0, blockStart, closer - LONGEST_LABEL); offset--) {
    if (text[offset] === "]") depth++;
    if (text[offset] === "[" && --depth === 0) return offset;
  }
  return -1;
}

/** mkdocstrings's relative names. "." is the entry, ".." what holds it, and a dot at the end stands for the label. */
function fromRelative({ name, label }: Reference, { path }: Entry): string {
  const dots = /^\.*/.exec(name)?.[0].length ?? 0;
  const start = dots ? path.split(".").slice(0, 1 - dots || undefined) : [];
  const last = name.endsWith(".") ? label.replaceAll("`", "") : "";
  return [...start, name.slice(dots).replace(/\.$/, ""), last].filter(Boolean).join(".");
}

function reportDead({ reader }: PageRun, mapped: MappedText, offset: number, name: string): void {
  const packages = packagesOf(reader);
  const answer = packages.find(name.replace(/\(.*/, ""));
  // It may be a member that is inherited from another project.
  if (answer.is === "unknown") return;
  const names = answer.is === "missing" ? packages.members(answer.owner).map((member) => member.name) : [];
  const [cause, hint] =
    answer.is === "missing"
      ? [`${answer.owner.path} has no "${answer.name}"`, didYouMean(answer.name, names)]
      : ["no page has its entry", "give it an entry on some page, or write the name as plain code"];
  const at = locate(mapped.positionAt(offset));
  reader.findings.push(error("broken-link", at, `the reference to ${name} leads nowhere: ${cause}`, hint));
}
