// --since: audits the pages that have findings once more, as the merge base has them, and keeps what is new.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Diagnostic, SiteError } from "../../base/diagnostics.js";
import { isWithin, realPath, siteName, THEME_FOLDER } from "../../base/paths.js";
import { squeezed } from "../../project/git/line-map.js";
import type { Repository } from "../../project/git/repository.js";
import { writeSnapshot } from "../../project/git/snapshot.js";
import { kindAt, SourceFiles } from "../../project/input/files.js";
import { type Examination, examine } from "./examine.js";
import { History } from "./history/history.js";
import type { PageContents } from "./read-page.js";
import type { Project, Site } from "./sites.js";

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

export async function withoutThoseAt(base: Base, today: Examination, project: Project): Promise<Diagnostic[]> {
  if (!today.diagnostics.length) return [];
  const { repository, commit } = base;
  const folder = realPath(mkdtempSync(path.join(tmpdir(), "ssg-audit-")));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once("exit", remove);
  const history = new History(repository, commit, folder, project.config);
  try {
    const renamed = repository.renamedSince(commit);
    const pathThen = (file: string): string => {
      const name = siteName(repository.top, file);
      return path.join(folder, renamed.get(name) ?? name);
    };
    const concerned = pagesWithFindings(today);
    await writeSnapshot(
      repository,
      commit,
      folder,
      concerned.flatMap(({ uses }) => uses),
    );
    const then = projectAt(project, concerned, (value) => moved(value, repository.top, folder), pathThen);
    const { diagnostics } = await examine(then, history);
    return without(today.diagnostics, diagnostics, (name) =>
      siteName(then.root, pathThen(path.resolve(project.root, name))),
    );
  } finally {
    history.close();
    process.off("exit", remove);
    remove();
  }
}

function pagesWithFindings({ diagnostics, contents }: Examination): PageContents[] {
  const files = new Set(diagnostics.map(({ file }) => file));
  return contents.filter(({ page, blocks }) => files.has(page.name) || blocks.some(({ at }) => files.has(at.file)));
}

/** Today's configs read the old files. So both sides are read alike, and no code of the old commit runs. */
function projectAt(
  project: Project,
  concerned: readonly PageContents[],
  move: <T>(value: T) => T,
  pathThen: (file: string) => string,
): Project {
  const root = move(project.root);
  const siteThen = (site: Site): Site => {
    const config = move(site.config);
    const files = new Set(concerned.filter((read) => read.site === site).map(({ page }) => page.file));
    const pages = site.pages
      .filter(({ file }) => files.has(file) && kindAt(pathThen(file)) === "file")
      .map((page) => ({ path: page.path, file: pathThen(page.file), source: siteName(root, pathThen(page.file)) }));
    return { config, files: new SourceFiles({ ...config, root }), view: site.view, pages };
  };
  return { ...project, root, config: move(project.config), sites: project.sites.map(siteThen) };
}

/** A copy of plain data in which every path below `from` lies below `to`. */
function moved<T>(value: T, from: string, to: string): T {
  const move = (item: unknown): unknown => {
    if (typeof item === "string")
      return isWithin(from, item) && item !== THEME_FOLDER ? path.join(to, path.relative(from, item)) : item;
    if (Array.isArray(item)) return item.map(move);
    if (!item || Object.getPrototypeOf(item) !== Object.prototype) return item;
    return Object.fromEntries(Object.entries(item).map(([key, member]) => [key, move(member)]));
  };
  return move(value) as T;
}

/** Each old finding excuses one of today's, so that a mistake that is copied counts as new. */
function without(today: Diagnostic[], old: Diagnostic[], nameThen: (name: string) => string): Diagnostic[] {
  const excuses = old.map((finding) => identityOf(finding, finding.file));
  return today.filter((finding) => {
    const index = excuses.indexOf(identityOf(finding, nameThen(finding.file)));
    if (index >= 0) excuses.splice(index, 1);
    return index < 0;
  });
}

/** A finding stays the same when its line moves. Numbers that had slid are not new for having slid further. */
function identityOf({ code, message, excerpt = "" }: Diagnostic, file: string): string {
  return [file, code, squeezed(excerpt), code === "slid-lines" ? "" : message].join("\0");
}
