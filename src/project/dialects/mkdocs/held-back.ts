// What an MkDocs config keeps out of the site.
import { messageOf, SiteError } from "../../../base/diagnostics.js";
import { tableOf } from "../../../base/values.js";
import type { FileChoices } from "../file-choices.js";
import { compilePattern, patternOfWildcard } from "../path-patterns.js";
import { textsOf } from "../reading.js";
import { locateSetting, type MkDocsProject } from "./project.js";

/** In `exclude_docs`, an exception for a name that starts with a dot: "!.well-known". */
const EXCEPTION_FOR_DOT_NAME = /^!((?:.*\/)?\..*)$/gm;

type HeldBack = Pick<FileChoices, "skipped" | "excludedPatterns" | "drafts" | "encryptedPages" | "dotNames">;

/** `ownFiles` are the lines of a .gitignore, for what MkDocs itself keeps among the pages. */
export function heldBackBy(project: MkDocsProject, ownFiles: string[]): HeldBack {
  const excluded = textsOf(project.config.exclude_docs).join("\n");
  return {
    skipped: [...ownFiles, excluded].join("\n"),
    excludedPatterns: excludedPatternsOf(project),
    drafts: textsOf(project.config.draft_docs).join("\n"),
    encryptedPages: encryptedPagesOf(project),
    dotNames: Array.from(excluded.matchAll(EXCEPTION_FOR_DOT_NAME), ([, name]) => name).join("\n"),
  };
}

function encryptedPagesOf({ plugins }: MkDocsProject): FileChoices["encryptedPages"] {
  const options = plugins.get("encryptcontent");
  if (!options) return "none";
  const hasGlobal = "global_password" in options || "_global" in tableOf(options.password_inventory);
  // The passwords in a file are not read, and the global one may be among them.
  return hasGlobal || "password_file" in options ? "all" : "marked";
}

/** Of the exclude plugin. A pattern that cannot be read is an error, or what it names would be published. */
function excludedPatternsOf(project: MkDocsProject): string[] {
  const { glob, regex } = project.plugins.get("exclude") ?? {};
  const patterns = [...textsOf(glob).map(patternOfWildcard), ...textsOf(regex)];
  for (const pattern of patterns) {
    try {
      compilePattern(pattern);
    } catch (thrown) {
      const cause = messageOf(thrown).replace("error parsing regexp: ", "");
      throw new SiteError("config", `ssg cannot tell which files the exclude plugin's /${pattern}/ names: ${cause}`, {
        at: locateSetting(project, "plugins", "exclude", "regex"),
        hint: 'mend it, or name the files in "exclude_docs" instead',
      });
    }
  }
  return patterns;
}
