// The tags that only some pages need. They are added after the layout has run, so they work in an author's own too.
// Only a site that has such a page gets the files.
import { escapeHtml } from "../../base/text.js";
import { splitLink } from "../../base/urls.js";
import type { PageInfo } from "../content/site-view.js";
import type { Reader } from "../reader/reader.js";
import { assetLink } from "../theme/assets.js";

const DIAGRAM_SCRIPT = "assets/ssg-diagrams.js";
const DIAGRAM_LIBRARY = "assets/mermaid.js";
const MATHS_STYLESHEET = "assets/temml.css";
const MATHS_FONT = "assets/Temml.woff2";
const MARK_OF_A_FORMULA = '<annotation encoding="application/x-tex">';
export const API_STYLESHEET = "assets/ssg-api.css";
/** Right after the theme's stylesheet, so that the site's own may override what goes there. */
const BEFORE_OWN_STYLES = /(?<=<link rel="stylesheet" href="[^"<>]*ssg\.css[^<>]*>\n)|<\/head>/;

export function demandDiagrams(reader: Reader): void {
  reader.demands.add(DIAGRAM_SCRIPT).add(DIAGRAM_LIBRARY);
}

export function withEquipment(reader: Reader, bare: string, page: PageInfo, hasSizedPictures = false): string {
  let html = bare;
  const add = (tag: string, place = html.indexOf("</head>")): void => {
    html = place < 0 ? `${html}${tag}\n` : `${html.slice(0, place)}${tag}\n${html.slice(place)}`;
  };
  const linkTo = (output: string): string => escapeHtml(assetLink(reader, page.url, `/${output}`));

  if (reader.demands.has(API_STYLESHEET))
    add(`<link rel="stylesheet" href="${linkTo(API_STYLESHEET)}">`, html.search(BEFORE_OWN_STYLES));
  if (page.unlisted) add('<meta name="robots" content="noindex">');
  if (reader.demands.has(DIAGRAM_SCRIPT)) {
    // The script finds the library beside itself, and needs only the query that holds its hash.
    const [, query] = splitLink(linkTo(DIAGRAM_LIBRARY));
    add(`<script defer src="${linkTo(DIAGRAM_SCRIPT)}" data-library="${query}"></script>`, html.lastIndexOf("</body>"));
  }
  // Chromium draws only the core of MathML. Without Temml's stylesheet, \overline and \cancel would vanish in silence.
  if (html.includes(MARK_OF_A_FORMULA)) {
    reader.demands.add(MATHS_STYLESHEET).add(MATHS_FONT);
    add(`<link rel="stylesheet" href="${linkTo(MATHS_STYLESHEET)}">`);
  }
  // The theme's stylesheet has this rule. Under a site's own, a picture that is made narrower would be squeezed.
  const headEnd = hasSizedPictures ? html.indexOf("</head>") : -1;
  if (headEnd >= 0 && !html.slice(0, headEnd).includes("assets/ssg.css"))
    add("<style>:where(img[width][height]){height:auto}</style>");
  return html;
}
