import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SiteConfig } from "../../lib/project/dialects/vitepress/config.js";
import { elements, hrefs, texts } from "../support/html.ts";
import { settings } from "../support/seeded.ts";
import { bareSite, placesOf, Site } from "../support/site.ts";

const CONFIG = `import { defineConfig, type DefaultTheme } from "vitepress";
import { withMermaid } from "a-plugin";
import manifest from "../../package.json" with { type: "json" };
import * as parts from "./parts/index.js";

const base = process.env.PREVIEW ? "/preview/" : "/birds/";
const older: DefaultTheme.NavItemWithLink[] = [];
for (let major = +manifest.version.split(".")[0]! - 1; major > 1; major--) {
  older.push({ text: \`Version \${major}\`, link: \`https://example.org/v\${major}\` });
}

export default withMermaid(defineConfig({
  ...parts.paths,
  base,
  title: "Birds",
  head: [["link", { rel: "icon", href: base + "icon.svg" }]],
  sitemap: { hostname: "https://example.org" },
  themeConfig: {
    logo: { src: "/icon.svg" },
    footer: { message: "Free", copyright: "The club" },
    editLink: { pattern: ({ filePath }) => \`https://example.org/edit/docs/src/\${filePath}\` },
  },
  locales: {
    root: { lang: "en-GB", themeConfig: { nav: [{ text: "Older", items: older }], sidebar: parts.sidebar("") } },
    de: { themeConfig: { nav: [{ text: "Anfang", link: "/de/owl" }], sidebar: parts.sidebar("/de") } },
  },
} satisfies object));
`;
const PARTS = `export const paths = { srcDir: "src", srcExclude: ["**/{TODO,NOTES}.md"], rewrites: { "en/:rest*": ":rest*" } };
export function sidebar(prefix: string) {
  const row = (name: string) => ({ text: "<b>" + name.replace(/^./, (first) => first.toUpperCase()) + "</b>", link: name });
  return [{ text: "Kinds", base: prefix + "/", items: ["wren", "owl"].map(row) }];
}
`;

test("the config gives the site its pages, addresses, languages and navigation", async () => {
  const site = new Site(
    {
      "package.json": '{"version": "4.0.1"}',
      "docs/.vitepress/config.mts": CONFIG,
      "docs/.vitepress/parts/index.ts": 'export * from "./all";',
      "docs/.vitepress/parts/all.ts": PARTS,
      "docs/src/public/icon.svg": "<svg/>",
      "docs/src/en/TODO.md": "hush",
      ...Object.fromEntries(
        ["en/owl", "en/wren", "de/owl", "de/wren"].map((name) => [`docs/src/${name}.md`, `# ${name}\n`]),
      ),
    },
    null,
  );
  expect(await site.diagnostics()).toEqual([]);
  expect(Object.values(site.snapshot()).filter((text) => text.includes("hush"))).toEqual([]);
  const [english, german] = [site.read("dist/owl.html"), site.read("dist/de/owl.html")];
  const sidebarOf = (html) => elements(html, "nav", { id: "ssg-sidebar" })[0];
  expect(texts(sidebarOf(english), "a")).toEqual(["Wren", "Owl"]);
  expect(hrefs(sidebarOf(german)).map((link) => new URL(link, "https://example.org/birds/de/").pathname)).toEqual([
    "/birds/de/wren.html",
    "/birds/de/owl.html",
  ]);
  expect(hrefs(english)).toEqual(
    expect.arrayContaining(["v3", "v2", "edit/docs/src/en/owl.md"].map((end) => `https://example.org/${end}`)),
  );
  expect(hrefs(english, "link", { rel: "canonical" })).toEqual(["https://example.org/birds/owl.html"]);
  expect(hrefs(english, "link", { rel: "icon" })).toEqual([expect.stringMatching(/icon\.svg$/)]);
  expect([english.includes('lang="en-GB"'), english.includes("Free · The club"), german.includes("Anfang")]).toEqual([
    true,
    true,
    true,
  ]);
});

test("nothing runs, what cannot be read is named at its line, and a page that may be excluded is", async () => {
  const site = bareSite(
    {
      ".vitepress/config.js": `import fs from "node:fs";
fs.writeFileSync("ran.txt", [].constructor.constructor("require('fs').writeFileSync('ran.txt', '')")());
const sidebar = [{ text: "A", link: "/new/a" }];
for (const name of fs.readdirSync(".")) sidebar.push({ link: name });
const excluded = fs.existsSync("x") ? ["one.md"] : [];
const rewrites = (id) => id.replace(/^old\\//, "new/");
export default { srcExclude: excluded, rewrites, themeConfig: { sidebar }, buildEnd() {} };`,
      "old/a.md": "A",
      "one.md": "hush",
    },
    null,
  );
  const diagnostics = await site.diagnostics();
  expect(diagnostics.map(({ line, message }) => `${line} ${message}`).sort()).toEqual([
    "1 ssg passes over hooks (buildEnd)",
    "4 ssg cannot read all of themeConfig.sidebar",
  ]);
  expect(["ran.txt", "dist/one.html", "dist/new/a.html"].map((name) => site.has(name))).toEqual([false, false, true]);
});

function read(config, files = {}) {
  const site = new Site({ ".vitepress/config.ts": config, ...files }, null);
  return new SiteConfig({ root: site.root, givenKeys: [], dependOn() {} }, site.path(".vitepress"));
}

