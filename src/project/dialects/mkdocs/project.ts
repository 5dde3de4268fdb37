// An MkDocs project, as the readers of each part of its config get it.
import type { Source } from "../../../base/source.js";
import type { Place } from "../dialect.js";
import type { Table } from "../reading.js";

export interface MkDocsProject {
  place: Place;
  config: Table;
  /** The config file, and then each that it inherits from. */
  sources: Source[];
  /** The absolute paths of the config's folder and of the pages' folder. */
  base: string;
  docs: string;
  /** Each with its options, by name. */
  extensions: Map<string, Table>;
  plugins: Map<string, Table>;
}
