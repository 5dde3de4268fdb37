// Follows every link that stays in the site, as a browser on a static host would.
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { error, hasErrors, unlessRefused } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { composed } from "../../base/paths.js";
import { didYouMean } from "../../base/text.js";
import { decodeUrl, filesAt, isExternal, splitLink, urlOf } from "../../base/urls.js";
import { basePathAt } from "../../page/content/addresses.js";
import { fileOfLink } from "../../page/content/loose-links.js";
import { linkEdits } from "../../page/html/links.js";
import { findTags, idsIn } from "../../page/html/tags.js";
import type { Finding } from "../../project/config/silencing.js";
import type { Inputs } from "../../site/build/inputs.js";
import type { Product } from "../../site/build/produce.js";
import type { Target } from "../../site/model/outputs.js";
import { isElsewhere } from "../../site/model/redirect.js";
import { engineOf, INDEX_FOLDER, isSearchOutput, PAGEFIND_FOLDER } from "../../site/search/document.js";
import { missingAssets, placeInConfig } from "../../site/selection/site-assets.js";
import { hintForSnippet, placesOfLink } from "./link-places.js";

interface Link {
  page: string;
  /** As its author wrote it. */
  written: string;
  /** The files in which it may be written, the likeliest first. */
  files: readonly string[];
  /** Decoded, from the site's root. */
  path: string;
  /** The same, after the redirects that have been followed. */
  leadsTo: string;
  fragment: string;
  /** Set for a redirect that is checked for its own sake. */
  redirectFrom?: string;
}

// Searching all names for a near one is slow, and nobody reads that many hints.
const MOST_HINTS = 200;
const MOST_REDIRECTS = 20;
/** "../std/index.html" or "../std/", from the top of the site. */
const PAGE_BESIDE_SITE = /^(?:\.\.\/)+[^./][^/]*\/(?:.*(?:\.html|\/))?$/;
const ELSEWHERE = "for a page elsewhere, write its full URL";

export class LinkChecker {
  count = 0;
  private readonly findings: Finding[];
  /** The paths that every page names, and that lead nowhere. */
  private readonly reportedAtConfig: Set<string>;
  private readonly ids = new Map<string, Set<string> | undefined>();
  private readonly fragmentLinks: [Link, Target][] = [];

  constructor(private readonly inputs: Inputs) {
    // A build only warns of these.
    this.findings = missingAssets(inputs.config, inputs.model).map((missing) => ({ ...missing, severity: "error" }));
    this.reportedAtConfig = new Set(this.findings.flatMap(({ subjects = [] }) => subjects.slice(0, 1)));
  }

  visit(target: Target, { rendered, reader }: Product): void {
    if (target.kind === "redirect") this.visitRedirect(target);
    if (!rendered) return;
    const { html, writtenLinks } = rendered;
    // A form may post to a server that ssg knows nothing of.
    const tags = findTags(html).filter(({ name }) => name !== "form" && name !== "base");
    if (!hasErrors(reader.diagnostics)) this.ids.set(target.output, idsIn(html, tags));
    const hrefs = new Set(rendered.otherLinks?.filter((href) => !isExternal(href)));
    linkEdits(html, tags, (href) => {
      if (href && !isExternal(href)) hrefs.add(href);
      return href;
    });
    const own = target.kind === "page" ? [target.page] : [];
    const files = [...new Set([...own, ...reader.uses].map(({ file }) => file))];
    const basePath = basePathAt(this.inputs.config, urlOf(target.output));
    const base = `http://site.invalid${basePath}${urlOf(target.output)}`;
    for (const href of hrefs) {
      const unprefixed = href.startsWith(`${basePath}/`) ? href.slice(basePath.length) : href;
      const url = URL.canParse(href, base) ? new URL(href, base) : undefined;
      const isInside = url !== undefined && `${url.pathname}/`.startsWith(`${basePath}/`);
      const path = decodeUrl(url?.pathname.slice(isInside ? basePath.length : 0) ?? href);
      const written = writtenLinks?.get(unprefixed) ?? unprefixed;
      const fragment = url?.hash.slice(1).split(":~:")[0] ?? "";
      const link = { page: target.source, written, files, path, leadsTo: path, fragment };
      this.count++;
      if (this.leadsToOtherBook(target, href, written) || reader.attachments.has(path.slice(1))) continue;
      if (isInside) this.follow(link);
      else this.report(link, "leads out of the site", () => hintForSnippet(written, files, this.inputs) ?? ELSEWHERE);
    }
  }

  /** Fragments wait until every page's ids are known. */
  finish(): Finding[] {
    for (const [link, target] of this.fragmentLinks) {
      const ids = this.idsOf(target);
      const name = decodeUrl(link.fragment);
      if (!ids || [link.fragment, name].some((id) => ids.has(id)) || name.toLowerCase() === "top") continue;
      const fragments = (): string[] => Array.from(ids, (id) => `#${id}`);
      this.report(link, `leads nowhere: ${target.source} has no id "${name}"`, () =>
        didYouMean(`#${name}`, fragments()),
      );
    }
    return this.findings;
  }

