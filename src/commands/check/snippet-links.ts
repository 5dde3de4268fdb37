// The hint for a broken link to a source file, which exists but is no part of the built site.
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import { isWithin } from "../../base/paths.js";
import { decodeUrl, splitLink } from "../../base/urls.js";
import { PAGE_EXTENSION } from "../../page/content/addresses.js";
import type { Inputs } from "../../site/build/inputs.js";

/** `writtenIn` are the files that may hold the link. */
export function hintForSnippet(link: string, writtenIn: readonly string[], inputs: Inputs): string | undefined {
  const { root, folders, settings } = inputs.config;
  const name = decodeUrl(splitLink(link)[0]);
  const besides = writtenIn.filter((file) => PAGE_EXTENSION.test(file)).map((file) => path.dirname(file));
  const found = [...besides, ...folders.snippets, root].flatMap((folder) => find(inputs, folder, name) ?? []);
  const snippet = found.find((file) => !isWithin(folders.content, file) && !isWithin(folders.static, file));
  if (!snippet) return undefined;
  const fact = `${inputs.files.nameOf(snippet)} exists, but snippets are not published`;
  if (!settings.sourceUrl) return `${fact}. With "sourceUrl" in the config, a link to it leads to the repository`;
  return `${fact}. To go through "sourceUrl", the link must give its path from the page's own folder`;
}

function find({ files }: Inputs, folder: string, name: string): string | undefined {
  return unlessRefused(() => files.find(folder, name, () => undefined));
}
