// Reads .gitignore files where git cannot be asked: in a copy that has no .git, as in an archive or a container.
import path from "node:path";
import type { Ignore } from "ignore";
import { cached } from "../../base/lazy.js";
import { ignore } from "../../base/libraries.js";
import { siteName } from "../../base/paths.js";
import { excludeFilesOf, textIfThere } from "./settings.js";

/** The rules of one file, which speak of paths from `folder`. */
interface Rules {
  folder: string;
  rules: Ignore;
}

export class IgnoreRules {
  /** By folder, the strongest first. */
  private readonly rules = new Map<string, Rules[]>();
  private readonly matches = new Map<string, boolean>();

  constructor(private readonly top: string) {}

  /** `file` lies in the top folder, or below it. */
  ignores(file: string, isFolder: boolean): boolean {
    if (file === this.top) return false;
    const folder = path.dirname(file);
    if (cached(this.matches, folder, () => this.ignores(folder, true))) return true;
    for (const one of this.rulesIn(folder)) {
      const { ignored, unignored } = one.rules.test(siteName(one.folder, file) + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private rulesIn(folder: string): Rules[] {
    return cached(this.rules, folder, () => {
      const own = path.join(folder, ".gitignore");
      if (folder === this.top) return rulesOf([...excludeFilesOf(folder), own], folder);
      return [...rulesOf([own], folder), ...this.rulesIn(path.dirname(folder)).map((one) => entering(folder, one))];
    });
  }
}

function rulesOf(files: readonly string[], folder: string): Rules[] {
  const text = files.map(textIfThere).join("\n");
  const hasRule = /^[^#\s]/m.test(text);
  return hasRule ? [{ folder, rules: noRules().add(text) }] : [];
}

function noRules(): Ignore {
  return ignore()({ ignorecase: false, allowRelativePaths: true });
}

/** A stronger file may make an exception for a folder that these rules name, and then they must not cover all in it. */
function entering(folder: string, one: Rules): Rules {
  const name = `${siteName(one.folder, folder)}/`;
  if (!one.rules.ignores(name)) return one;
  const exception = `!/${name.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { ...one, rules: noRules().add(one.rules).add(exception) };
}