  /** A page in a folder beside the book cannot be checked. A link to a file of the repository is none to a book. */
  private leadsToOtherBook(target: Target, href: string, written: string): boolean {
    if (!this.inputs.config.dialect.linksReachOtherBooks || !href.startsWith("../")) return false;
    if (!PAGE_BESIDE_SITE.test(posix.join(posix.dirname(target.output), splitLink(href)[0]))) return false;
    const writer = target.kind === "page" || target.kind === "mirror" ? target.page.file : undefined;
    return !writer || !existsSync(fileOfLink(written, writer, ""));
  }

  /** Another generator's config may name a page that is gone. */
  private visitRedirect({ source, output, to }: Target & { kind: "redirect" }): void {
    const leadsTo = decodeUrl(urlOf(output));
    this.follow({ page: source, written: to, files: [], path: leadsTo, leadsTo, fragment: "", redirectFrom: leadsTo });
  }

  /** A redirect may lead to another, to a place in a page, or to a page elsewhere. */
  private follow(link: Link, redirectsLeft = MOST_REDIRECTS): void {
    const target = this.targetAt(link.leadsTo);
    if (target?.kind === "redirect" && redirectsLeft > 0) {
      if (isElsewhere(target.to)) return;
      const { pathname, hash } = new URL(target.to, `http://site.invalid${urlOf(target.output)}`);
      // The redirect's own fragment takes the place of the link's.
      const fragment = hash.slice(1) || link.fragment;
      this.follow({ ...link, leadsTo: decodeUrl(pathname), fragment }, redirectsLeft - 1);
    } else if (target?.kind === "redirect") {
      this.report(link, "leads nowhere: its redirects form a loop", () => undefined);
    } else if (target) {
      if (link.fragment) this.fragmentLinks.push([link, target]);
    } else if (!this.isMadeBySearch(link.leadsTo) && !this.isInOldVersion(link.leadsTo)) {
      this.report(link, "leads nowhere", () => this.hintFor(link));
    }
  }

  /** Only the first version is read. */
  private isInOldVersion(path: string): boolean {
    return this.inputs.config.settings.versions.slice(1).some(({ name }) => path.split("/")[1] === name);
  }

  private isMadeBySearch(path: string): boolean {
    const output = path.slice(1);
    const engine = isSearchOutput(output) ? engineOf(this.inputs.config.settings) : undefined;
    const folderOfOtherEngine = engine === "pagefind" ? INDEX_FOLDER : PAGEFIND_FOLDER;
    return engine !== undefined && !output.startsWith(folderOfOtherEngine);
  }

  private hintFor(link: Link): string {
    const { model } = this.inputs;
    const withheld = model.sources.withheld.find((path) => `/${path}` === link.leadsTo);
    if (withheld) return `${withheld} is a draft or has errors, so it is not published`;
    const unlisted = this.inputs.inventory.content.find(({ path }) => `/${path}` === link.leadsTo);
    if (unlisted && model.sources.dialect.isBook)
      return `${unlisted.source} is no page, since SUMMARY.md does not list it`;
    const ofSnippet = hintForSnippet(link.written, link.files, this.inputs);
    if (ofSnippet) return ofSnippet;
    const names = [...model.entries.map(({ file }) => `/${file.path}`), ...Array.from(model.targets.keys(), urlOf)];
    return didYouMean(link.leadsTo, names) ?? `the built site has nothing at ${link.leadsTo}`;
  }

  private targetAt(path: string): Target | undefined {
    const { targets } = this.inputs.model;
    return [...filesAt(path), ...filesAt(composed(path))].map((output) => targets.get(output)).find(Boolean);
  }

  /** Unknown for a page that failed, and for a file that is no HTML: "#page=2" means something to a PDF. */
  private idsOf(target: Target): Set<string> | undefined {
    return cached(this.ids, target.output, () => {
      if (target.kind === "mirror")
        return this.ids.get(this.inputs.model.entries.find(({ file }) => file.path === target.page.path)?.output ?? "");
      if (target.kind !== "copy" || !/\.html?$/i.test(target.output)) return undefined;
      const source = unlessRefused(() => this.inputs.files.read(target.file));
      return source && idsIn(source.text, findTags(source.text));
    });
  }

  private report(link: Link, cause: string, hintOf: () => string | undefined): void {
    const { page, written, files, path, redirectFrom } = link;
    const subjects = [path, written, splitLink(written)[0]];
    const places = placesOfLink(written, files, this.inputs.files);
    if (!places.length && !redirectFrom && this.reportedAtConfig.has(path)) return;
    const hint = this.findings.length < MOST_HINTS ? hintOf() : undefined;
    const inConfig = places.length ? undefined : placeInConfig(this.inputs.config, redirectFrom ?? path);
    if (inConfig && !redirectFrom) {
      // The header, the sidebar and the footer are on every page, each time with another spelling.
      this.reportedAtConfig.add(path);
      this.findings.push({ ...error("broken-link", inConfig, `the link "${path}" ${cause}`, hint), subjects });
      return;
    }
    const subject = redirectFrom ? `the redirect from ${redirectFrom} to` : "the link";
    for (const at of places.length ? places : [inConfig?.file === page ? inConfig : { file: page }]) {
      const finding = error("broken-link", at, `${subject} "${decodeUrl(written)}" ${cause}`, hint);
      this.findings.push({ ...finding, ...(at.file === page ? {} : { pages: [page] }), subjects });
    }
  }
}
