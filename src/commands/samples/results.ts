// What `ssg test` has to say of a program.
import { diagnose } from "../../base/diagnostics.js";

export interface Verdict {
  verdict: "passed" | "recorded" | "failed";
  cause?: string;
  /** A diff, or the end of what it printed. */
  detail?: string;
}

export interface ProgramResult extends Verdict {
  /** The program, or the file in which a fence is written. */
  file: string;
  /** A fence's line. */
  line?: number;
  /** For a fence in an included file, the page that it ran for. */
  page?: string;
  milliseconds: number;
}

export function failure(cause: string, detail?: string): Verdict {
  return { verdict: "failed", cause, ...(detail ? { detail } : {}) };
}

/** A site's mistake, or a refusal by the system, fails the one program that it concerns. */
export function failureFrom(thrown: unknown): Verdict {
  const { message, hint } = diagnose(thrown, { file: "" });
  return failure(message, hint);
}
