// A listing's HTML. The text of its <pre> is the code and nothing else: numbers and signs are drawn by CSS.

import { escapeHtml } from "../base/text.js";
import { encodePath } from "../base/urls.js";
import type { Origin } from "../markdown/slots.js";
import type { Line } from "../snippets/lines.js";
import { highlight } from "./highlight.js";
import type { Request } from "./request.js";

export interface Figure {
  kind: Request["kind"];
  origin: Origin;
  title: string;
  language: string;
  /** The code, as HTML. */
  html: string;
  isNumbered?: boolean | undefined;
}

const ELEMENTS = { emphasised: "mark", added: "ins", removed: "del" };

export function figureHtml({ kind, origin, title, language, html, isNumbered }: Figure, sourceUrl: string): string {
  const label = escapeHtml(title);
  const link = sourceUrl && `<a href="${escapeHtml(linkToSource(sourceUrl, origin))}">${label}</a>`;
  const caption = title && `<figcaption>${link || label}</figcaption>`;
  const pre = `<pre data-source="${escapeHtml(origin.name)}"${isNumbered ? ' class="numbered"' : ""}>`;
  const classes = kind === "code" ? "listing" : `listing ${kind}`;
  return `<figure class="${classes}">${caption}${pre}${codeHtml(html, language)}</pre></figure>`;
}

/** A block that has no file, caption or marks looks as CommonMark says. */
export function plainBlockHtml(lines: readonly Line[], language: string): string {
  return `<pre>${codeHtml(highlight(textOfLines(lines), language), language)}</pre>`;
}

function codeHtml(html: string, language: string): string {
  return language ? `<code class="language-${escapeHtml(language)}">${html}</code>` : `<code>${html}</code>`;
}

function linkToSource(template: string, { name, first, last }: Origin): string {
  const url = template.replace(/\{(path|start|end)\}/g, (_, key) =>
    key === "path" ? encodePath(name) : String(key === "start" ? first : last),
  );
  // A snippets folder outside the site gives a path that starts with "../".
  return name.startsWith("../") && URL.canParse(url) ? new URL(url).href : url;
}

export function textOfLines(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join("\n");
}

export function linesHtml(lines: readonly Line[], language: string, isNumbered: boolean | undefined): string {
  if (!isNumbered && !lines.some(({ mark }) => mark)) return highlight(textOfLines(lines), language);
  // Each side of a diff is highlighted as the program that it is, or a removed quote would colour the added lines.
  const side = (without: Line["mark"]): Iterator<string> =>
    highlight(textOfLines(lines.filter(({ mark }) => mark !== without)), language)
      .split("\n")
      .values();
  const after = side("removed");
  const before = lines.some(({ mark }) => mark === "removed") ? side("added") : undefined;
  return lines
    .map(({ number, mark }, index) => {
      const old = mark === "added" ? undefined : before?.next().value;
      const html = mark === "removed" ? old : after.next().value;
      const element = mark ? ELEMENTS[mark] : "span";
      const numbered = isNumbered && mark !== "removed" ? ` data-line="${number}"` : "";
      return `<${element} class="line"${numbered}>${html}${index < lines.length - 1 ? "\n" : ""}</${element}>`;
    })
    .join("");
}
