// What a VitePress page leaves to Vue. {{ $frontmatter.title }} is filled in, and a component's own <script> and
// <style> stay out of the page. ssg runs no Vue, so any other expression stays as text.
import { lastAtOrBefore } from "../../../base/source.js";
import { readBlocks } from "../../markdown/blocks.js";
import { type Directive, directivesBy, type IncludeSpelling, type Part, type Place } from "../directive.js";
import { frontMatterOf } from "../front-matter.js";
import { twoslashComments } from "./twoslash.js";

const INTERPOLATION = /\{\{((?:[^{}\n]|\n(?!\n)){1,500})\}\}/g;
/** .title, ?.title, [0] or ['a-b'] */
const STEP = /\??\.([\w$]+)|\[(\d+)\]|\[["']([^"']*)["']\]/g;
const FRONT_MATTER = new RegExp(String.raw`^\$frontmatter(?:${STEP.source})+$`);
/** {{ '{{' }} is how a page shows what Vue would read. */
const STRING = /^'([^'\\]*)'$|^"([^"\\]*)"$/;
const ATTRIBUTES = `(?:"[^"]{0,2000}"|'[^']{0,2000}'|[^<>"']){0,2000}`;
const SCRIPT_OR_STYLE = new RegExp(String.raw`^<(script|style)\b${ATTRIBUTES}>`);
const TAG = new RegExp(String.raw`<[a-z][\w-]*\s${ATTRIBUTES}>`, "g");
/** v-if, :href or @click, in a tag whose values have been emptied. A browser passes over them. */
const BINDING = /\s((?:v-(?!pre\b)|[:@])[a-z][\w:.-]*)(?=[=\s/>])/;
/** "::: v-pre" or <span v-pre>, in which Vue reads nothing. */
const V_PRE = /^[ \t]*(:{3,})[ \t]*v-pre\b|<([a-z][\w-]*)\s[^<>]{0,500}?(?<=\s)v-pre\b/gm;

export const vue: IncludeSpelling = {
  findIn: (text) => [
    ...(text.includes("<script") || text.includes("<style") ? componentParts(text) : []),
    ...(text.includes("{{") ? interpolations(text) : []),
    ...(/\s(?:v-|[:@])[a-z]/.test(text) ? bindings(text) : []),
    ...(text.includes("twoslash") ? twoslashComments(text, warnOnce) : []),
  ],
};

function componentParts(text: string): Directive[] {
  return readBlocks(text).leaves.flatMap(({ kind, start, end }): Directive[] => {
    const html = kind === "html" ? text.slice(start, end) : "";
    const [tag, name] = SCRIPT_OR_STYLE.exec(html) ?? [];
    if (!tag || !isOfComponent(tag)) return [];
    // The block goes on to the end of the closer's line or, with no closer, of the page. That text is the author's.
    const closer = new RegExp(String.raw`</${name}\s*>`).exec(html);
    const length = closer ? closer.index + closer[0].length : tag.length;
    const resolve = (place: Place): Part[] | undefined => {
      if (place.code) return undefined;
      warnOnce(place, `ssg leaves out \`${tag}\``, "it is Vue's, and ssg runs no components");
      return [];
    };
    return [{ start, end: start + length, resolve }];
  });
}

/** A <script> with no address or type is the component's. A <style> is, if it is scoped or not plain CSS. */
function isOfComponent(tag: string): boolean {
  if (tag.startsWith("<style")) return /\s(?:scoped|module|lang=(?!["']?css))/.test(tag);
  return /\ssetup\b/.test(tag) || !/\s(?:src|type)=/.test(tag);
}

function bindings(text: string): Directive[] {
  const edges = edgesOfVPre(text);
  return Array.from(text.matchAll(TAG)).flatMap(({ 0: tag, index }) => {
    const name = BINDING.exec(tag.replace(/"[^"]*"|'[^']*'/g, ""))?.[1];
    if (!name || lastAtOrBefore(edges, index) % 2 === 0) return [];
    const resolve = (place: Place): undefined => {
      if (place.code || place.isInComment()) return;
      warnOnce(place, `ssg does not understand the attribute \`${name}\``, "it is Vue's, and ssg runs no components");
    };
    return [{ start: index, end: index, resolve }];
  });
}

function interpolations(text: string): Directive[] {
  const edges = edgesOfVPre(text);
  const all = directivesBy(INTERPOLATION, text, (place, [written, code = ""]) =>
    interpolate(place, written, code.trim()),
  );
  return all.filter(({ start }) => lastAtOrBefore(edges, start) % 2 !== 0);
}

/** Where each stretch starts and ends, in turn. */
function edgesOfVPre(text: string): number[] {
  const edges: number[] = [];
  for (const { 0: opener, 1: colons, 2: tag, index } of text.includes("v-pre") ? text.matchAll(V_PRE) : []) {
    if (index < (edges.at(-1) ?? 0)) continue;
    const end = text.indexOf(colons ?? `</${tag}>`, index + opener.length);
    edges.push(index, end < 0 ? text.length : end);
  }
  return edges;
}

function interpolate(place: Place, written: string, expression: string): Part[] | undefined {
  if (place.code === "block" || place.isInComment()) return undefined;
  const value = evaluate(place, expression);
  // In a code span, what has no value is being shown and not used.
  if (place.code && !value) return undefined;
  // A slot keeps the value as text, and lets a heading's id be made from what is written, as VitePress makes it.
  if (value !== undefined) return [place.page.slots.add({ text: value, written })];
  const hint = "it is a Vue expression, and of those ssg reads only {{ $frontmatter.key }}";
  warnOnce(place, `ssg does not understand \`${written.split("\n")[0]?.slice(0, 60)}\``, hint);
  return undefined;
}

function evaluate({ page }: Place, expression: string): string | undefined {
  const literal = STRING.exec(expression);
  if (literal) return literal[1] ?? literal[2];
  if (!FRONT_MATTER.test(expression)) return undefined;
  let value: unknown = frontMatterOf(page);
  for (const [, name, index, quoted] of expression.matchAll(STEP)) {
    const key = name ?? index ?? quoted ?? "";
    value = Object.hasOwn(Object(value), key) ? (value as Record<string, unknown>)[key] : undefined;
  }
  return typeof value === "object" && value ? JSON.stringify(value, null, 2) : String(value ?? "");
}

/** A page that is made of Vue would drown the other warnings. */
function warnOnce({ reader }: Place, message: string, hint: string): void {
  if (!reader.diagnostics.some(({ code }) => code === "foreign-syntax")) reader.warn("foreign-syntax", message, hint);
}
