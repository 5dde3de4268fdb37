// node bench/lib/symbols.js FOLDER… [--misses] [--raw] [--lib FOLDER]
// Compares `symbol=` with Universal Ctags on the C, C++ and C# in each folder.
// It asks for each function, type, member, variable and macro for which Ctags gives an end line. A listing is exact if
// it holds the line of the tag and ends where Ctags says. For an ambiguous name, one of its numbered spellings must be
// exact. A constructor is asked for by its qualified name only. Ctags loses its place at C#'s @"…" strings and `where`
// clauses, so it gets a copy without them, unless --raw is given. The other misses are mostly tags for what is no
// declaration, and names for which select.ts chooses another declaration.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

interface Tag {
  name: string;
  path: string;
  kind: string;
  scope?: string;
  line: number;
  end?: number;
}

interface Snippet {
  name: string;
  text: string;
  lines: string[];
}

interface Listing {
  lines: { number: number; text: string }[];
  doubt?: string;
}

/** "wrong" is a listing that differs from the tag with no warning, and "warned" one that differs with a warning. */
type Verdict = "exact" | "doubted" | "wrong" | "warned" | "refused";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    misses: { type: "boolean" },
    raw: { type: "boolean" },
    lib: { type: "string", default: fileURLToPath(new URL("../../lib", import.meta.url)) },
  },
});
const moduleAt = (file: string): string => pathToFileURL(path.resolve(values.lib, "code/symbols", file)).href;
const { selectSymbol }: { selectSymbol(snippet: Snippet, symbol: string, options: object): Listing } = await import(
  moduleAt("select.js")
);
const { withGrammars }: { withGrammars<T>(work: () => T): Promise<T> } = await import(moduleAt("grammars.js"));

// Ctags calls a `using` directive of C# a typedef, and gives no end for the typedefs and enumerators of C.
const KINDS = "function method property event class struct union enum interface macro variable member field".split(" ");

const SOURCE = /\.(?:c|h|cc|cpp|hpp|cs)$/;
// Comments, characters and plain strings, which stay. Then @"…" strings and `where T : …` clauses.
const KEPT = /\/\/.*|\/\*[\s\S]*?\*\/|'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*"/;
const MISREAD = /(?<verbatim>@\$?"(?:[^"]|"")*")|(?<constraint>\bwhere \w+ ?:[^{;=\n]*)/;

/** Ctags loses its place at two constructs of C#. It gets a copy without them, and ssg gets the file as it is. */
function forCtags(text: string): string {
  return text.replace(new RegExp(`${KEPT.source}|${MISREAD.source}`, "g"), (match, verbatim, constraint) => {
    if (verbatim) return `""${match.replace(/[^\n]/g, "")}`;
    return constraint ? "" : match;
  });
}

function textOf(folder: string, name: string): string {
  return readFileSync(path.join(folder, name), "utf8").replace(/^\uFEFF|\r(?=\n)/g, "");
}

function ctagsOutput(folder: string): string {
  const copy = mkdtempSync(path.join(tmpdir(), "ssg-symbols-"));
  try {
    for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((one) => SOURCE.test(one))) {
      const text = textOf(folder, name);
      mkdirSync(path.dirname(path.join(copy, name)), { recursive: true });
      writeFileSync(path.join(copy, name), name.endsWith(".cs") && !values.raw ? forCtags(text) : text);
    }
    const args = ["-R", "--fields=+neK", "--output-format=json", "-f-"];
    return execFileSync("ctags", args, { cwd: copy, encoding: "utf8", maxBuffer: 2 ** 30 });
  } finally {
    rmSync(copy, { recursive: true });
  }
}

function tagsByFile(folder: string): Map<string, Tag[]> {
  const byFile = new Map<string, Tag[]>();
  for (const line of ctagsOutput(folder).split("\n").filter(Boolean)) {
    const tag: Tag = JSON.parse(line);
    if (!tag.end || !KINDS.includes(tag.kind) || tag.name.startsWith("__anon")) continue;
    byFile.set(tag.path, [...(byFile.get(tag.path) ?? []), tag]);
  }
  return byFile;
}

function ownersOf({ scope }: Tag): string[] {
  return (scope?.split(/::|\./) ?? []).filter((owner) => !owner.startsWith("__anon"));
}

function qualifiedName(tag: Tag): string {
  return [...ownersOf(tag), tag.name].join(".");
}

