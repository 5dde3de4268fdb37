// --fix: applies the mends that are sure.
import { diagnose } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import type { Config } from "../../project/config/types.js";
import { replaceText } from "../../project/input/rewrite.js";
import type { Finding } from "./rule.js";
import type { Skipped } from "./skipped.js";

/** Gives the findings that are mended. A file that cannot be written stays as it was, and is named in `skipped`. */
export function applyFixes(findings: readonly Finding[], config: Config, skipped: Skipped[]): Finding[] {
  const byFile = new Map<string, Finding[]>();
  for (const finding of findings) if (finding.fix) cached(byFile, finding.fix.source.path, () => []).push(finding);
  return [...byFile.values()].flatMap((ofFile) => {
    const fixes = ofFile.flatMap(({ fix }) => fix ?? []);
    const { source } = fixes[0] as (typeof fixes)[number];
    // Several pages may show one mistake of a quoted file.
    const edits = new Map(fixes.flatMap((fix) => fix.edits).map((edit) => [edit.start, edit]));
    try {
      replaceText(source, [...edits.values()], config);
      return ofFile;
    } catch (thrown) {
      skipped.push({
        file: source.name,
        reason: `it was not mended: ${diagnose(thrown, { file: source.name }).message}`,
      });
      return [];
    }
  });
}
