// The extensions and plugins by which an MkDocs page quotes files.
import path from "node:path";
import { realPath } from "../../../base/paths.js";
import { kindAt } from "../../input/files.js";
import { type IncludeChoices, NATIVE_INCLUDES } from "../include-choices.js";
import { textsOf } from "../reading.js";
import type { MkDocsProject } from "./project.js";

/** The extensions and plugins whose work these choices do. */
export const INCLUDERS: ReadonlySet<string> = new Set(["pymdownx.snippets"]);

export function includeChoicesOf({ extensions, base, docs }: MkDocsProject): IncludeChoices {
  const snippets = extensions.get("pymdownx.snippets") ?? {};
  return {
    ...NATIVE_INCLUDES,
    includes: ["mkdocs-snippets"],
    nestsIncludes: true,
    includeFolders: textsOf(snippets.base_path ?? ".").map((folder) => includeFolder(folder, base, docs)),
    dedentsIncludes: snippets.dedent_subsections === true,
    appendedIncludes: textsOf(snippets.auto_append),
    hidesRustLines: false,
  };
}

/** A base path may be a file, which its folder reaches as well. */
function includeFolder(written: string, base: string, docs: string): string {
  const folder = path.resolve(
    base,
    written.replace("$config_dir", () => base).replace("$docs_dir", () => docs),
  );
  return kindAt(folder) === "file" ? path.dirname(folder) : realPath(folder);
}
