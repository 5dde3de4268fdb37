// Material's meta plugin: a .meta.yml gives its keys to every page in and below its folder, `draft` among them.
import path from "node:path";
import { realPath } from "../../../base/paths.js";
import type { Source } from "../../../base/source.js";
import { entriesIn, kindAt } from "../../input/files.js";
import { parseFragment } from "../../input/structured.js";
import { readConfigFile, scalarText } from "../reading.js";
import type { MkDocsProject } from "./project.js";

/** A file that does not parse is an error, since the build might publish what it was meant to hold back. */
export function folderMetadataOf({ plugins, place, docs }: MkDocsProject): Source[] {
  const options = plugins.get("meta");
  if (!options || kindAt(docs) !== "folder") return [];
  const name = scalarText(options.meta_file) ?? ".meta.yml";
  const below = (folder: string): Source[] => {
    const file = path.join(folder, name);
    const entries = entriesIn(folder);
    place.dependOn(file);
    const own = entries.some((entry) => entry.name === name && entry.kind === "file")
      ? [readConfigFile(place, file)]
      : [];
    for (const source of own) parseFragment({ format: "yaml", source, start: 0, end: source.text.length });
    const folders = entries.filter((entry) => entry.kind === "folder" && !/^\.|^node_modules$/.test(entry.name));
    return [...own, ...folders.flatMap((entry) => below(path.join(folder, entry.name)))];
  };
  return below(realPath(docs));
}
