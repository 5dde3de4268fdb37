// Where a repository keeps its things, and what git says of its settings.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { unlessThrown } from "../../base/diagnostics.js";
import { foldersUpFrom } from "../../base/paths.js";
import { gitOutput } from "./run.js";

/** The host and the path of "git@host:a/b.git" or "https://user:token@host/a/b.git". */
const REMOTE = /^(?:[a-z+]+:\/\/)?(?:[^/]*@)?([\w.-]+)(?::\d+\/|[:/])([\w./-]+)$/;

/** The folder of the repository that holds `folder`, if one does. */
export function repositoryOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((above) => existsSync(path.join(above, ".git")));
}

/** The files of rules for a whole repository, the weakest first: the user's own, and the repository's. */
export function excludeFilesOf(top: string): string[] {
  if (repositoryOf(top) !== top) return [];
  const usual = path.join(process.env.XDG_CONFIG_HOME || path.join(homedir(), ".config"), "git", "ignore");
  const usersOwn = gitOutput(top, ["config", "--path", "core.excludesFile"])?.trim() ?? usual;
  return [path.resolve(top, usersOwn), path.join(gitFoldersOf(top).shared, "info", "exclude")];
}

/** Where the remote "origin" is on the web. A user's name or token in its address is left out. */
export function originOf(repository: string): string | undefined {
  // With the file's name, git answers also for a repository of another user's, as in a container.
  const config = path.join(gitFoldersOf(repository).shared, "config");
  const url = gitOutput(repository, ["config", "--file", config, "--includes", "remote.origin.url"]);
  const [, host, name] = REMOTE.exec(url?.trim() ?? "") ?? [];
  return host && name ? `https://${host}/${name.replace(/(?:\.git)?\/?$/, "")}` : undefined;
}

export function textIfThere(file: string): string {
  return (existsSync(file) && unlessThrown(() => readFileSync(file, "utf8").replace(/^\uFEFF/, ""))) || "";
}

/** In a submodule or a worktree, ".git" is a file that names the folder. Worktrees share one more. */
export function gitFoldersOf(repository: string): { own: string; shared: string } {
  const dotGit = path.join(repository, ".git");
  const named = /^gitdir: (.+)/.exec(textIfThere(dotGit))?.[1];
  const own = named ? path.resolve(repository, named.trim()) : dotGit;
  return { own, shared: path.resolve(own, textIfThere(path.join(own, "commondir")).trim()) };
}
