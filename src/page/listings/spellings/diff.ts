// {{ diff("step1/a.go", "step2/a.go") }}, of two files or two folders, and {{ diff("a.go", rev="A..B") }}.
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { isChange } from "../../../code/snippets/diff.js";
import { emptySelection, type Selection, type Snippet, wholeOf } from "../../../code/snippets/lines.js";
import type { SourcePath } from "../../../project/git/source-path.js";
import { themeWord } from "../../locale/strings.js";
import { htmlOf, type Slot } from "../../markdown/slots.js";
import type { Run } from "../../reader/run.js";
import { readSourceSnippet } from "../../reader/sources.js";
import {
  type Arguments,
  type Call,
  describeCall,
  displayOf,
  readCall,
  refuseOptions,
  refuseRest,
  SELECTOR_KEYS,
} from "../arguments.js";
import { visible } from "../by-options.js";
import { arranged, compareSteps, markOpenings, selectSide } from "../diff-lines.js";
import { namedFileHtml, textOfLines } from "../figure.js";
import { findIfThere, findSource } from "../find.js";
import { excerptOf, listingFor, selectionOf } from "../listing.js";
import type { Display } from "../request.js";
import { differingFiles, type FilePair, snippetUnlessBinary } from "../steps.js";

type Steps = Omit<FilePair, "name">;

const USUAL_CONTEXT = 3;
/** The dots of "A..B", and not those in "main^{/Wait...}". */
const RANGE_DOTS = /\.\.(?![^{]*\})/;

export function diffListing(run: Run, args: Arguments): Slot {
  const hasRange = args.named.some(([key]) => key === "rev");
  const call = readCall("diff", args, hasRange ? 1 : 2);
  if (hasRange && call.rest.length) throw new SiteError("arguments", 'with "rev", diff takes one file or folder');
  refuseRest(call);
  const steps = hasRange ? stepsOfRange(run, call) : namedSteps(run, call);
  const { before, after } = steps;
  if (before && after && before.isFolder !== after.isFolder)
    throw new SiteError("arguments", "diff compares two files or two folders, and this is one of each");
  if ((after ?? before)?.isFolder) return folderListing(run, call, steps);
  return fileListing(run, call, steps, describeCall(call), displayOf(call));
}

function namedSteps(run: Run, { files }: Call): Steps {
  const [before, after] = files.map((name) => findSource(run, name, "file or folder"));
  return { before, after };
}

function stepsOfRange(run: Run, { files: [name = ""], options: { rev = "" } }: Call): Steps {
  const [from, to, ...more] = rev.split(RANGE_DOTS);
  if (!from || to === undefined || to.startsWith(".") || more.length) {
    const hint = 'write rev="step-1..step-2", or rev="step-1.." to end at the work tree';
    throw new SiteError("arguments", `diff needs two revisions, and rev="${rev}" is no such range`, { hint });
  }
  const before = findIfThere(run, name, "file or folder", from);
  return { before, after: (before ? findIfThere : findSource)(run, name, "file or folder", to || undefined) };
}

function fileListing(run: Run, { options }: Call, { before, after }: Steps, call: string, display: Display): Slot {
  const { reader } = run;
  const { path: file, stored } = (after ?? before) as SourcePath;
  const absent: Snippet = { name: reader.context.files.nameOf(file), text: "", lines: [] };
  const old = before ? readSourceSnippet(reader, before) : absent;
  const now = after ? readSourceSnippet(reader, after) : absent;
  const side = (snippet: Snippet, other: Snippet): Selection =>
    selectSide(snippet, other, options, reader.context.inspects ?? false);
  const earlier = selectionOf(reader, old, { select: () => side(old, now), stored: before?.stored });
  const select = (snippet: Snippet): Selection => compareSteps(earlier, side(after ? snippet : absent, old), options);
  const quotation = { file, stored, select, describe: () => call, earlier: { snippet: old, lines: earlier.lines } };
  const excerpt = excerptOf(reader, quotation, "diff", display);
  if (!excerpt.lines.length) throw emptySelection(now);

  const lines = arranged(excerpt.lines);
  const { context = USUAL_CONTEXT } = options;
  // Finding declarations takes a parser, which a diff that folds nothing can do without.
  if (lines.filter((line) => !isChange(line)).length > context + 1) markOpenings(lines, now, options.lang);
  const status = before && after ? undefined : themeWord(run, after ? "newFile" : "removedFile");
  const folding = { context, labelFor: (count: number): string => themeWord(run, "unchanged", count) };
  return listingFor(reader, { kind: "diff", code: { ...excerpt, lines }, display: { ...display, status, folding } });
}

function folderListing(run: Run, call: Call, { before, after }: Steps): Slot {
  const hint = "give that file a diff of its own";
  refuseOptions(call, [...SELECTOR_KEYS, "highlight", "lang"], "on a diff of folders", hint);
  const parts = differingFiles(run.reader, before, after).flatMap((pair) => partOfFolder(run, call, pair) ?? []);
  if (!parts.length) run.reader.warn("doubtful-listing", "the two steps of this diff are the same");
  const text = parts.map((part) => part.text).join("\n");
  const slot: Slot = { text, html: parts.map(htmlOf).join("\n"), isBlock: true, parts, label: displayOf(call).title };
  if (parts.some(({ withNotes }) => withNotes))
    slot.withNotes = (...args) => parts.map((part) => part.withNotes?.(...args) ?? htmlOf(part)).join("\n");
  return slot;
}

/** Nothing for a file whose difference no listing would show, as in its line ends or its OMIT lines. */
function partOfFolder(run: Run, call: Call, { name, before, after }: FilePair): Slot | undefined {
  const { reader } = run;
  // The reader who types along has no folder for each step.
  const title = path.posix.join(call.options.title ?? "", name);
  const described = `${describeCall(call)} (${name})`;
  const named = (key: string): Slot => ({
    text: title,
    html: namedFileHtml(title, themeWord(run, key)),
    isBlock: true,
  });
  const [old, now] = [snippetUnlessBinary(reader, before), snippetUnlessBinary(reader, after)];
  if (before && !after && old) {
    // To name it is to show that all its lines are gone.
    const earlier = { snippet: old, lines: wholeOf(old) };
    const quotation = { file: before.path, stored: before.stored, earlier, describe: () => described };
    excerptOf(reader, { ...quotation, select: () => ({ lines: [] }) }, "diff");
  }
  if (!after) return named("removedFile");
  if (!old || !now) return named("binaryFile");
  if (shownText(old) === shownText(now)) return before ? undefined : named("newFile");
  return fileListing(run, call, { before, after }, described, { ...displayOf(call), title });
}

function shownText(snippet: Snippet): string {
  return textOfLines(visible(wholeOf(snippet), snippet)).trim();
}
