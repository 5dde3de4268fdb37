// Somebody's real Markdown, such as a clone of golang/website, as a site of plain pages.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Generator } from "./generators.js";
import { Site } from "./site.js";

const FRONT_MATTER = /^---\n[\s\S]*?\n---\n/;
const TITLE_LINE = /^title: .*\n/m;

export class RealSite extends Site {
  readonly names: string[];

  constructor(parent: string, generator: Generator, clone: string) {
    super(parent, generator, false);
    const all = readdirSync(clone, { recursive: true, encoding: "utf8" });
    const pages = all.filter((name) => name.endsWith(".md") && !name.includes("node_modules")).sort();
    if (!pages.length) throw new Error(`there is no Markdown in ${clone}`);
    // Numbered, since names that start with "_" or "." would be no pages.
    this.names = pages.map((_, index) => `page${index}`);
    for (const [index, name] of pages.entries()) {
      const text = readFileSync(path.join(clone, name), "utf8");
      // Of the metadata only the title stays, since the rest names the site's own layouts.
      const title = TITLE_LINE.exec(FRONT_MATTER.exec(text)?.[0] ?? "")?.[0] ?? "";
      this.write(`content/page${index}.md`, `---\n${title}template: false\n---\n${text.replace(FRONT_MATTER, "")}`);
    }
  }

  protected override verifyPages(): void {
    const missing = this.names.find((name) => !this.read(`dist/${name}.html`).includes("</html>"));
    if (missing) throw new Error(`${this.generator.name} wrote no ${missing}.html`);
  }
}
