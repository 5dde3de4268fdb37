// `tutorialSteps`: can a reader who types along get from each step of a program to the next?
import path from "node:path";
import { diagnose, error, type Location, SiteError } from "../../base/diagnostics.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { isWithin, siteName } from "../../base/paths.js";
import { lineStarts, locate, locateKey, type Source } from "../../base/source.js";
import { count, didYouMean, listSome } from "../../base/text.js";
import { isRecord, valueIn } from "../../base/values.js";
import type { Line } from "../../code/snippets/lines.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import type { PageFile } from "../../page/content/page.js";
import { findSource } from "../../page/listings/find.js";
import { differingFiles, type FilePair, snippetUnlessBinary } from "../../page/listings/steps.js";
import { Surroundings } from "../../page/listings/surroundings.js";
import { DEFAULT_SYNTAX } from "../../page/markdown/syntax.js";
import { type ListingRecord, type Reader, withSlashes } from "../../page/reader/reader.js";
import type { Finding } from "../../project/config/silencing.js";
import type { SourcePath } from "../../project/git/source-path.js";
import { rangesOf } from "../audit/history/ranges.js";
import { type Edit, ShownLines, type Unshown } from "./unshown.js";

const KEY = "tutorialSteps";
const EXAMPLE = `write it as in ${KEY}: [wiki/step1, { path: wiki, rev: "step-2" }]`;
const MOST_LINES_QUOTED = 6;

interface Step {
  path: string;
  rev?: string | undefined;
  at: Location;
}

interface FoundStep extends Step {
  found: SourcePath;
}

/** One file's change from a step to the next. */
interface StepEdit extends Edit {
  from: FoundStep;
  to: FoundStep;
  pair: FilePair;
}

/** As the page spells it, if it has steps. */
export function keyOfSteps({ metadata }: PageFile): string | undefined {
  return Object.keys(metadata).find((key) => /^tutorial[-_]?steps$/i.test(key));
}

/** `reader` has rendered the page, without errors. */
export function unshownChanges(page: PageFile, reader: Reader): Promise<Finding[]> {
  const source = reader.context.files.read(page.file);
  const key = keyOfSteps(page) ?? KEY;
  return withGrammars(() => {
    let at = locateKey(source, key);
    try {
      const steps = stepsIn(valueIn(page.metadata, key), source, at).map((step) => {
        at = step.at;
        return { ...step, found: findSource({ reader, file: page }, step.path, "file or folder", step.rev) };
      });
      const edits = steps.slice(1).flatMap((to, index) => {
        at = to.at;
        return editsBetween(reader, steps, index);
      });
      const shown = new ShownLines(outsideComments(reader.listings, source), edits);
      return edits.flatMap((edit) => findingFor(edit, shown.unshownIn(edit)) ?? []);
    } catch (thrown) {
      return [diagnose(thrown, at)];
    }
  });
}

function stepsIn(value: unknown, source: Source, keyAt: Location): Step[] {
  const wrong = (message: string, hint = EXAMPLE): SiteError => new SiteError("metadata", message, { hint });
  if (!Array.isArray(value) || value.length < 2) throw wrong(`"${KEY}" must be a list of two steps or more`);
  let offset = Math.max(0, source.text.indexOf(keyAt.excerpt ?? ""));
  return value.map((written: unknown, index) => {
    const { path: name, rev, ...others } = isRecord(written) ? written : { path: written, rev: undefined };
    const [other] = Object.keys(others);
    const subject = `step ${index + 1} of "${KEY}"`;
    if (other) throw wrong(`${subject} has the unknown key "${other}"`, didYouMean(other, ["path", "rev"]));
    if (typeof name !== "string" || !name) throw wrong(`${subject} needs a path, in quotes if it is a number`);
    if (rev !== undefined && (typeof rev !== "string" || !rev))
      throw wrong(`the "rev" of ${subject} must be in quotes`);
    // The steps stand in order, so each is told at the next place where its revision or its path is written.
    const start = source.text.indexOf(rev ?? name, offset);
    offset = Math.max(offset, start + 1);
    return { path: withSlashes(name), rev, at: start < 0 ? keyAt : locate({ source, offset: start }) };
  });
}

