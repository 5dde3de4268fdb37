// Each generator: its set-up for the same site, and its commands.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** A function in a Go file. */
export interface Quoted {
  file: string;
  functionName: string;
  code: string;
}

export interface Generator {
  name: string;
  /** Undefined if it is not installed. */
  version(): string | undefined;
  /** Its config and layouts, by path. */
  files(hasListings: boolean): Record<string, string>;
  /** How a page quotes a function: by pattern, where the generator can. */
  listing(quoted: Quoted): string;
  build: string[];
  watch?: string[];
  /** The file that shows that it has made a search index, if it is to make one. */
  searchIndex?: string;
  /** Marks a highlighted keyword in its output. */
  keywordClass: string;
}

const SSG = fileURLToPath(new URL("../../lib/bundle/ssg.js", import.meta.url));
const PAGEFIND = fileURLToPath(new URL("../../node_modules/.bin/pagefind", import.meta.url));
const PEERS = path.join(tmpdir(), "ssg-bench-peers");
const ELEVENTY = path.join(PEERS, "node_modules/@11ty/eleventy/cmd.cjs");

const layout = (title: string, content: string): string =>
  `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>${title}</title></head>\n<body><h1>${title}</h1>\n${content}</body></html>\n`;
const outputOf = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: "utf8", stdio: "pipe" }).trim();

function versionOf(command: string, ...flags: string[]): string | undefined {
  try {
    return /\d+\.[\d.]+/.exec(outputOf(command, ...flags))?.[0];
  } catch {
    return undefined;
  }
}

export const ssg: Generator = {
  name: "ssg",
  version: () => outputOf(process.execPath, SSG, "--version"),
  files: () => ({
    "ssg.config.json": '{ "search": false }',
    "layouts/page.njk": layout("{{ page.title }}", "{{ content }}"),
  }),
  listing: ({ file, functionName }) => `{{code "${file}" \`/^func ${functionName}/\` \`/^}/\`}}`,
  build: [process.execPath, SSG, "build", "--quiet"],
  watch: [process.execPath, SSG, "watch", "--no-serve", "--quiet"],
  keywordClass: 'class="token keyword"',
};

/** As it comes: with the built-in theme, search and the server. */
export const defaultSsg: Generator = {
  ...ssg,
  name: "ssg, the default build",
  files: () => ({ "ssg.config.json": "{}" }),
  watch: [process.execPath, SSG, "watch", "--port", "0", "--quiet"],
  searchIndex: "ssg-search/index.js",
};

export const themedSsg: Generator = {
  ...ssg,
  name: "ssg, without search",
  files: () => ({ "ssg.config.json": '{ "search": false }' }),
};

export const hugo: Generator = {
  name: "Hugo",
  version: () => versionOf("hugo", "version"),
  files: () => ({
    "hugo.toml": `uglyURLs = true
publishDir = "dist"
disableKinds = ["home", "section", "taxonomy", "term", "RSS", "sitemap", "robotsTXT", "404"]
[markup.highlight]
noClasses = false
`,
    "layouts/_default/single.html": layout("{{ .Title }}", "{{ .Content }}"),
    "layouts/shortcodes/code.html": `{{- $pattern := printf "(?ms)%s.*?%s" (.Get 1) (.Get 2) -}}
{{- highlight (index (findRE $pattern (readFile (printf "snippets/%s" (.Get 0))) 1) 0) "go" -}}`,
  }),
  listing: ({ file, functionName }) => `{{< code "${file}" "^func ${functionName}" "^}" >}}`,
  build: ["hugo", "--quiet"],
  watch: ["hugo", "--watch", "--quiet"],
  keywordClass: 'class="kd"',
};

export const hugoWithPagefind: Generator = {
  ...hugo,
  name: "Hugo and Pagefind",
  version: () => hugo.version()?.concat(` and ${versionOf(PAGEFIND, "--version")}`),
  build: ["sh", "-c", 'hugo --quiet && "$0" --silent --site dist', PAGEFIND],
  searchIndex: "pagefind/pagefind-entry.json",
};

/** Its own themes put every page into every page's menu, which would take it many times as long. */
export const mkdocs: Generator = {
  name: "MkDocs",
  version: () => versionOf("mkdocs", "--version"),
  files: () => ({
    "mkdocs.yml": `site_name: Benchmark
docs_dir: content
site_dir: dist
use_directory_urls: false
theme: { name: null, custom_dir: layouts }
plugins: [search]
markdown_extensions:
  - pymdownx.superfences
  - pymdownx.highlight
`,
    "layouts/main.html": layout("{{ page.title }}", "{{ page.content }}"),
  }),
  // Pasted, since MkDocs cannot quote a function by pattern.
  listing: ({ code }) => `~~~go\n${code}~~~`,
  build: ["mkdocs", "build", "--quiet"],
  searchIndex: "search/search_index.json",
  keywordClass: 'class="kd"',
};

/** These three build a site as its authors left it, with its own config and search. */
export const movedSsg: Generator = { ...defaultSsg, name: "ssg", files: () => ({}) };

export const mdbook: Generator = {
  ...movedSsg,
  name: "mdBook",
  version: () => versionOf("mdbook", "--version"),
  build: ["mdbook", "build", "--dest-dir", "dist"],
  searchIndex: undefined,
};

export const material: Generator = {
  ...movedSsg,
  name: "MkDocs with Material",
  version() {
    const ofTheme = 'from importlib.metadata import version; print(version("mkdocs-material"))';
    const versions = [mkdocs.version(), versionOf("python3", "-c", ofTheme)];
    return versions.every(Boolean) ? versions.join(" and ") : undefined;
  },
  build: ["mkdocs", "build", "--quiet", "--site-dir", "dist"],
  searchIndex: "search/search_index.json",
};

export const eleventy: Generator = {
  name: "Eleventy",
  version() {
    if (!existsSync(ELEVENTY)) {
      outputOf("npm", "install", "--prefix", PEERS, "--ignore-scripts", "--silent", "@11ty/eleventy@3", "prismjs@1");
    }
    return outputOf(process.execPath, ELEVENTY, "--version");
  },
  files: (hasListings) => ({
    "eleventy.config.cjs": `const { readFileSync } = require("node:fs");
const prism = ${JSON.stringify(path.join(PEERS, "node_modules/prismjs/"))};
const Prism = require(prism);
require(prism + "components/prism-go");
module.exports = (config) => {
  config.addGlobalData("layout", "page.njk");
  config.addGlobalData("permalink", () => (data) => data.page.fileSlug + ".html");
  config.addShortcode("code", (file, start, end) => {
    const lines = readFileSync("snippets/" + file, "utf8").split("\\n");
    const [opens, closes] = [new RegExp(start), new RegExp(end)];
    const first = lines.findIndex((line) => opens.test(line));
    const last = lines.findIndex((line, index) => index > first && closes.test(line));
    const html = Prism.highlight(lines.slice(first, last + 1).join("\\n"), Prism.languages.go, "go");
    return '<pre><code class="language-go">' + html + "</code></pre>";
  });
  return { dir: { input: "content", includes: "../layouts", output: "dist" }, markdownTemplateEngine: ${hasListings && '"njk"'} };
};
`,
    "layouts/page.njk": layout("{{ title }}", "{{ content | safe }}"),
  }),
  listing: ({ file, functionName }) => `{% code "${file}", "^func ${functionName}", "^}" %}`,
  build: [process.execPath, ELEVENTY, "--quiet"],
  watch: [process.execPath, ELEVENTY, "--quiet", "--watch", "--incremental"],
  keywordClass: 'class="token keyword"',
};
