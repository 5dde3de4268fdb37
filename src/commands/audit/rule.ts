// What a rule of the audit is, and what it is given.
import type { Edit } from "../../base/edits.js";
import type { Source } from "../../base/source.js";
import type { Package, PackageFiles } from "../../code/packages/model.js";
import type { Packages } from "../../code/packages/packages.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Finding as Silenceable } from "../../project/config/silencing.js";
import type { History } from "./history/history.js";
import type { Page } from "./read-page.js";
import type { Skipped } from "./skipped.js";

export interface Finding extends Silenceable {
  /** The mend, where it is sure. `--fix` applies it. */
  fix?: { source: Source; edits: Edit[] } | undefined;
}

export interface Audit {
  /** The folder of the repository. */
  top: string;
  pages: readonly Page[];
  packages: Packages;
  files: PackageFiles;
  history: History | undefined;
  /** How many uses of the project's own names have been looked up. */
  names: number;
  skipped: Skipped[];
}

export type Found = Finding[] | Promise<Finding[]>;

/** A function that throws GrammarNeeded is called again. A page's samples come in their order. */
export interface Rule {
  code: string;
  /** Those of the samples that it checks. "quoted" is any that comes from a file. */
  languages: readonly string[] | "quoted";
  /** Whether pages about the past are spared. */
  isOnlyForToday?: boolean;
  inSample?(sample: Sample, page: Page, audit: Audit): Found;
  inProse?(page: Page, audit: Audit): Found;
  inPackage?(found: Package, audit: Audit): Found;
}

export const SCRIPTS: readonly string[] = ["javascript", "jsx", "typescript", "tsx"];

export function isToBeAudited({ kind, marks }: Sample): boolean {
  return kind === "code" && !marks.isSkipped && !marks.isWrongOnPurpose;
}

/** The samples that show what to write today, in any of some languages. */
export function samplesOfToday(pages: readonly Page[], languages: readonly string[]): Sample[] {
  const samples = pages.flatMap((page) => (page.isAboutThePast ? [] : page.samples));
  return samples.filter((sample) => languages.includes(sample.language) && isToBeAudited(sample));
}
