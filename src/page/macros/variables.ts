// The names that a page's macros start with: the config's data, the page's own data files, and its metadata.

import { SiteError } from "../../base/diagnostics.js";
import { isRecord } from "../../base/values.js";
import type { MacroChoices } from "../../project/dialects/include-choices.js";
import { parseFile } from "../../project/input/structured.js";
import { findIncluded } from "../listings/directive.js";
import { frontMatterOf } from "../listings/front-matter.js";
import type { PageRun } from "../reader/run.js";

export function variablesOf(run: PageRun, { variables, dataFolder }: MacroChoices): Record<string, unknown> {
  const meta = frontMatterOf(run);
  const { path } = run.file;
  const url = run.page.url.slice(1);
  const page = {
    title: meta.title ?? run.page.title,
    url,
    canonical_url: run.reader.context.config.settings.baseUrl + url,
    meta,
    file: { src_path: path, src_uri: path },
  };
  return { ...variables, ...Object.fromEntries(dataFilesOf(run, meta.include_yaml, dataFolder)), page, ...meta };
}

/** Zensical's `include_yaml` in a page is a list of files, or a table that gives each file's data a name. */
function dataFilesOf(run: PageRun, listed: unknown, folder: string): [string, unknown][] {
  const items = [listed ?? []].flat().flatMap((item) => Object.entries(isRecord(item) ? item : { "": item }));
  return items.flatMap(([key, name]): [string, unknown][] => {
    try {
      const data = parseFile(run.reader.read(findIncluded(run, [folder], String(name))));
      return key ? [[key, data]] : Object.entries(isRecord(data) ? data : {});
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      run.reader.warn(
        "foreign-syntax",
        `the page goes without a part of its include_yaml: ${thrown.message}`,
        thrown.hint,
      );
      return [];
    }
  });
}
