// Accounts for a page's samples: which are tested, and which outputs nothing verifies.
import { warning } from "../../base/diagnostics.js";
import { locate } from "../../base/source.js";
import type { FenceRecord, ListingRecord, Reader } from "../../page/reader/reader.js";
import type { Finding } from "../../project/config/silencing.js";
import { kindAt } from "../../project/input/files.js";
import { isOutput } from "../samples/fence-marks.js";
import { planFences } from "../samples/fence-plan.js";
import type { RunFiles } from "./projects.js";

/** Counts of code blocks. Outputs are none. */
export interface SampleCounts {
  tested: number;
  /** From a file that no rule runs. */
  quoted: number;
  pasted: number;
}

// These fences become a formula and a diagram.
const NOT_CODE = ["math", "mermaid"];

export function accountFor(page: string, reader: Reader, run: RunFiles): { counts: SampleCounts; findings: Finding[] } {
  const { fences, listings } = reader;
  const plan = planFences(page, reader, reader.context.config.settings.test);
  const runFences = new Set(plan.groups.flatMap((group) => group.fences).map(({ fence }) => fence));
  const code = listings.filter((listing) => listing.kind !== "text" && !programBehind(listing));
  const counts = { tested: 0, quoted: 0, pasted: 0 };
  const inFences = new Set<ListingRecord>();
  for (const fence of fences) {
    const inside = fence.isQuoted ? listingsIn(fence, listings) : [];
    for (const listing of inside) inFences.add(listing);
    const showsRecording = inside.length > 0 && inside.every(programBehind);
    if (isOutput(fence) || showsRecording || NOT_CODE.includes(fence.language) || !fence.code.trim()) continue;
    const quotesTested = inside.length > 0 && inside.every(({ file }) => run.isTested(file));
    if (runFences.has(fence) || quotesTested) counts.tested++;
    else counts[fence.isQuoted ? "quoted" : "pasted"]++;
  }
  for (const listing of code) if (!inFences.has(listing)) counts[run.isTested(listing.file) ? "tested" : "quoted"]++;
  return { counts, findings: [...plan.findings, ...unverifiedOutputs(page, reader, run)] };
}

function listingsIn(fence: FenceRecord, listings: readonly ListingRecord[]): ListingRecord[] {
  const { file, line: first = 0 } = locate(fence.at);
  const last = (fence.closerAt && locate(fence.closerAt).line) ?? Number.POSITIVE_INFINITY;
  return listings.filter(({ at }) => at.file === file && (at.line ?? 0) >= first && (at.line ?? 0) <= last);
}

/** The program whose recording a listing shows, by output() or by quoting the .out file. */
function programBehind({ kind, file }: ListingRecord): string | undefined {
  if (kind === "output") return file;
  const program = file.replace(/\.out$/, "");
  return program !== file && kindAt(program) === "file" ? program : undefined;
}

function unverifiedOutputs(page: string, { listings, context }: Reader, run: RunFiles): Finding[] {
  return listings.flatMap((listing) => {
    const program = programBehind(listing);
    if (program === undefined || run.isProgram(program)) return [];
    const { at, snippet } = listing;
    const name = context.files.nameOf(program);
    const message = `no test rule runs ${name}, so nothing shows that it still prints this`;
    const finding = warning("unverified-output", at, message, 'add a rule for it to "test" in the config');
    return [{ ...finding, ...(at.file === page ? {} : { pages: [page] }), subjects: [name, snippet.name] }];
  });
}