/** What a symbol shows. If it is ambiguous, what each of "symbol#1", "symbol#2"… shows. */
async function listingsOf(snippet: Snippet, symbol: string): Promise<Listing[]> {
  const select = (written: string): Promise<Listing> => withGrammars(() => selectSymbol(snippet, written, {}));
  const listings: Listing[] = [];
  try {
    return [await select(symbol)];
  } catch (error) {
    const count = Number(/names (\d+) declarations/.exec(String(error))?.[1] ?? 0);
    for (let place = 1; place <= count; place++) listings.push(await select(`${symbol}#${place}`));
  }
  return listings;
}

function shows({ lines }: Listing, { line, end }: Tag): boolean {
  return (lines[0]?.number ?? 0) <= line && lines.findLast(({ text }) => text.trim())?.number === end;
}

function verdictOn(listings: readonly Listing[], meant: readonly Tag[]): Verdict {
  const right = listings.find((listing) => meant.some((tag) => shows(listing, tag)));
  if (right) return right.doubt ? "doubted" : "exact";
  if (!listings.length) return "refused";
  return listings.every(({ doubt }) => doubt) ? "warned" : "wrong";
}

/** A name may rightly mean another tag: a member's definition outside its class, or a function beside a method. */
function tagsMeantBy(symbol: string, tag: Tag, tags: readonly Tag[]): Tag[] {
  const isElsewhere = (other: Tag): boolean =>
    other.kind === "member" || other.kind !== tag.kind || other.scope !== tag.scope;
  const isMeant = (other: Tag): boolean => [symbol, qualifiedName(tag)].includes(qualifiedName(other));
  return [tag, ...tags.filter((other) => other.name === tag.name && isElsewhere(other) && isMeant(other))];
}

async function measure(folder: string): Promise<void> {
  const verdicts: Record<"plain" | "qualified", Verdict[]> = { plain: [], qualified: [] };
  for (const [name, tags] of tagsByFile(folder)) {
    const text = textOf(folder, name);
    const snippet = { name, text, lines: text.split("\n") };
    const asked = new Map<string, Listing[]>();
    const ask = async (way: keyof typeof verdicts, symbol: string, tag: Tag): Promise<void> => {
      const listings = asked.get(symbol) ?? (await listingsOf(snippet, symbol));
      asked.set(symbol, listings);
      const verdict = verdictOn(listings, tagsMeantBy(symbol, tag, tags));
      verdicts[way].push(verdict);
      if (!values.misses || verdict === "exact") return;
      const shown = listings.slice(0, 4).map(({ lines }) => `${lines[0]?.number}-${lines.at(-1)?.number}`);
      console.log(`${verdict} ${way} ${tag.kind} ${symbol} ${name}:${tag.line}-${tag.end} ${shown.join(" ")}`);
    };
    for (const tag of tags) {
      // A macro whose last line has a backslash ends on the blank line below, which no listing shows.
      while (tag.end && tag.end > tag.line && !snippet.lines[tag.end - 1]?.trim()) tag.end--;
      // A constructor's plain name means its class.
      if (ownersOf(tag).at(-1) !== tag.name) await ask("plain", tag.name, tag);
      // Ctags has no name for the owner of `x` in `struct { int x; } point`.
      const hasUnnamedOwner = tag.kind === "member" && /__anon\w*$/.test(tag.scope ?? "");
      if (ownersOf(tag).length && !hasUnnamedOwner) await ask("qualified", qualifiedName(tag), tag);
    }
  }
  for (const [way, all] of Object.entries(verdicts)) console.log(`${path.basename(folder)}, ${way}: ${summary(all)}`);
}

function summary(verdicts: readonly Verdict[]): string {
  const count = (wanted: Verdict): number => verdicts.filter((verdict) => verdict === wanted).length;
  const percent = (part: number, whole: number): string => `${((100 * part) / (whole || 1)).toFixed(2)}%`;
  const right = count("exact") + count("doubted");
  return [
    `${verdicts.length} asked, ${percent(right, verdicts.length)} exact`,
    `${count("doubted")} of those doubted (${percent(count("doubted"), right)})`,
    `${count("wrong")} differ in silence, ${count("warned")} with a warning, ${count("refused")} not found`,
  ].join("; ");
}

for (const folder of positionals) await measure(folder);
