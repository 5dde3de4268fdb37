// What goes wrong in a site, and where.
import { type Group, groupBy } from "./values.js";

/** A place in a file. */
export interface Location {
  /** Its path from the site root. */
  file: string;
  /** Counted from 1. Missing where the whole file is meant. */
  line?: number;
  /** Counted from 1. */
  column?: number;
  /** The text of the line. */
  excerpt?: string;
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

/** Something that is wrong with a site, or worth knowing, and where. */
export interface Diagnostic extends Location {
  /** A note tells of a choice that ssg made. Not even `--strict` counts it. */
  severity: "error" | "warning" | "note";
  /** Its kind, such as "missing-file". The manual lists them all. */
  code: string;
  /** The cause, in a line. */
  message: string;
  /** What to do about it. It may have several lines. */
  hint?: string;
  /** The pages that ran into it, when it lies in a layout or another shared file. */
  pages?: string[];
}

/** A mistake in the site, as opposed to one in ssg. Without `at`, whoever catches it supplies the place. */
export class SiteError extends Error {
  readonly hint: string | undefined;
  readonly at: Location | undefined;

  constructor(
    readonly code: string,
    message: string,
    details: { hint?: string; at?: Location } = {},
  ) {
    super(message);
    this.hint = details.hint;
    this.at = details.at;
  }
}

export function error(code: string, at: Location, message: string, hint?: string): Diagnostic {
  return { severity: "error", code, ...at, message, ...(hint ? { hint } : {}) };
}

export function warning(code: string, at: Location, message: string, hint?: string): Diagnostic {
  return { ...error(code, at, message, hint), severity: "warning" };
}

export function note(code: string, at: Location, message: string, hint?: string): Diagnostic {
  return { ...error(code, at, message, hint), severity: "note" };
}

/** Turns a site's mistake or a refusal by the system into a diagnostic. Anything else is our bug, and is rethrown. */
export function diagnose(thrown: unknown, fallback: Location): Diagnostic {
  if (thrown instanceof SiteError) return error(thrown.code, thrown.at ?? fallback, thrown.message, thrown.hint);
  if (thrown instanceof Error && "syscall" in thrown) return error("file-system", fallback, systemCause(thrown));
  throw thrown;
}

/** Whether it is a mistake in the site, and has one of these codes if any are given. */
export function isRefusal(thrown: unknown, ...codes: string[]): thrown is SiteError {
  return thrown instanceof SiteError && (!codes.length || codes.includes(thrown.code));
}

/** What `read` gives, or undefined if it is refused: for a look at something whose fault is another step's to report. */
export function unlessRefused<T>(read: () => T, ...codes: string[]): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (isRefusal(thrown, ...codes)) return undefined;
    throw thrown;
  }
}

/** What is wrong, if `work` fails. */
export function faultsOf(work: () => unknown, at: Location): Diagnostic[] {
  try {
    work();
    return [];
  } catch (thrown) {
    return [diagnose(thrown, at)];
  }
}

/** What `work` gives, or undefined if it fails in any way: for what can be done without. */
export function unlessThrown<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** "content/a.md:12:1", or the file alone. */
export function placeOf({ file, line, column = 1 }: Location): string {
  return line ? `${file}:${line}:${column}` : file;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function systemCode(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EBUSY: "another program is using it",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "the file is not there any more",
  ENOSPC: "no space is left on the disk",
  ENOTDIR: "a part of the path is a file, not a folder",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
};

export function systemCause(thrown: unknown): string {
  const code = systemCode(thrown) ?? "";
  return code in SYSTEM_CAUSES ? `${SYSTEM_CAUSES[code]} (${code})` : messageOf(thrown);
}

export function hasErrors(diagnostics: readonly Diagnostic[], strict = false): boolean {
  return diagnostics.some(({ severity }) => severity === "error" || (strict && severity === "warning"));
}

/**
 * Sorts by place and merges repeats, so that one fault in a layout is reported once and not once a page.
 * Where one repeat is an error, so is the whole.
 */
export function consolidate(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const repeats = groupBy(diagnostics, ({ file, line, column, message }) => [file, line, column, message].join("\0"));
  return Array.from(repeats.values(), asOneDiagnostic).sort(byPlace);
}

function asOneDiagnostic(repeats: Group<Diagnostic>): Diagnostic {
  const diagnostic = repeats.find(({ severity }) => severity === "error") ?? repeats[0];
  const pages = new Set(repeats.flatMap((one) => one.pages ?? []));
  return pages.size ? { ...diagnostic, pages: [...pages].sort() } : diagnostic;
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
