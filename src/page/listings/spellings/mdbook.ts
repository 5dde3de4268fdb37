// mdBook's spelling: {{#include path:selector}}, with its relatives rustdoc_include, playground (once playpen) and title.
import path from "node:path";
import { isRefusal, SiteError } from "../../../base/diagnostics.js";
import { selectForInclude } from "../../../code/snippets/by-anchor.js";
import { withSlashes } from "../../reader/reader.js";
import { directivesBy, findIncluded, type IncludeSpelling, type Part, type Place } from "../directive.js";
import type { Quotation } from "../request.js";

const NAME = String.raw`(include|rustdoc_include|playground|playpen|title)(?![\w-])`;
const ARGUMENT = String.raw`([^{}\n]{0,4096})`;
/** {{#include a.rs:main}}. A backslash before it makes it text. */
const DIRECTIVE = new RegExp(String.raw`\\?\{\{[ \t]*#${NAME}${ARGUMENT}\}\}`, "g");
const ANY_DIRECTIVE = /\{\{[ \t]*#/;

export const mdbookIncludes: IncludeSpelling = {
  findIn: (text) => (text.includes("{{") && ANY_DIRECTIVE.test(text) ? directivesBy(DIRECTIVE, text, resolve) : []),
};

function resolve(place: Place, [written, writtenName = "", rest = ""]: RegExpExecArray): Part[] {
  const argument = rest.trim();
  const readsPlaypen = place.reader.context.config.dialect.includes.includes("mdbook-playpen");
  if (writtenName === "playpen" && !readsPlaypen) return [written];
  const name = writtenName === "playpen" ? "playground" : writtenName;
  if (written.startsWith("\\")) return [written.slice(1)];
  if (name === "title") return place.code ? [written] : [];
  // With no path it is being talked about, and "#include <vector>" is C's.
  if (argument === "" || argument.startsWith("<")) return [written];
  try {
    const quotation = quotationOf(place, name, argument);
    return [name === "playground" ? { quotation, fenceInfo: "rust" } : { quotation }];
  } catch (thrown) {
    // In a code span, an include of no file is far more likely to be shown than meant.
    if (place.code !== "span" || !isRefusal(thrown, "missing-file")) throw thrown;
    const hint = `write \\${written} to mean that`;
    place.reader.warn(thrown.code, `${thrown.message}, so the include stays as text`, hint);
    return [written];
  }
}

function quotationOf(place: Place, directive: string, argument: string): Quotation {
  const { reader, at } = place;
  // A playground's path may be followed by attributes.
  const target = directive === "playground" ? argument.replace(/\s.*/, "") : argument;
  const [written = "", ...afterPath] = target.split(/:(?!\/\/)/);
  const name = withSlashes(written.trim());
  const selector = afterPath.join(":").trim();
  if (!name) throw new SiteError("arguments", `{{#${directive}}} needs a path`);

  const { root, folders } = reader.context.config;
  const searched = name.startsWith("/") ? [folders.content, root] : [path.dirname(at.source.path)];
  return {
    file: findIncluded(place, searched, name),
    hidesRest: directive === "rustdoc_include",
    select: (snippet) => selectForInclude(snippet, selector, directive === "rustdoc_include"),
    describe: (snippet) => `#include ${snippet.name}${selector && `:${selector}`}`,
  };
}
