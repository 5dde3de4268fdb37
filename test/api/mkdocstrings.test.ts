import { expect, test } from "vitest";
import { textOf, texts } from "../support/html.ts";
import { bareSite, placesOf, Site } from "../support/site.ts";
import { entryIn, idsOf, linksIn } from "./entries.ts";

const SOURCE = `"""A pond."""
from os import path

def wade(depth):
    """Wades, unlike [\`swim\`][.] or [the frog][..Frog].

    Args:
        depth: How far.
    """

def bare(): ...

class Animal:
    def breathe(self): """In and out."""

class Frog(Animal):
    """Jumps."""
    def __init__(self, name):
        """Hatches.

        It takes weeks.
        """
    def swim(self): """Swims."""
    def croak(self): """Croaks."""
    def _hide(self): """Hides."""

DEPTH = 3
"""In metres."""
`;

function files(pages, handler = "") {
  const plugin = `  - mkdocstrings:\n      handlers:\n        python:\n          paths: [lib]\n${handler}`;
  const docs = Object.entries(pages).map(([name, text]) => [`docs/${name}.md`, text]);
  return {
    "mkdocs.yml": `site_name: Pond\nuse_directory_urls: false\nplugins:\n${plugin}`,
    "lib/pond/__init__.py": SOURCE,
    ...Object.fromEntries(docs),
  };
}

const directive = (name, ...options) => `::: ${name}\n    options:\n${options.map((one) => `      ${one}\n`).join("")}`;

test("options choose and order members as mkdocstrings does", async () => {
  const cases = [
    ["::: pond", "pond DEPTH Animal Animal.breathe Frog Frog.__init__ Frog.croak Frog.swim wade"],
    [directive("pond", "members: [wade, bare, gone]", "show_root_toc_entry: no"), "wade bare"],
    [directive("pond", "members: false"), "pond"],
    [directive("pond", "filters: ['^[a-z]']", "show_if_no_docstring: true"), "pond bare wade"],
    [
      directive("pond.Frog", "filters: []", "members_order: source"),
      "Frog Frog.__init__ Frog.swim Frog.croak Frog._hide",
    ],
    [
      directive("pond.Frog", "filters: ['!^_', '!o', 'ak$']", "inherited_members: true"),
      "Frog Frog.breathe Frog.croak Frog.swim",
    ],
    [
      directive("pond", "group_by_category: false", "members: [wade, DEPTH]", "parameter_headings: true"),
      "pond wade wade(depth) DEPTH",
    ],
    ["::: pond.Frog\n\n    options:\n      members: [swim]\n\n```\n::: pond\n```", "Frog Frog.swim"],
  ];
  const site = bareSite(files(Object.fromEntries(cases.map(([page], index) => [index, page]))), null);
  await site.build("--strict", "--out", "out");
  const shown = cases.map((_, index) =>
    idsOf(site.read(`out/${index}.html`))
      .join(" ")
      .replaceAll("pond.", ""),
  );
  expect(shown).toEqual(cases.map(([, ids]) => ids));
});

test("the config's options count, a heading may hold the directive, and references reach headings", async () => {
  const options = [
    "merge_init_into_class: true",
    "docstring_options: { ignore_init_summary: true }",
    "show_source: false",
  ];
  const pages = {
    frog: "# ::: pond.Frog\n\nAfter.",
    wade: `# Wading\n\n!!! note\n\n    ::: pond.wade\n        options:\n          show_source: true\n\n## Deep water\n\n::: tip\nStay dry.\n:::`,
    index: "[Deep][deep-water], [`pond.Frog`][], [dataclasses][], [a list][list] and rows[0][1].",
  };
  const site = new Site(
    files(pages, `          options:\n${options.map((one) => `            ${one}\n`).join("")}`),
    null,
  );
  await site.build("--strict", "--out", "out");
  const [frog, wade, index] = Object.keys(pages).map((name) => site.read(`out/${name}.html`));
  expect(texts(frog, "h1")).toEqual(["pond.Frog"]);
  expect(frog).toMatch(/<h1 id="pond.Frog"/);
  expect(textOf(frog)).toMatch(/Frog\(name\)\s+Jumps\.\s+It takes weeks\./);
  expect(frog).not.toMatch(/Hatches|def<\/span> <span class="token function">swim<\/span><span/);
  expect(entryIn(wade, "pond.wade")).toMatchObject({
    links: expect.arrayContaining(["the frog -> frog.html#pond.Frog"]),
    code: [expect.stringMatching(/^def wade/)],
  });
  expect(wade).toContain("alert-tip");
  expect(linksIn(index)).toEqual(
    expect.arrayContaining(["Deep -> wade.html#deep-water", "pond.Frog -> frog.html#pond.Frog"]),
  );
  expect(textOf(index)).toContain("Deep, pond.Frog, dataclasses, a list and rows[0][1].");
});

