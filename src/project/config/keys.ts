// The config's keys and what each may hold. The validator and schema.json are both made from this.
// Each message completes the sentence "… must be". Editors show the descriptions.
import type { GenericSchema, ObjectEntries } from "valibot";
import { isRecord } from "../../base/values.js";
import { isKnownEncoding } from "../input/decode.js";
import { SILENCEABLE_CODES } from "./silencing.js";
import { testRuleKeys } from "./test-rule.js";

type Valibot = typeof import("valibot");

export const BASE_URL_RULE = 'a full URL such as "https://example.org/blog/"';
const EMPTY_OR_WITH_PATH = /^$|\{path\}/;

export function isBaseUrl(text: string): boolean {
  return text === "" || (/^https?:\/\/[^?#]+$/i.test(text) && URL.canParse(text));
}

function isLanguageTag(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

function hasNoRepeats(tags: string[]): boolean {
  return new Set(tags.map((tag) => String(tag).toLowerCase())).size === tags.length;
}

export function configKeys(v: Valibot): ObjectEntries {
  const text = v.string("a string");
  const flag = v.boolean("true or false");
  const textThat = (holds: (value: string) => boolean, rule: string): GenericSchema<string> =>
    v.pipe(text, v.check(holds, rule));
  const oneOrMore = (item: GenericSchema): GenericSchema =>
    v.union([item, v.array(item)], "a string or a list of strings, none of them empty");
  const folder = textThat((name) => name !== "" && !name.includes("\0"), "a folder's name");
  const glob = v.pipe(text, v.nonEmpty('a glob such as "**/*.py"'));
  const urlWithPath = v.pipe(text, v.regex(EMPTY_OR_WITH_PATH, "a URL with {path} in it"));
  const language = textThat(isLanguageTag, 'a language tag such as "en" or "pt-br"');
  const link = v.object({ text, link: text }, 'a link with "text" and "link"');
  const functions = v.record(text, v.function("a function, which takes a JavaScript config"), "an object of functions");
  const globs = v.optional(v.array(glob, "a list of globs"));
  const ignored = v.object(Object.fromEntries(SILENCEABLE_CODES.map((code) => [code, globs])), "an object");

  return optionalKeys(v, {
    $schema: [text, "Where an editor finds this schema. ssg does not read it."],
    dialect: [
      v.picklist(["mkdocs", "vitepress", "mdbook"], '"mkdocs", "vitepress" or "mdbook"'),
      "Reads the site as that generator does.",
    ],
    title: [text, 'The name of the site. Default: "Articles".'],
    description: [text, "A sentence for the home page, the feed and search engines."],
    baseUrl: [
      textThat(isBaseUrl, BASE_URL_RULE),
      'Where the site is published, such as "https://example.org/blog/". It brings the feed and the sitemap.',
    ],
    content: [folder, 'The folder of pages. Default: "content".'],
    snippets: [oneOrMore(folder), 'The folders that pages quote, which may lie outside the site. Default: "snippets".'],
    layouts: [folder, 'The folder of layouts and partials, which replace the built-in ones. Default: "layouts".'],
    static: [folder, 'The folder that is copied as it is. Default: "static".'],
    data: [folder, 'The folder of JSON, YAML and TOML files that templates read. Default: "data".'],
    locales: [folder, 'The folder of translated strings, one JSON file a language. Default: "locales".'],
    out: [folder, 'The output folder. Default: "dist".'],
    ignore: [oneOrMore(glob), 'Globs for what in the content folder is not published. "!" makes an exception.'],
    template: [flag, "Whether pages are Nunjucks templates. Default: true."],
    prettyUrls: [flag, "Whether a/b.md becomes a/b/index.html in place of a/b.html. Default: false."],
    languages: [
      v.pipe(v.array(language, "a list of language tags"), v.check(hasNoRepeats, "free of repeats")),
      'The languages of the site, such as ["en", "zh"]. The first is the original.',
    ],
    math: [flag, "With true, $…$, \\(…\\) and \\[…\\] are maths too. With false, nothing is."],
    nav: [navigation(v), "The sidebar: a list of pages and groups, or such a list for each path, as in VitePress."],
    links: [v.array(link, "a list of links"), "The links in the header."],
    logo: [text, "An image in the site, for the header."],
    editUrl: [urlWithPath, 'The address of each page\'s "edit this page" link. {path} stands for its file.'],
    search: [
      v.union([flag, v.literal("pagefind")], 'true, false or "pagefind"'),
      "Whether to make a search index. \"pagefind\" makes Pagefind's in place of ssg's own. Default: true.",
    ],
    sourceUrl: [urlWithPath, "Links each listing to its source. {path}, {start} and {end} are filled in."],
    test: [
      v.array(v.object(testRuleKeys(v), 'a rule with "run", and "files" or "fence"'), "a list of rules"),
      "The rules by which ssg test runs the samples.",
    ],
    check: [
      v.object(
        optionalKeys(v, { ignore: [ignored, "For a code, globs for the files where it is silenced."] }),
        "an object",
      ),
      "Settings for the diagnostics of build, watch and check.",
    ],
    encoding: [
      textThat(isKnownEncoding, 'an encoding such as "windows-1252", "gbk" or "shift_jis"'),
      'How to decode files that are not Unicode, such as "windows-1252".',
    ],
    filters: [functions, "Filters for templates."],
    functions: [functions, "Functions for templates."],
  });
}

function navigation(v: Valibot): GenericSchema {
  const text = v.string("a string");
  const flag = v.boolean("true or false");
  // As a union, but the value's form picks the option, so that a mistake deep in it is named exactly.
  const objectOr = (ofObject: GenericSchema, ofOther: GenericSchema): GenericSchema =>
    v.lazy((value) => (value === undefined ? v.union([ofOther, ofObject]) : isRecord(value) ? ofObject : ofOther));
  const unused = "Accepted, so that a VitePress sidebar can be pasted in. It has no effect.";
  const row = v.object(
    optionalKeys(v, {
      text: [text, "The label. Default: the title of the page."],
      link: [text, 'A page, as in "guide/install.md" or "/guide/install", or a URL.'],
      items: [v.lazy(() => rows), "The rows below this one."],
      base: [text, "What comes before each link in this row and below it."],
      collapsed: [flag, "Whether the group starts folded."],
      collapsible: [flag, unused],
      docFooterText: [text, unused],
      activeMatch: [text, unused],
      rel: [text, unused],
      target: [text, unused],
    }),
  );
  const page = v.string('a page such as "guide.md", or a row such as { "text": "Guide", "link": "guide.md" }');
  const rows: GenericSchema = v.array(
    objectOr(row, page),
    'a list of pages, or of rows with "text", "link" and "items"',
  );
  return objectOr(v.record(text, objectOr(row, rows)), rows);
}

function optionalKeys(v: Valibot, keys: Record<string, [schema: GenericSchema, description: string]>): ObjectEntries {
  const entries = Object.entries(keys).map(([key, [schema, description]]) => [
    key,
    v.optional(v.pipe(schema, v.description(description))),
  ]);
  return Object.fromEntries(entries);
}
