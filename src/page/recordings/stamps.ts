// A stamp is a hash of an output and of all that made it. While it is the same, the output is known to be true.
import { createHash } from "node:crypto";
import { hashOf } from "../../base/hash.js";
import type { TestRule } from "../../project/config/types.js";

export function stampOf(...parts: unknown[]): string {
  return hashOf(JSON.stringify(parts));
}

/** Line ends do not count, since git may check a file out with others. */
export function digestOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1").digest("hex");
}

/** What of a rule decides which output passes. A program's absolute path, such as `process.execPath`, is one machine's. */
export function partsOfRule(rule: TestRule = {}): unknown[] {
  const { run = [], env = {}, stderr = false, fails = false, volatile = [] } = rule;
  const words = run.map((word) => word.replace(/^(?:[A-Z]:)?[/\\].*[/\\]/i, ""));
  return [words, Object.entries(env).sort(), stderr, fails, ...volatile];
}
