// A copy of somebody's mdBook or MkDocs site, for ssg or for the site's own tool to build.
import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import type { Generator } from "./generators.js";
import { Site } from "./site.js";

const TITLE_LINE = /^title = .*/m;
// Each tool adds a few pages of its own, and mdBook leaves out what SUMMARY.md does not list.
const LEAST_SHARE_BUILT = 0.9;

export class MovedSite extends Site {
  readonly pages: number;

  constructor(parent: string, generator: Generator, clone: string) {
    super(parent, generator, false);
    cpSync(clone, this.root, { recursive: true, filter: (file) => path.basename(file) !== ".git" });
    const book = this.read("book.toml");
    // Without its preprocessors, which ssg does not run, so that both do the same work.
    if (book) this.write("book.toml", `[book]\n${TITLE_LINE.exec(book)?.[0] ?? ""}\n`);
    this.pages = this.countIn(book ? "src" : "docs", ".md");
  }

  protected override verifyPages(): void {
    const built = this.countIn("dist", ".html");
    if (built < LEAST_SHARE_BUILT * this.pages)
      throw new Error(`${this.generator.name} wrote only ${built} of ${this.pages} pages`);
  }

  private countIn(folder: string, extension: string): number {
    const names = readdirSync(path.join(this.root, folder), { recursive: true, encoding: "utf8" });
    return names.filter((name) => name.endsWith(extension)).length;
  }
}
