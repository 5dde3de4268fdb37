// Links that stand in a config or in metadata: "guide/a.md", "/guide/a", "./a.html#part", "/guide/".
import path from "node:path";
import { decodeUrl, encodePath, isExternal, splitLink } from "../../base/urls.js";

/** A link's path from the content folder, and its query and fragment. `folder` is where a relative one starts. */
export function readLink(link: string, folder: string): [name: string, suffix: string] {
  const [written, suffix] = splitLink(link);
  const name = decodeUrl(written).replaceAll("\\", "/");
  return [path.posix.join("/", name.startsWith("/") ? "" : folder, name).slice(1), suffix];
}

/** A link's URL from the site's root. One that `urlOfLink` does not know keeps its path, for `ssg check` to report. */
export function resolveLink(link: string, folder: string, urlOfLink: (name: string) => string | undefined): string {
  if (isExternal(link) || link.startsWith("#")) return link;
  const [name, suffix] = readLink(link, folder);
  return (urlOfLink(name) ?? `/${encodePath(name)}`) + suffix;
}

/** The absolute path that a link in the file `writer` names, as a repository's host reads it. "/" is `repository`. */
export function fileOfLink(link: string, writer: string, repository: string): string {
  const name = decodeUrl(splitLink(link)[0]).replaceAll("\\", "/");
  return path.resolve(name.startsWith("/") ? repository : path.dirname(writer), `./${name}`);
}
