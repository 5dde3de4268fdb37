// Builds many small pages at once, since starting the command costs more than any of them.
import { bareSite, placesOf } from "./site.ts";

/** The HTML of each Markdown text, and its diagnostics as "line:column code". */
export async function buildEach(texts, files = {}, config = {}) {
  const pages = texts.map((text, index) => [`content/p${index}.md`, text]);
  const site = bareSite({ ...Object.fromEntries(pages), ...files }, config);
  const all = await site.diagnostics();
  return texts.map((_, index) => {
    const diagnostics = all.filter(({ file }) => file === `content/p${index}.md`);
    const html = site.has(`dist/p${index}.html`) ? site.read(`dist/p${index}.html`) : `no page: ${placesOf(all)}`;
    return { html, diagnostics, places: diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`) };
  });
}

/** HTML without highlighting, and without the line ends between tags. */
export function plain(html) {
  let bare = html;
  for (let before = ""; before !== bare; ) {
    before = bare;
    bare = bare.replace(/<span class="token [^"]*">([^<]*)<\/span>/g, "$1");
  }
  return bare.replace(/>\n+(?=<)/g, ">").trim();
}

/** Builds the Markdown of each row. The result has the same shape as the rows, so a difference names its input. */
export async function htmlOfEach(rows, files, config) {
  const built = await buildEach(
    rows.map(([markdown]) => markdown),
    files,
    config,
  );
  return rows.map(([markdown], index) => [markdown, plain(built[index].html), ...built[index].places]);
}