test.each([
  ["a loop with no end", "function f() { let n = 0; while (true) n++; return n }", "f()"],
  ["a call with no end", "const f = (n) => f(n) + f(n)", "f(1)"],
  ["a text that doubles", "let a = 'xx'; for (let i = 0; i < 99; i++) a += a", "a"],
  ["a prototype", "const a = ''.constructor.name", "a"],
  ["a file outside the site", "import a from '../../secret.json'", "a"],
])("%s is unknown, and the rest is read", (_, lead, value) => {
  const config = read(`${lead}\nexport default { description: ${value}, title: "Birds" }`, {
    "../secret.json": '"hush"',
  });
  expect([config.get("title"), typeof config.get("description")]).toEqual([
    "Birds",
    expect.not.stringMatching("string"),
  ]);
  expect(config.warnings(() => false).map(({ message }) => message)).toEqual(["ssg cannot read all of description"]);
});

test("a config that does not parse is a warning at its line", () => {
  expect(placesOf(read("export default {\n  title: ,\n}").warnings(() => false))).toEqual([
    ".vitepress/config.ts:2 foreign-config",
  ]);
});

test("what is read of an expression is what JavaScript makes of it", () => {
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("'a/b'", "''", "'7'", "0", "2", "null", "undefined", "true"),
      fc
        .tuple(tie("text"), fc.constantFrom(..."+ - === != < && || ??".split(" ")), tie("text"))
        .map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(tie("text"), tie("text"))
        .chain(([a, b]) =>
          fc.constantFrom(
            `(${a} ? ${b} : !${a})`,
            `\`\${${a}}-\${${b}}\`.replace(/([a-z])\\/?/g, '$1$1')`,
            `[${a}, ...[${b}]].filter(Boolean).join('/').split('/').at(-1)`,
            `(({ x = ${a}, ...rest }) => x ?? rest.y)({ y: ${b} })`,
            `((${a})?.toString() ?? 'none')`,
          ),
        ),
    ),
  }));
  const texts = fc.sample(text, settings(500));
  const config = read(`export default { ${texts.map((one, index) => `k${index}: ${one}`).join(",\n")} }`);
  const values = texts.map((_, index) => config.get(`k${index}`));
  expect(config.warnings(() => false)).toEqual([]);
  expect(texts.map((one, index) => [one, values[index]])).toEqual(texts.map((one) => [one, runInNewContext(one)]));
});

test("front matter is filled in as text, and Vue's own parts stay out", async () => {
  const page = `---
title: A <b> & *c*
more: {list: [x]}
---
## {{ $frontmatter.title }}

<script setup>
import A from "./A.vue"
</script>

{{ $frontmatter.more.list[0] }} <span v-pre>{{ $frontmatter.title }}</span> \`{{ shown }}\`

\`\`\`vue
<script setup>{{ $frontmatter.title }}</script>
\`\`\`
`;
  const site = bareSite(
    {
      "docs/.vitepress/config.js": "export default {}",
      "docs/a.md": page,
      "docs/b.md": "Text {{ 1 + count }}.",
      "docs/c.md": "```js twoslash\na\n// ---cut---\nb\n```\n",
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual([
    "docs/a.md:7 foreign-syntax",
    "docs/b.md:1 foreign-syntax",
    "docs/c.md:1 foreign-syntax",
  ]);
  const html = site.read("dist/a.html");
  expect(texts(html, "h2", { id: "frontmatter-title" })).toEqual(["A <b> & *c*"]);
  expect(texts(html, "p")).toEqual(["x {{ $frontmatter.title }} {{ shown }}"]);
  expect([html.includes("A.vue"), texts(html, "pre")]).toEqual([
    false,
    ["<script setup>{{ $frontmatter.title }}</script>\n"],
  ]);
});

test.each([
  "return Object.entries({ a: 1, b: 2 }).map(([key, n]) => key + n * 2).join()",
  "return Object.keys(Object.assign({ a: 1 }, { b: 2 })).concat(['c'], 'd').join()",
  "return Object.values(Object.fromEntries([['a', 7], ['b', 8]])).reduce((sum, n) => sum + n % 5, 1)",
  "return [['b'], ['c', 'a']].flat().sort().join() + [10, 9].sort((a, b) => a - b).join()",
  "const list = [1, 2, 3]; list.splice(1, 1, 8, 9); list.unshift(0); list[0] = 5; return list.join()",
  "const [first, , ...rest] = [1, 2, 3, 4]; return String(first) + rest.length",
  "let all = ''; for (const n of [1, 2, 3, 4]) { if (n === 2) continue; if (n === 4) break; all += n } return all",
  "let all = ''; for (const key in { x: 1, y: 2 }) all += key; return all + ('x' in { x: 1 })",
  "return 'v1.2'.match(/(\\d)\\.(\\d)/)[2] + /^v/.test('v1') + 'a-b-c'.replaceAll('-', '/') + parseInt('12px')",
  "switch ('z') { case 'a': return 1; default: return 2 }",
])("%s gives what JavaScript makes of it", (body) => {
  const call = `(() => { ${body} })()`;
  expect(read(`export default { title: ${call} }`).get("title")).toBe(runInNewContext(call));
});

test("a config may be a function, merge others, and take names that a module passes on", () => {
  const text = `import { mergeConfig } from "vite";
    import { shared, more } from "./index.js";
    export default async ({ command }) => mergeConfig(shared, { title: command, srcExclude: [more.name] });`;
  const config = read(text, {
    ".vitepress/index.js": 'export { base as shared } from "./parts.js"; export * as more from "./parts.js";',
    ".vitepress/parts.js": 'export const base = { title: "Birds", srcExclude: ["a.md"] }, name = "b.md";',
  });
  expect([config.get("title"), config.get("srcExclude")]).toEqual(["build", ["a.md", "b.md"]]);
});
