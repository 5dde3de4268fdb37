// Counts the names that were checked, and words the findings.
import { type Diagnostic, error, unlessRefused } from "../../../base/diagnostics.js";
import type { Answer } from "../../../code/packages/model.js";
import type { Packages } from "../../../code/packages/packages.js";
import type { SourceFiles } from "../../../project/input/files.js";
import type { Sample } from "../sample.js";
import { hintFor } from "./hints.js";
import { isMeantToBeWrong, isPlaceholder } from "./meant.js";

/** A place in a sample's code, as tree-sitter gives it: both count from 0. */
export interface Point {
  row: number;
  column: number;
}

export class Findings {
  readonly packages: Packages;
  readonly diagnostics: Diagnostic[] = [];
  names = 0;
  private readonly files: SourceFiles;
  private readonly reported = new Set<string>();

  constructor(packages: Packages, files: SourceFiles) {
    this.packages = packages;
    this.files = files;
  }

  /** The whole of the file that a sample is quoted from. */
  quotedBy({ quotedFile }: Sample): string | undefined {
    return quotedFile && unlessRefused(() => this.files.read(quotedFile).text);
  }

  /** Takes the answer for a name that a sample uses. `isModule` tells that the sample imports from it. */
  judge(sample: Sample, at: Point, answer: Answer, isModule = false): Answer {
    if (answer.is !== "unknown") this.names++;
    if (answer.is !== "missing") return answer;
    const { owner, name } = answer;
    const lacks = owner.package.language === "typescript" ? "does not export" : isModule ? "has no module" : "has no";
    this.report(sample, at, name, `${owner.path} ${lacks} "${name}"`, () =>
      hintFor(this.packages, owner, name, isModule),
    );
    return answer;
  }

  /** One sample gets one finding for a name, however often it uses it. */
  report(sample: Sample, { row, column }: Point, name: string, message: string, hint: () => string): void {
    const key = [sample.at.file, sample.at.line, message].join("\n");
    if (this.reported.has(key) || isPlaceholder(name) || isMeantToBeWrong(sample, row + 1, this.files)) return;
    this.reported.add(key);
    this.diagnostics.push(error("gone-name", sample.placeOf(row + 1, column + 1), message, hint()));
  }
}
