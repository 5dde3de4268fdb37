import { gitFields } from "./run.js";

/** The files in and below a folder that git tracks, as paths from it. None without git or a repository. */
export function trackedFiles(folder: string): string[] {
  return gitFields(folder, ["ls-files", "-z"]);
}
