import { exists, load } from "./store.mjs";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const LINK = /\[\[(\w+)\]\]/g;

function escapeHtml(text) {
  return text.replace(/[&<>]/g, (char) => ENTITIES[char]);
}

function link(title) {
  const label = exists(title) ? title : `${title}?`;
  return `<a href="/${title}">${label}</a>`;
}

export function render(title) {
  const text = escapeHtml(load(title));
  const linked = text.replace(LINK, (_, other) => link(other));
  return `<h1>${title}</h1>\n<p>${linked}</p>`;
}
