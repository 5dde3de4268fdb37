// A page's only way to files and to the rest of the site. It records all that it is asked, failed look-ups included.
import { type Diagnostic, diagnose, type Location, note, SiteError, warning } from "../../base/diagnostics.js";
import { cached, cachedFor, oncePer } from "../../base/lazy.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import type { MappedText } from "../../base/mapped-text.js";
import { composed } from "../../base/paths.js";
import { locate, type Position, type Source } from "../../base/source.js";
import { didYouMean, splitLines } from "../../base/text.js";
import type { Doc } from "../../code/packages/doc-lines.js";
import type { Line, Selection, Snippet } from "../../code/snippets/lines.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";
import type { SourceFiles } from "../../project/input/files.js";
import type { SiteView } from "../content/site-view.js";
import type { Syntax } from "../markdown/extension.js";

export interface RenderContext {
  config: Config;
  files: SourceFiles;
  site: SiteView;
  /** Whether to gather what only `check` and `why` need. */
  inspects?: boolean;
  /** Whether this is a single build, which nothing will follow. Then what a page depends on is not recorded. */
  isOneOff?: boolean;
  /** Whether another thread will finish the highlighting. See listings/colour-later.ts. */
  isColouredLater?: boolean;
}

/** A file that a page read, and the places that led there, outermost first. */
export interface Use {
  file: string;
  /** The revision at which it was read, unless that was the work tree. */
  rev?: string | undefined;
  chain: Location[];
}

export interface ListingRecord {
  /** What the author asked for: the file and the selector. */
  call: string;
  /** The "text" of file() is no listing, but it is quoted all the same. */
  kind: "code" | "diff" | "output" | "run" | "text";
  /** The real path of the quoted file or, for an output, of its program. */
  file: string;
  /** The revision that it is quoted from. The file on disk may then be quite another, or none. */
  rev?: string | undefined;
  /** For a diff: the other file, and the lines of it that were compared. */
  earlier?: { snippet: Snippet; lines: readonly Line[] } | undefined;
  /** The first of the file's line numbers, where the page shows them. */
  firstNumber: number | undefined;
  at: Location;
  snippet: Snippet;
  lines: readonly Line[];
  ambiguity?: Selection["ambiguity"];
  /** The selector, which `ssg audit` applies to the file as it was. */
  select?: (snippet: Snippet) => Selection;
  /** The lines that the call itself emphasises, as in "1,3-4". */
  highlight?: string | undefined;
}

/** A block of code, as it was found. `page/samples` says what it means. */
export interface FenceRecord {
  at: Position;
  /** The closing fence, if there is one. */
  closerAt: Position | undefined;
  language: string;
  /** A bare word maps to "". */
  options: ReadonlyMap<string, string>;
  /** With its includes filled in, its hidden lines, and the end of its last line. */
  code: string;
  /** Whether an include gave some of the code. */
  isQuoted: boolean;
  /** Whether nothing but blank lines lies between it and the fence before it. */
  followsFence: boolean;
  /** Where each line of `code` stands. Without it, they are the lines from `at` on. */
  starts?: Position[];
  /** The doc comment that holds it. */
  comment?: Doc;
  /** The language that its format gives it, if it names none. */
  presumed?: string;
}

type ListingIdentity = Omit<ListingRecord, "at" | "snippet" | "lines" | "ambiguity">;

/** A mistake after which the page is given up, since going on would only repeat it. */
export class FatalPageError extends SiteError {}

export function giveUp(what: string, limit: number): never {
  throw new FatalPageError("limit", overLimit(what, limit).message);
}

/** What is known of a snippet, such as its symbols, lasts as long as its source does. */
export const snippetOf = oncePer(
  ({ name, text }: Omit<Source, "path">): Snippet => ({ name, text, lines: splitLines(text) }),
);

