import { visit } from "./visit.js";

const pages = new Map([["Home", "Welcome to the wiki."]]);

function escapeHtml(text) {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function reply(response, status, html) {
  response.writeHead(status, { "content-type": "text/html; charset=utf-8" });
  response.end(html);
}

/** Shows one page. */
function view(title, response) {
  if (!pages.has(title)) return reply(response, 404, "No such page");
  reply(response, 200, `<h1>${title}</h1><p>${escapeHtml(pages.get(title))}</p>`);
}

function route(request, response) {
  const [, action, title] = /^\/(\w+)\/(\w+)$/.exec(request.url) ?? [];
  if (action === "view") return view(title, response);
  reply(response, 404, "No such address");
}

// #region demo
await visit(route, [
  ["GET", "/view/Home"],
  ["GET", "/view/Ideas"],
]);
// #endregion
