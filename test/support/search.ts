// Asks a built site's search index, through the very scripts that a browser would load.
import { runInNewContext } from "node:vm";
import { decodeHTML } from "entities";

export async function searchIn(site, language = "en") {
  const loaded = [];
  const load = async (name) => {
    const document = { currentScript: {} };
    loaded.push(name);
    runInNewContext(site.read(`dist/${name.split("?")[0]}`), { document });
    return document.currentScript.ssgValue;
  };
  const fetchPage = async (url) => site.read(`dist${decodeURIComponent(url).replace(/\/$/, "/index.html")}`);
  const createEngine = await load("assets/ssg-search-engine.js");
  const engine = await createEngine({ root: "/", language, load, fetchPage, decode: decodeHTML });
  const results = (query) => engine.search(query, 20);
  return {
    loaded,
    results,
    urls: async (query) => Array.from(await results(query), ({ url }) => url),
    /** The first result's, with its marks in «». */
    async excerpt(query) {
      const [first] = await results(query);
      const pieces = (await first.refine?.()) ?? first.excerpt;
      return pieces.map((text, index) => (index % 2 ? `«${text}»` : text)).join("");
    },
  };
}
