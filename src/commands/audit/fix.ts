// --fix: applies the mends that are sure.
import { diagnose } from "../../base/diagnostics.js";
import { groupBy } from "../../base/values.js";
import type { Config } from "../../project/config/types.js";
import { replaceText } from "../../project/input/rewrite.js";
import type { Finding } from "./rule.js";
import type { Skipped } from "./skipped.js";

/** Gives the findings that are mended. A file that cannot be written stays as it was, and is named in `skipped`. */
export function applyFixes(findings: readonly Finding[], config: Config, skipped: Skipped[]): Finding[] {
  const fixes = findings.flatMap((finding) => (finding.fix ? { ...finding.fix, finding } : []));
  return [...groupBy(fixes, ({ source }) => source.path).values()].flatMap((ofFile) => {
    const [{ source }] = ofFile;
    // Several pages may show one mistake of a quoted file.
    const edits = new Map(ofFile.flatMap((fix) => fix.edits).map((edit) => [edit.start, edit]));
    try {
      replaceText(source, [...edits.values()], config);
      return ofFile.map(({ finding }) => finding);
    } catch (thrown) {
      const at = { file: source.name };
      skipped.push({ ...at, reason: `it was not mended: ${diagnose(thrown, at).message}` });
      return [];
    }
  });
}
