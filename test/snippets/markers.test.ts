import fc from "fast-check";
import { expect, test } from "vitest";
import { selectForInclude } from "../../src/code/snippets/by-anchor.ts";
import { hiddenRustLines } from "../../src/code/snippets/hidden-lines.ts";
import { selectByOptions } from "../../src/page/listings/by-options.ts";
import { listingsIn, texts } from "../support/html.ts";
import { settings } from "../support/seeded.ts";
import { bareSite, rendered, Site } from "../support/site.ts";

/** Each is a start and an end, with @ for the name. */
const FORMS = [
  ["#region @", "#endregion"],
  ["# region @", "# endregion"],
  ["#region @", "# endregion @"],
  ["// region @", "// endregion"],
  ["//region @", "//endregion @"],
  ["// #region @", "// #endregion @"],
  ["# #region @", "# #endregion"],
  ["#pragma region @", "#pragma endregion"],
  ['#Region "@"', "#End Region"],
  ["#Region @", "#EndRegion"],
  ["::#region @", "::#endregion"],
  ["REM #region @", "REM #endregion @"],
  ["-- #region @", "-- #endregion"],
  ["(* #region @ *)", "(* #endregion *)"],
  ["/* #region @ */", "/* #endregion @ */"],
  ["{/* #region @ */}", "{/* #endregion */}"],
  ["<!-- #region @ -->", "<!-- #endregion @ -->"],
  ["<!--region @-->", "<!--endregion-->"],
  ['"// #region @": "",', '"// #endregion @": "",'],
  ["#region @ // a remark", "#endregion // done"],
  ["// ANCHOR: @ a remark", "// ANCHOR_END: @, done"],
  ["{# ANCHOR: @ #}", "{# ANCHOR_END: @ #}"],
  ["// tag::@[] a remark", "// end::@[] done"],
  ["# [START @] a remark", "# [END @] done"],
  ["# --8<-- [start:@]", "# --8<-- [end:@]"],
  ["<!-- -8<- [ start : @ ] -->", "<!-- -8<- [ END : @ ] -->"],
  ["--8<-- [start:@]", "; --8<-- [end:@]"],
];

/** Builds one page that quotes each case's file, and compares the listings. A case is [text, options, shown, name]. */
async function expectListings(cases) {
  const names = cases.map(([, , , name = "txt"], index) => `${index}.${name}`);
  const files = Object.fromEntries(cases.map(([text], index) => [`snippets/${names[index]}`, `${text}\n`]));
  const page = cases.map(([, options], index) => `{{ code("${names[index]}"${options && `, ${options}`}) }}`);
  const site = await bareSite({ ...files, "content/a.md": page.join("\n") }).build("--strict");
  expect(site.listings()).toEqual(cases.map(([, , shown]) => shown));
}

test("every form of marker selects its region, and is hidden in the whole file", async () => {
  const files = FORMS.map((form) => `before\n${form.join("\nin\n").replaceAll("@", "q")}\nafter`);
  await expectListings([
    ...files.map((text) => [text, 'region="q"', "in"]),
    ...files.map((text) => [text, "", "before\nin\nafter"]),
  ]);
});

test("names hold any characters, and code may share a marker's line", async () => {
  const nested = "#region q\n#region operator ==\na\n#endregion\nb\n#endregion\nno";
  await expectListings([
    [nested, 'region="q"', "a\nb"],
    [nested, 'region="operator =="', "a"],
    ["#region Get(); {x}\na\n#endregion\nno", 'region="Get(); {x}"', "a"],
    ["// ANCHOR: a/b\na\n// ANCHOR_END: a/b\nno", 'region="a/b"', "a"],
    ["// #region q runs once\na\n// #endregion q\nno", 'region="q"', "a"],
    ["no() // #region q\nf(() => {\n}); // #endregion\nno", 'region="q"', "f(() => {\n});"],
    ["/* #region q */ a();\nb(region); /* #endregion */\nno", 'region="q"', "a();\nb(region);"],
    ["// #region a\n1\n// #region b\n2\n// #endregion a\n3\n// #endregion b", 'region="a"', "1\n2"],
  ]);
});

test("a comment that only looks like a marker stays, and takes no other region's end", async () => {
  const prose = "#Region where it lives\n# region of interest\n// end region of the map\n#region\n# region: eu";
  const mentions = 'say("// #region q")\nsay("a # tag::q[] b")\n;--8<-- [start:q]\n * region q\nregion q';
  await expectListings([
    [prose, "", prose],
    [`${mentions}\n#endregion`, "", mentions],
    ["# region q\n# region of interest\na\n# endregion\nno", 'region="q"', "# region of interest\na"],
    ["#region q\n# region lookup\na\n#endregion\nno", 'region="q"', "# region lookup\na"],
    ["# region of interest\n# region q\na\n# endregion", "", "# region of interest\na"],
    ["#region q\na\n#endregion", 'lines="1-2"', "a"],
    ["no\n# region the rest\na", 'region="the rest"', "a"],
  ]);
});

test("OMIT hides a line only in a comment or as a bare marker", async () => {
  const hidden = ["a() // OMIT", "a()//OMIT", "a  # it's hidden OMIT", "a -- OMIT", "(a) ; OMIT", "START OMIT", "OMIT"];
  const code = [
    ...["limit = OMIT", "flags = JSON_OMIT", "a() // uses JSON_OMIT", "#define MODE OMIT", "return OMIT"],
    ...['url = "a // b" + OMIT', "a = 1; b = OMIT", "run --mode OMIT", "a = b % OMIT", "f(1,\n  OMIT\n)"],
  ].join("\n");
  await expectListings([
    [`first\n${hidden.join("\n")}\n${code}`, "", `first\n${code}`],
    ["a\nb % OMIT", "", "a", "tex"],
  ]);
  expect(listingsIn(await rendered('{{code "a.go"}}', { "a.go": "a\nlimit = OMIT\n" }))).toEqual(["a"]);
});

