// Copies a starter site into a folder, and never over anything.
import { constants, copyFileSync, mkdirSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose } from "../../base/diagnostics.js";
import { findFiles } from "../../base/find-files.js";
import { PACKAGE_FOLDER } from "../../base/paths.js";
import { CONFIG_NAMES } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";

export interface StarterResult {
  created: string[];
  kept: string[];
  diagnostics: Diagnostic[];
}

export function copyStarter(dir: string, starter: "starter" | "starter-blog" = "starter"): StarterResult {
  const result: StarterResult = { created: [], kept: [], diagnostics: [] };
  const folder = path.join(PACKAGE_FOLDER, starter);
  for (const file of findFiles(folder, ["**"])) {
    const from = path.join(folder, file);
    // npm leaves a .gitignore out of a package.
    const name = file === "gitignore" ? ".gitignore" : file;
    const present = (CONFIG_NAMES.includes(name) ? CONFIG_NAMES : [name]).find((one) => kindAt(path.join(dir, one)));
    if (present) {
      result.kept.push(present);
      continue;
    }
    try {
      mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      copyFileSync(from, path.join(dir, name), constants.COPYFILE_EXCL);
      result.created.push(name);
    } catch (thrown) {
      result.diagnostics.push(diagnose(thrown, { file: path.join(dir, name) }));
    }
  }
  return result;
}
