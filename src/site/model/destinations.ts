// What a link in a config or in metadata stands for. Such links are written loosely, as VitePress allows.
import { composed } from "../../base/paths.js";
import type { Entry } from "./entries.js";

export interface Destination {
  url: string;
  /** Missing for a static file, and for a page that ssg generates. */
  page: Entry | undefined;
}

const PAGE_EXTENSIONS = [".md", ".markdown", ".mdown", ".html", ".njk", ".tmpl"];

/** The content paths that a name such as "guide/a", "guide/a.html" or "guide/" may mean, the likeliest first. */
export function sourcesNamedBy(name: string): string[] {
  const stem = composed(name).replace(/(?:\.md|\.html|\/)$/, "");
  // The name "guide/index" may mean that folder's README too.
  const folderName = stem.replace(/(?:^|\/)index$/, "");
  const folder = folderName && `${folderName}/`;
  const asFile = PAGE_EXTENSIONS.map((extension) => stem + extension);
  const asFolder = [...PAGE_EXTENSIONS.map((extension) => `${folder}index${extension}`), `${folder}README.md`];
  return name.endsWith("/") ? [...asFolder, ...asFile] : [composed(name), ...asFile, ...asFolder];
}
