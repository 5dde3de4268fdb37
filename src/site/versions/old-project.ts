// A site as it was at a revision: a scratch copy of its repository, and its config with the addresses of an old version.
import { existsSync, symlinkSync } from "node:fs";
import path from "node:path";
import { SiteError, unlessRefused } from "../../base/diagnostics.js";
import { ancestorsOf, siteName } from "../../base/paths.js";
import { deepFreeze } from "../../base/values.js";
import { basePathAt } from "../../page/content/addresses.js";
import type { LoadedConfig } from "../../project/config/load.js";
import { CONFIG_NAMES, type Config } from "../../project/config/types.js";
import { bytesOfEntry, entryAt, noRevision, type Revision, revisionNamed } from "../../project/git/revision.js";
import { repositoryOf } from "../../project/git/settings.js";
import { writeRevision } from "../../project/git/snapshot.js";
import { decode } from "../../project/input/decode.js";
import { loadProject } from "../../project/plugins/load.js";

export interface OldVersion {
  name: string;
  rev: string;
}

/** What stands for the revision in a link to GitHub or GitLab: "{rev}", or the "main" of "/blob/main/". */
const REVISION_IN_URL = /\{rev\}|(?<=\/blob\/)[^/{]+(?=\/)/g;

/** `copies` is as for `writeRevision`. */
export async function loadOldProject(
  today: Config,
  { name, rev }: OldVersion,
  scratch: string,
  copies: Map<string, string>,
): Promise<LoadedConfig> {
  const top = repositoryOf(today.root);
  const revision = top && revisionNamed(top, rev);
  if (!revision) throw noRevision(today.root, rev);
  // Under its own name, since a site with no title is named after its folder.
  const copy = path.join(scratch, path.basename(top));
  // A site's own code may write into its copy, so that one shares no file with another.
  writeRevision(revision, copy, mayRunCode(revision, today.root) ? {} : { copies });
  const site = siteName(top, today.root);
  if (!existsSync(path.join(copy, site))) {
    const hint = `if the site lay elsewhere then, move it to ${site} on a branch that starts at ${rev}, and name that`;
    throw new SiteError("no-revision", `"${rev}" has no folder ${site}`, { hint });
  }
  for (const folder of new Set([".", ...ancestorsOf(site), site])) lendPackages(top, copy, folder);

  const { config, diagnostics } = await loadProject({ dir: path.join(copy, site), out: path.join(scratch, ".out") });
  return { config: config && asOldVersion(config, today, name, revision.commit), diagnostics };
}

/** A config that cannot be read may too. Loading the copy says what is wrong with it. */
function mayRunCode(revision: Revision, root: string): boolean {
  const runsCode = (name: string): boolean => {
    const config = entryAt(revision, path.join(root, name));
    if (!config) return false;
    return !name.endsWith(".json") || decode(bytesOfEntry(config), name).includes("plugins");
  };
  return unlessRefused(() => CONFIG_NAMES.some(runsCode)) ?? true;
}

/** No commit holds node_modules, so an old config's plugins are today's. */
function lendPackages(top: string, copy: string, folder: string): void {
  const [installed, link] = [top, copy].map((root) => path.join(root, folder, "node_modules")) as [string, string];
  if (!existsSync(installed) || existsSync(link)) return;
  symlinkSync(installed, link, "junction");
}

function asOldVersion(old: Config, today: Config, name: string, commit: string): Config {
  const { sourceUrl } = old.settings;
  const atCommit = sourceUrl.replace(REVISION_IN_URL, commit);
  const settings = {
    ...old.settings,
    baseUrl: today.settings.baseUrl && `${today.settings.baseUrl}${name}/`,
    // A link to a branch would show today's lines. And an old page cannot be edited.
    sourceUrl: atCommit === sourceUrl ? "" : atCommit,
    editUrl: "",
    versions: [],
    // A site from before its move to ssg had no way to tell ssg what to hold back.
    ignore: old.source ? old.settings.ignore : [old.settings.ignore, today.settings.ignore].flat(),
  };
  const dialect = { ...old.dialect, basePath: `${basePathAt(today, "/")}/${name}` };
  // Nobody can record an old version's output anew, so a stale one is marked as old on its page.
  return { ...old, settings: deepFreeze(settings), dialect, oldOutput: "warned" };
}
