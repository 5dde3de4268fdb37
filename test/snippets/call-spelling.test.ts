import { describe, expect, test } from "vitest";
import { elements, hrefs, listingsIn, texts } from "../support/html.ts";
import { rendered, Site } from "../support/site.ts";

const FILES = { "snippets/a.txt": "one\n\tf(x)\n\t\ttwo\n\thidden // OMIT\n\tSTOP\nlast\n" };

test.each([
  ['lines="1,5-"', "one\n\tSTOP\nlast"],
  ['lines="2-3"', "f(x)\n\ttwo"],
  ['lines="2-3", dedent=false', "\tf(x)\n\t\ttwo"],
  ['from="f(", to="STOP"', "f(x)\n\ttwo\nSTOP"],
  ["from=r/^\\s+f\\(\\w\\)/, to=r/(?i)TWO$/", "f(x)\n\ttwo"],
  ['from="STOP"', "\tSTOP\nlast"],
  ['to="f("', "one\n\tf(x)"],
])("code(%s), as a plain call and inside a Nunjucks block", async (options, expected) => {
  const call = `{{ code("a.txt", ${options}) }}`;
  expect(listingsIn(await rendered(call, FILES))).toEqual([expected]);
  expect(listingsIn(await rendered(`{% if true %}${call}{% endif %}`, FILES))).toEqual([expected]);
});

test.each([
  ['regoin="x"', 'did you mean "region"'],
  ['lines="9"', "has no line 9"],
  ['lines="1", region="x"', "both select lines"],
  ['lines="1", highlight="2"', "outside the listing"],
  ['from="f\\(x"', "For a pattern, write r/f\\(x/"],
  ['numbers="yes"', "true or false"],
  ['region="x"', 'has no region "x"'],
])("code(%s) is an error", async (options, complaint) => {
  const { message, hint } = await new Site({ ...FILES, "content/a.md": `{{ code("a.txt", ${options}) }}` }).error();
  expect(`${message} ${hint}`).toContain(complaint);
});

test("numbers, emphasis, the title and the link stay outside the text", async () => {
  const html = await rendered(
    '{{ code("a b.txt", lines="2-3", numbers=true, highlight="2", title="<T>", lang="go") }}',
    { "snippets/a b.txt": "x\nfunc a()\nvar b\n" },
    { sourceUrl: "https://example.org/blob/{path}#L{start}-L{end}" },
  );
  expect(listingsIn(html)).toEqual(["func a()\nvar b"]);
  expect([texts(html, "span", { "data-line": "2" }), texts(html, "mark", { "data-line": "3" })]).toEqual([
    ["func a()\n"],
    ["var b"],
  ]);
  expect(texts(html, "figcaption")).toEqual(["<T>"]);
  expect(hrefs(html)).toEqual(["https://example.org/blob/snippets/a%20b.txt#L2-L3"]);
  expect(texts(html, "span", { class: "token keyword" })).toEqual(["func", "var"]);
});

describe("regions", () => {
  const regionOf = async (text) => listingsIn(await rendered('{{ code("a.txt", region="r") }}', { "a.txt": text }))[0];

  test.each([
    ["// #region r", "// #endregion"],
    ["#region r", "#endregion r"],
    ["<!-- #region r -->", "<!-- #endregion -->"],
    ["# ANCHOR: r", "# ANCHOR_END: r"],
    ["/* tag::r[] */", "/* end::r[] */"],
    ["-- [START r]", "-- [END r]"],
  ])("between %s and %s", async (open, close) => {
    expect(await regionOf(`before\n  ${open}\n  in\n  ${close}\nafter`)).toBe("in");
  });

  test("nest, join in order, and run to the end if never closed", async () => {
    const lines = ["// #region r", "1", "// #region rr", "2", "// #endregion", "3", "// #endregion", "no"];
    expect(await regionOf([...lines, "// #region r", "4"].join("\n"))).toBe("1\n2\n3\n4");
  });

  test("code that only mentions a marker stays", async () => {
    expect(await regionOf('// #region r\nprint("#endregion")\nx')).toBe('print("#endregion")\nx');
  });
});

describe("diff", () => {
  const steps = {
    "snippets/1.js": "const x = 1;\nfunction save() {\n  old();\n  same();\n}\n",
    "snippets/2.js": "const x = 2;\nfunction save() {\n  fresh();\n  same();\n}\n",
  };

  test("marks added and removed lines of a selection with elements, and highlights them", async () => {
    const html = await rendered('{{ diff("1.js", "2.js", symbol="save") }}', steps);
    expect([texts(html, "del"), texts(html, "ins")]).toEqual([["  old();\n"], ["  fresh();\n"]]);
    expect(listingsIn(html)).toEqual(["function save() {\n  old();\n  fresh();\n  same();\n}"]);
    expect(texts(elements(html, "del")[0], "span", { class: "token function" })).toEqual(["old"]);
  });

  test("warns when nothing differs", async () => {
    const site = new Site({ ...steps, "content/a.md": '{{ diff("1.js", "2.js", lines="4") }}' });
    expect(await site.diagnostics()).toMatchObject([{ severity: "warning", code: "doubtful-listing" }]);
  });
});

describe("output", () => {
  test("shows the recording as it is, and never runs the program", async () => {
    const files = { "snippets/p.sh": "exit 1", "snippets/p.sh.out": "  <1> OMIT\n  2\n" };
    expect(listingsIn(await rendered('{{ output("p.sh") }}', files))).toEqual(["  <1> OMIT\n  2"]);
  });

  test("without a recording, says how to make one", async () => {
    const error = await new Site({ "snippets/p.sh": "", "content/a.md": '{{ output("p.sh") }}' }).error();
    expect(error.hint).toContain("ssg test --update");
  });
});
