// From each file and question to the outputs that depend on it.
import { cached } from "../../base/lazy.js";
import { isWithin } from "../../base/paths.js";
import { sameValue } from "../../base/values.js";
import type { SiteView } from "../../page/content/site-view.js";
import { answerTo, isQuestion } from "../../page/reader/reader.js";
import type { Turns } from "../../site/build/turns.js";

/** What has changed on disk, with accents composed. `folders` may have had anything below them change too. */
export interface Touched {
  paths: ReadonlySet<string>;
  folders: readonly string[];
}

export function isTouched({ paths, folders }: Touched, file: string): boolean {
  return paths.has(file) || folders.some((folder) => isWithin(folder, file));
}

export class Dependents {
  private readonly outputs = new Map<string, Set<string>>();
  private readonly dependencies = new Map<string, readonly string[]>();

  constructor(private readonly onNewFile: (file: string) => void) {}

  set(output: string, dependencies: readonly string[]): void {
    const before = this.dependencies.get(output) ?? [];
    for (const dependency of before) this.outputs.get(dependency)?.delete(output);
    for (const dependency of dependencies) {
      if (!this.outputs.has(dependency) && !isQuestion(dependency)) this.onNewFile(dependency);
      cached(this.outputs, dependency, () => new Set()).add(output);
    }
    for (const dependency of before) if (!this.outputs.get(dependency)?.size) this.outputs.delete(dependency);
    if (dependencies.length) this.dependencies.set(output, dependencies);
    else this.dependencies.delete(output);
  }

  *onFiles(touched: Touched): Generator<string> {
    for (const file of touched.folders.length ? this.outputs.keys() : touched.paths) {
      if (isTouched(touched, file)) yield* this.outputs.get(file) ?? [];
    }
  }

  /** The outputs that asked something which the two models answer differently. */
  async onAnswers(before: SiteView, now: SiteView, turns: Turns): Promise<string[]> {
    const affected: string[] = [];
    for (const [dependency, outputs] of this.outputs) {
      if (!isQuestion(dependency)) continue;
      if (!sameValue(answerTo(dependency, before), answerTo(dependency, now))) {
        for (const output of outputs) affected.push(output);
      }
      if (turns.isOver) await turns.next();
    }
    return affected;
  }
}
