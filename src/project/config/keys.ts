// The config's keys and what each may hold. The validator, schema.json and the type of a config are made from this.
// Each message completes the sentence "… must be". Editors show the descriptions.
import * as v from "valibot";
import { unlessThrown } from "../../base/diagnostics.js";
import type { HeaderItem, Nav, NavItem } from "../../base/navigation.js";
import { BASE_URL_RULE, isBaseUrl } from "../../base/urls.js";
import { isRecord } from "../../base/values.js";
import { EXTENSION_NAMES } from "../dialects/markdown-choices.js";
import { isKnownEncoding } from "../input/decode.js";
import { SILENCEABLE_CODES } from "./silencing.js";
import { PRESET_NAMES, type TestRule } from "./test-rule.js";

type KeyTable = Record<string, [schema: v.GenericSchema, description: string]>;
type Keys = ReturnType<typeof keyTable>;

/** What `ssg.config.json`, `.js` or `.mjs` may hold. */
export type UserConfig = { [Key in keyof Keys]?: v.InferInput<Keys[Key][0]> };

/** A filter or a function of the config, which templates can call. */
// biome-ignore lint/suspicious/noExplicitAny: an author's function may declare any parameter types
export type TemplateFunction = (...args: any[]) => unknown;

/** A module's path or a package's name, alone or with its options. */
export type PluginEntry = string | [module: string, options?: unknown];

const VERSION_NAME = /^\w(?:[\w.+-]*\w)?$/;
const EMPTY_OR_WITH_PATH = /^$|\{path\}/;

const isLanguageTag = (tag: string): boolean => unlessThrown(() => Intl.getCanonicalLocales(tag))?.length === 1;

function hasNoRepeats(tags: string[]): boolean {
  return new Set(tags.map((tag) => String(tag).toLowerCase())).size === tags.length;
}

const text = v.string("a string");
const flag = v.boolean("true or false");
const filled = (example: string): v.GenericSchema<string> => v.pipe(text, v.nonEmpty(example));

export const CONFIG_KEYS: v.ObjectEntries = optionalKeys(keyTable());

