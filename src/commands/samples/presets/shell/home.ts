// A scratch home, so that `echo … > ~/.toolrc` in a sample changes nothing of the author's. Toolchains and their caches
// stay where they are. Their settings are copied, since a sample may change them.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { parseEnv } from "node:util";
import { writeScratch } from "../../../../base/temporary.js";
import { textIfThere } from "../../../../project/git/settings.js";

type Variables = Record<string, string>;

/** The variable by which a tool finds its folder, and where in the home that is by default. */
const TOOL_FOLDERS = {
  RUSTUP_HOME: ".rustup",
  CARGO_HOME: ".cargo",
  PYENV_ROOT: ".pyenv",
  PYTHONUSERBASE: ".local",
  RBENV_ROOT: ".rbenv",
  VOLTA_HOME: ".volta",
  ASDF_DATA_DIR: ".asdf",
  MISE_DATA_DIR: ".local/share/mise",
  COREPACK_HOME: ".cache/node/corepack",
  npm_config_cache: ".npm",
};
const XDG_FOLDERS = {
  XDG_CONFIG_HOME: ".config",
  XDG_CACHE_HOME: ".cache",
  XDG_DATA_HOME: ".local/share",
  XDG_STATE_HOME: ".local/state",
};
const IS_MAC = process.platform === "darwin";
const SETTINGS = IS_MAC ? "Library/Application Support" : ".config";
const CACHES = IS_MAC ? "Library/Caches" : ".cache";
/** Without these, the shims of asdf and mise find no version. */
const VERSION_FILES = [".tool-versions", ".config/mise/config.toml"];
// Git makes no commit without a name.
const GIT_IDENTITY = "[user]\n\tname = Reader\n\temail = reader@example.com\n";

/** Fills the folder `home`, and gives the variables that make it a shell's home. */
export function makeHome(home: string): Variables {
  const put = (name: string, content: string): string => writeScratch(path.join(home, name), content);
  const goSettings = textIfThere(process.env.GOENV || path.join(realFolder("XDG_CONFIG_HOME", SETTINGS), "go", "env"));
  for (const name of VERSION_FILES) {
    const versions = textIfThere(path.join(homedir(), name));
    if (versions) put(name, versions);
  }
  put(".config/git/config", GIT_IDENTITY);
  // `git config --global` writes here only if the file exists.
  put(".gitconfig", "");
  // In a new home, Go would start a process that outlives the sample.
  put(`${SETTINGS}/go/telemetry/mode`, "off");
  const tools = Object.entries(TOOL_FOLDERS).map(([variable, name]) => [variable, realFolder(variable, name)] as const);
  const xdg = Object.entries(XDG_FOLDERS).filter(([variable]) => process.env[variable]);
  return {
    HOME: home,
    ...(process.platform === "win32" && { USERPROFILE: home }),
    ...Object.fromEntries(xdg.map(([variable, name]) => [variable, path.join(home, name)])),
    ...Object.fromEntries(tools.filter(([, folder]) => existsSync(folder))),
    ...goCaches(parseEnv(goSettings) as Variables),
    GOENV: put(`${SETTINGS}/go/env`, goSettings),
    npm_config_userconfig: put(".npmrc", textIfThere(realFolder("npm_config_userconfig", ".npmrc"))),
    npm_config_update_notifier: "false",
  };
}

/** Without its build cache, Go would compile its standard library for every page. */
function goCaches(saved: Variables): Variables {
  const { GOCACHE, GOMODCACHE, GOPATH = "" } = { ...saved, ...process.env };
  const workspace = GOPATH.split(path.delimiter)[0] || path.join(homedir(), "go");
  const caches = process.env.LOCALAPPDATA ?? realFolder("XDG_CACHE_HOME", CACHES);
  return {
    GOCACHE: GOCACHE || path.join(caches, "go-build"),
    GOMODCACHE: GOMODCACHE || path.join(workspace, "pkg", "mod"),
  };
}

/** npm reads its variables in either case. */
function realFolder(variable: string, name: string): string {
  return process.env[variable] || process.env[variable.toUpperCase()] || path.join(homedir(), name);
}
