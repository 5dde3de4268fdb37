// Which programs `ssg test` runs, and by which rule.
import path from "node:path";
import { type Diagnostic, error, type Location } from "../base/diagnostics.js";
import { globMatcher } from "../base/globs.js";
import { locate, locateKey } from "../base/source.js";
import { sortedBy } from "../base/text.js";
import type { Config, TestRule } from "../config/types.js";
import { type FoundFile, scan, sourceScope } from "../content/discover.js";

export interface Program extends FoundFile {
  rule: TestRule;
}

/** The first rule that matches a file runs it. */
export function planTests(
  config: Config,
  only: string | undefined,
): { programs: Program[]; diagnostics: Diagnostic[] } {
  const { settings, folders } = config;
  const files = (settings.test.length ? [...folders.snippets, folders.content] : [])
    .flatMap((folder) => scan(config, sourceScope(config, folder)).files)
    .filter((found) => !/\.out$|(?:^|\/)__pycache__\//.test(found.path));
  const planned = new Map<string, Program>();
  const diagnostics = settings.test.flatMap((rule) => {
    const matches = globMatcher([rule.files]);
    const matching = files.filter((found) => matches(found.path));
    const free = matching.filter(({ file }) => !planned.has(file));
    for (const found of free) planned.set(found.file, { ...found, rule });
    if (free.length) return [];
    const [cause, hint] = matching.length
      ? [
          "matches only files that earlier rules take",
          "the first rule that matches a file runs it, so put this one first",
        ]
      : ["matches no file", 'it is matched inside the snippets and content folders, as in "**/*.py"'];
    return [error("test-rule", placeOfRule(config, rule), `the test rule for "${rule.files}" ${cause}`, hint)];
  });
  const isChosen = only ? globMatcher([only]) : () => true;
  const programs = sortedBy(planned.values(), ({ source }) => source).filter((program) =>
    isChosen(program.path, program.source, path.posix.basename(program.path)),
  );
  if (only && !programs.length) {
    diagnostics.push(error("test-rule", { file: "--only" }, `"${only}" matches no file that a test rule runs`));
  }
  return { programs, diagnostics };
}

function placeOfRule({ source }: Config, { files }: TestRule): Location {
  if (!source) return { file: "." };
  const offset = source.text.indexOf(files);
  return offset < 0 ? locateKey(source, "test") : locate({ source, offset });
}
