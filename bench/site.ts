// One generator's copy of the site on disk.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { articleAt } from "./articles.js";
import type { Generator } from "./generators.js";

export class Site {
  readonly generator: Generator;
  readonly root: string;
  readonly pages: number;
  private readonly hasListings: boolean;

  constructor(parent: string, generator: Generator, pages: number, hasListings: boolean) {
    this.generator = generator;
    this.root = mkdtempSync(path.join(parent, `${generator.name}-`));
    this.pages = pages;
    this.hasListings = hasListings;
    for (const [name, text] of Object.entries(generator.files(hasListings))) this.write(name, text);
    for (let index = 0; index < pages; index++) {
      const { name, title, sections, source } = articleAt(index);
      const parts = sections.map(({ heading, prose, functionName }) => {
        const listing = hasListings ? `\n${generator.listing(`${name}.go`, `^func ${functionName}`, "^}")}\n` : "";
        return `## ${heading}\n\n${prose}\n${listing}`;
      });
      this.write(`content/${name}.md`, `---\ntitle: ${title}\n---\n\n${parts.join("\n")}`);
      if (hasListings) this.write(`snippets/${name}.go`, source);
    }
  }

  write(name: string, text: string): void {
    mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
    writeFileSync(path.join(this.root, name), text);
  }

  /** Empty where there is no such file. */
  read(name: string): string {
    try {
      return readFileSync(path.join(this.root, name), "utf8");
    } catch {
      return "";
    }
  }

  /** Removes the output and the caches of an earlier run. */
  clean(): void {
    for (const name of ["dist", "resources", ".cache"])
      rmSync(path.join(this.root, name), { recursive: true, force: true });
  }

  /** Throws unless every page is there with its title, its headings and its highlighted functions. */
  verify(): void {
    for (let index = 0; index < this.pages; index++) {
      const { name, title, sections } = articleAt(index);
      const html = this.read(`dist/${name}.html`);
      const code = [this.generator.keywordClass, ...sections.map(({ functionName }) => `>${functionName}</span>`)];
      const wanted = [title, ...sections.map(({ heading }) => `>${heading}<`), ...(this.hasListings ? code : [])];
      const missing = wanted.find((text) => !html.includes(text));
      if (missing) throw new Error(`${this.generator.name} wrote no ${name}.html with ${missing} in it`);
    }
  }
}
