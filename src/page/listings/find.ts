// Where code(), diff(), output() and file() look for the file that they name.
import path from "node:path";
import { folderOf } from "../../base/paths.js";
import { editionOf } from "../content/site-view.js";
import type { Reader } from "../reader/reader.js";
import type { Run } from "../reader/run.js";

/** Beside the page, in the snippets folders, in the content folder, and in the site's root. */
export function findSnippet({ reader, file: page }: Run, name: string): string {
  const { root, folders } = reader.context.config;
  const mayLieBeside = page !== undefined && !name.startsWith("/");
  const searched = [...(mayLieBeside ? [path.dirname(page.file)] : []), ...folders.snippets, folders.content, root];
  const found = reader.find(searched, name) ?? (mayLieBeside ? findBesideOriginal(reader, page.path, name) : undefined);
  if (found) return found;
  throw reader.notFound("snippet", searched, name);
}

/** A translation shares the files that lie beside its original. */
function findBesideOriginal(reader: Reader, pagePath: string, name: string): string | undefined {
  const { folders, settings } = reader.context.config;
  const edition = editionOf(pagePath, settings.languages).folder;
  if (!edition) return undefined;
  const inEdition = folderOf(pagePath).slice(edition.length) + name;
  const inFirstLanguage = reader.find([folders.content], `${settings.languages[0]}/${inEdition}`);
  return inFirstLanguage ?? reader.find([folders.content], inEdition);
}
