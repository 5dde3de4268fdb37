// Builds two small sites with the bundled command, and keeps the bytecode of all that ran. See cached-loader.cts.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const BUILD_AND_SAVE = `
  process.on("exit", require("./lib/bundle/cached-loader.js").save);
  require("./lib/bundle/ssg.js");`;

/** It brings in what reads another generator's site. */
const BOOK = {
  "book.toml": '[book]\ntitle = "Book"\n',
  "src/SUMMARY.md": "- [One](one.md)\n  - [Two](two.md)\n",
  "src/one.md": '<a id="top"></a>\n\n## `One`\n\n> A [link](two.md).\n\n```rust\n{{#include one.rs:main}}\n```\n',
  "src/one.rs": "// ANCHOR: main\nfn main() {}\n// ANCHOR_END: main\n",
  "src/two.md": "# Two\n\n```rust\n# hidden();\nshown();\n```\n",
};

export function saveBytecode(): void {
  const scratch = mkdtempSync(path.join(tmpdir(), "ssg-compile-"));
  try {
    const book = path.join(scratch, "book");
    mkdirSync(path.join(book, "src"), { recursive: true });
    for (const [name, text] of Object.entries(BOOK)) writeFileSync(path.join(book, name), text);
    for (const [index, site] of ["starter", book].entries()) {
      const flags = ["--quiet", "--out", path.join(scratch, `out-${index}`)];
      execFileSync(process.execPath, ["-e", BUILD_AND_SAVE, "build", site, ...flags], { stdio: "inherit" });
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
