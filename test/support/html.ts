import { HtmlValidate } from "html-validate";
import { DomUtils, parseDocument } from "htmlparser2";

export function elements(html, name, attributes = {}) {
  const fits = (element) =>
    element.name === name &&
    Object.entries(attributes).every(([key, value]) =>
      value === true ? key in element.attribs : element.attribs[key] === value,
    );
  return DomUtils.findAll(fits, (typeof html === "string" ? parseDocument(html) : html).children);
}

export function textOf(html) {
  return DomUtils.textContent(typeof html === "string" ? parseDocument(html) : html);
}

export function texts(html, name, attributes) {
  return elements(html, name, attributes).map(textOf);
}

export function hrefs(html, name = "a", attributes = {}) {
  return elements(html, name, attributes).map(({ attribs }) => attribs.href ?? attribs.src);
}

export function listingsIn(html) {
  return texts(html, "pre", { "data-source": true });
}

export function parseXml(xml) {
  return parseDocument(xml, { xmlMode: true });
}

const validator = new HtmlValidate({ root: true, extends: ["html-validate:standard"] });

export async function validityErrors(html) {
  const { results } = await validator.validateString(html);
  return results.flatMap(({ messages }) => messages.map(({ line, message }) => `${line}: ${message}`));
}
