import { text } from "node:stream/consumers";
import { visit } from "./visit.js";

const pages = new Map([["Home", "Welcome to the wiki."]]);

function escapeHtml(text) {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function reply(response, status, html) {
  response.writeHead(status, { "content-type": "text/html; charset=utf-8" });
  response.end(html);
}

function redirect(response, location) {
  response.writeHead(303, { location });
  response.end();
}

/** Shows one page. */
function view(title, response) {
  if (!pages.has(title)) return redirect(response, `/edit/${title}`);
  reply(response, 200, `<h1>${title}</h1><p>${escapeHtml(pages.get(title))}</p>`);
}

/** Shows a form that holds the page's text, or an empty one for a new page. */
function edit(title, response) {
  const form = [
    `<form method="post" action="/save/${title}">`,
    `<textarea name="text">${escapeHtml(pages.get(title) ?? "")}</textarea>`,
    "<button>Save</button></form>",
  ];
  reply(response, 200, form.join("\n"));
}

/** Stores what the form sent, then sends the browser to the result. */
async function save(title, request, response) {
  const form = new URLSearchParams(await text(request));
  pages.set(title, form.get("text") ?? "");
  redirect(response, `/view/${title}`);
}

function route(request, response) {
  const [, action, title] = /^\/(\w+)\/(\w+)$/.exec(request.url) ?? [];
  if (action === "view") return view(title, response);
  if (action === "edit") return edit(title, response);
  if (action === "save" && request.method === "POST") {
    return save(title, request, response);
  }
  reply(response, 404, "No such address");
}

// #region demo
await visit(route, [
  ["POST", "/save/Ideas", "text=Try+<b>bold</b>+things"],
  ["GET", "/view/Ideas"],
]);
// #endregion
