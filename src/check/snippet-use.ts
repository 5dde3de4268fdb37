// Checks on how pages use snippets: patterns that fit several lines, and files that nothing quotes.
import { warning } from "../base/diagnostics.js";
import { isWithin } from "../base/paths.js";
import { listSome } from "../base/text.js";
import { Inputs } from "../build/inputs.js";
import { survey } from "../build/survey.js";
import type { Finding } from "../config/silencing.js";
import { scan, sourceScope } from "../content/discover.js";
import type { ListingRecord } from "../reader/reader.js";

// What a program needs in order to run, or leaves behind when it has run.
const NEVER_QUOTED = [
  /\.out$|(?:^|\/)__pycache__\//,
  /(?:^|\/)(?:go\.(?:mod|sum|work|work\.sum)|package(?:-lock)?\.json|[jt]sconfig(?:\..+)?\.json|deno\.jsonc?)$/,
  /(?:^|\/)(?:(?:Cargo|pyproject)\.toml|requirements.*\.txt|setup\.cfg|__init__\.py|Pipfile|Gemfile|composer\.json)$/,
  /(?:^|\/)(?:pom\.xml|(?:build|settings)\.gradle(?:\.kts)?|CMakeLists\.txt|Makefile|pnpm-lock\.yaml)$|\.(?:lock|csproj|sln)$/,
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

/** `used` holds the files that published pages read. A folder outside the site has other users, and is not searched. */
export async function unusedSnippets(inputs: Inputs, used: ReadonlySet<string>): Promise<Finding[]> {
  const { config } = inputs;
  const { snippets, out: _out, ...others } = config.folders;
  const unused = snippets
    .filter((folder) => folder !== config.root && isWithin(config.root, folder) && !isWithin(others.content, folder))
    .flatMap((folder) => scan(config, sourceScope(config, folder, Object.values(others))).files)
    .filter(({ file, path }) => !used.has(file) && !NEVER_QUOTED.some((pattern) => pattern.test(path)));
  const byDrafts = unused.length && inputs.model.sources.withheld.length ? await usedByDrafts(inputs) : undefined;
  const hint = 'quote it, delete it, or list it under "unused-snippet" in the config\'s check.ignore';
  return unused
    .filter(({ file }) => !byDrafts?.has(file))
    .map(({ source, path }) => ({
      ...warning("unused-snippet", { file: source, line: 1, column: 1 }, "no page quotes this file", hint),
      subjects: [path],
    }));
}

async function usedByDrafts({ config, inventory }: Inputs): Promise<Set<string>> {
  const inputs = new Inputs({ ...config, drafts: true }, false, inventory);
  const drafts = [...inputs.model.targets.values()].filter((one) => one.kind === "page" && one.page.metadata.draft);
  const used = new Set<string>();
  await survey(
    inputs,
    (_, { reader }) => {
      for (const { file } of reader.uses) used.add(file);
    },
    drafts,
  );
  return used;
}
