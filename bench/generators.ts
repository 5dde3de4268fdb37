// Each generator: its set-up for the same site, and its commands.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export interface Generator {
  name: string;
  version(): string;
  /** Its config and layouts, by path. */
  files(hasListings: boolean): Record<string, string>;
  /** How a page quotes the lines from one pattern to another. */
  listing(file: string, start: string, end: string): string;
  build: string[];
  watch: string[];
  /** Marks a highlighted keyword in its output. */
  keywordClass: string;
}

const SSG = fileURLToPath(new URL("../../lib/cli/main.js", import.meta.url));
const PEERS = path.join(tmpdir(), "ssg-bench-peers");
const ELEVENTY = path.join(PEERS, "node_modules/@11ty/eleventy/cmd.cjs");

const layout = (title: string, content: string): string =>
  `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>${title}</title></head>\n<body><h1>${title}</h1>\n${content}</body></html>\n`;
const outputOf = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { encoding: "utf8" }).trim();

export const ssg: Generator = {
  name: "ssg",
  version: () => outputOf(process.execPath, SSG, "--version"),
  files: () => ({
    "ssg.config.json": '{ "search": false }',
    "layouts/page.njk": layout("{{ page.title }}", "{{ content }}"),
  }),
  listing: (file, start, end) => `{{code "${file}" \`/${start}/\` \`/${end}/\`}}`,
  build: [process.execPath, SSG, "build", "--quiet"],
  watch: [process.execPath, SSG, "watch", "--no-serve", "--quiet"],
  keywordClass: 'class="token keyword"',
};

export const themedSsg = (search: boolean): Generator => ({
  ...ssg,
  files: () => ({ "ssg.config.json": JSON.stringify({ search }) }),
});

export const hugo: Generator = {
  name: "Hugo",
  version() {
    try {
      return /v([\d.]+)/.exec(outputOf("hugo", "version"))?.[1] ?? "";
    } catch {
      throw new Error('The benchmark needs "hugo" on the PATH. On Debian: apt-get install hugo');
    }
  },
  files: () => ({
    "config.toml": `uglyURLs = true
publishDir = "dist"
disableKinds = ["home", "section", "taxonomy", "term", "RSS", "sitemap", "robotsTXT", "404"]
[markup.highlight]
noClasses = false
`,
    "layouts/_default/single.html": layout("{{ .Title }}", "{{ .Content }}"),
    "layouts/shortcodes/code.html": `{{- $pattern := printf "(?ms)%s.*?%s" (.Get 1) (.Get 2) -}}
{{- highlight (index (findRE $pattern (readFile (printf "snippets/%s" (.Get 0))) 1) 0) "go" -}}`,
  }),
  listing: (file, start, end) => `{{< code "${file}" "${start}" "${end}" >}}`,
  build: ["hugo", "--quiet"],
  watch: ["hugo", "--watch", "--quiet"],
  keywordClass: 'class="kd"',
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
  listing: (file, start, end) => `{% code "${file}", "${start}", "${end}" %}`,
  build: [process.execPath, ELEVENTY, "--quiet"],
  watch: [process.execPath, ELEVENTY, "--quiet", "--watch", "--incremental"],
  keywordClass: 'class="token keyword"',
};