test("a misspelt end is a warning that names it and can be silenced, and a missing end is none", async () => {
  const site = new Site({
    "snippets/stray.rs": "// ANCHOR: q\na\n// ANCHOR_END: qq\nb\n",
    "snippets/open.rs": "// ANCHOR_END: early\n// ANCHOR: q\n// ANCHOR: in\na\n// ANCHOR_END: in\n",
    "content/a.md": '{{ code("stray.rs", region="q") }}\n{{ code("open.rs", region="q") }}',
  });
  const hint = expect.stringContaining('"// ANCHOR_END: qq" on line 3');
  expect(await site.diagnostics()).toMatchObject([{ code: "unmatched-marker", severity: "warning", line: 1, hint }]);
  expect(await site.configure({ check: { ignore: { "unmatched-marker": ["snippets/*"] } } }).diagnostics()).toEqual([]);
});

test("a diff and an include pass the warning on", async () => {
  const site = new Site({
    "snippets/one.rs": "// ANCHOR: q\na\n// ANCHOR_END: qq\n",
    "snippets/two.rs": "// ANCHOR: q\nb\n// ANCHOR_END: q\n",
    "content/a.md": '{{ diff("one.rs", "two.rs", region="q") }}\n\n~~~\n{{#include ../snippets/one.rs:q}}\n~~~',
  });
  const found = (await site.diagnostics()).map(({ code, line }) => `${code} ${line}`);
  expect(found.sort()).toEqual(["unmatched-marker 1", "unmatched-marker 4"]);
});

const snippetOf = (lines) => ({ name: "a.txt", text: lines.join("\n"), lines });

test("an mdBook anchor warns in the same way", () => {
  const warningsFor = (...lines) => selectForInclude(snippetOf(["// ANCHOR: q", "a", ...lines]), "q", false).warnings;
  expect(warningsFor("// ANCHOR_END: qq")).toMatchObject([{ hint: expect.stringContaining("on line 3") }]);
  expect(warningsFor("// ANCHOR_END: qq", "// ANCHOR_END: q")).toBeUndefined();
  expect(warningsFor("// ANCHOR: in", "// ANCHOR_END: in")).toBeUndefined();
});

test("highlight takes a pattern, and one that matches no line is an error", async () => {
  const files = { "snippets/a.txt": "one\ntwo\nTwelve\n" };
  const html = await rendered('{{ code("a.txt", highlight=r/^tw/i) }}', files);
  expect(texts(html, "mark").join("")).toBe("two\nTwelve");
  const error = await new Site({ ...files, "content/a.md": '{{ code("a.txt", highlight=r/four/) }}' }).error();
  expect(error).toMatchObject({ code: "no-match", message: expect.stringContaining("r/four/") });
});

test("regions of any forms, nested in any way, hold just their own code", () => {
  const { body } = fc.letrec((tie) => ({
    body: fc.array(
      fc.oneof({ maxDepth: 4 }, fc.constantFrom("run()", "region = 1", 'say("#endregion")'), tie("region")),
      {
        maxLength: 4,
      },
    ),
    region: fc.record({ form: fc.constantFrom(...FORMS), body: tie("body") }),
  }));
  const holdsItsCode = (parts) => {
    const lines = [];
    const expected = new Map();
    const write = (part) => {
      if (typeof part === "string") return [lines[lines.push(part) - 1]];
      const name = `r${lines.length}`;
      lines.push(part.form[0].replace("@", name));
      expected.set(name, ["first()", ...part.body].flatMap(write));
      lines.push(part.form[1].replace("@", name));
      return expected.get(name);
    };
    expected.set(undefined, ["first()", ...parts].flatMap(write));
    for (const [region, code] of expected) {
      const selection = selectByOptions(snippetOf(lines), { region }, false);
      expect([selection.lines.map(({ text }) => text), selection.warnings]).toEqual([code, undefined]);
    }
  };
  fc.assert(fc.property(body, holdsItsCode), settings(300));
});

test("a Rust fence hides no line of a string", async () => {
  const shown = 'let help = "\n# Usage\n## Flags\n";\n';
  const html = await rendered(`~~~rust\n# use std::io;\n${shown}##[a]\n#\n~~~\n\n~~~rust\nlet a = "open;\n# }\n~~~`);
  expect(texts(html, "pre")).toEqual([`${shown}#[a]\n`, 'let a = "open;\n']);
});

test("whatever Rust comes before it, a line is hidden just when it lies outside every string", () => {
  const shown = (...lines) => lines.map((text) => [text, { text, isHidden: false }]);
  const hidden = (...lines) => lines.map((text) => [`# ${text}`, { text, isHidden: true }]);
  const pieces = [
    hidden("use a;"),
    hidden('let a = "one', 'two";'),
    [["##[a]", { text: "#[a]", isHidden: false }]],
    shown("let a = '\"';"),
    shown("let a = ('\\'', b'\"', '\\\"');"),
    shown("fn f<'a>(a: &'a str) -> &'a str { \"'\" }"),
    shown('// a lone " here'),
    shown('/* " /* " */', '" */'),
    shown('let a = "\\\\";'),
    shown('let a = r"\\";'),
    shown('let a = "\\" // /*', "# text", '## text";'),
    shown('let a = b"\\', "# text", '";'),
    shown('let a = br##"', '"#', "# text", '"##;'),
  ];
  const readsEachLine = (chosen) => {
    const lines = chosen.flat();
    expect(hiddenRustLines(lines.map(([written]) => written))).toEqual(lines.map(([, read]) => read));
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...pieces)), readsEachLine), settings(300));
});
