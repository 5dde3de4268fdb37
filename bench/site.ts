// One generator's copy of a site on disk.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { articleAt } from "./articles.js";
import type { Generator } from "./generators.js";

export abstract class Site {
  readonly generator: Generator;
  readonly root: string;

  constructor(parent: string, generator: Generator, hasListings: boolean) {
    this.generator = generator;
    this.root = mkdtempSync(path.join(parent, "site-"));
    for (const [name, text] of Object.entries(generator.files(hasListings))) this.write(name, text);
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

  /** Throws unless a build has done all its work. */
  verify(): void {
    const { name, searchIndex } = this.generator;
    if (searchIndex && !this.read(`dist/${searchIndex}`)) throw new Error(`${name} wrote no ${searchIndex}`);
    this.verifyPages();
  }

  protected abstract verifyPages(): void;
}

/** The seeded articles. */
export class MadeSite extends Site {
  readonly pages: number;
  private readonly hasListings: boolean;

  constructor(parent: string, generator: Generator, pages: number, hasListings: boolean) {
    super(parent, generator, hasListings);
    this.pages = pages;
    this.hasListings = hasListings;
    for (let index = 0; index < pages; index++) {
      const { name, title, sections, functions, source } = articleAt(index);
      const parts = sections.map(({ heading, prose, functionName }, place) => {
        const quoted = { file: `${name}.go`, functionName, code: functions[place] as string };
        return `## ${heading}\n\n${prose}\n${hasListings ? `\n${generator.listing(quoted)}\n` : ""}`;
      });
      this.write(`content/${name}.md`, `---\ntitle: ${title}\n---\n\n${parts.join("\n")}`);
      if (hasListings) this.write(`snippets/${name}.go`, source);
    }
  }

  /** Every page must be there with its title, its headings and its highlighted functions. */
  protected override verifyPages(): void {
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
