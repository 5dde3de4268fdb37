// The syntax that the usual plugins of MkDocs, mdBook and VitePress bring, and the marks that a site's own code fills in.
import { expect, test } from "vitest";
import { hrefs, texts } from "../support/html.ts";
import { htmlOfEach, plain } from "../support/pages.ts";
import { bareSite, git, placesOf, Site } from "../support/site.ts";

const alert = (kind, title, body) =>
  `<div class="alert alert-${kind}"><p class="alert-title">${title}</p>${body}</div>`;
const tab = (label, body) => `<div class="tab" data-tab="${label}"><p class="tab-label">${label}</p>${body}</div>`;
const tabs = (...all) => `<div class="tabs">${all.join("")}</div>`;
const expectRows = async (extension, rows) =>
  expect(await htmlOfEach(rows, {}, { extensions: [extension], template: false })).toEqual(rows);

test("a word in capitals and a colon open a callout", () =>
  expectRows("word-callouts", [
    ["TIP: Oil *it*.\nTwice.", alert("tip", "Tip", "<p>Oil <em>it</em>.\nTwice.</p>")],
    ["BUG: **It `jams`.** Often.", alert("bug", "It <code>jams</code>", "<p> Often.</p>")],
    ["NOTE:\n**Bold** text.", alert("note", "Note", "<p><strong>Bold</strong> text.</p>")],
    ["> TODO: a\n>\n> b", alert("todo", "Todo", "<p>a</p><p>b</p>").replaceAll("div", "blockquote")],
    [">? TIP: a", '<details class="alert alert-tip"><summary class="alert-title">Tip</summary><p>a</p></details>'],
    ["!!! note\n\n    TIP: a", alert("note", "Note", alert("tip", "Tip", "<p>a</p>"))],
    [
      "- TIP: a\n- BUG: **B**",
      `<ul><li>${alert("tip", "Tip", "<div>a</div>")}</li><li>${alert("bug", "B", "")}</li></ul>`,
    ],
    ["Tip: a\nTIP: b\n\nA: c\n\n? TIP: d", "<p>Tip: a\nTIP: b</p><p>A: c</p><p>? TIP: d</p>"],
  ]));

test("VitePress's and mdBook's groups of tabs are drawn, or else reported", async () => {
  const [a, b] = [tab("A", "<ul><li>a</li></ul>"), tab("B &amp; C", "<p>b</p>")];
  await expectRows("colon-tabs", [
    [":::tabs key:k\n== A\n- a\n== B & C\nb\n:::\n== c", `${tabs(a, b)}<p>== c</p>`],
    ["::::tabs\n=== O\n:::tabs\n== A\n- a\n:::\n=== B & C\nb\n::::", tabs(tab("O", tabs(a)), b)],
    [":::tabs\n== O\n::: tip\nt\n:::\n== B & C\nb\n:::", tabs(tab("O", alert("tip", "Tip", "<p>t</p>")), b)],
    ["::: tabs\n@tab A\n:::", "<p>::: tabs\n@tab A\n:::</p>", "1:1 foreign-syntax"],
  ]);
  const group = (...parts) => `{{#tabs global="k" }}\n${parts.join("")}{{#endtabs}}\n`;
  const part = (name, body) => `{{#tab name="${name}" }}\n${body}\n{{#endtab }}\n`;
  await expectRows("book-tabs", [
    [group(part("A", "- a"), part("B & C", "b")), tabs(a, b)],
    [group(part("O", group(part("A", "- a")))), tabs(tab("O", tabs(a)))],
    [part("A", "a"), '<p>{{#tab name="A" }}\na\n{{#endtab }}</p>', "1:1 foreign-syntax"],
  ]);
});

test("mdBook's classes take effect, outside code", () =>
  expectRows("book-classes", [
    ["## A { #a .hidden }", '<h2 id="a" class="hidden" hidden>A</h2>'],
    ['<div class="warning">\n\na\n\n</div>', '<div class="warning alert alert-warning"><p>a</p></div>'],
    [
      "a <b class='x hidden'>b</b> <i class=right>c</i>",
      "<p>a <b class='x hidden' hidden>b</b> <i class=right style=\"float: right\">c</i></p>",
    ],
    [
      '`<b class="hidden">` <b class="not-hidden">a</b>',
      '<p><code>&lt;b class="hidden"&gt;</code> <b class="not-hidden">a</b></p>',
    ],
  ]));

