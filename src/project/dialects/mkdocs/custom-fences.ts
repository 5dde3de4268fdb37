// SuperFences's `custom_fences`, each of which hands the fences of one language to a Python function.
import { scalarText, type Table, tableOf } from "../reading.js";
import type { MkDocsProject } from "./project.js";

/** ssg has something of its own for these. */
const KNOWN = ["mermaid", "math"];

/** The languages that a function makes something else of, which ssg cannot. "*" stands for every other language. */
export function foreignFencesOf(project: MkDocsProject): string[] {
  const names = fencesOf(project).flatMap((fence) => (isOfMarkdownExec(fence) ? [] : (scalarText(fence.name) ?? [])));
  return names.filter((name) => !KNOWN.includes(name));
}

/** It takes only the fences that are marked `exec`, whether the config names it as a plugin or by its functions. */
export function hasMarkdownExec(project: MkDocsProject): boolean {
  return project.plugins.has("markdown-exec") || fencesOf(project).some(isOfMarkdownExec);
}

function fencesOf({ extensions }: MkDocsProject): Table[] {
  return [extensions.get("pymdownx.superfences")?.custom_fences].flat().map(tableOf);
}

function isOfMarkdownExec({ validator }: Table): boolean {
  return JSON.stringify(validator ?? "").includes("markdown_exec.");
}
