// A project that has no ssg config, in a real git repository.
import { expect } from "vitest";
import { git, Site } from "../support/site.ts";

export const MKDOCS = { "mkdocs.yml": "site_name: Kiln\nmarkdown_extensions:\n  - pymdownx.snippets\n" };

export const fence = (info, ...lines) => `${[`\`\`\`${info}`, ...lines, "```"].join("\n")}\n\n`;

export class Project extends Site {
  static async create(files, config = null) {
    const project = new Project(files, config);
    await project.git("init", "-q", "-b", "main");
    return project.commit({}, "First");
  }

  git(...args) {
    return git(this.root, ...args);
  }

  async commit(files = {}, subject = "Edit") {
    await this.write(files).git("add", "-A");
    await this.git("commit", "-q", "--allow-empty", "-m", subject);
    return this;
  }
}

export async function audited(site, ...flags) {
  const { status, stdout, stderr } = await site.ssg("audit", "--json", ...flags);
  expect(stdout, stderr).toMatch(/^\{/);
  const result = JSON.parse(stdout);
  expect(status).toBe(result.diagnostics.length ? 1 : 0);
  return result;
}

/** Each finding as "file:line hint". */
export async function hintsOf(site, ...flags) {
  return (await audited(site, ...flags)).diagnostics.map(({ file, line, hint }) => `${file}:${line} ${hint}`);
}

/** Audits a page for each text. A finding is "page:line code message". */
export async function findingsIn(files, pages) {
  const named = Object.entries(pages).map(([name, text]) => [name.includes(".") ? name : `${name}.md`, text]);
  const { diagnostics } = await audited(new Site({ ...files, ...Object.fromEntries(named) }, null));
  return diagnostics.map(({ file, line, code, message }) => `${file.replace(/\.md$/, "")}:${line} ${code} ${message}`);
}
