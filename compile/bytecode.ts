// Builds two small sites with the bundled command, and keeps the bytecode of all that ran. See cached-loader.cts.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const BUILD_AND_SAVE = `
  process.on("exit", require("./lib/bundle/cached-loader.js").save);
  require("./lib/bundle/ssg.js");`;

const CHAPTER = `<a id="top"></a>

# \`One\`

> Note: a [link](../two.md#two), [another][two] and a picture: ![A dot](../dot.svg) &mdash; “so”.[^why]

1. A list, *with* code:

   \`\`\`rust,editable
   {{#rustdoc_include ../one.rs:main}}
   \`\`\`

| A | <span class="b">B</span> |
|---|---|
| <!-- c --> | \`d\` |

## More

\`\`\`console
{{#include ../one.rs:1:2}}
\`\`\`

[two]: https://example.org/two.html
[^why]: A footnote.
`;

/** It brings in what reads another generator's site, and the Markdown that most books have. */
const BOOK = {
  ".gitignore": "book\n",
  "book.toml": '[book]\ntitle = "Book"\n',
  "src/SUMMARY.md": "# Summary\n\n[Two](two.md)\n\n- [One](part/one.md)\n  - [Three](part/three.md)\n",
  "src/part/one.md": CHAPTER,
  "src/part/three.md": "Three.\n",
  "src/dot.svg": '<svg width="1" height="1"></svg>\n',
  "src/one.rs": "// ANCHOR: main\nfn main() {}\n// ANCHOR_END: main\n",
  "src/two.md": "# Two\n\n```rust\n# hidden();\nshown();\n```\n",
};

export function saveBytecode(): void {
  const scratch = mkdtempSync(path.join(tmpdir(), "ssg-compile-"));
  try {
    const book = path.join(scratch, "book");
    mkdirSync(path.join(book, "src/part"), { recursive: true });
    for (const [name, text] of Object.entries(BOOK)) writeFileSync(path.join(book, name), text);
    for (const [index, site] of ["starter", book].entries()) {
      const flags = ["--quiet", "--out", path.join(scratch, `out-${index}`)];
      execFileSync(process.execPath, ["-e", BUILD_AND_SAVE, "build", site, ...flags], { stdio: "inherit" });
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
