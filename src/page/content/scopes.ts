// Which paths count in each of a site's folders.
import path from "node:path";
import { gitignoreMatcher, globMatcher } from "../../base/globs.js";
import { composed, isEditorLeftover, isWithin, toPosix } from "../../base/paths.js";
import { CONFIG_NAMES, type Config, LOCK_NAME } from "../../project/config/types.js";
import { compilePattern } from "../../project/dialects/path-patterns.js";
import { SECTION_NAME, UNDERSCORE_NAME } from "./addresses.js";
import type { Scope } from "./scan.js";

// Each matches a path with such a name anywhere in it, as in "a/.cache/b.md".
const DOT_NAME_OR_PACKAGES = /(?:^|\/)(?:\.|node_modules(?:\/|$))/;
const GIT_FOLDER = /(?:^|\/)\.git(?:\/|$)/i;
// The manifest and the workspace, at the top of the output folder.
const RESERVED_NAME = /^\.ssg-/i;
/** What tools leave in any folder: macOS's list of its names, and a machine's secrets. ".env.example" is neither. */
const LOCAL_FILE = /^(?:\.DS_Store|\.env(?:\.(?:local|dev|development|test|staging|prod|production))*)$/;

/** A folder of sources: dot names, node_modules, editors' leftovers and the output do not count. */
export function sourceScope(config: Config, folder: string, alsoSkipped: readonly string[] = [], dotNames = ""): Scope {
  const isException = gitignoreMatcher(dotNames);
  const isHidden = (file: string): boolean =>
    DOT_NAME_OR_PACKAGES.test(file) &&
    (GIT_FOLDER.test(file) || RESERVED_NAME.test(file) || !(isException(file) || isException(`${file}/`)));
  const inside = [...config.unreadable, ...alsoSkipped]
    .filter((other) => other !== folder && isWithin(folder, other))
    .map((other) => toPosix(path.relative(folder, other)));
  const prunes = (file: string): boolean =>
    isHidden(file) || inside.some((other) => file === other || file.startsWith(`${other}/`));
  return { folder, prunes, skips: (file) => prunes(file) || isEditorLeftover(path.posix.basename(file)) };
}

export function scopesOf(config: Config): Record<"content" | "static" | "data" | "locales", Scope> {
  const { content, layouts, data, locales, static: statics } = config.folders;
  const { underscoreNames, skipped, dotNames } = config.dialect;
  const ownFiles = [...CONFIG_NAMES, LOCK_NAME].map((name) => path.join(config.root, name));
  const inContent = sourceScope(config, content, [layouts, data, locales, statics, ...ownFiles], dotNames);
  const isExcluded = exclusionsOf(config);
  const isSkipped = gitignoreMatcher(skipped);
  // An _index.md is listed, since it may hold other pages back.
  const isPrivate = (name: string): boolean =>
    underscoreNames === "skipped" && UNDERSCORE_NAME.test(name.replace(SECTION_NAME, ""));
  const isOutput = (file: string): boolean => config.unreadable.some((out) => isWithin(out, path.join(statics, file)));
  const isNotStatic = (file: string): boolean => GIT_FOLDER.test(file) || RESERVED_NAME.test(file) || isOutput(file);
  const isLeftAbout = (name: string): boolean => LOCAL_FILE.test(name) || isEditorLeftover(name);
  return {
    content: {
      folder: content,
      // An ignored folder is entered, since an exception may name a file in it.
      prunes: (folder) => inContent.prunes(folder) || isPrivate(folder) || isSkipped(`${folder}/`),
      skips: (file) => inContent.skips(file) || isPrivate(file) || isSkipped(file) || isExcluded(composed(file)),
    },
    static: {
      folder: statics,
      prunes: isNotStatic,
      skips: (file) => isNotStatic(file) || isLeftAbout(path.posix.basename(file)),
      exactNames: true,
    },
    data: sourceScope(config, data),
    locales: sourceScope(config, locales),
  };
}

/** A test for the content that the author has named, in any config, as not to be published. */
export function exclusionsOf({ settings, dialect, drafts }: Config): (contentPath: string) => boolean {
  const tests = [
    globMatcher([settings.ignore].flat()),
    globMatcher(dialect.excludedGlobs),
    gitignoreMatcher(drafts ? "" : dialect.drafts),
    ...dialect.excludedPatterns.map(compilePattern),
  ];
  return (contentPath) => tests.some((test) => test(contentPath));
}
