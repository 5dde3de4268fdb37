// The exclude plugin: files that are no part of the site, by globs and by regular expressions.
import { messageOf, SiteError } from "../../../base/diagnostics.js";
import { compilePattern, patternOfWildcard } from "../path-patterns.js";
import { textsOf } from "../reading.js";
import { locateSetting, type MkDocsProject } from "./project.js";

/** A pattern that cannot be read is an error, since the build would publish what it was meant to hold back. */
export function excludedPatternsOf(project: MkDocsProject): string[] {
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
