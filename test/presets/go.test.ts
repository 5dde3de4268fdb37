import { describe, expect, test } from "vitest";
import { fence, lacks, outcome, project } from "./support.ts";

const go = (...lines) => fence("go", ...lines);

describe.skipIf(lacks("go", "version"))("the go preset", () => {
  test("makes programs of fragments, which may use the project's own packages", { timeout: 300_000 }, async () => {
    const method = ["type T int", "func (t T) String() string {", "\treturn `a", "b`", "}"];
    const site = project(
      {
        own: go("fmt.Println(plane.Area(2, 3))", "// Output: 6"),
        mixed: go(
          'import "strings"',
          ...method,
          "func() {",
          "\tfmt.Println(strings.ToUpper(T(1).String()))",
          "}()",
          "// Output:",
          "// A",
          "// B",
        ),
        whole: go("package main", 'import "fmt"', "func main() {", "\tdefer fmt.Println(1)", "\t// Output: 1", "}"),
        examples: go(
          ...[
            "func ExampleA() {",
            "\tfmt.Println(2)",
            "\tfmt.Println(1)",
            "\t// Unordered output:",
            "\t// 1",
            "\t// 2",
            "}",
          ],
          ...["func ExampleB() {", "\turl := struct{ Host int }{3}", "\tfmt.Println(url.Host)", "\t// Output: 4", "}"],
        ),
        broken: go("fmt.Println(1)", "fmt.Println(nothing)", "// Output: 1"),
        unmarked: go("not Go at all"),
      },
      {
        "go.mod": "module example.org/plane\n\ngo 1.19\n",
        "plane.go": "package plane\n\nfunc Area(w, h int) int { return w * h }\n",
      },
    );
    const before = site.snapshot(".");
    const { pages, said } = await outcome(site, "--preset", "go");
    expect(pages).toEqual({
      own: ["passed 1"],
      mixed: ["passed 1"],
      whole: ["passed 1"],
      examples: ["failed 12"],
      broken: ["failed 1"],
    });
    expect(said("examples")).toContain("-4\n+3");
    expect(said("broken")).toMatch(/^does not compile\ndocs\/broken.md:3:.*nothing/);
    expect(site.snapshot(".")).toEqual(before);
  });

  test("--update rewrites the comments, in a project with no module", { timeout: 300_000 }, async () => {
    const page = (one, two) => go("fmt.Println(1)", one, 'fmt.Println("a\\n\\nb")', ...two);
    const panics = go('panic("no")', "// Output: 1");
    const site = project({ a: page("// Output: 0", ["// Output: c"]), panics });
    expect((await outcome(site, "--preset", "go", "--update")).said("panics")).toContain("docs/panics.md:2");
    expect(site.read("docs/a.md")).toBe(page("// Output: 1", ["// Output:", "// a", "//", "// b"]));
    expect(site.read("docs/panics.md")).toBe(panics);
  });
});
