// Hands out the paths of the output folder, one source to each.
import { type Diagnostic, error, type Location, startOf } from "../../base/diagnostics.js";
import { ancestorsOf } from "../../base/paths.js";
import type { PageFile } from "../../page/content/page.js";
import type { GeneratedPage } from "../../page/content/site-view.js";
import { keyOf } from "../output/respellings.js";

/** Everything that a build makes or verifies. Each is plain data, so that it can be compared and sent to a thread. */
export type Target = {
  /** Its path in the output folder. For an input, which writes nothing, a name that no file can have. */
  output: string;
  /** How messages name it. */
  source: string;
  /** Whether it is written only if some page's reader demands it. */
  isOnDemand?: boolean;
} & (
  | { kind: "page"; page: PageFile; isListed: boolean }
  | { kind: "markdown"; page: PageFile }
  | { kind: "generated"; page: GeneratedPage }
  | { kind: "mirror"; page: PageFile }
  | { kind: "copy"; file: string }
  | { kind: "redirect"; to: string }
  | { kind: "feed"; language: string; home: string; pages: PageFile[] }
  | { kind: "text"; text: string | Uint8Array }
  | { kind: "input"; format: "data" | "locale"; file: string }
);

export class Outputs {
  readonly targets: Map<string, Target> = new Map();
  readonly diagnostics: Diagnostic[] = [];
  // Keyed in lower case: on macOS and Windows, two names that differ only so are one file.
  private readonly files = new Map<string, Target>();
  private readonly folders = new Map<string, Target>();

  /** For what the author asked for. A clash is an error. */
  claim(target: Target, at: Location = startOf(target.source)): boolean {
    const rival = this.rivalFor(target.output);
    if (!rival) return this.add(target);
    const clash =
      rival.output === target.output
        ? `both become ${target.output}`
        : keyOf(rival.output) === keyOf(target.output)
          ? `become ${rival.output} and ${target.output}, which differ only in letter case or in an accent's form`
          : `become ${rival.output} and ${target.output}, so one name would be both a file and a folder`;
    const hint = 'rename one of them, or change its "path" or "aliases"';
    this.diagnostics.push(error("duplicate-output", at, `${rival.source} and ${target.source} ${clash}`, hint));
    return false;
  }

  /** For what ssg adds of its own accord. It gives way to anything. */
  offer(target: Target): boolean {
    return this.isFree(target.output) && this.add(target);
  }

  offerText(output: string, text: string | Uint8Array): void {
    this.offer({ kind: "text", output, source: `/${output}`, text });
  }

  offerCopy(output: string, file: string, isOnDemand: boolean): void {
    this.offer({ kind: "copy", output, source: `/${output}`, file, isOnDemand });
  }

  isFree(output: string): boolean {
    return !this.rivalFor(output);
  }

  private rivalFor(output: string): Target | undefined {
    const key = keyOf(output);
    const above = ancestorsOf(key).find((folder) => this.files.has(folder));
    return this.files.get(above ?? key) ?? this.folders.get(key);
  }

  private add(target: Target): true {
    const key = keyOf(target.output);
    this.targets.set(target.output, target);
    this.files.set(key, target);
    for (const folder of ancestorsOf(key)) this.folders.set(folder, target);
    return true;
  }
}
