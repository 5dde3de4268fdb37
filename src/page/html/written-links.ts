// Points the links that a page's author wrote at what is published. A link that leads nowhere stays, for `ssg check`.
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import { folderOf, isWithin, siteName } from "../../base/paths.js";
import { basePathOf, decodeUrl, encodePath, filesAt, isExternal, splitLink } from "../../base/urls.js";
import { MARKDOWN_EXTENSION, PAGE_EXTENSION } from "../content/addresses.js";
import type { Reader } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { isFromRoot, linkFrom } from "./links.js";
import { urlInRepository, urlOfContent } from "./repository-links.js";
import { linkToFile } from "./source-links.js";

/** "./", "..", "../../" */
const ONLY_DOTS = /^(?:\.\.?(?:\/|$))+$/;

/** `isHref` says that a reader follows the link, so that it may lead to a repository. An image's may not. */
export function publishedLink(run: PageRun, link: string, isHref: boolean): string {
  const [written, suffix] = splitLink(link);
  if (written === "" || isExternal(link)) return link;
  const decoded = decodeUrl(written).replaceAll("\\", "/");
  const name = ONLY_DOTS.test(decoded) ? decoded.replace(/\/?$/, "/") : decoded;
  const { reader, page, file } = run;
  const { dialect } = reader.context.config;
  const inRepository = (): string | undefined => {
    const url = urlInRepository(run, written, isHref);
    return url && linkFrom(page.url, url) + suffix;
  };
  if (isFromRoot(name)) {
    const url = urlFromRoot(reader, name);
    if (url) return url + suffix;
    return (dialect.linksStartAt && !isPublished(reader, resolved("", name)) && inRepository()) || link;
  }
  // A README that stands in for the home page lies outside the content folder, and so do its links' starts.
  if (dialect.addedFiles.some((added) => added.file === file.file)) return inRepository() ?? link;

  const asServed = resolved(folderOf(decodeUrl(page.url.slice(1))), name);
  if (run.servedLinks?.has(name) && isPublished(reader, asServed)) return link;
  const url = urlFromPage(run, name, asServed);
  if (url) return linkFrom(page.url, url) + suffix;
  if (isPublished(reader, asServed)) return link;
  const asOnHost = inRepository();
  if (asOnHost) return asOnHost;
  const elsewhere = linkFromDisk(run, written, name, isHref);
  if (elsewhere) return elsewhere + suffix;
  const leavesBook = dialect.linksReachOtherBooks && asServed.startsWith("../");
  return leavesBook ? written.replace(/\.md$/, ".html") + suffix : link;
}

/** A path from the site's root, without a slash in front. */
function resolved(folder: string, name: string): string {
  return path.posix.normalize(`./${folder}${name}`).replace(/^\.(?:\/|$)/, "");
}

function isPublished(reader: Reader, address: string): boolean {
  return filesAt(address).some((output) => reader.ask("hasOutput", output));
}

function urlFromRoot(reader: Reader, name: string): string | undefined {
  const { dialect, settings } = reader.context.config;
  const address = resolved("", name);
  const url = urlOfContent(reader, address);
  if (url) return isPublished(reader, address) ? undefined : url;
  // The base path is added to every such link later, so one that has it already must lose it.
  const basePath = dialect.linksAreAsServed ? basePathOf(settings.baseUrl) : "";
  return basePath && name.startsWith(`${basePath}/`) ? encodePath(name.slice(basePath.length)) : undefined;
}

/** `asServed` is where a browser would take the link. */
function urlFromPage({ reader, page, file }: PageRun, name: string, asServed: string): string | undefined {
  const fromSource = resolved(folderOf(file.path), name);
  const url = urlOfContent(reader, fromSource);
  if (url) return url;
  // Static files and folders have no source path. Seen from the source, they count where the link would be broken.
  const namesFolderOfSource = ONLY_DOTS.test(name) && !reader.context.config.dialect.linksAreAsServed;
  const needsMending = asServed !== fromSource && (namesFolderOfSource || !isPublished(reader, asServed));
  const isMeant = (needsMending || page.url.endsWith("/404.html")) && isPublished(reader, fromSource);
  return isMeant ? `/${encodePath(fromSource)}` : undefined;
}

/** Looks for the file beside the page, and beside each included file that has the link. */
function linkFromDisk(run: PageRun, written: string, name: string, isHref: boolean): string | undefined {
  const { reader, page, file: own, includedFiles } = run;
  const { config, files } = reader.context;
  const mayLeadToSource = isHref && config.settings.sourceUrl !== "";
  const isPageName = PAGE_EXTENSION.test(name) || MARKDOWN_EXTENSION.test(name);
  const hasLink = (file: string): boolean => [written, name].some((form) => files.read(file).text.includes(form));
  for (const writer of [...[...includedFiles].filter(hasLink), own.file]) {
    const target = path.resolve(path.dirname(writer), name);
    const isContent = isWithin(config.folders.content, target);
    const url = isContent ? urlOfContent(reader, siteName(config.folders.content, target)) : undefined;
    if (url) return linkFrom(page.url, url);
    // A page that is not published is a draft or a mistake, and no source file.
    if (!mayLeadToSource || (isContent && isPageName)) continue;
    const source = unlessRefused(() => reader.find([path.dirname(writer)], name));
    if (source) return linkToFile(reader, files.nameOf(source));
  }
  return undefined;
}
