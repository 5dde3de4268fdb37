// --since: audits the pages that have findings once more, as the merge base has them, and keeps what is new.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { isWithin, siteName, THEME_FOLDER } from "../../base/paths.js";
import { inTemporaryFolder } from "../../base/temporary.js";
import { plainConfig } from "../../project/config/load.js";
import type { Config } from "../../project/config/types.js";
import { squeezed } from "../../project/git/line-map.js";
import type { Repository } from "../../project/git/repository.js";
import { writeSnapshot } from "../../project/git/snapshot.js";
import { kindAt, SourceFiles } from "../../project/input/files.js";
import { type Examination, examine } from "./examine.js";
import { History } from "./history/history.js";
import type { Page } from "./read-page.js";
import type { Finding } from "./rule.js";
import { RULES } from "./rules.js";
import { mainSiteOf, type Project, type Site } from "./sites.js";

export interface Base {
  repository: Repository;
  commit: string;
}

const FETCH_ALL = "on GitHub, give actions/checkout fetch-depth: 0, and name the branch as in origin/main";

export function baseFor(name: string, repository: Repository | undefined): Base {
  const refusal = (message: string, hint?: string): SiteError =>
    new SiteError("arguments", message, { at: { file: "--since" }, hint });
  if (!repository?.head) throw refusal("it needs git, and a repository that has a commit");
  const named = repository.commitNamed(name);
  if (!named) throw refusal(`git knows no branch or commit "${name}"`, FETCH_ALL);
  const commit = repository.mergeBase(named, repository.head);
  if (commit) return { repository, commit };
  const hint = repository.isShallow ? `this is a shallow clone; ${FETCH_ALL}` : undefined;
  throw refusal(`"${name}" and HEAD have no commit in common`, hint);
}

export async function withoutThoseAt(base: Base, today: Examination, project: Project): Promise<Finding[]> {
  if (!today.findings.length) return [];
  const { repository, commit } = base;
  const renamed = repository.renamedSince(commit);
  const files = new Set(today.findings.map(({ file }) => file));
  const concerned = today.pages.filter(({ sources }) => [...sources.keys()].some((name) => files.has(name)));
  const rules = RULES.filter((rule) => today.findings.some(({ code }) => code === rule.code));
  return inTemporaryFolder(async (folder) => {
    const pathThen = (file: string): string => {
      const name = siteName(repository.top, file);
      return path.join(folder, renamed.get(name) ?? name);
    };
    const configs = project.sites.flatMap(({ config }) => config.dialect.configSources.map((source) => source.path));
    writeSnapshot(repository.top, commit, folder, [...configs, ...concerned.flatMap(({ uses }) => uses)]);
    const then = await projectAt(folder, project, concerned, pathThen);
    const history = new History(repository, commit, folder, mainSiteOf(project).config.encoding);
    const { findings } = await examine(then, rules, history).finally(() => history.close());
    return without(today.findings, findings, (name) => siteName(then.root, pathThen(path.resolve(project.root, name))));
  });
}

/** Today's config reads the old files in `top`. So both sides are read alike, and no code of the old commit runs. */
async function projectAt(
  top: string,
  project: Project,
  concerned: readonly Page[],
  pathThen: (file: string) => string,
): Promise<Project> {
  const moved = (folder: string): string =>
    isWithin(project.top, folder) ? path.join(top, path.relative(project.top, folder)) : folder;
  const root = moved(project.root);
  const sites: Site[] = [];
  for (const site of project.sites) {
    const config = await configAt(site, moved);
    const names = new Set(concerned.filter((page) => page.site === site).map(({ name }) => name));
    const pages = site.pages
      .filter(({ source, file }) => names.has(source) && kindAt(pathThen(file)) === "file")
      .map((page) => ({ path: page.path, file: pathThen(page.file), source: siteName(root, pathThen(page.file)) }));
    sites.push({ ...site, config, files: new SourceFiles({ ...config, root }), pages });
  }
  return { ...project, root, top, sites };
}

async function configAt({ config, forCopyAt }: Site, moved: (folder: string) => string): Promise<Config> {
  const root = moved(config.root);
  // Another generator's config may not have parsed then.
  const then = await forCopyAt(root).catch(() => plainConfig(root, {}, { isUntrusted: true }));
  // A JavaScript config may name its folders by absolute paths.
  const snippets = then.folders.snippets.map(moved);
  return {
    ...then,
    folders: { ...then.folders, snippets },
    readable: then.readable.map((folder) => (folder === THEME_FOLDER ? folder : moved(folder))),
  };
}

/** Each old finding excuses one of today's, so that a mistake that is copied counts as new. */
function without(today: Finding[], old: Finding[], nameThen: (name: string) => string): Finding[] {
  const excuses = old.map((finding) => identityOf(finding, finding.file));
  return today.filter((finding) => {
    const index = excuses.indexOf(identityOf(finding, nameThen(finding.file)));
    if (index >= 0) excuses.splice(index, 1);
    return index < 0;
  });
}

/** A finding stays the same when its line moves. Numbers that had slid are not new for having slid further. */
function identityOf({ code, message, excerpt = "" }: Finding, file: string): string {
  return [file, code, squeezed(excerpt), code === "slid-lines" ? "" : message].join("\0");
}
