// Runs fences as one program, from a temporary file, and leads its errors back to the page.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Location } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import { realPath } from "../../base/paths.js";
import { locate } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { programOf } from "./fence-code.js";
import { fileNameFor } from "./fence-languages.js";
import { runSample, type SampleRun } from "./run-sample.js";

export interface FenceRun extends SampleRun {
  /** The fence that its error names first. */
  culprit?: FenceRecord | undefined;
}

// How tools name a line of the program: sample.go:3, sample.py", line 3, sample.ts(3, [stdin]:3.
const PROGRAM_NAME = String.raw`(?<![\w/\\])sample\.\w+|<stdin>|[^\s(]{0,200}\[(?:stdin|eval1)\]`;
const BEFORE_NUMBER = String.raw`:|\(|"?,? line |: line `;
const MENTION_OF_LINE = new RegExp(`(?:${PROGRAM_NAME})(${BEFORE_NUMBER})(\\d+)`, "g");

const temporaries = new Set<string>();
const removeOnExit = once(() => process.on("exit", () => temporaries.forEach(remove)));

export async function runFences(
  fences: readonly FenceRecord[],
  rule: TestRule,
  cwd: string,
  config: Config,
): Promise<FenceRun> {
  removeOnExit();
  const temporary = realPath(mkdtempSync(path.join(tmpdir(), "ssg-")));
  temporaries.add(temporary);
  try {
    const name = path.join(temporary, fileNameFor(rule.fence ?? ""));
    writeFileSync(name, fences.map((fence) => programOf(fence, config.dialect)).join(""));
    // A program that is read from standard input finds its imports from the page's folder.
    const input = rule.run.some((word) => word.includes("{file}")) ? undefined : name;
    return withLinesOfPage(await runSample({ rule, name, cwd, input, temporary }, config), fences);
  } finally {
    remove(temporary);
  }
}

function remove(temporary: string): void {
  temporaries.delete(temporary);
  try {
    rmSync(temporary, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A program can make its folder hard to remove, and that says nothing of the sample.
  }
}

function withLinesOfPage(run: SampleRun, fences: readonly FenceRecord[]): FenceRun {
  if (!run.fault?.detail) return run;
  let culprit: FenceRecord | undefined;
  const detail = run.fault.detail.replace(MENTION_OF_LINE, (mention, between: string, number: string) => {
    const origin = originOfLine(fences, Number(number));
    culprit ??= origin?.fence;
    return origin ? `${origin.at.file}${between}${origin.at.line}` : mention;
  });
  return { ...run, fault: { ...run.fault, detail }, culprit };
}

function originOfLine(fences: readonly FenceRecord[], line: number): { fence: FenceRecord; at: Location } | undefined {
  let remaining = line;
  for (const fence of fences) {
    const { length } = splitLines(fence.code);
    if (remaining <= length) {
      const { file, line: opening = 1 } = locate(fence.at);
      // The lines that an include fills in are not lines of the page.
      return { fence, at: { file, line: fence.isQuoted ? opening : opening + remaining } };
    }
    remaining -= length;
  }
  return undefined;
}
