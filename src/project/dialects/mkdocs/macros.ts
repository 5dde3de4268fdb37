// The plugins that make Jinja templates of an MkDocs site's pages, and the data that those see.
import { existsSync } from "node:fs";
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { findFiles } from "../../../base/find-files.js";
import { isWithin, realPath, withoutExtension } from "../../../base/paths.js";
import { isRecord, tableOf } from "../../../base/values.js";
import { gitOutput } from "../../git/run.js";
import { repositoryOf } from "../../git/settings.js";
import { formatOf } from "../../input/structured.js";
import type { Delimiters, MacroChoices } from "../include-choices.js";
import { readConfigFile, scalarText, type Table, textsOf, topOf } from "../reading.js";
import type { MkDocsProject } from "./project.js";
import { type Dict, dataIn, dictOf, pythonData, withDicts } from "./python-data.js";

export const MACRO_PLUGINS: readonly string[] = ["macros", "zensical.extensions.macros", "markdownextradata"];

/** What `git log` is asked for, by the names that pages use. The message may have any number of lines, so it is last. */
const COMMIT_FIELDS = Object.entries({
  commit: "%H",
  short_commit: "%h",
  author: "%an",
  author_email: "%ae",
  committer: "%cn",
  committer_email: "%ce",
  date_ISO: "%cd",
  date: "%cI",
  message: "%B",
});

export function macroChoicesOf(project: MkDocsProject): MacroChoices | undefined {
  const { plugins, extensions, config, docs } = project;
  const macros = plugins.get("macros") ?? extensions.get("zensical.extensions.macros");
  const extraData = plugins.get("markdownextradata");
  if (!macros && !extraData) return undefined;
  const options = macros ?? {};
  const unread: string[] = [];
  const own = configAsPythonHasIt(project);
  const extra = deepMerged(dictOf(own.get("extra")), extraData ? dataFolders(project, extraData, unread) : new Map());
  const ofMacros = macros ? yamlFiles(project, macros, unread) : new Map();
  if (macros) ofMacros.set("config", new Map([...own, ["extra", extra]])).set("git", withDicts(gitFacts(project)));
  const jinja = tableOf(extraData?.jinja_options);
  const delimiters = (name: string, ...usual: Delimiters): Delimiters => {
    const named = (side: string): string | undefined =>
      scalarText(options[`j2_${name}_${side}_string`] ?? jinja[`${name}_${side}_string`]);
    return [named("start") ?? usual[0], named("end") ?? usual[1]];
  };
  const order = [...plugins.keys()];
  const turn = order.findIndex((name) => MACRO_PLUGINS.includes(name));
  return {
    variables: new Map([...(extraData ? own : []), ...ofMacros, ["extra", extra], ...extra]),
    delimiters: {
      output: delimiters("variable", "{{", "}}"),
      statement: delimiters("block", "{%", "%}"),
      comment: delimiters("comment", "{#", "#}"),
    },
    includeFolder: workingPath(project, scalarText(options.include_dir) ?? docs),
    dataFolder: realPath(project.base),
    isOptIn: options.render_by_default === false,
    forcedPages: scalarText(options.force_render_paths) ?? "",
    dropsUndefined: options.on_undefined === "silent" || options.on_undefined === "lax",
    hasUnknownNames:
      unread.length > 0 || textsOf(config.hooks).length > 0 || (macros !== undefined && hasModule(project, macros)),
    after: order.slice(0, turn < 0 ? undefined : turn).includes("include-markdown") ? ["mkdocs-include-markdown"] : [],
  };
}

/** With what it inherits. Zensical's keys may stand under `project`. */
function configAsPythonHasIt({ sources }: MkDocsProject): Dict {
  const configs = sources.map(({ name, text }) => dictOf(pythonData(formatOf(name), text)));
  return configs.map((whole) => dictOf(whole.get("project") ?? whole)).reduceRight(deepMerged, new Map());
}

