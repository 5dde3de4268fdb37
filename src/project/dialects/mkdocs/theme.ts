// What the config says of the site's look: its pictures, styles, scripts and edit link.
import { existsSync } from "node:fs";
import path from "node:path";
import { isWithin, realPath } from "../../../base/paths.js";
import { isExternal, relativeUrl } from "../../../base/urls.js";
import { ownValue, tableOf } from "../../../base/values.js";
import type { ReadSettings } from "../dialect.js";
import { addressOf, isScriptReplaced, scalarText, type Table, textsOf, webUrlOf } from "../reading.js";
import type { MkDocsProject } from "./project.js";

/** Where Material and the built-in themes look for an icon that the config does not name. */
const USUAL_FAVICONS = ["assets/images/favicon.png", "img/favicon.ico"];

const DEFAULT_EDIT_URIS: Record<string, string> = {
  "github.com": "edit/master/docs/",
  "gitlab.com": "edit/master/docs/",
  "bitbucket.org": "src/default/docs/",
};

const HOOK_SCRIPT = "assets/ssg-material.js";
const MODULE_LOADER = "assets/ssg-modules.mjs";
/** Scripts for Material wait for each page with document$.subscribe(…). Here a script runs once its page is there. */
const HOOK = "window.document$ ??= { subscribe: (run) => void run(document) };\n";

export function customFolderOf({ theme, base, docs }: MkDocsProject): string | undefined {
  const written = scalarText(theme.custom_dir);
  const folder = written && realPath(path.resolve(base, written));
  return folder && !isWithin(folder, realPath(docs)) ? folder : undefined;
}

export function picturesOf(project: MkDocsProject): Pick<ReadSettings, "logo" | "favicon"> {
  const { theme } = project;
  const folders = [project.docs, customFolderOf(project) ?? []].flat();
  const isThere = (name: string): boolean => folders.some((folder) => existsSync(path.join(folder, name)));
  const favicon = scalarText(theme.favicon);
  // Material brings a file of the usual name itself, so a config may name it and the site lack it.
  const isOwn = favicon && !USUAL_FAVICONS.includes(favicon);
  return { logo: scalarText(theme.logo), favicon: isOwn ? favicon : USUAL_FAVICONS.find(isThere) };
}

/** The addresses of `extra_javascript`, and the files that ssg adds so that those work as they did. */
export function scriptsOf({ config, theme }: MkDocsProject): { scripts: string[]; addedTexts: Record<string, string> } {
  const classic: string[] = [];
  const modules: string[] = [];
  for (const entry of [config.extra_javascript].flat()) {
    const written = scalarText(tableOf(entry).path ?? entry);
    if (!written || isScriptReplaced(written)) continue;
    // The theme knows a module only by its extension.
    const needsLoader = tableOf(entry).type === "module" && !written.endsWith(".mjs");
    (needsLoader ? modules : classic).push(addressOf(written));
  }
  const hasHook = theme.name === "material" && classic.length + modules.length > 0;
  const addedTexts: Record<string, string> = {};
  if (hasHook) addedTexts[HOOK_SCRIPT] = HOOK;
  if (modules.length) addedTexts[MODULE_LOADER] = modules.map(importOf).join("");
  const scripts = [hasHook ? `/${HOOK_SCRIPT}` : [], classic, modules.length ? `/${MODULE_LOADER}` : []].flat();
  return { scripts, addedTexts };
}

function importOf(address: string): string {
  const fromLoader = isExternal(address) ? address : `./${relativeUrl(`/${MODULE_LOADER}`, address)}`;
  return `import ${JSON.stringify(fromLoader)};\n`;
}

/** `edit_uri` leads to the content folder, so what follows it is {page}, and not {path}. */
export function editUrlOf({ config, theme }: MkDocsProject): string | undefined {
  const repository = webUrlOf(config.repo_url);
  const folder = scalarText(config.edit_uri ?? defaultEditUri(theme, repository));
  const template = scalarText(config.edit_uri_template)?.replace(/\{path(_noext)?(?:!q)?\}/g, "{page$1}");
  const written = template ?? (folder && `${folder.replace(/\/$/, "")}/{page}`);
  if (!written || isExternal(written)) return webUrlOf(written);
  if (!repository) return undefined;
  if (/^[?#]/.test(written)) return repository + written;
  return new URL(written, repository.replace(/\/?$/, "/")).href.replace(/%7B(page(?:_noext)?)%7D/g, "{$1}");
}

/** The default names a branch that many repositories lack, so it counts only where the theme showed the link. */
function defaultEditUri({ name, features }: Table, repository: string | undefined): string | undefined {
  const isShown = name !== "material" || textsOf(features).includes("content.action.edit");
  const host = repository && isShown ? new URL(repository).hostname : "";
  return ownValue(DEFAULT_EDIT_URIS, host);
}