/** Its return type is left to the compiler, since `UserConfig` is derived from it. */
function keyTable() {
  const textThat = (holds: (value: string) => boolean, rule: string): v.GenericSchema<string> =>
    v.pipe(text, v.check(holds, rule));
  const oneOrMore = (item: v.GenericSchema<string>): v.GenericSchema<string | string[]> =>
    v.union([item, v.array(item)], "a string or a list of strings, none of them empty");
  const folder = textThat((name) => name !== "" && !name.includes("\0"), "a folder's name");
  const glob = filled('a glob such as "**/*.py"');
  const urlWithPath = v.pipe(text, v.regex(EMPTY_OR_WITH_PATH, "a URL with {path} in it"));
  const language = textThat(isLanguageTag, 'a language tag such as "en" or "pt-br"');
  const addresses = v.array(filled("a file of the site, or a URL"), "a list of addresses");
  const functions: v.GenericSchema<Record<string, TemplateFunction>> = v.record(
    text,
    v.function("a function, which takes a JavaScript config"),
    "an object of functions",
  );
  const globs = v.optional(v.array(glob, "a list of globs"));
  const ignored = v.object(
    Object.fromEntries(SILENCEABLE_CODES.map((code) => [code, globs])),
    "an object",
  ) as v.GenericSchema<Record<string, string[]>>;

  return {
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
    data: [folder, 'The folder of JSON, YAML, TOML and CSV files that templates read. Default: "data".'],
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
    nav: [navigation(), "The sidebar: a list of pages and groups, or such a list for each path, as in VitePress."],
    numbered: [flag, "Whether the sidebar numbers its chapters. Default: true in an mdBook, else false."],
    links: [headerItems(), 'The links in the header. A row with "items" is a menu.'],
    articles: [oneOrMore(glob), 'Globs for the pages that are dated articles, such as "posts/**".'],
    author: [text, "The author of each page that names none."],
    footer: [text, "A line of Markdown under each page."],
    image: [text, "The picture that a shared link shows, for each page that names none."],
    favicon: [text, "An image in the site, for the browser's tab."],
    stylesheets: [addresses, "The stylesheets that every page loads."],
    scripts: [addresses, "The scripts that every page loads."],
    llms: [flag, "Whether to write llms.txt, and each page's Markdown beside the page. Default: false."],
    logo: [text, "An image in the site, for the header."],
    editUrl: [urlWithPath, 'The address of each page\'s "edit this page" link. {path} stands for its file.'],
    search: [
      v.union([flag, v.literal("pagefind")], 'true, false or "pagefind"'),
      "Whether to make a search index. \"pagefind\" makes Pagefind's in place of ssg's own. Default: true.",
    ],
    sourceUrl: [urlWithPath, "Links each listing to its source. {path}, {start}, {end} and {rev} are filled in."],
    test: [
      v.array(testRule(), "a list of rules") as v.GenericSchema<TestRule[]>,
      "The rules by which ssg test runs the samples.",
    ],
    check: [
      v.object({ ignore: described(ignored, "For a code, globs for the files where it is silenced.") }, "an object"),
      "Settings for the diagnostics of build, watch and check.",
    ],
    encoding: [
      textThat(isKnownEncoding, 'an encoding such as "windows-1252", "gbk" or "shift_jis"'),
      'How to decode files that are not Unicode, such as "windows-1252".',
    ],
    filters: [functions, "Filters for templates."],
    functions: [functions, "Functions for templates."],
    plugins: [
      v.array(plugin(), "a list of plugins"),
      "Modules that extend ssg. Each is a path or a package's name, or a list of that and its options.",
    ],
    extensions: [
      v.array(v.picklist(EXTENSION_NAMES, "the name of a Markdown extension"), "a list of names"),
      "The optional Markdown extensions to turn on.",
    ],
    packages: [
      v.record(text, folder, 'an object such as { "shop": "src/shop" }'),
      "For each of the project's packages that ssg does not find, its folder or its entry file.",
    ],
    inventories: [
      v.record(text, folder, 'an object such as { "https://docs.python.org/3/": "inventories/python.inv" }'),
      "For the address of another project's manual, a local copy of its objects.inv.",
    ],
    versions: [
      versions(),
      'The versions of a manual, the newest first. That one is the work tree, and each other has its "rev" in git.',
    ],
  } satisfies KeyTable;
}

function versions(): v.GenericSchema<{ name: string; rev?: string }[]> {
  const nameRule = 'a name that a folder and a URL can have, such as "1.5" or "v2-beta"';
  const name = v.pipe(text, v.regex(VERSION_NAME, nameRule));
  const rev = filled("a tag, a branch or a commit");
  const row = v.object({ name, rev: v.optional(rev) }, 'an object such as { "name": "1.5", "rev": "v1.5.3" }');
  return v.pipe(
    v.array(row, "a list of versions"),
    v.check((rows) => hasNoRepeats(rows.map((one) => one.name)), "free of repeated names"),
    v.check(
      (rows) => rows.every((one, place) => (one.rev === undefined) === (place === 0)),
      'a list whose first version, the work tree, has no "rev", and whose others each have one',
    ),
  );
}

function plugin(): v.GenericSchema<PluginEntry> {
  const rule = 'a module such as "./plugin.mjs", or a list of a module and its options';
  const module = v.pipe(v.string(rule), v.nonEmpty(rule));
  return v.union([module, v.strictTuple([module]), v.strictTuple([module, v.unknown()])], rule);
}

