// What an audit could not look at. It is no finding, and never changes the exit status.
import type { Location } from "../../base/diagnostics.js";
import { groupBy } from "../../base/values.js";

/** Something that an audit could not judge. */
export interface Skipped {
  /** Missing where it concerns the whole audit, as a lack of history does. */
  file?: string;
  /** Missing where it concerns the whole file. */
  line?: number;
  /** What was passed over, and why. */
  reason: string;
}

export function skippedFor({ file, line, message }: Location & { message: string }): Skipped {
  return { file, ...(line ? { line } : {}), reason: message };
}

/** "3 toml", "1 yaml": the most frequent first. */
export function tallied(words: readonly string[]): string[] {
  const alike = [...groupBy(words.toSorted(), (word) => word).values()];
  return alike.sort((a, b) => b.length - a.length).map((group) => `${group.length} ${group[0]}`);
}