/** A call that is parked in an HTML comment shows nothing. */
function outsideComments(listings: readonly ListingRecord[], source: Source): ListingRecord[] {
  const surroundings = new Surroundings(mappedFrom(source), DEFAULT_SYNTAX);
  const starts = lineStarts(source.text);
  const isParked = ({ file, line = 1, column = 1 }: Location): boolean =>
    file === source.name && surroundings.isInComment((starts[line - 1] ?? 0) + column - 1);
  return listings.filter(({ at }) => !isParked(at));
}

/** From the step of that index to the next. A binary file has no lines to type. */
function editsBetween(reader: Reader, steps: readonly FoundStep[], step: number): StepEdit[] {
  const [from, to] = steps.slice(step, step + 2) as [FoundStep, FoundStep];
  const { root } = reader.context.config;
  const isPast = ({ file, rev }: ListingRecord): boolean => {
    const last = steps.findLastIndex((one) => one.rev === rev && isWithin(one.found.path, file));
    return last >= 0 && last <= step;
  };
  return differingFiles(reader, from.found, to.found).flatMap((pair) => {
    const [before, after] = [snippetUnlessBinary(reader, pair.before), snippetUnlessBinary(reader, pair.after)];
    // Inside the steps' folders, only the same path is the same file.
    const mayBeNamed = (name: string): boolean => {
      const file = path.resolve(root, name);
      const holders = steps.filter(({ found }) => found.isFolder && isWithin(found.path, file));
      const isOwn = name === before?.name || name === after?.name;
      return isOwn || !holders.length || holders.some(({ found }) => siteName(found.path, file) === pair.name);
    };
    return before && after ? { step, before, after, mayBeNamed, isPast, from, to, pair } : [];
  });
}

function findingFor(edit: StepEdit, { added, removed }: Unshown): Finding | undefined {
  if (!added.length && !removed.length) return undefined;
  const { to, pair, step, before, after } = edit;
  const deeds = [
    ...(added.length ? [`adds ${nameLines(added)}`] : []),
    ...(removed.length ? [pair.after ? `removes the earlier ${nameLines(removed)}` : "removes the file"] : []),
  ];
  const label = `step ${step + 2} (${to.rev ?? to.path})`;
  const message = `in ${pair.name}, ${label} ${deeds.join(" and ")}, which no listing shows`;
  const lines = [...removed.map(({ text }) => `- ${text}`), ...added.map(({ text }) => `+ ${text}`)];
  const more = lines.length > MOST_LINES_QUOTED ? [`and ${count(lines.length - MOST_LINES_QUOTED, "more line")}`] : [];
  const quoted = lines.slice(0, MOST_LINES_QUOTED).map((line) => line.slice(0, 100));
  const hint = [`show it with {{ ${callFor(edit)} }}`, ...quoted, ...more].join("\n");
  return { ...error("unshown-change", to.at, message, hint), subjects: [after.name || before.name, pair.name] };
}

/** "lines 3-5, 9" */
function nameLines(lines: readonly Line[]): string {
  const written = rangesOf(lines).map(([first, last]) => (last > first ? `${first}-${last}` : first));
  return `${lines.length > 1 ? "lines" : "line"} ${listSome(written, 8)}`;
}

/** A call that shows all of an edit. */
function callFor({ from, to, pair }: StepEdit): string {
  // Only a diff of the folders names a file that is gone.
  const nameIn = (step: FoundStep): string =>
    JSON.stringify(step.found.isFolder && pair.after ? path.posix.join(step.path, pair.name) : step.path);
  const withRev = (rev: string | undefined): string => (rev === undefined ? "" : `, rev=${JSON.stringify(rev)}`);
  if (pair.before && from.rev && from.path === to.path)
    return `diff(${nameIn(to)}${withRev(`${from.rev}..${to.rev ?? ""}`)})`;
  if (!pair.after || (pair.before && !from.rev && !to.rev)) return `diff(${nameIn(from)}, ${nameIn(to)})`;
  return `code(${nameIn(to)}${withRev(to.rev)})`;
}
