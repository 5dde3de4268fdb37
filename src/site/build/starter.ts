// Copies the starter site into a folder, and never over anything.
import { constants, copyFileSync, mkdirSync, readdirSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose } from "../../base/diagnostics.js";
import { PACKAGE_FOLDER, toPosix } from "../../base/paths.js";
import { CONFIG_NAMES } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";

const STARTER_FOLDER = path.join(PACKAGE_FOLDER, "starter");

export interface StarterResult {
  created: string[];
  kept: string[];
  diagnostics: Diagnostic[];
}

export function copyStarter(dir: string): StarterResult {
  const result: StarterResult = { created: [], kept: [], diagnostics: [] };
  for (const file of readdirSync(STARTER_FOLDER, { recursive: true, encoding: "utf8" }).sort()) {
    const from = path.join(STARTER_FOLDER, file);
    if (kindAt(from) !== "file") continue;
    // npm leaves a .gitignore out of a package.
    const name = file === "gitignore" ? ".gitignore" : toPosix(file);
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