export class Reader {
  /** Absolute paths, and questions to the site written as "?name:argument". */
  readonly dependencies: Set<string> = new Set();
  readonly diagnostics: Diagnostic[] = [];
  /** What only `check` reports. */
  readonly findings: Diagnostic[] = [];
  readonly uses: Use[] = [];
  readonly listings: ListingRecord[] = [];
  /** The includes in prose, whose text becomes part of the page. Only `ssg audit` asks. */
  readonly splices: ListingRecord[] = [];
  readonly fences: FenceRecord[] = [];
  /** Each text that was read as Markdown, where the context inspects. */
  readonly markdown: { mapped: MappedText; syntax: Syntax }[] = [];
  /** The output files that are written only if some page needs them, and that this one does. */
  readonly demands: Set<string> = new Set();
  /** The output files that the page itself gives rise to, such as a download, each with the way to make it. */
  readonly attachments: Map<string, () => Uint8Array> = new Map();
  /** The template tags that led to the file being evaluated. */
  readonly includers: Position[] = [];
  /** What is being evaluated now. */
  at: Position | undefined;
  private readonly remembered = new Map<string, unknown>();
  private characters = 0;
  private includes = 0;

  /** `subject` names the page in messages. */
  constructor(
    readonly context: RenderContext,
    private readonly subject: string,
  ) {}

  ask<Question extends keyof SiteView>(question: Question, argument = ""): ReturnType<SiteView[Question]> {
    if (!this.context.isOneOff) this.dependencies.add(`?${question}:${argument}`);
    return this.context.site[question](argument) as ReturnType<SiteView[Question]>;
  }

  /** A value that is worked out once a page. In a WeakMap it would outlive the page, until the next full collection. */
  remember<T>(label: string, make: () => T): T {
    return cached(this.remembered, label, make) as T;
  }

  readonly dependOn = (path: string): void => {
    if (!this.context.isOneOff) this.dependencies.add(composed(path));
  };

  /** The first file of that name below one of the folders. */
  find(folders: readonly string[], name: string): string | undefined {
    for (const folder of folders) {
      const file = this.context.files.find(folder, name, this.dependOn);
      if (file) return file;
    }
    return undefined;
  }

  /** As `find`, for what every page looks for, such as a layout. A single build looks only once. */
  findShared(folder: string, name: string): string | undefined {
    const { files, isOneOff } = this.context;
    if (!isOneOff) return this.find([folder], name);
    const inFolder = cachedFor(files, `finds in ${folder}`, () => new Map<string, string>());
    return cached(inFolder, name, () => this.find([folder], name) ?? "") || undefined;
  }

  /** The error for a name that `find` did not find. `neighbours` are the paths beside it, by default those on disk. */
  notFound(
    what: string,
    folders: readonly string[],
    name: string,
    neighbours: readonly string[] = folders.flatMap((folder) => this.context.files.neighbours(folder, name)),
    where = "",
  ): SiteError {
    const { files } = this.context;
    const sameLetters = neighbours.find((other) => other.toLowerCase() === composed(name).toLowerCase());
    const guess = sameLetters ? `did you mean "${sameLetters}"? Letter case matters.` : didYouMean(name, neighbours);
    const searched = [...new Set(folders.map((folder) => `${files.nameOf(folder)}/`))].join(", ");
    const hint = `${guess ? `${guess}\n` : ""}looked in ${searched}`;
    return new SiteError("missing-file", `cannot find the ${what} "${name}"${where}`, { hint });
  }

  /** With `rev`, it is the file as it was, which no edit changes. */
  noteUse(file: string, rev?: string): void {
    if (rev === undefined) this.dependOn(file);
    if (this.context.inspects) this.uses.push({ file, rev, chain: this.chain().map(locate) });
  }

  read(file: string): Source {
    this.noteUse(file);
    return this.context.files.read(file);
  }

  readSnippet(file: string): Snippet {
    return snippetOf(this.read(file));
  }