test("what cannot be followed is a warning that says why, and an option that is passed over is named once", async () => {
  const summary = directive("pond.wade", "summary: true", "backlinks: tree", "line_length: 80");
  const pages = {
    a: `${directive("pond.Toad", "members: [x]")}\n::: lake\n\n::: pond\n    handler: crystal\n\n::: pond\n    options: [`,
    b: summary,
    c: summary,
  };
  const site = bareSite(files(pages, "          options: { backlinks: tree }\n"), null);
  const found = await site.diagnostics("build", "--out", "out");
  expect(placesOf(found).slice(0, 4)).toEqual([1, 5, 7, 10].map((line) => `docs/a.md:${line} foreign-syntax`));
  expect(
    found.map(({ message }) => /Toad"|no package|crystal|YAML|backlinks|summary/.exec(message)?.[0]).sort(),
  ).toEqual(['Toad"', "YAML", "backlinks", "crystal", "no package", "summary"]);
  expect(found.find(({ message }) => message.includes("summary")).pages).toEqual(["docs/b.md", "docs/c.md"]);
  expect(site.read("out/a.html")).not.toContain("members");
});

test("a site without mkdocs.yml gets the defaults, and keeps its other brackets", async () => {
  const pages = { "docs/a.md": "::: pond.wade\n\n[It][pond.wade], [a][b]", "pond/__init__.py": SOURCE };
  const site = await bareSite(pages, { dialect: "mkdocs", prettyUrls: false }).build("--strict", "--out", "out");
  expect(site.read("out/a.html")).toContain('<a href="#pond.wade">It</a>, [a][b]');
});

test("a module that its own function hides is still the module", async () => {
  const files = {
    "mkdocs.yml": "site_name: Pond\nplugins: [mkdocstrings]\n",
    "pyproject.toml": '[project]\nname = "pond"\n',
    "pond/__init__.py": "from .dive import dive\n",
    "pond/dive.py": 'def dive():\n    """Down."""\n\ndef surface():\n    """Up."""\n',
    "docs/index.md": "::: pond.dive\n",
  };
  const html = (await bareSite(files, null).build("--strict")).read("dist/index.html");
  expect(idsOf(html).filter((id) => id.startsWith("pond"))).toEqual([
    "pond.dive",
    "pond.dive.dive",
    "pond.dive.surface",
  ]);
});

test("a directive may stand in a block quote, with its options", async () => {
  const files = {
    "mkdocs.yml": "site_name: Pond\nplugins: [mkdocstrings]\n",
    "pyproject.toml": '[project]\nname = "pond"\n',
    "pond/__init__.py": SOURCE,
    "docs/index.md": "> New:\n>\n> ### ::: pond\n>     options:\n>       members: [bare]\n\nAfter.\n",
  };
  const html = (await bareSite(files, null).build("--strict")).read("dist/index.html");
  expect(idsOf(html).filter((id) => id.startsWith("pond"))).toEqual(["pond", "pond.bare"]);
  expect(textOf(html)).not.toMatch(/:::|options/);
  expect(texts(html, "blockquote").join()).toMatch(/New:.*bare/s);
});
