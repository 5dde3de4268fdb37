import { elements, textOf } from "../support/html.ts";
import { git } from "../support/site.ts";

/** Commits the site with these files, and tags that. A file whose text is null is removed. */
export async function tag(site, name, files = {}, folder = site.root) {
  for (const [file, text] of Object.entries(files)) text === null ? site.remove(file) : site.write({ [file]: text });
  await git(folder, "add", "-A");
  await git(folder, "commit", "-qm", `Step ${name}`);
  await git(folder, "tag", "-am", name, name);
}

export async function withGit(site) {
  await git(site.root, "init", "-qb", "main");
  return site.write({ ".gitignore": "dist\n" });
}

/** Each listing as a reader first sees it: signs, and a fold's label in place of its lines. */
export function rowsOf(html) {
  const SIGNS = { ins: "+", del: "-" };
  return elements(html, "code").map(({ children }) =>
    children.map((row) => {
      const { "data-label": label, class: classes } = row.attribs ?? {};
      return label ?? (classes?.endsWith("gap") ? "…" : (SIGNS[row.name] ?? " ") + textOf(row).trimEnd());
    }),
  );
}

export const calls = (...written) => written.map((call) => `{{ ${call} }}\n\n`).join("");

/** "line code" for each diagnostic, with its message. */
export const told = (diagnostics) => diagnostics.map(({ line, code, message }) => `${line} ${code}: ${message}`);
