// What `ssg test` has to say of a program.
import { diagnose, type Location } from "../../base/diagnostics.js";
import type { Config } from "../../project/config/types.js";

/** How a program ended. */
export interface Verdict {
  /** What is "skipped" was not checked, and `cause` says why. It fails nothing. */
  verdict: "passed" | "recorded" | "skipped" | "failed";
  /** Why it failed or was skipped. */
  cause?: string;
  /** A diff, or the end of what it printed. */
  detail?: string;
}

/** One program that was run, or passed over. */
export interface ProgramResult extends Verdict {
  /** The program, or the file in which a fence is written. */
  file: string;
  /** A fence's line. */
  line?: number;
  /** For a fence in an included file, the page that it ran for. */
  page?: string;
  /** How long it took. */
  milliseconds: number;
  /** From the claims preset. */
  claims?: ClaimCounts;
}

/** Counts of the results that samples state in comments. */
export interface ClaimCounts {
  /** Those that are true. */
  held: number;
  /** Those that are false. */
  failed: number;
  /** Those that could not be judged. */
  excused: number;
}

/** What all the parts of one `ssg test` are given. */
export interface Testing {
  config: Config;
  update: boolean;
  signal?: AbortSignal;
  /** Told of each result, in the order of the programs. */
  report?(result: ProgramResult): void;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Undefined if no result has any. */
export function claimsIn(results: readonly ProgramResult[]): ClaimCounts | undefined {
  const all = results.flatMap(({ claims }) => claims ?? []);
  const total = (key: keyof ClaimCounts): number => all.reduce((sum, counts) => sum + counts[key], 0);
  return all.length ? { held: total("held"), failed: total("failed"), excused: total("excused") } : undefined;
}

export function failure(cause: string, detail?: string): Verdict {
  return { verdict: "failed", cause, ...(detail ? { detail } : {}) };
}

/** `page` is the source of the page that it ran for. */
export function resultAt(
  { file, line }: Location,
  page: string,
  verdict: Verdict,
  milliseconds: number,
): ProgramResult {
  return { file, line, ...(file === page ? {} : { page }), milliseconds, ...verdict };
}

/** A site's mistake, or a refusal by the system, fails the one program that it concerns. */
export function failureFrom(thrown: unknown): Verdict {
  const { message, hint } = diagnose(thrown, { file: "" });
  return failure(message, hint);
}
