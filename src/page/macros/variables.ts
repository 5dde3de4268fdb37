// The names that a page's macros start with: the config's data, the page's own data files, and its metadata.
import { SiteError } from "../../base/diagnostics.js";
import { siteName } from "../../base/paths.js";
import { isRecord } from "../../base/values.js";
import type { MacroChoices } from "../../project/dialects/include-choices.js";
import { type Dict, dataIn, dictOf, pythonData } from "../../project/dialects/mkdocs/python-data.js";
import { findHeader } from "../content/header.js";
import { findIncluded } from "../listings/directive.js";
import { frontMatterOf } from "../listings/front-matter.js";
import type { PageRun } from "../reader/run.js";
import { asKind } from "./values.js";

export function variablesOf(run: PageRun, { variables, dataFolder }: MacroChoices): Dict {
  const { config, files } = run.reader.context;
  const plain = frontMatterOf(run);
  const header = Object.keys(plain).length > 0 && findHeader(files.read(run.file.file));
  const meta = dictOf(header && pythonData(header.format, header.source.text.slice(header.start, header.end)));
  const path = siteName(config.folders.content, run.file.file);
  const url = run.page.url.slice(1);
  const objectOf = (members: object): Dict => asKind("object", new Map(Object.entries(members)));
  const page = objectOf({
    title: meta.get("title") ?? run.page.title,
    url,
    canonical_url: config.settings.baseUrl + url,
    meta,
    file: objectOf({ src_path: path, src_uri: path }),
  });
  return new Map([...variables, ...dataFilesOf(run, plain.include_yaml, dataFolder), ["page", page], ...meta]);
}

/** Zensical's `include_yaml` in a page is a list of files, or a table that gives each file's data a name. */
function dataFilesOf(run: PageRun, listed: unknown, folder: string): [unknown, unknown][] {
  const items = [listed ?? []].flat().flatMap((item) => Object.entries(isRecord(item) ? item : { "": item }));
  return items.flatMap(([key, name]): [unknown, unknown][] => {
    try {
      const data = dataIn(run.reader.read(findIncluded(run, [folder], String(name))));
      return key ? [[key, data]] : [...dictOf(data)];
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      const message = `the page goes without a part of its include_yaml: ${thrown.message}`;
      run.reader.warn("foreign-syntax", message, thrown.hint);
      return [];
    }
  });
}
