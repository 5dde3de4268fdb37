// What an audit could not look at. It is no finding, and never changes the exit status.
import type { Diagnostic } from "../../base/diagnostics.js";

export interface Skipped {
  /** Missing where it concerns the whole audit, as a lack of history does. */
  file?: string;
  line?: number;
  reason: string;
}

export function skippedFor({ file, line, message }: Diagnostic): Skipped {
  return { file, ...(line ? { line } : {}), reason: message };
}