test("a list's blocks are four columns in, whatever its markers", async () => {
  const rows = [
    ["  1. a\n\n    ```\n    b\n      c\n    ```\n    d\n  2. e", "ol(li(p(a)pre(b\n  c\n)p(d))li(p(e)))"],
    ["- a\n      - b\n      - c\n- d", "ul(li(a ul(li(b)li(c)))li(d))"],
    ["- a\n      ```\n      b\n      ```", "ul(li(a pre(b\n)))"],
    ["- a\n    - b\n\n          c", "ul(li(a ul(li(p(b)p(c)))))"],
    ["- a\n\n        b\n          c", "ul(li(p(a)pre(b\n  c\n)))"],
    ["!!! note\n\n    100. a\n\n        b", "div(p(Note)ol(li(p(a)p(b))))"],
    ["   - a\n\n    1. b\n\n            c\n\n\nd", "ul(li(p(a)ol(li(p(b)pre(c\n)))))p(d)"],
    ["- a\n      b", "ul(li(a\nb))"],
  ];
  const outline = (html) =>
    html
      .replace(/\n+(?=<[^/])/g, " ")
      .replace(/<\/?(?:code|span)[^>]*>/g, "")
      .replace(/<(\w+)[^>]*>/g, "$1(")
      .replace(/<\/\w+>/g, ")");
  const built = await htmlOfEach(rows, {}, { extensions: ["wide-list-items"] });
  expect(built.map(([markdown, html]) => [markdown, outline(html)])).toEqual(rows);
});

test("Twoslash's options are left out, and what needs Twoslash is reported", async () => {
  const fence = (info, ...lines) =>
    `- a\n\n${[`\`\`\`${info}`, ...lines, "```"].map((line) => `  ${line}\n`).join("")}`;
  const kept = ["// @filename: a.ts", "// @ts-expect-error", "f()"];
  const pages = {
    "a.md": fence("ts twoslash {3}", "// @errors: 2304 2322", ...kept, "// @noErrors"),
    "b.md": fence("ts twoslash", "let a", "//  ^?"),
    "c.md": fence("ts", "// @noErrors"),
  };
  const site = bareSite(
    { ".vitepress/config.js": "export default {}", ...pages },
    { dialect: "vitepress", layouts: "layouts" },
  );
  expect(placesOf(await site.diagnostics())).toEqual(["b.md:3 foreign-syntax"]);
  expect(["a", "c"].map((name) => texts(site.read(`dist/${name}.html`), "pre")[0].trim())).toEqual([
    kept.join("\n"),
    "// @noErrors",
  ]);
});

/** The numbers of the texts that get a warning, as pages of a site. */
async function warnedOf(pages, files) {
  const named = Object.fromEntries(pages.map((text, index) => [`docs/p${index}.md`, `${text}\n`]));
  const summary = pages.map((_, index) => `- [P](p${index}.md)\n`).join("");
  const diagnostics = await new Site({ ...named, "docs/SUMMARY.md": summary, ...files }, null).diagnostics();
  return pages.filter((_, index) => diagnostics.some(({ file }) => file === `docs/p${index}.md`));
}

test("a placeholder is reported only where the site has code that might fill it in", async () => {
  const placeholders = ["Get {{ release }}.", "```\n{{ usage }}\n```", "```sh\nget tool-{{TOOL_VERSION}}\n```"];
  const ofHook = ["<!-- kiln:badge 1.0 -->", "Get `KILN_LATEST`."];
  const ofBook = ['```toml\na = "{{#LATEST}}"\n```', "See {{#ref fig}} here.", "r[glaze.cone]\nText.", "<!-- toc -->"];
  const right = [
    "`{{ name }}`, <code>{{ name }}</code> and <!-- a remark -->",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is GitHub's syntax
    "```yaml\nv: ${{ matrix.version }}\nname: {{ name }}\n```",
    "```jinja\n{{ version }}\n```",
    '```rust\nprintln!("{{{name}}} {{name}}");\n```',
    "```hbs\n{{#each a}}{{/each}}\n```",
  ];
  const all = [...placeholders, ...ofHook, ...ofBook, ...right];
  const hook = 'a = re.sub(r"<!-- kiln:(\\w+)", f, a)\nb = a.replace("KILN_LATEST", v)\n';
  const book = 'book.src = "docs"\n';
  expect(await warnedOf(all, { "mkdocs.yml": "hooks: [h.py]\n", "h.py": hook })).toEqual([
    ...placeholders,
    ...ofHook,
    ofBook[2],
  ]);
  expect(await warnedOf(all, { "book.toml": `${book}[preprocessor.toc]\n` })).toEqual([...placeholders, ...ofBook]);
  expect(await warnedOf(all, { "book.toml": book })).toEqual([]);
});

