// Checks on how pages use snippets: patterns that fit several lines, and files that nothing quotes.
import { join, posix } from "node:path";
import { startOf, warning } from "../../base/diagnostics.js";
import { isWithin } from "../../base/paths.js";
import { listSome } from "../../base/text.js";
import { scan, sourceScope } from "../../page/content/discover.js";
import type { ListingRecord } from "../../page/reader/reader.js";
import { isManifest } from "../../page/recordings/manifests.js";
import type { Finding } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";
import { GitIgnore } from "../../project/git/ignore.js";
import { Inputs } from "../../site/build/inputs.js";
import { survey } from "../../site/build/survey.js";
import type { RunFiles } from "./projects.js";

// Besides its manifest, what a program needs in order to run, or leaves behind when it has run.
const NEVER_QUOTED = [
  /\.(?:in|out|lock)$|(?:^|\/)__pycache__\//,
  /(?:^|\/)(?:go\.(?:work\.)?sum|package-lock\.json|pnpm-lock\.yaml|[jt]sconfig(?:\..+)?\.json)$/,
  /(?:^|\/)(?:requirements.*\.txt|__init__\.py|settings\.gradle(?:\.kts)?)$/,
];

export function ambiguousPatterns(listings: readonly ListingRecord[]): Finding[] {
  return listings.flatMap(({ ambiguity, at, snippet }) => {
    if (!ambiguity) return [];
    const { pattern, lines } = ambiguity;
    const message = `${pattern} matches ${lines.length} lines of ${snippet.name}: ${listSome(lines, 8)}`;
    const hint = "the listing starts at the first. Make the pattern more exact, or use a region or a symbol";
    return [{ ...warning("ambiguous-pattern", at, message, hint), subjects: [snippet.name] }];
  });
}

/** `used` holds the files that published pages read. */
export async function unusedSnippets(inputs: Inputs, used: ReadonlySet<string>, run: RunFiles): Promise<Finding[]> {
  const { config } = inputs;
  const { snippets, out: _out, ...others } = config.folders;
  const git = new GitIgnore(config.root);
  const unused = snippets
    .filter((folder) => holdsOnlySnippets(folder, config))
    .flatMap((folder) => scan(config, sourceScope(config, folder, Object.values(others))).files)
    .filter(({ file, path }) => !used.has(file) && !isNeverQuoted(path) && !run.isInProject(file))
    .filter(({ source }) => !git.ignores(join(config.root, source)));
  const byDrafts = unused.length && inputs.model.sources.withheld.length ? await usedByDrafts(inputs) : undefined;
  const message = "no page quotes this file";
  const hint = 'quote it, delete it, or list it under "unused-snippet" in the config\'s check.ignore';
  return unused
    .filter(({ file }) => !byDrafts?.has(file))
    .map(({ source, path }) => ({ ...warning("unused-snippet", startOf(source), message, hint), subjects: [path] }));
}

/** The site's root and a folder outside it have other users. So may the snippets/ of a project that never heard of ssg. */
function holdsOnlySnippets(folder: string, { root, folders, source, readAs }: Config): boolean {
  if (readAs !== undefined && !source) return false;
  return folder !== root && isWithin(root, folder) && !isWithin(folders.content, folder);
}

function isNeverQuoted(path: string): boolean {
  return isManifest(posix.basename(path)) || NEVER_QUOTED.some((pattern) => pattern.test(path));
}

async function usedByDrafts({ config, inventory }: Inputs): Promise<Set<string>> {
  const inputs = await Inputs.open({ ...config, drafts: true }, false, inventory);
  const drafts = [...inputs.model.targets.values()].filter((one) => one.kind === "page" && one.page.metadata.draft);
  const used: string[] = [];
  await survey(inputs, (_, { reader }) => used.push(...reader.uses.map(({ file }) => file)), drafts);
  return new Set(used);
}
