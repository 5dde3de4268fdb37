// Checks what a config file holds, and says where it is wrong.
import type { BaseIssue, GenericSchema } from "valibot";
import { type Diagnostic, error } from "../base/diagnostics.js";
import { lazy, once } from "../base/lazy.js";
import { locateKey, type Source } from "../base/source.js";
import { suggest } from "../base/text.js";
import { isRecord } from "../base/values.js";
import { isKnownEncoding } from "../input/decode.js";
import { SILENCEABLE_CODES } from "./silencing.js";
import { testRuleKeys } from "./test-rule.js";

const valibot = lazy<typeof import("valibot")>("valibot");

export const BASE_URL_RULE = 'a full URL such as "https://example.org/blog/"';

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

/** Each message completes the sentence "… must be". */
const keys = once(() => {
  const v = valibot();
  const text = v.string("a string");
  const flag = v.boolean("true or false");
  const textThat = (holds: (value: string) => boolean, rule: string): GenericSchema =>
    v.pipe(text, v.check(holds, rule));
  const folder = textThat((name) => name !== "" && !name.includes("\0"), "a folder's name");
  const glob = textThat((pattern) => pattern !== "", 'a glob such as "**/*.py"');
  const oneOrMore = (item: GenericSchema): GenericSchema =>
    v.union([item, v.array(item)], "a string or a list of strings, none of them empty");
  const functions = v.record(text, v.function("a function, which takes a JavaScript config"), "an object of functions");
  const rule = testRuleKeys(v);
  const navGroup: GenericSchema = v.object(
    {
      text: v.optional(text),
      link: v.optional(text),
      items: v.optional(v.lazy(() => navItems)),
      base: v.optional(text),
      collapsed: v.optional(flag),
    },
    'a row such as { "text": "Guide", "link": "guide.md" }',
  );
  const navRule = 'a list of pages, or of rows with "text", "link" and "items"';
  const navItems: GenericSchema = v.array(v.union([text, navGroup], navRule), navRule);
  const ignore = Object.fromEntries(
    SILENCEABLE_CODES.map((code) => [code, v.optional(v.array(glob, "a list of globs"))]),
  );
  const check = { ignore: v.optional(v.object(ignore, "an object")) };
  const top = {
    $schema: text,
    dialect: v.picklist(["mkdocs", "vitepress", "mdbook"], '"mkdocs", "vitepress" or "mdbook"'),
    title: text,
    description: text,
    baseUrl: textThat(isBaseUrl, BASE_URL_RULE),
    content: folder,
    snippets: oneOrMore(folder),
    layouts: folder,
    static: folder,
    data: folder,
    locales: folder,
    out: folder,
    ignore: oneOrMore(glob),
    template: flag,
    prettyUrls: flag,
    languages: v.pipe(
      v.array(textThat(isLanguageTag, 'a language tag such as "en" or "pt-br"'), "a list of language tags"),
      v.check((tags) => new Set(tags.map((tag) => String(tag).toLowerCase())).size === tags.length, "free of repeats"),
    ),
    math: flag,
    nav: v.union([navItems, v.record(text, v.union([navItems, navGroup], navRule), navRule)], navRule),
    links: v.array(v.object({ text, link: text }, 'a link with "text" and "link"'), "a list of links"),
    logo: text,
    editUrl: textThat((url) => url === "" || url.includes("{path}"), "a URL with {path} in it"),
    search: v.union([flag, v.literal("pagefind")], 'true, false or "pagefind"'),
    sourceUrl: textThat((url) => url === "" || url.includes("{path}"), "a URL with {path} in it"),
    test: v.array(v.object(rule, 'a rule with "files" and "run"'), "a list of rules"),
    check: v.object(check, "an object"),
    encoding: textThat(isKnownEncoding, 'an encoding such as "windows-1252", "gbk" or "shift_jis"'),
    filters: functions,
    functions,
  };
  return { top, rule, check, ignore };
});

export function validateConfig(value: unknown, source: Source): Diagnostic[] {
  if (!isRecord(value)) {
    const hint = source.name.endsWith(".json") ? undefined : 'write export default { title: "…" }';
    return [error("config", locateKey(source), "the config must be an object", hint)];
  }
  const { top, rule, check, ignore } = keys();
  const unknownKeys = (object: unknown, known: object, ...parents: string[]): Diagnostic[] =>
    Object.keys(isRecord(object) ? object : {})
      .filter((key) => !Object.hasOwn(known, key))
      .map((key) => {
        const message = `unknown config key "${[...parents, key].join(".")}"`;
        return error("config", locateKey(source, ...parents, key), message, suggest(key, Object.keys(known), "keys"));
      });
  const v = valibot();
  return [
    ...unknownKeys(value, top),
    ...unknownKeys(value.check, check, "check"),
    ...unknownKeys(isRecord(value.check) && value.check.ignore, ignore, "check", "ignore"),
    ...(Array.isArray(value.test) ? value.test : []).flatMap((item) => unknownKeys(item, rule, "test")),
    ...(v.safeParse(v.partial(v.object(top)), value).issues ?? []).map((issue) => wrongValue(issue, source)),
  ];
}

function wrongValue(issue: BaseIssue<unknown>, source: Source): Diagnostic {
  const path = (issue.path ?? []).map((step) => step.key);
  const name = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  const at = locateKey(source, ...path.filter((key) => typeof key === "string"));
  if (issue.input === undefined) return error("config", at, `"${name.slice(1)}" is missing`);
  return error("config", at, `"${name.slice(1)}" must be ${issue.message}, not ${JSON.stringify(issue.input)}`);
}
