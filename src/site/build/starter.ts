// Copies a starter site into a folder, and never over anything.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose } from "../../base/diagnostics.js";
import { findFiles } from "../../base/find-files.js";
import { foldersUpFrom, PACKAGE_FOLDER, toPosix } from "../../base/paths.js";
import { CONFIG_NAMES } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";

const INSTALLED_SCHEMA = "node_modules/snippet-ssg/schema.json";

export interface StarterResult {
  created: string[];
  kept: string[];
  diagnostics: Diagnostic[];
}

export function copyStarter(dir: string, starter: "starter" | "starter-blog" = "starter"): StarterResult {
  const result: StarterResult = { created: [], kept: [], diagnostics: [] };
  const folder = path.join(PACKAGE_FOLDER, starter);
  const files = findFiles(folder, ["**"], { hasDotNames: true });
  // A stamp comes last, since it holds only for the starter's own config and files.
  for (const file of [...files.filter((one) => !isStamp(one)), ...files.filter(isStamp)]) {
    if (isStamp(file) && result.kept.some((kept) => kept !== ".gitignore")) continue;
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
      const text = readFileSync(from, "utf8");
      writeFileSync(path.join(dir, name), CONFIG_NAMES.includes(name) ? withSchema(text, dir) : text, { flag: "wx" });
      result.created.push(name);
    } catch (thrown) {
      result.diagnostics.push(diagnose(thrown, { file: path.join(dir, name) }));
    }
  }
  return result;
}

function isStamp(file: string): boolean {
  return file.endsWith(".stamp");
}

/** An editor finds the config's schema only where ssg is installed in the site's folder or above it. */
function withSchema(config: string, dir: string): string {
  const folder = foldersUpFrom(path.resolve(dir)).find((above) => existsSync(path.join(above, INSTALLED_SCHEMA)));
  const up = folder && (toPosix(path.relative(dir, folder)) || ".");
  return up ? config.replace("{", `{\n  "$schema": "${up}/${INSTALLED_SCHEMA}",`) : config;
}