function hasModule({ base, place }: MkDocsProject, options: Table): boolean {
  const module = path.resolve(base, scalarText(options.module_name) ?? "main");
  const files = [`${module}.py`, path.join(module, "__init__.py")];
  for (const file of files) place.dependOn(file);
  return textsOf(options.modules).length > 0 || files.some(existsSync);
}

/** Each item of `include_yaml` is a file, or a name for the file's data with that file. */
function yamlFiles(project: MkDocsProject, { include_yaml: listed }: Table, unread: string[]): Dict {
  const items = [listed ?? []].flat().flatMap((item) => Object.entries(isRecord(item) ? item : { "": item }));
  return items.reduce((all: Dict, [key, name]) => {
    const data = readData(project, path.resolve(project.base, scalarText(name) ?? ""), unread);
    return data === undefined ? all : deepMerged(all, key ? new Map([[key, data]]) : dictOf(data));
  }, new Map());
}

/** In such a folder, the data of a/b.yml is `a.b`. */
function dataFolders(project: MkDocsProject, options: Table, unread: string[]): Dict {
  const { base, docs, place } = project;
  const named = scalarText(options.data)?.split(",");
  const folders =
    named?.map((name) => path.resolve(base, name.trim())) ?? [base, docs].map((above) => path.join(above, "_data"));
  let all: Dict = new Map();
  for (const folder of folders) {
    place.dependOn(folder);
    if (!isInSite(project, folder) || !existsSync(folder)) continue;
    for (const name of findFiles(folder, ["**/*.{yaml,yml,json}"])) {
      const keys = withoutExtension(name).split("/");
      const data = readData(project, path.join(folder, name), unread);
      all = deepMerged(all, dictOf(keys.reduceRight((inner, key) => new Map([[key, inner]]), data)));
    }
  }
  return all;
}

/** `unread` gains a file that is there and cannot be used. A page that needs its data then gets a warning. */
function readData(project: MkDocsProject, file: string, unread: string[]): unknown {
  project.place.dependOn(file);
  if (!existsSync(file)) return undefined;
  try {
    const source = isInSite(project, file) && readConfigFile(project.place, file);
    if (source) return dataIn(source);
  } catch (thrown) {
    if (!(thrown instanceof SiteError) || thrown.code === "limit") throw thrown;
  }
  unread.push(file);
  return undefined;
}

/** These plugins start a path where MkDocs is run: beside its config or, with -f, at the top of the repository. */
export function workingPath({ base, place }: MkDocsProject, written: string): string {
  const candidates = [base, repositoryOf(base) ?? place.root].map((folder) => path.resolve(folder, written));
  return realPath(candidates.find(existsSync) ?? path.resolve(base, written));
}

/** Pages can print this data, so it must come from where an include could. */
function isInSite({ place }: MkDocsProject, file: string): boolean {
  return isWithin(topOf(place), realPath(file));
}

function deepMerged(first: Dict, second: Dict): Dict {
  const merged = new Map(first);
  for (const [key, value] of second) {
    const before = first.get(key);
    merged.set(key, before instanceof Map && value instanceof Map ? deepMerged(before, value) : value);
  }
  return merged;
}

/** Without a commit there is only `status`, and a page that prints more gets a warning. */
function gitFacts({ base, place }: MkDocsProject): Table {
  const repository = repositoryOf(base);
  const format = COMMIT_FIELDS.map(([, field]) => field).join("%n");
  const log = repository && gitOutput(base, ["log", "-1", "--no-show-signature", `--format=${format}`]);
  if (!repository || !log) return { status: false };
  for (const name of ["HEAD", "logs/HEAD", "refs/tags"]) place.dependOn(path.join(repository, ".git", name));
  const lines = log.trim().split("\n");
  const values = [...lines.splice(0, COMMIT_FIELDS.length - 1), lines.join("\n")];
  const tag = gitOutput(base, ["describe", "--tags"])?.trim() ?? "";
  return {
    ...Object.fromEntries(COMMIT_FIELDS.map(([name], index) => [name, values[index]])),
    status: true,
    tag,
    short_tag: tag.replace(/-\d+-g[\da-f]+$/, ""),
  };
}
