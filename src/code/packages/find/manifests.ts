// Reads the files that describe a package. One that cannot be read describes nothing, and `faultOf` says why.
import path from "node:path";
import { type Diagnostic, faultsOf, unlessRefused } from "../../../base/diagnostics.js";
import { cachedFor } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import { tableOf } from "../../../base/values.js";
import { parseFile } from "../../../project/input/structured.js";
import type { PackageFiles } from "../model.js";

export function sourceAt(files: PackageFiles, file: string): Source | undefined {
  return files.kindOf(file) === "file" ? unlessRefused(() => files.read(file)) : undefined;
}

/** A JSON or TOML file's table. */
export function tableAt(files: PackageFiles, file: string): Record<string, unknown> | undefined {
  const source = sourceAt(files, file);
  return source && cachedFor(source, "table", () => tableOf(unlessRefused(() => parseFile(source))));
}

/** Why a file that is there cannot be read or, if it is JSON or TOML, does not parse. */
export function faultOf(files: PackageFiles, file: string): Diagnostic | undefined {
  const needsParsing = /\.(?:json|toml)$/.test(file) && !Object.keys(tableAt(files, file) ?? {}).length;
  const read = (): unknown => (needsParsing ? parseFile(files.read(file)) : files.read(file));
  return faultsOf(read, { file: path.basename(file) })[0];
}

/** The value at a dotted key. */
export function valueAt(table: unknown, key: string): unknown {
  return key.split(".").reduce((value, part) => tableOf(value)[part], table);
}

/** A string, or the strings of a list. */
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** The nearest file of that name in a folder or above it. */
export function nearestAbove(files: PackageFiles, folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (files.kindOf(file) === "file") return file;
  const parent = path.dirname(folder);
  return parent !== folder && files.kindOf(parent) ? nearestAbove(files, parent, name) : undefined;
}
