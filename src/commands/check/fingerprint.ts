// Hashes for ssg.lock. They are taken from decoded text, so they are the same on every checkout.
import { hashOf } from "../../base/hash.js";
import type { Line, Range } from "../../code/snippets/lines.js";

export function hashOfListing(lines: readonly Line[]): string {
  const signs = { added: "+", removed: "-", emphasised: " " };
  return hashOf(lines.map(({ mark, text }) => (mark ? signs[mark] : " ") + text).join("\n"));
}

/** The first and last line of its file that a listing shows. */
export function extentOf(lines: readonly Line[]): Range {
  const numbers = lines.filter(({ mark }) => mark !== "removed").map(({ number }) => number);
  return [numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 1), numbers.reduce((a, b) => Math.max(a, b), 1)];
}

/** Enough to find a stretch of a file again after it has moved: its length, its first line and all its lines. */
export function fingerprintOf(file: readonly string[], first: number, last: number): string {
  const lines = file.slice(first - 1, last).map((line) => line.trim());
  return `${lines.length}:${hashOf(lines[0] ?? "", 4)}:${hashOf(lines.join("\n"), 8)}`;
}

export function findFingerprint(file: readonly string[], fingerprint: string): Range | undefined {
  const [length, opening] = fingerprint.split(":");
  const lastFrom = (index: number): number => index + Number(length);
  const index = file.findIndex(
    (line, at) => hashOf(line.trim(), 4) === opening && fingerprintOf(file, at + 1, lastFrom(at)) === fingerprint,
  );
  return index < 0 ? undefined : [index + 1, lastFrom(index)];
}
