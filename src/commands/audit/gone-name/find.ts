// `gone-name`: a sample uses a name that the project's own package lacks.
import type { Diagnostic } from "../../../base/diagnostics.js";
import { cached } from "../../../base/lazy.js";
import { packageFiles, placesOf } from "../../../code/packages/files.js";
import type { PackageLanguage } from "../../../code/packages/model.js";
import { Packages } from "../../../code/packages/packages.js";
import { withGrammars } from "../../../code/symbols/grammars.js";
import type { Config } from "../../../project/config/types.js";
import { repositoryOf } from "../../../project/dialects/reading.js";
import type { SourceFiles } from "../../../project/input/files.js";
import type { AuditedPage, Sample } from "../sample.js";
import { Findings } from "./findings.js";
import { checkGo } from "./go.js";
import { checkPython } from "./python.js";
import { checkScripts } from "./scripts.js";

/** `pages` holds the samples of each page in their order, since a name that one imports goes on to the next. */
type Check = (pages: readonly Sample[][], findings: Findings) => void;

const CHECKS: readonly { language: PackageLanguage; fences: string[]; check: Check }[] = [
  { language: "python", fences: ["python"], check: checkPython },
  { language: "typescript", fences: ["javascript", "jsx", "typescript", "tsx"], check: checkScripts },
  { language: "go", fences: ["go"], check: checkGo },
];

export async function findGoneNames(
  samples: readonly Sample[],
  { config, files }: { config: Config; files: SourceFiles },
): Promise<{ diagnostics: Diagnostic[]; names: number }> {
  // An audit publishes nothing, so it may look through the whole repository.
  const ofSite = placesOf(config);
  const places = { ...ofSite, folders: [...ofSite.folders, repositoryOf(config.root) ?? config.root] };
  const packages = new Packages(packageFiles(files, places), places);
  const result = { diagnostics: [] as Diagnostic[], names: 0 };
  for (const { language, fences, check } of CHECKS) {
    const pages = new Map<AuditedPage, Sample[]>();
    for (const sample of samples)
      if (fences.includes(sample.language)) cached(pages, sample.page, () => []).push(sample);
    if (!pages.size || !packages.all().some((found) => found.language === language)) continue;
    const { diagnostics, names } = await withGrammars(() => {
      const findings = new Findings(packages, files);
      check([...pages.values()], findings);
      return findings;
    });
    result.diagnostics.push(...diagnostics);
    result.names += names;
  }
  return result;
}
