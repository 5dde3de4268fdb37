// Accounts for a page's samples: which are tested, and which outputs nothing verifies.
import { warning } from "../../base/diagnostics.js";
import type { ListingRecord, Reader } from "../../page/reader/reader.js";
import { samplesOfPage } from "../../page/samples/rendered.js";
import type { Finding } from "../../project/config/silencing.js";
import { kindAt } from "../../project/input/files.js";
import { planFences } from "../samples/fence-plan.js";
import type { RunFiles } from "./projects.js";

/** Counts of code blocks. Outputs are none. */
export interface SampleCounts {
  /** Those that `ssg test` runs. */
  tested: number;
  /** From a file that no rule runs. */
  quoted: number;
  /** Those written in the page, which nothing runs. */
  pasted: number;
}

// These fences become a formula and a diagram.
const NOT_CODE = ["math", "mermaid"];

export function accountFor(page: string, reader: Reader, run: RunFiles): { counts: SampleCounts; findings: Finding[] } {
  const { listings, markdown, context } = reader;
  const { settings, dialect } = context.config;
  const samples = samplesOfPage(reader);
  const file = { path: page, source: page, file: page };
  const plan = planFences({ page: file, samples, markdown }, settings.test, dialect);
  const runFences = new Set(plan.groups.flatMap((group) => group.fences).map(({ fence }) => fence));
  const counts = { tested: 0, quoted: 0, pasted: 0 };
  const isTested = ({ file, rev }: ListingRecord): boolean => run.isTested(file, rev);
  for (const sample of samples) {
    const { kind, language, code, isQuoted, listings: inside } = sample;
    const all = (test: (listing: ListingRecord) => unknown): boolean => inside.length > 0 && inside.every(test);
    if (kind === "output" || all(programBehind) || NOT_CODE.includes(language) || !code.trim()) continue;
    if (runFences.has(sample) || all(isTested)) counts.tested++;
    else counts[isQuoted ? "quoted" : "pasted"]++;
  }
  const inFences = new Set(samples.flatMap((sample) => sample.listings));
  for (const listing of listings) {
    const isCode = (listing.kind === "code" || listing.kind === "diff") && !programBehind(listing);
    if (isCode && !inFences.has(listing)) counts[isTested(listing) ? "tested" : "quoted"]++;
  }
  return { counts, findings: [...plan.findings, ...unverifiedOutputs(page, reader, run)] };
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