test("the blog's month names and excerpt mark are read, and so are the variables in a label of nav", async () => {
  const config = (format, label) => `site_name: Kiln
extra: { clay: Red }
nav: ["${label}": index.md, blog/index.md]
plugins: [macros, blog: { post_url_date_format: ${format}, post_excerpt_separator: <!-- snip --> }]
`;
  const post = "---\ndate: 2023-09-02\n---\n# Fire\n\nA.\n\nB.\n\n<!-- snip -->\n\nC.\n";
  const pages = { "docs/index.md": "Text.", "docs/blog/index.md": "# News\n", "docs/blog/posts/a.md": post };
  const site = await new Site({ "mkdocs.yml": config("MMMM/d", "{{ clay }} pots"), ...pages }, null).build("--strict");
  const list = plain(site.read("dist/blog/index.html"));
  expect([hrefs(list).includes("September/2/fire/"), list.includes("B."), list.includes("C.")]).toEqual([
    true,
    true,
    false,
  ]);
  expect(texts(site.read("dist/index.html"), "h1")).toEqual(["Red pots"]);
  site.write({ "mkdocs.yml": config("yyyy/ww", "{{ clay | upper }}") });
  expect((await site.diagnostics())[0].message).toMatch(
    /format of dates \(yyyy\/ww\); macros in nav \(\{\{ clay \| upper/,
  );
});

test("in a plain folder a banner is no title, and the site is named after its project", async () => {
  const banner = '<h1 align="center">Kiln</h1>\n\n';
  const pages = {
    "docs/README.md": "# Documentation overview\n",
    "docs/a.md": `${banner}## Firing \`cones\`\n\n![a](../../art/b/c.gif)\n`,
    "docs/slip-casting.md": `${banner}Text.\n`,
    "docs/x/setup.md": "# Setup\n",
    "docs/y/setup.md": "# Setup\n\n## First\n",
  };
  const site = new Site(pages, null, "pottery");
  const titles = async (...names) => {
    await site.build();
    return names.map((name) => texts(site.read(`dist/${name}.html`), "title")[0]);
  };
  expect(await titles("a", "slip-casting", "y/setup")).toEqual([
    "Firing cones · pottery",
    "Slip casting · pottery",
    "Setup · pottery",
  ]);
  await git(site.root, "init", "-q");
  await git(site.root, "remote", "add", "origin", "git@github.com:mill/kiln-kit.git");
  site.write({ "README.md": "# Install\n" });
  expect(await titles("x/setup")).toEqual(["Setup · kiln-kit"]);
  expect(hrefs(site.read("dist/a.html"), "img")).toEqual(["https://github.com/mill/kiln-kit/raw/art/b/c.gif"]);
  site.write({ "README.md": "# Kiln Kit\n" });
  expect(await titles("x/setup")).toEqual(["Setup · Kiln Kit"]);
  // A banner that is the site's name is in the header already.
  await git(site.root, "remote", "set-url", "origin", "https://github.com/mill/kiln.git");
  site.remove("README.md");
  expect(texts((await site.build()).read("dist/a.html"), "h1")).toEqual(["Firing cones"]);
});