  noteListing(
    identify: () => ListingIdentity,
    snippet: Snippet,
    selection: Selection,
    records: ListingRecord[] = this.listings,
  ): void {
    const { lines, ambiguity, doubt, warnings = [] } = selection;
    if (doubt) this.warn("doubtful-listing", doubt, undefined, snippet.name);
    for (const { code, message, hint } of warnings) this.warn(code, message, hint, snippet.name);
    if (this.context.inspects) records.push({ ...identify(), at: this.place(), snippet, lines, ambiguity });
  }

  /** Counts inserted text, so that a few files cannot expand to fill the memory. */
  spend(characters: number, depth = 0): void {
    this.characters += characters;
    if (this.characters > LIMITS.expandedCharacters)
      giveUp("the page expands to too many characters", LIMITS.expandedCharacters);
    if (depth > LIMITS.includeDepth) giveUp("includes are nested too deeply", LIMITS.includeDepth);
    if (depth && ++this.includes > LIMITS.includesPerPage)
      giveUp("the page has too many includes", LIMITS.includesPerPage);
  }

  /** Forgets a pass that is about to be repeated, but not what it read. */
  startOver(): void {
    const { diagnostics, findings, listings, splices, fences, markdown, uses } = this;
    for (const records of [diagnostics, findings, listings, splices, fences, markdown, uses]) records.length = 0;
    this.characters = 0;
    this.includes = 0;
  }

  /** Takes over what another reader read on this page's behalf. */
  adopt(other: Reader, withUses = true): void {
    for (const dependency of other.dependencies) this.dependencies.add(dependency);
    for (const use of withUses ? other.uses : []) this.uses.push(use);
  }

  report(thrown: unknown): void {
    const diagnostic = diagnose(thrown, this.place());
    if (hasCurlyQuotesInAction(diagnostic.excerpt ?? "")) diagnostic.hint = "this has curly quotes; type straight ones";
    this.add(diagnostic);
  }

  /** `subject` is a file that the warning concerns, by which `check.ignore` may name it too. */
  warn(code: string, message: string, hint?: string, subject?: string): void {
    const finding = { ...warning(code, this.place(), message, hint), subjects: [this.subject, subject ?? []].flat() };
    for (const diagnostic of withoutSilenced([finding], this.context.config.settings)) this.add(diagnostic);
  }

  /** Tells of a choice that ssg made for the page. */
  note(code: string, at: Location, message: string, hint?: string): void {
    const finding = { ...note(code, at, message, hint), subjects: [this.subject] };
    for (const diagnostic of withoutSilenced([finding], this.context.config.settings)) this.add(diagnostic);
  }

  private add(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic.file === this.subject ? diagnostic : { ...diagnostic, pages: [this.subject] });
  }

  private place(): Location {
    return this.at ? locate(this.at) : { file: this.subject };
  }

  private chain(): Position[] {
    const unwind = (position: Position | undefined): Position[] =>
      position ? [...unwind(position.via), position] : [];
    return [...this.includers, this.at].flatMap(unwind);
  }
}

/** A word processor's quotes in the first action of a line, outside its strings. */
function hasCurlyQuotesInAction(line: string): boolean {
  const fromAction = /\{[{%].*/.exec(line)?.[0] ?? "";
  const withoutStrings = fromAction.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, "");
  return /^[^}]*[“”‘’]/.test(withoutStrings);
}

/** Asks a recorded question again, of another model. */
export function answerTo(dependency: string, site: SiteView): unknown {
  const colon = dependency.indexOf(":");
  return site[dependency.slice(1, colon) as keyof SiteView](dependency.slice(colon + 1));
}

export function isQuestion(dependency: string): boolean {
  return dependency.startsWith("?");
}

/** The control characters that a backslash and a letter have been read as, and those letters. */
const [ESCAPED, ESCAPE_LETTERS] = ["\x07\b\f\n\r\t\v", "abfnrtv"];

/** A path as Windows authors write it. No name holds a tab, so the "\t" of "src\test.go" was never an escape. */
export function withSlashes(name: string): string {
  return name.replace(/[\\\p{Cc}]/gu, (char) => `/${ESCAPE_LETTERS[ESCAPED.indexOf(char)] ?? ""}`);
}
