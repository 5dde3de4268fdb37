// Which files `ssg test` runs, and by which rule.
import path from "node:path";
import { type Diagnostic, error } from "../../base/diagnostics.js";
import { globChooser, globMatcher } from "../../base/globs.js";
import { once } from "../../base/lazy.js";
import { realPath } from "../../base/paths.js";
import { sortedBy } from "../../base/text.js";
import { type FoundFile, scan, sourceScope } from "../../page/content/discover.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { isReadable } from "../../project/input/files.js";
import { placeOfRule } from "./rules.js";

export interface Program extends FoundFile {
  rule: TestRule;
}

const LEFT_BY_A_RUN = /\.out$|(?:^|\/)__pycache__\//;
// The folders that a glob starts with: "docs/src/" in "docs/src/**/*.py".
const LEADING_FOLDERS = /^(?:[^/*?[\]{}()!\\]+\/)+/;

/** The first rule that matches a file runs it. */
export function planFiles(config: Config): { programs: Program[]; diagnostics: Diagnostic[] } {
  const { settings, folders } = config;
  const usual = once(() => [...folders.snippets, folders.content].flatMap((folder) => filesIn(config, folder)));
  const planned = new Map<string, Program>();
  const diagnostics: Diagnostic[] = [];
  for (const rule of settings.test) {
    if (rule.files === undefined) continue;
    const matches = globChooser([rule.files]);
    let matching = usual().filter((found) => matches(found.path));
    if (!matching.length) matching = matchFromRoot(config, rule.files);
    const free = matching.filter(({ file }) => !planned.has(file));
    for (const found of free) planned.set(found.file, { ...found, rule });
    if (!free.length) diagnostics.push(idleRule(config, rule, matching.length > 0));
  }
  const isInput = ({ file }: Program): boolean => file.endsWith(".in") && planned.has(file.slice(0, -".in".length));
  const programs = [...planned.values()].filter((program) => !isInput(program));
  return { programs: sortedBy(programs, ({ source }) => source), diagnostics };
}

function filesIn(config: Config, folder: string): FoundFile[] {
  return scan(config, sourceScope(config, folder)).files.filter((found) => !LEFT_BY_A_RUN.test(found.path));
}

/** For samples that pages quote from elsewhere in the project. A glob that names no folder never reaches them. */
function matchFromRoot(config: Config, glob: string): FoundFile[] {
  const leading = LEADING_FOLDERS.exec(glob)?.[0];
  if (!leading) return [];
  const folder = realPath(path.resolve(config.root, leading));
  if (!isReadable(config, folder)) return [];
  const matches = globMatcher([glob.slice(leading.length) || "**"]);
  return filesIn(config, folder).filter((found) => matches(found.path));
}

function idleRule(config: Config, rule: TestRule, isShadowed: boolean): Diagnostic {
  const at = placeOfRule(config, rule);
  const subject = `the test rule for "${rule.files}"`;
  if (isShadowed) {
    const hint = "the first rule that matches a file runs it, so put this one first";
    return error("test-rule", at, `${subject} matches only files that earlier rules take`, hint);
  }
  const hint = 'it is matched inside the snippets and content folders, as in "**/*.py"';
  return error("test-rule", at, `${subject} matches no file`, hint);
}
