// A small site, and the edits that an author might make to it.
import fc from "fast-check";

const PAGES = ["en/a.md", "en/b.md", "en/d/c.md", "en/d/README.md", "en/e/c.md", "zh/a.md", "zh/d/c.md", "top.md"];
const word = fc.constantFrom("alpha", "beta", "gamma", "C++", "C#");

const header = fc.record(
  {
    title: word,
    date: fc.constantFrom("2024-01-05", "2023-06-01", "2025-02-03"),
    tags: fc.subarray(["x", "y", "C#"]),
    draft: fc.constantFrom(false, false, true),
    order: fc.integer({ min: 1, max: 3 }),
    aliases: fc.constantFrom("/old/1", "/old/2", "/old/3", "/old/4"),
  },
  { requiredKeys: [] },
);

const part = fc.oneof(
  word.map((text) => `# ${text}`),
  fc.constantFrom(
    '{{code "s.go"}}',
    '{{ output("s.go") }}',
    '{% include "note.njk" %}',
    "{{ data.facts.word }}",
    '{{ "greeting" | T }}',
    "{{#include /_shared.md}}",
    "[b](b.md) [c](d/c.md) [up](../a.md) ![p](p.png)",
    "{% for p in pages %}{{ p.title }} {{ p.date or '' }} {{ p.url }}; {% endfor %}",
    "{{ undefinedName }}",
  ),
);

const page = fc.tuple(header, fc.array(part, { maxLength: 4 })).map(([keys, parts]) => {
  return `---\n${JSON.stringify(keys)}\n---\n${parts.join("\n\n")}\n`;
});

const summary = fc
  .shuffledSubarray(["a.md", "b.md", "d/c.md", "e/c.md"])
  .chain((names) => word.map((label) => names.map((name) => `- [${label}](${name})`).join("\n")));

const config = fc.record({ title: word, prettyUrls: fc.boolean() }).map(configText);

function configText(keys) {
  return JSON.stringify({ search: false, languages: ["en", "zh"], baseUrl: "https://example.org/in/", ...keys });
}

/** What pages need in order to build. */
export const NEEDED = {
  "snippets/s.go": "snippet",
  "snippets/s.go.out": "output",
  "layouts/note.njk": "note",
  "data/facts.json": '{"word": "fact"}',
  "locales/en.json": '{"greeting": "hello"}',
  "content/_shared.md": "# Shared",
};

export const START = {
  ...NEEDED,
  "ssg.config.json": configText({}),
  "content/en/a.md": '{{#include /_shared.md}}\n\n{{code "s.go"}} [b](b.md) {{ "greeting" | T }}',
  "content/en/d/c.md": '---\ndate: 2024-01-01\ntags: x\n---\n{% include "note.njk" %} {{ data.facts.word }}',
  "content/zh/a.md": '{{ output("s.go") }} {{ "greeting" | T }}',
};

const CONTENTS = {
  ...Object.fromEntries(PAGES.map((name) => [`content/${name}`, page])),
  "content/en/SUMMARY.md": summary,
  "content/zh/SUMMARY.md": summary,
  "content/_shared.md": word.map((text) => `# ${text}`),
  "content/en/s.go": word,
  "content/en/s.go.out": word,
  "content/en/p.png": word,
  "snippets/s.go": word,
  "snippets/s.go.out": word,
  "layouts/note.njk": word,
  "layouts/partials/footer.njk": word,
  "data/facts.json": word.map((text) => JSON.stringify({ word: text })),
  "locales/en.json": word.map((text) => JSON.stringify({ greeting: text })),
  "locales/zh.json": word.map((text) => JSON.stringify({ greeting: text, theme: { next: text } })),
  "static/custom.css": word,
  "static/in/x.txt": word,
  "ssg.config.json": config,
};

const REMOVABLE = [
  ...Object.keys(CONTENTS).slice(0, -1),
  "content/en/d",
  "content/zh",
  "static",
  "snippets",
  "layouts",
];
const MOVES = [
  ["content/en/d", "content/en/e"],
  ["content/en/e", "content/en/d"],
  ["content/en/a.md", "content/en/b.md"],
  ["content/en/d", "content/zh/d"],
  ["static", "unused"],
  ["unused", "static"],
];

export const edit = fc.oneof(
  ...Object.entries(CONTENTS).map(([name, text]) => text.map((written) => ({ write: { [name]: written } }))),
  { weight: 5, arbitrary: fc.constantFrom(...REMOVABLE).map((remove) => ({ remove })) },
  { weight: 4, arbitrary: fc.constantFrom(...MOVES).map((move) => ({ move })) },
);

export function apply(site, { write, remove, move }) {
  if (write) site.write(write);
  if (remove) site.remove(remove);
  if (move && site.has(move[0]) && !site.has(move[1])) site.move(...move);
}
