// What git remembers of the files under audit.
import { unlessRefused } from "../../../base/diagnostics.js";
import { cached } from "../../../base/lazy.js";
import { isWithin, siteName } from "../../../base/paths.js";
import type { Source } from "../../../base/source.js";
import type { Line, Snippet } from "../../../code/snippets/lines.js";
import { withGrammars } from "../../../code/symbols/grammars.js";
import { type ListingRecord, snippetOf } from "../../../page/reader/reader.js";
import { Blame, type Writing } from "../../../project/git/blame.js";
import type { CommitSummary, Repository } from "../../../project/git/repository.js";

/** The files in which an include may be written. */
const PAGES = ["md", "markdown", "MD", "html", "njk", "tmpl"].map((extension) => `*.${extension}`);

export class History {
  /** Whether git was asked for its log, and gave none. */
  isBeyondReading = false;
  private blame: Blame | undefined;
  /** The findings of one page ask for the same versions, and those of the next page for others. */
  private lastPage: { source: Source; writings: Promise<Map<number, Writing>> } | undefined;
  private readonly versions = new Map<string, Promise<string | undefined>>();

  /** The files below `top` are those of the commit `newest`, with any edits that are not committed. */
  constructor(
    private readonly repository: Repository,
    readonly newest: string,
    private readonly top: string,
    private readonly encoding: string | undefined,
  ) {}

  /** The commit that last wrote any of these lines. Undefined if one of them is not committed yet. */
  async lastWriting(source: Source, lines: readonly number[]): Promise<Writing | undefined> {
    if (this.lastPage?.source !== source) {
      this.lastPage = { source, writings: this.writingsOf(source) };
      this.versions.clear();
    }
    const writings = await this.lastPage.writings;
    const all = lines.map((line) => writings.get(line));
    if (!all.every((writing) => writing !== undefined)) return undefined;
    return all.sort((a, b) => a.commit.age - b.commit.age)[0];
  }

  textAt(commit: string, path: string): Promise<string | undefined> {
    return cached(this.versions, `${commit}:${path}`, () => this.repository.textAt(commit, path, this.encoding));
  }

  /** The file that a listing quotes, as a commit has it. */
  async fileAt(commit: string, listing: ListingRecord): Promise<Snippet | undefined> {
    const path = this.pathOf(listing);
    const text = path === undefined ? undefined : await this.textAt(commit, path);
    if (text === listing.snippet.text) return listing.snippet;
    return text === undefined ? undefined : snippetOf({ name: listing.snippet.name, text });
  }

  /** The commits since that one that changed the file of a listing, the newest first. */
  changesSince(commit: string, listing: ListingRecord): CommitSummary[] {
    const path = this.pathOf(listing);
    return path === undefined ? [] : this.repository.changesTo(path, commit, this.newest);
  }

  close(): void {
    this.blame?.close();
  }

  private async writingsOf({ path, text }: Source): Promise<Map<number, Writing>> {
    if (!isWithin(this.top, path)) return new Map();
    this.blame ??= new Blame(this.repository, this.newest, PAGES, this.encoding);
    const writings = await this.blame.of(siteName(this.top, path), text);
    this.isBeyondReading = !writings;
    return writings ?? new Map();
  }

  /** The `file` of an output is its program, and what it shows lies beside that. */
  private pathOf({ file, kind, rev }: ListingRecord): string | undefined {
    // A listing of a revision never changes.
    return isWithin(this.top, file) && !rev ? siteName(this.top, kind === "output" ? `${file}.out` : file) : undefined;
  }
}

/** What a listing's selector takes from another version of its file. Undefined if it finds nothing there. */
export async function selectedFrom(snippet: Snippet, listing: ListingRecord): Promise<readonly Line[] | undefined> {
  if (snippet === listing.snippet) return listing.lines;
  return withGrammars(() => unlessRefused(() => listing.select?.(snippet).lines));
}

export function describeCommit({ shortId, date, subject }: CommitSummary): string {
  return `commit ${shortId} (${date}, "${subject.length > 60 ? `${subject.slice(0, 59)}…` : subject}")`;
}
