// What git ignores is not for readers, unless the call itself names it: a generated package is ignored on purpose.
import path from "node:path";
import { cached, cachedFor } from "../../base/lazy.js";
import type { Entry } from "../../code/packages/model.js";
import { GitIgnore } from "../../project/git/ignore.js";
import type { Reader } from "../reader/reader.js";

export type IgnoreTest = (file: string | undefined) => boolean;

/** Tells the files that the reference of `root` must leave out. */
export function ignoreTest(reader: Reader, root: Entry): IgnoreTest {
  const { files, config, isOneOff } = reader.context;
  // The pages of a single build share what git says.
  const [label, ask] = [`git at ${root.package.root}`, (): GitIgnore => new GitIgnore(root.package.root, config.root)];
  const git = isOneOff ? cachedFor(files, label, ask) : reader.remember(label, ask);
  const answers = new Map<string, boolean>();
  const ignores = (file: string): boolean =>
    cached(answers, file, () => {
      for (const rules of git.ruleFilesOf(path.dirname(file))) reader.dependOn(rules);
      return git.ignores(file, !path.extname(file));
    });
  const isNamed = ignores(fileOf(root) ?? root.package.path);
  return (file) => !isNamed && file !== undefined && ignores(file);
}

/** Where it is declared. A Python module with no __init__.py has only a folder. */
export function fileOf({ declaration, canonical, package: found }: Entry): string | undefined {
  if (declaration.span || declaration.kind !== "module") return declaration.span?.source.path;
  return path.join(found.path, ...canonical.slice(found.name.length).split("."));
}
