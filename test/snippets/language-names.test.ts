import { expect, test } from "vitest";
import { FILE_NAMES, OTHER_NAMES } from "../../lib/page/listings/language-names.js";
import { highlighterFor, languageOfFile } from "../../lib/page/listings/prism.js";
import { texts } from "../support/html.ts";
import { rendered } from "../support/site.ts";

test("every listed name leads to the grammar that it is listed under, and that grammar loads", () => {
  for (const [language, names] of [...Object.entries(OTHER_NAMES), ...Object.entries(FILE_NAMES)]) {
    for (const name of names.split(" ")) {
      expect(highlighterFor(name)?.language, name).toBe(language);
    }
    expect(highlighterFor(language).prism.languages[language], language).toBeDefined();
  }
});

test("a file's language comes from its name, its extension or its stem", () => {
  const languages = {
    "a/fix.patch": "diff",
    "a.b/Gemfile": "ruby",
    "CMakeLists.txt": "cmake",
    "boot.ASM": "nasm",
    ".zshrc": "bash",
    ".gitignore": "ignore",
    ".env.local": "bash",
    "Dockerfile.dev": "docker",
    "env.py": "python",
    "config.h.in": "c",
    "Cargo.lock": "toml",
    "notes.txt": "",
    "build.out": "",
    LICENSE: "",
  };
  expect(Object.fromEntries(Object.keys(languages).map((file) => [file, languageOfFile(file)]))).toEqual(languages);
});

test("a quoted Gemfile gets colours, and a Python session gets them only where it is Python", async () => {
  const session = "```pycon\n>>> for n in [1]:\n...     pass\nit's 2 for you\n```";
  const html = await rendered(`{{ code("Gemfile") }}\n\n${session}`, { "snippets/Gemfile": "gem 'x' if true" });
  expect(texts(html, "span", { class: "token keyword" })).toEqual(["if", "for", "in", "pass"]);
  expect(texts(html, "span", { class: "token number" })).toEqual(["1"]);
});
