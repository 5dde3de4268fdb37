// Footnotes as MkDocs and mdBook have them, where the parser has GitHub's. They keep those tools' ids, a name may have
// spaces, and a note that nothing cites is shown all the same.
import { cached, oncePer } from "../../../base/lazy.js";
import { escapeHtml } from "../../../base/text.js";
import type { BoxOpening, Container } from "../blocks/tree.js";
import type { Draft, Extension, Syntax } from "../extension.js";

const NAME = "footnotes";
const DEFINITION = /^\[\^([^[\]]{1,200})\]:/;
const CITATION = /(?<!\\)\[\^([^[\]\n]{1,200})\]/g;
const BODY_INDENT = 4;

interface Style {
  noteId(name: string): string;
  /** `use` counts from 1. */
  citationId(name: string, use: number): string;
  /** Otherwise the notes stand in the order of their definitions. */
  followsCitations: boolean;
}

const STYLES: Record<Exclude<Syntax["footnotes"], "github">, Style> = {
  colons: {
    noteId: (name) => `fn:${name}`,
    citationId: (name, use) => `fnref${use > 1 ? use : ""}:${name}`,
    followsCitations: false,
  },
  dashes: {
    noteId: (name) => `footnote-${name}`,
    citationId: (name, use) => `fr-${name}-${use}`,
    followsCitations: true,
  },
};

interface Definition extends BoxOpening {
  noteName: string;
}

interface Note {
  name: string;
  html: string;
  uses: number;
}

/** The notes of each text, by their names in lower case. */
const notesOf = oncePer((_: Draft) => new Map<string, Note>());

export const footnotes: Extension = {
  mayOccurIn: (text, syntax) => syntax.footnotes !== "github" && text.includes("[^"),
  opens({ content, start, indent }): Definition | undefined {
    const [marker, noteName] = DEFINITION.exec(content) ?? [];
    if (!marker || !noteName) return undefined;
    const end = start + content.length - content.slice(marker.length).trimStart().length;
    return { kind: "box", name: NAME, end, indent: BODY_INDENT - indent, allowsLazyLines: true, noteName };
  },
  frame(box: Container, draft) {
    const { noteName: name } = box.opening as Definition;
    const note = cached(notesOf(draft), name.toLowerCase(), () => ({ name, html: "", uses: 0 }));
    return (body) => {
      note.html += body.trim();
      return "";
    };
  },
  rewrite(draft) {
    const notes = notesOf(draft);
    if (!notes.size || draft.syntax.footnotes === "github") return;
    const style = STYLES[draft.syntax.footnotes];
    const citations = draft.prose.matches(CITATION).flatMap(({ match, start, end }) => {
      const note = notes.get((match[1] as string).toLowerCase());
      return note ? [{ start, end, note }] : [];
    });
    const ordered = new Set([...(style.followsCitations ? citations.map(({ note }) => note) : []), ...notes.values()]);
    const numbers = new Map(Array.from(ordered, (note, index) => [note, index + 1]));
    for (const { start, end, note } of citations) {
      const number = String(numbers.get(note));
      const attributes = `id="${escapeHtml(style.citationId(note.name, ++note.uses))}" data-footnote-ref`;
      const link = `<a ${hrefTo(style.noteId(note.name))} ${attributes} aria-describedby="footnote-label">${number}</a>`;
      const text = draft.slots.add({ text: "", written: number, html: `<sup>${link}</sup>` });
      draft.edits.push({ start, end, text });
    }
    draft.endings.push(() => sectionHtml([...ordered], style, draft));
  },
};

function hrefTo(id: string): string {
  return `href="#${escapeHtml(id.replaceAll("%", "%25").replaceAll(" ", "%20"))}"`;
}

/** The markup is the parser's own, so that one stylesheet serves both. */
function sectionHtml(notes: Note[], style: Style, { label }: Draft): string {
  const items = notes.map(({ name, html, uses }, index) => {
    let links = "";
    for (let use = 1; use <= uses; use++) {
      const said = label("footnoteBack").replace("{reference}", `${index + 1}${use > 1 ? `-${use}` : ""}`);
      const attributes = `data-footnote-backref="" aria-label="${escapeHtml(said)}" class="data-footnote-backref"`;
      links += ` <a ${hrefTo(style.citationId(name, use))} ${attributes}>↩${use > 1 ? `<sup>${use}</sup>` : ""}</a>`;
    }
    const body = html.endsWith("</p>") ? `${html.slice(0, -"</p>".length)}${links}</p>` : html + links;
    return `<li id="${escapeHtml(style.noteId(name))}">\n${body}\n</li>\n`;
  });
  const heading = `<h2 class="sr-only" id="footnote-label">${escapeHtml(label("footnotes"))}</h2>`;
  return `<section data-footnotes class="footnotes">${heading}\n<ol>\n${items.join("")}</ol>\n</section>\n`;
}
