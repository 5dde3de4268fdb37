// Adds the switcher to a finished page, and to an old one its notice. So they are there in whatever layout it had then.
import { applyEdits, insertion } from "../../base/edits.js";
import { escapeHtml } from "../../base/text.js";
import { absoluteUrl, isExternal, urlOf } from "../../base/urls.js";
import { isFromRoot, linkFrom, mapLinks } from "../../page/html/links.js";
import { findTags, type Tag } from "../../page/html/tags.js";
import { translate } from "../../page/locale/strings.js";
import type { Reader } from "../../page/reader/reader.js";
import type { Target } from "../model/outputs.js";
import { samePageIn, type Version, type VersionLinks } from "./links.js";

const ERROR_PAGE = "404.html";
/** The part of a link that names a feed, which only the first version has. */
const FEED = /(?:^|\/)feed\.xml$/;

/** It has most of the tags before a page's text, and none that is looked for here. */
const SIDEBAR = /<nav id="ssg-sidebar".*?<\/nav>/s;

export class VersionedPage {
  /** From the top of the whole site. */
  private readonly url: string;
  private readonly words: (key: string, version?: string) => string;

  constructor(
    private readonly versions: VersionLinks,
    private readonly target: Target,
    reader: Reader,
    language: string,
  ) {
    this.url = versions.own.prefix + urlOf(target.output);
    this.words = (key, version) => escapeHtml(translate(reader, language, `theme.${key}`, { version }));
  }

  complete(written: string): string {
    const isOld = this.versions.own !== this.versions.today;
    const html = isOld ? this.withLinksOutOfVersion(written) : written;
    const withoutSidebar = html.replace(SIDEBAR, ({ length }) => " ".repeat(length));
    const tags = findTags(withoutSidebar, ({ name }) => name === "main");
    const first = (name: string, holding = ""): Tag | undefined =>
      tags.find((tag) => tag.name === name && html.slice(tag.start, tag.end).includes(holding));

    const top = first("body")?.end ?? first("/head")?.end ?? /^\s*<!doctype[^>]*>/i.exec(html)?.[0].length ?? 0;
    const brand = first("a", "ssg-brand");
    const afterBrand = brand && tags.find(({ name, start }) => name === "/a" && start > brand.start)?.end;
    const edits = [insertion(afterBrand ?? top, this.switcher())];
    if (!isOld) return applyEdits(html, edits);

    edits.push(insertion(first("main")?.end ?? top, this.notice()));
    const canonical = this.canonical();
    const place = first("link", 'rel="canonical"') ?? insertion(first("/head")?.start ?? top, "");
    return applyEdits(html, canonical ? [{ ...place, text: canonical }, ...edits] : edits);
  }

  private switcher(): string {
    const { own, all } = this.versions;
    const rowOf = (version: Version): string => {
      const state = version === own ? ' aria-current="true"' : "";
      return `<li><a href="${this.hrefTo(version)}"${state}>${escapeHtml(version.name)}</a></li>`;
    };
    const summary = `<summary title="${this.words("version")}">${escapeHtml(own.name)}</summary>`;
    return `\n<details class="ssg-versions">${summary}<ul>${all.map(rowOf).join("")}</ul></details>`;
  }

  private notice(): string {
    const { own, today } = this.versions;
    const link = `<a href="${this.hrefTo(today)}">${this.words("newestVersion", today.name)}</a>`;
    return `\n<p class="old-version" role="note">${this.words("oldVersion", own.name)} ${link}</p>`;
  }

  private canonical(): string | undefined {
    const { today, baseUrl } = this.versions;
    const url = this.target.output === ERROR_PAGE ? undefined : samePageIn(today, this.target);
    return url && `<link rel="canonical" href="${escapeHtml(baseUrl ? absoluteUrl(baseUrl, url) : this.linkTo(url))}">`;
  }

  /** The same page in that version, or else its home. */
  private hrefTo(version: Version): string {
    const { target } = this;
    if (target.output === ERROR_PAGE) return escapeHtml(this.linkTo(`${version.prefix}/`));
    const url = version === this.versions.own ? this.url : samePageIn(version, target);
    return escapeHtml(this.linkTo(url ?? `${version.prefix}/`));
  }

  private linkTo(url: string): string {
    const link = linkFrom(this.url, url);
    return isFromRoot(link) ? this.versions.errorPageBasePath + link : link;
  }

  /** An old page lies one folder deeper than it did. A link to the feed, or to what lay beside the site, must climb that. */
  private withLinksOutOfVersion(html: string): string {
    const { own, today } = this.versions;
    const climbOut = "../".repeat(this.target.output.split("/").length);
    if (!html.includes(climbOut) && !html.includes("feed.xml")) return html;
    return mapLinks(html, (link) => {
      if (link.startsWith(climbOut)) return `../${link}`;
      if (isExternal(link) || !FEED.test(link)) return link;
      const { pathname } = new URL(link, `http://site.invalid${this.url}`);
      const output = pathname.slice(pathname.indexOf(`${own.prefix}/`) + own.prefix.length + 1);
      return own.addresses.has(output) ? this.linkTo(today.addresses.get(output) ?? "/") : link;
    });
  }
}
