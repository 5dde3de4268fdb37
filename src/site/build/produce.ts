// Makes one target in memory, with a record of all that it read.
import { hasErrors, unlessRefused } from "../../base/diagnostics.js";
import { absoluteUrl, isExternal, urlOf } from "../../base/urls.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import type { Body, PageFile } from "../../page/content/page.js";
import type { PageInfo } from "../../page/content/site-view.js";
import { mapLinks, mirroredHtml } from "../../page/html/links.js";
import { readStrings } from "../../page/locale/strings.js";
import { Reader, type RenderContext } from "../../page/reader/reader.js";
import { pageAsMarkdown } from "../../page/render/as-markdown.js";
import { type RenderedPage, renderContent, renderGenerated, renderPage } from "../../page/render/page.js";
import { afterHooks } from "../../page/render/plugin-hooks.js";
import { readData } from "../../page/template/variables.js";
import type { Target } from "../model/outputs.js";
import { redirectHtml } from "../model/redirect.js";
import { feedXml } from "../model/xml.js";
import type { Content } from "../output/staging.js";
import type { VersionLinks } from "../versions/links.js";
import { VersionedPage } from "../versions/switcher.js";

export interface ProductionContext extends RenderContext {
  bodyOf(page: PageFile): Body | undefined;
  omitsLayouts?: boolean;
  versions?: VersionLinks | undefined;
}

export interface Product {
  /** Missing if it failed, or if the target writes nothing. */
  content?: Content;
  rendered?: RenderedPage;
  reader: Reader;
}

type Made = Omit<Product, "reader">;

export function produce(context: ProductionContext, target: Target): Promise<Product> {
  return withGrammars(() => {
    const reader = new Reader(context, target.source);
    try {
      const { content, rendered } = make(context, reader, target);
      return { content, rendered, reader };
    } catch (thrown) {
      reader.report(thrown);
      return { reader };
    }
  });
}

function make(context: ProductionContext, reader: Reader, target: Target): Made {
  const withLayout = !context.omitsLayouts;
  const finished = (page: PageInfo, rendered: RenderedPage): Made => {
    if (withLayout) rendered.html = afterHooks("html", reader, page, rendered.html);
    const versioned = context.versions && new VersionedPage(context.versions, target, reader, page.language);
    return { content: versioned?.complete(rendered.html) ?? rendered.html, rendered };
  };
  switch (target.kind) {
    case "page": {
      const { page } = target;
      reader.dependOn(page.file);
      const body = context.bodyOf(page);
      if (!body) return {};
      if (page.format === "document")
        return { content: { copyOf: page.file }, rendered: { html: body.source.text, content: body.source.text } };
      for (const file of context.config.made.get(page.file)?.reads ?? []) reader.noteUse(file);
      return finished(reader.ask("page", page.path) as PageInfo, renderPage(reader, page, body, withLayout));
    }
    case "markdown": {
      reader.dependOn(target.page.file);
      const body = context.bodyOf(target.page);
      return { content: body && pageAsMarkdown(reader, target.page, body) };
    }
    case "generated":
      return finished(target.page.info, renderGenerated(reader, target.page, withLayout));
    case "mirror":
      return makeMirror(context, reader, target);
    case "copy":
      reader.dependOn(target.file);
      return { content: { copyOf: target.file } };
    case "redirect":
      return { content: redirectHtml(target.output, target.to, context.config.settings.baseUrl) };
    case "feed":
      return makeFeed(context, reader, target);
    case "text":
      return { content: target.text };
    case "input":
      (target.format === "data" ? readData : readStrings)(reader, target.file);
      return {};
  }
}

/** The page's own target reports its mistakes, and has its samples checked. Here they only hold the result back. */
function quoting<T>(reader: Reader, page: PageFile, render: (own: Reader) => T | undefined): T | undefined {
  const own = new Reader(reader.context, page.source);
  const result = unlessRefused(() => render(own));
  reader.adopt(own, false);
  return hasErrors(own.diagnostics) ? undefined : result;
}

function makeMirror(context: ProductionContext, reader: Reader, target: Target & { kind: "mirror" }): Made {
  const asPage = { ...target, kind: "page", isListed: false } as const;
  const content = quoting(reader, target.page, (own) => make(context, own, asPage).content);
  const { url } = reader.ask("page", target.page.path) as PageInfo;
  return typeof content === "string" ? { content: mirroredHtml(content, url, urlOf(target.output)) } : {};
}

function makeFeed(context: ProductionContext, reader: Reader, feed: Target & { kind: "feed" }): Made {
  const { settings } = context.config;
  const entries = feed.pages.flatMap((file) => {
    const page = reader.ask("page", file.path) as PageInfo;
    const body = context.bodyOf(file);
    reader.dependOn(file.file);
    const html = quoting(reader, file, (own) => body && renderContent(own, file, body));
    const withWholeLinks = html && mapLinks(html, (link) => absoluteLink(link, settings.baseUrl, page.url));
    return withWholeLinks === undefined ? [] : { page, html: withWholeLinks };
  });
  return entries.length === feed.pages.length ? { content: feedXml(settings, { ...feed, entries }) } : {};
}

function absoluteLink(link: string, baseUrl: string, pageUrl: string): string {
  if (link.startsWith("/") && !isExternal(link)) return absoluteUrl(baseUrl, link);
  const base = absoluteUrl(baseUrl, pageUrl);
  return /^[a-z][a-z\d+.-]*:/i.test(link) || !URL.canParse(link, base) ? link : new URL(link, base).href;
}
