// Counts the names that were looked up in a sample, and words the findings.
import type { Point } from "@vscode/tree-sitter-wasm";
import { error } from "../../../base/diagnostics.js";
import type { Answer, Package } from "../../../code/packages/model.js";
import type { Packages } from "../../../code/packages/packages.js";
import type { Sample } from "../../../page/samples/sample.js";
import type { Page } from "../read-page.js";
import type { Audit, Finding, Rule } from "../rule.js";
import { hintFor } from "./hints.js";
import { isMeantToBeWrong, isPlaceholder } from "./meant.js";
import { isForAnotherVersion } from "./versions.js";

/** A rule that holds samples against the project's own packages. */
export function packageRule(code: string, languages: readonly string[], check: (findings: Findings) => void): Rule {
  const inSample = (sample: Sample, page: Page, audit: Audit): Finding[] => {
    const findings = new Findings(code, sample, page, audit);
    check(findings);
    audit.names += findings.names;
    return findings.all;
  };
  return { code, languages, isOnlyForToday: true, inSample };
}

export class Findings {
  readonly packages: Packages;
  readonly all: Finding[] = [];
  names = 0;

  constructor(
    private readonly code: string,
    readonly sample: Sample,
    readonly page: Page,
    readonly audit: Audit,
  ) {
    this.packages = audit.packages;
  }

  /** Takes the answer for a name that the sample uses. `isModule` tells that it imports from it. */
  judge(at: Point, answer: Answer, isModule = false): Answer {
    if (answer.is !== "unknown") this.names++;
    if (answer.is !== "missing") return answer;
    const { owner, name } = answer;
    const lacks = owner.package.language === "typescript" ? "does not export" : isModule ? "has no module" : "has no";
    const hint = (): string => hintFor(this.packages, owner, name, isModule);
    this.report(at, owner.package, name, `${owner.path} ${lacks} "${name}"`, hint);
    return answer;
  }

  /** One sample gets one finding for a name, however often it uses it. */
  report({ row, column }: Point, found: Package, name: string, message: string, hint: () => string): void {
    const { sample, page, audit } = this;
    if (this.all.some((one) => one.message === message)) return;
    // Go has fields such as X and Y.
    const isStandIn = isPlaceholder(name) && !(found.language === "go" && /^[A-Z]$/.test(name));
    if (isStandIn || isMeantToBeWrong(sample, row + 1, name)) return;
    const reason = `it describes another version of ${found.name} than the source has`;
    if (isForAnotherVersion(sample, page, found, audit.files)) audit.skipped.push({ file: page.name, reason });
    else this.all.push(error(this.code, sample.placeOf(row + 1, column + 1), message, hint()));
  }
}
