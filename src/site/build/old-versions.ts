// Builds the old versions of a site, each from a scratch copy of its revision, into folders of the staged output.
import { mkdirSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose, error, hasErrors, type Location, note } from "../../base/diagnostics.js";
import { inTemporaryFolder } from "../../base/temporary.js";
import { count } from "../../base/text.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import { placeOfKey } from "../../project/config/validate.js";
import type { Target } from "../model/outputs.js";
import { Staging } from "../output/staging.js";
import { addressesOf, versionLinksOf } from "../versions/links.js";
import { loadOldProject, type OldVersion } from "../versions/old-project.js";
import { Inputs } from "./inputs.js";
import type { RunOptions } from "./run-targets.js";
import { type StagedSite, stageSite } from "./stage-site.js";
import { Workers } from "./workers.js";

/** What speaks for the whole site, and so only the first version has. */
const FOR_CRAWLERS = /^(?:sitemap(?:-\d+)?\.xml|robots\.txt)$/;

interface Opened {
  version: OldVersion;
  inputs: Inputs;
}

/** Also tells `today` of the other versions' pages, so this comes before its own are made. */
export function stageOldVersions(
  today: Inputs,
  staging: Staging,
  { threads, signal, workers }: RunOptions,
): Promise<StagedSite> {
  return inTemporaryFolder(async (scratch) => {
    const { opened, diagnostics } = await openAll(today, scratch);
    const all: StagedSite = { staged: [], unchanged: [], diagnostics };
    if (hasErrors(diagnostics)) return all;

    const addresses = [today, ...opened.map(({ inputs }) => inputs)].map(({ model }) => addressesOf(model));
    today.versions = versionLinksOf(today.config, addresses, 0);
    const warnings: string[] = [];
    // Each is let go of once it is staged, so that five versions do not take five times the memory.
    for (let place = 1, next = opened.shift(); next; place++, next = opened.shift()) {
      const { version, inputs } = next;
      inputs.versions = versionLinksOf(today.config, addresses, place);
      const options = { threads, signal, workers: new Workers(workers) };
      const site = await stageSite(inputs, stagingBelow(staging, version.name), options, belongsToVersion);
      for (const state of ["staged", "unchanged"] as const) {
        for (const output of site[state]) all[state].push(`${version.name}/${output}`);
      }
      diagnostics.push(...errorsOf(version, site.diagnostics));
      const warned = site.diagnostics.filter(({ severity }) => severity === "warning").length;
      if (warned) warnings.push(`${count(warned, "warning")} in ${version.name}`);
    }
    diagnostics.push(...noteOfWarnings(today, warnings));
    return hasErrors(diagnostics) ? { staged: [], unchanged: [], diagnostics } : all;
  });
}

/** Every version's pages must be known before any switcher is made. */
async function openAll(today: Inputs, scratch: string): Promise<{ opened: Opened[]; diagnostics: Diagnostic[] }> {
  const opened: Opened[] = [];
  const copies = new Map<string, string>();
  const diagnostics: Diagnostic[] = [];
  for (const [place, { name, rev }] of today.config.settings.versions.entries()) {
    if (rev === undefined) continue;
    const version = { name, rev };
    const at = placeOfKey(["versions", place], today.config.source);
    diagnostics.push(...rivalsForFolder(today, name, at));
    try {
      const loaded = await loadOldProject(today.config, version, path.join(scratch, String(place)), copies);
      diagnostics.push(...errorsOf(version, loaded.diagnostics));
      if (loaded.config) opened.push({ version, inputs: await Inputs.open(loaded.config) });
    } catch (thrown) {
      diagnostics.push(diagnose(thrown, at));
    }
  }
  return { opened, diagnostics };
}

function rivalsForFolder({ model }: Inputs, name: string, at: Location): Diagnostic[] {
  const isInFolder = ({ output }: Target): boolean => `${output}/`.toLowerCase().startsWith(`${name.toLowerCase()}/`);
  const rival = [...model.targets.values()].find(isInFolder);
  const message = `version ${name} needs the folder "${name}" of the output, but ${rival?.source} is published there`;
  return rival ? [error("config", at, message, "rename one of the two")] : [];
}

function stagingBelow({ place: { out, staged, isEmpty } }: Staging, folder: string): Staging {
  // A staging learns the umask from the folder above its own.
  mkdirSync(staged, { recursive: true });
  return new Staging({ out: `${out}/${folder}`, staged: `${staged}/${folder}`, isEmpty });
}

function belongsToVersion({ kind, output }: Target): boolean {
  return kind !== "feed" && !FOR_CRAWLERS.test(output);
}

/** A file is named as git would: "v1.5.3:content/a.md". */
function errorsOf({ name, rev }: OldVersion, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const hint = `mend it on a branch that starts at ${rev} and name that as "rev", or drop the version`;
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map((found) => ({
      ...found,
      file: `${rev}:${found.file}`,
      message: `in version ${name}, ${found.message}`,
      hint,
    }));
}

function noteOfWarnings({ config }: Inputs, warnings: readonly string[]): Diagnostic[] {
  if (!warnings.length) return [];
  const at = { file: config.source?.name ?? "." };
  const message = `old versions have warnings, which fail nothing: ${warnings.join(", ")}`;
  return withoutSilenced([note("old-version", at, message)], config.settings);
}
