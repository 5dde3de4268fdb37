// The flags that pytest would give doctest, from the config that it would find.
import path from "node:path";
import { splitLines } from "../../../../base/text.js";
import { sourceAt, stringsIn, tableAt, valueAt } from "../../../../code/packages/find/manifests.js";
import type { PackageFiles } from "../../../../code/packages/model.js";

/** In pytest's order, each with its section. A file that is named for pytest counts even without one. */
const CONFIGS = [
  ["pytest.toml", "pytest"],
  [".pytest.toml", "pytest"],
  ["pytest.ini", "pytest"],
  [".pytest.ini", "pytest"],
  ["pyproject.toml", "tool.pytest.ini_options"],
  ["pyproject.toml", "tool.pytest"],
  ["tox.ini", "pytest"],
  ["setup.cfg", "tool:pytest"],
] as const;

/** None in a project that does not use pytest, as under plain doctest. */
export function flagsOfPytest(files: PackageFiles, folders: readonly string[]): string[] {
  for (const folder of folders) {
    for (const [name, section] of CONFIGS) {
      const file = path.join(folder, name);
      const source = sourceAt(files, file);
      const table = name.endsWith(".toml") ? valueAt(tableAt(files, file), section) : sectionOf(source?.text, section);
      if (!table && !(source && name.includes("pytest"))) continue;
      const flags = stringsIn(valueAt(table, "doctest_optionflags") ?? "ELLIPSIS");
      return flags.join(" ").match(/\w+/g) ?? [];
    }
  }
  return [];
}

/** Of an INI file. A value goes on in indented lines. */
function sectionOf(text = "", name: string): Record<string, string> | undefined {
  const lines = splitLines(text).filter((line) => /^\s*[^\s#;]/.test(line));
  const sections = lines.join("\n").split(/^(?=\[)/m);
  const section = sections.find((one) => one.startsWith(`[${name}]`));
  const entries = section?.matchAll(/^(\w+)[ \t]*[=:](.*(?:\n[ \t].*)*)/gm);
  return entries && Object.fromEntries(Array.from(entries, ([, key = "", value = ""]) => [key, value]));
}