function headerItems(): v.GenericSchema<HeaderItem[]> {
  const unused = "Accepted, so that VitePress's nav can be pasted in. It has no effect.";
  const rule = 'a link with "text" and "link", or a menu with "items"';
  const ignored = optionalKeys({ activeMatch: [text, unused], rel: [text, unused], target: [text, unused] });
  const link = v.object({ text, link: text, ...ignored }, rule);
  const items = v.lazy(() => rows);
  const menu = v.object({ text: v.optional(text), link: v.optional(text), items, ...ignored }, rule);
  const row = either(link, menu, "items");
  const rows: v.GenericSchema<HeaderItem[]> = v.array(row as v.GenericSchema<HeaderItem>, "a list of links");
  return rows;
}

function navigation(): v.GenericSchema<Nav> {
  const unused = "Accepted, so that a VitePress sidebar can be pasted in. It has no effect.";
  const row = v.object(
    optionalKeys({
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
  const rows: v.GenericSchema<NavItem[]> = v.array(
    either(page, row) as v.GenericSchema<NavItem>,
    'a list of pages, or of rows with "text", "link" and "items"',
  );
  return either(rows, v.record(text, either(rows, row))) as v.GenericSchema<Nav>;
}

function testRule(): v.GenericSchema {
  const command = 'a list of arguments such as ["python3", "{file}"]';
  const seconds = "a number of seconds between 0.001 and 86400";
  const hasProgram = v.check((words: string[]) => Boolean(words[0]), command);
  const variable = v.pipe(text, v.regex(/^\D[^=]*$/, "a variable's name"));
  const keys = optionalKeys({
    preset: [
      v.picklist(PRESET_NAMES, `one of ${PRESET_NAMES.join(", ")}`),
      "In place of run: test this language's fences with its own tools.",
    ],
    files: [filled('a glob such as "**/*.py"'), "A glob for the files to run, in the snippets and the content."],
    fence: [filled('a language such as "python"'), "In place of files: run this language's fences marked test."],
    all: [flag, "With fence or preset: run every fence of the language that is not marked ignore."],
    run: [
      v.pipe(v.array(text, command), hasProgram),
      "The command and its arguments, run without a shell. {file} stands for the program.",
    ],
    timeout: [
      v.pipe(v.number(seconds), v.minValue(0.001, seconds), v.maxValue(86_400, seconds)),
      "The time limit in seconds. Default: 30.",
    ],
    fails: [flag, "Whether the program must exit with an error."],
    stderr: [flag, "Whether standard error is recorded too, after standard output."],
    volatile: [
      v.array(filled("a pattern"), "a list of patterns"),
      "Patterns (RE2) for text that differs from run to run. It is ignored when comparing.",
    ],
    expect: [filled("some text"), "Text that standard output or standard error must hold."],
    env: [v.record(variable, text, 'an object of strings such as { "TZ": "UTC" }'), "Environment variables to set."],
  });
  const rule = 'a rule with "preset", or with "run" and "files" or "fence"';
  const ruleWith = (needed: "run" | "preset"): v.GenericSchema =>
    v.object({ ...keys, [needed]: v.unwrap(keys[needed] as v.OptionalSchema<v.GenericSchema, undefined>) }, rule);
  return either(ruleWith("run"), ruleWith("preset"), "preset");
}

/** As a union, but an object (with that `key`) is held to `ofObject` alone, so that a mistake in it is named exactly. */
function either(ofOther: v.GenericSchema, ofObject: v.GenericSchema, key?: string): v.GenericSchema {
  return v.lazy((value) => {
    if (value === undefined) return v.union([ofOther, ofObject]);
    return isRecord(value) && (!key || key in value) ? ofObject : ofOther;
  });
}

function optionalKeys(keys: KeyTable): v.ObjectEntries {
  return Object.fromEntries(Object.entries(keys).map(([key, row]) => [key, described(...row)]));
}

function described<Value>(
  schema: v.GenericSchema<Value>,
  description: string,
): v.OptionalSchema<v.GenericSchema<Value>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}
