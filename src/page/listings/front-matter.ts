// A page's metadata as its author wrote it, for the other tools' templates. ssg's own has been checked and changed.
import { unlessRefused } from "../../base/diagnostics.js";
import { isRecord } from "../../base/values.js";
import { parseFragment } from "../../project/input/structured.js";
import { findHeader } from "../content/header.js";
import type { PageRun } from "../reader/run.js";

export function frontMatterOf({ reader, file }: PageRun): Record<string, unknown> {
  return reader.remember("front matter", () => {
    // It has been reported when the page was read.
    return (
      unlessRefused(() => {
        const header = findHeader(reader.context.files.read(file.file));
        const value = header && parseFragment(header);
        return isRecord(value) ? value : {};
      }) ?? {}
    );
  });
}
