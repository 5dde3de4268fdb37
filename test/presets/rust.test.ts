import { describe, expect, test } from "vitest";
import { Site } from "../support/site.ts";
import { fence, lacks, outcome, project } from "./support.ts";

const ILL_TYPED = "let _: u8 = true;";

describe.skipIf(lacks("rustdoc") || lacks("cargo"))("the rust preset", () => {
  test("judges a book as mdbook test does", { timeout: 300_000 }, async () => {
    const chapters = {
      hidden: fence("", "# let n = 1;", "{{#include part.rs}}"),
      edition: [fence("rust", "async fn later() {}"), fence("rust,edition2015", "async fn later() {}")],
      panics: [fence("should_panic", "panic!();"), fence("rust,should_panic", "", ILL_TYPED)],
      compiled: [fence("rust,no_run", "loop {}"), fence("rust,no_run", ILL_TYPED)],
      refused: [fence("rust,compile_fail", ILL_TYPED), fence("rust,compile_fail", "panic!();")],
      asserts: fence("rust", "assert!(1 > 2);"),
      others: [fence("rust,ignore", "no"), fence("Rust", "no"), fence("text", "no"), fence("ignore", "no")],
    };
    const files = Object.entries(chapters).map(([name, blocks]) => [`src/${name}.md`, [blocks].flat().join("\n")]);
    const summary = Object.keys(chapters).map((name) => `- [${name}](${name}.md)\n`);
    const book = {
      "book.toml": '[rust]\nedition = "2018"\n',
      "src/SUMMARY.md": summary.join(""),
      "src/part.rs": "assert_eq!(n, 1);",
    };
    const { pages, said } = await outcome(
      new Site({ ...book, ...Object.fromEntries(files) }, null),
      "--preset",
      "rust",
    );
    const secondFails = ["passed 1", "failed 5"];
    expect(pages).toEqual({
      hidden: ["passed 1"],
      asserts: ["failed 1"],
      edition: secondFails,
      panics: secondFails,
      compiled: secondFails,
      refused: secondFails,
    });
    expect(said("panics")).toMatch(/does not compile\n.*--> src\/panics.md:7:/s);
    expect(said("asserts")).toMatch(/panicked:\nassertion failed/);
  });

  test("elsewhere takes only Rust fences, with the project's crate, and compares outputs", {
    timeout: 300_000,
  }, async () => {
    const site = project(
      {
        own: [fence("rs", 'println!("{}", tide_table::high());'), fence("output", "6"), fence("", "prose")],
        joined: [fence('rust test="a"', "let n = tide_table::high();"), fence('rust test="a"', "assert_eq!(n, 7);")],
      },
      {
        "Cargo.toml": '[package]\nname = "tide-table"\nversion = "0.1.0"\nedition = "2021"\n',
        "src/lib.rs": "pub fn high() -> u8 { 7 }\n",
      },
    );
    expect((await outcome(site, "--preset", "rust", "--update")).pages).toEqual({
      own: ["recorded 5"],
      joined: ["passed 5"],
    });
    expect(site.read("docs/own.md")).toContain(fence("output", "7"));
  });
});
