// Links in a plain folder, which lead where they do on the repository's host.
import path from "node:path";
import { composed, isWithin, siteName } from "../../base/paths.js";
import { encodePath } from "../../base/urls.js";
import { pathOfMedia } from "../content/added-files.js";
import { MARKDOWN_EXTENSION, UNDERSCORE_NAME } from "../content/addresses.js";
import { fileOfLink } from "../content/loose-links.js";
import type { Reader } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { linkToFile } from "./source-links.js";

const BRANCH_URL = /^https:\/\/[\w./-]+?\/blob\/[\w.-]+\//;
/** On the host a file lies two folders below the repository's own pages, so a README links to "../../issues". */
const PART_OF_HOST =
  /^\.\.\/\.\.\/(?:issues|pulls?|merge_requests|wikis?|releases|tags|discussions|actions|security|graphs|labels|milestones?|projects|commits?|compare|tree|blob|raw)(?:\/|$)/;
/** One step above the repository lie its other branches: "../assets/demo.gif". */
const ON_OTHER_BRANCH = /^\.\.\/[\w-][\w.-]*\/./;

/** A URL in the site, or else at the host. `isHref` says that a reader follows the link. */
export function urlInRepository({ reader, file }: PageRun, link: string, isHref: boolean): string | undefined {
  const { config, files } = reader.context;
  const repository = config.dialect.linksStartAt;
  if (!repository) return undefined;
  const target = fileOfLink(link, file.file, repository);
  const url = urlInSite(reader, target);
  if (url) return url;
  if (!isWithin(repository, target)) {
    const fromTop = path.posix.join(siteName(repository, path.dirname(file.file)), link);
    const branch = BRANCH_URL.exec(config.settings.sourceUrl.replace("{rev}", "HEAD"))?.[0];
    if (!branch || !(PART_OF_HOST.test(fromTop) || ON_OTHER_BRANCH.test(fromTop))) return undefined;
    const { href } = new URL(fromTop, branch);
    return isHref ? href : href.replace("/blob/", "/raw/");
  }
  if (!isHref) return undefined;

  // A page that is not published is a draft or a mistake, and no source file.
  const name = siteName(config.folders.content, target);
  const isOwnPage = MARKDOWN_EXTENSION.test(name) && !/(?:^|\/)\./.test(name) && !UNDERSCORE_NAME.test(name);
  reader.dependOn(target);
  const isThere = files.list(path.dirname(target)).has(path.basename(target).normalize("NFC"));
  return isThere && !isOwnPage ? linkToFile(reader, files.nameOf(target)) : undefined;
}

function urlInSite(reader: Reader, target: string): string | undefined {
  const { config } = reader.context;
  const { content } = config.folders;
  const added = config.dialect.addedFiles.find(({ file }) => file === target || path.dirname(file) === target);
  const standIn = added && reader.ask("page", added.path);
  if (standIn && standIn.source === siteName(config.root, added.file)) return standIn.url;
  const asMedia = pathOfMedia(config, target);
  if (!isWithin(content, target)) return asMedia && urlOfContent(reader, asMedia);
  const name = siteName(content, target);
  const folder = name === "." ? "" : `${name}/`;
  const url = urlOfContent(reader, name) ?? (asMedia && urlOfContent(reader, asMedia));
  return url ?? (reader.ask("hasOutput", `${folder}index.html`) ? `/${encodePath(folder)}` : undefined);
}

/** The URL of a file in the content folder. */
export function urlOfContent(reader: Reader, contentPath: string): string | undefined {
  const { copiesOnlyWhatIsUsed, linksMayOmitExtension } = reader.context.config.dialect;
  const name = composed(contentPath);
  const url = reader.ask("urlOfSource", name);
  if (url && copiesOnlyWhatIsUsed && !MARKDOWN_EXTENSION.test(name)) reader.demands.add(name);
  return url ?? (linksMayOmitExtension && !name.startsWith("..") ? reader.ask("urlOfLink", name) : undefined);
}
