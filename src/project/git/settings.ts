// What git's own files say of a repository. They are read here, so that no build starts git only to ask.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

/** `[core]` or `[remote "origin"]`, or else `key = value`. */
const HEADER_OR_SETTING = /^[ \t]*(?:\[([^\]\n]*)\]|([\w-]+)[ \t]*=[ \t]*(?:"([^"\n]*)"|([^#;\n]*)))/gm;
/** The host and the path of "git@host:a/b.git" or "https://user:token@host/a/b.git". */
const REMOTE = /^(?:[a-z+]+:\/\/)?(?:[^/]*@)?([\w.-]+)(?::\d+\/|[:/])([\w./-]+)$/;

/** The folder of the repository that holds `folder`, if one does. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(path.join(folder, ".git"))) return folder;
  return path.dirname(folder) === folder ? undefined : repositoryOf(path.dirname(folder));
}

/** The files of rules for a whole repository, the weakest first: the user's own, and the repository's. */
export function excludeFilesOf(repository: string): string[] {
  const named = settingOf(configFilesOf(repository), "core", "excludesfile")?.replace(/^~(?=[/\\])/, homedir);
  const usersOwn = named ? path.resolve(repository, named) : path.join(userFolder(), "ignore");
  return [usersOwn, path.join(gitFoldersOf(repository).shared, "info", "exclude")];
}

export function ignoresCase(repository: string): boolean {
  return settingOf([ownConfigOf(repository)], "core", "ignorecase") === "true";
}

/** Where the remote "origin" is on the web. A user's name or token in its address is left out. */
export function originOf(repository: string): string | undefined {
  const [, host, name] = REMOTE.exec(settingOf([ownConfigOf(repository)], 'remote "origin"', "url") ?? "") ?? [];
  return host && name ? `https://${host}/${name.replace(/(?:\.git)?\/?$/, "")}` : undefined;
}

export function textOfGitFile(file: string): string {
  try {
    return existsSync(file) ? readFileSync(file, "utf8").replace(/^\uFEFF/, "") : "";
  } catch {
    return "";
  }
}

/** In a submodule or a worktree, ".git" is a file that names the folder. Worktrees share one more. */
export function gitFoldersOf(repository: string): { own: string; shared: string } {
  const dotGit = path.join(repository, ".git");
  const named = /^gitdir: (.+)/.exec(textOfGitFile(dotGit))?.[1];
  const own = named ? path.resolve(repository, named.trim()) : dotGit;
  return { own, shared: path.resolve(own, textOfGitFile(path.join(own, "commondir")).trim()) };
}

function userFolder(): string {
  return path.join(process.env.XDG_CONFIG_HOME || path.join(homedir(), ".config"), "git");
}

function ownConfigOf(repository: string): string {
  return path.join(gitFoldersOf(repository).shared, "config");
}

function configFilesOf(repository: string): string[] {
  const chosen = process.env.GIT_CONFIG_GLOBAL;
  const usersOwn = chosen ? [chosen] : [path.join(userFolder(), "config"), path.join(homedir(), ".gitconfig")];
  return [...usersOwn, ownConfigOf(repository)];
}

/** The last value that the files give a key. */
function settingOf(files: readonly string[], section: string, key: string): string | undefined {
  let current = "";
  let value: string | undefined;
  for (const [, header, name, quoted, bare] of files.map(textOfGitFile).join("\n").matchAll(HEADER_OR_SETTING)) {
    if (header !== undefined) current = header.trim().toLowerCase();
    else if (current === section && name?.toLowerCase() === key) value = quoted ?? bare?.trim();
  }
  return value;
}
