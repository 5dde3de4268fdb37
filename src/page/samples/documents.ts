// The files of a repository that may hold samples, whether or not it has a site.
import path from "node:path";
import { findFiles } from "../../base/find-files.js";
import { ancestorsOf } from "../../base/paths.js";
import { GitIgnore } from "../../project/git/ignore.js";
import { kindAt } from "../../project/input/files.js";

/** Other people's code, and files that are wrong on purpose. */
const NO_DOCUMENTATION =
  "**/{vendor,third_party,third-party,testdata,fixtures,__fixtures__,__snapshots__,site-packages}/**";

/** The paths of the files with these extensions, less those that git ignores and those of other repositories. */
export function documentsIn(root: string, extensions: readonly string[], except: readonly string[] = []): string[] {
  const git = new GitIgnore(root);
  const isRepository = (folder: string): boolean => kindAt(path.join(root, folder, ".git")) !== undefined;
  const globs = extensions.flatMap((extension) => [`**/*.${extension}`, `**/*.${extension.toUpperCase()}`]);
  return findFiles(root, globs, { hasDotNames: true, except: [NO_DOCUMENTATION, ...except] })
    .filter((name) => !ancestorsOf(name).some(isRepository))
    .map((name) => path.join(root, name))
    .filter((file) => !git.ignores(file));
}
