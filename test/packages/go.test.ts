import { expect, test } from "vitest";
import { project } from "./project.ts";

const CHART = {
  "go.mod": "module example.org/chart\n",
  "a.go":
    "// Copyright nobody.\npackage chart\n\n// Scale multiplies.\n//\n//go:noinline\nfunc (l *Line[T]) Scale(x, y int, more ...T) error { return nil }\n",
  "chart.go": `// Package chart draws.
package chart

import (
	"io"

	ax "example.org/chart/axis"
)

// A Line joins points.
type Line[T any] struct {
	Name string // Shown in the key.
	// cached is private.
	cached int
	pen
	ax.Axis
}

type pen struct{}

func (pen) Lift() {}

type Sink interface {
	io.Writer
	Flush() error
}

type Style int

// The styles.
const (
	Solid Style = iota // No gaps.
	dotted
	Dashed
)

func NewLine[T any]() (*Line[T], error) { return nil, nil }
func Pair() (Style, Sink)                { return 0, nil }
`,
  "axis/axis.go": "package axis\n\ntype Axis struct{}\n\nfunc (Axis) Flip() {}",
  "broken/broken.go": "package broken\n\nfunc (((\n",
  "chart_test.go": `package chart_test

func Helper() {}

// Twice the size.
func ExampleLine_Scale_double() {
	// Grow it.
	fmt.Println(2)
	// Output:
	// 2
}
`,
};

test("a Go package has the names of all its files, and a type those that it embeds", async () => {
  const { answers, publicNames } = await project(CHART);
  const expected = {
    "chart.Line.Scale": "chart.Line.Scale",
    "chart.Line.Flip": "axis.Axis.Flip",
    "example.org/chart/axis.Axis": "axis.Axis",
    "chart.Line.Bend": "missing",
    "chart.Helper": "missing",
    "chart.Sink.Write": "unknown",
    "broken.Thing": "unknown",
  };
  expect(answers(expected)).toEqual(expected);
  expect(publicNames("chart")).toEqual(["Line", "Sink", "Style", "Solid", "Dashed", "NewLine", "Pair"]);
  expect(publicNames("chart.Line")).toEqual(["Name", "Axis", "Scale", "Lift"]);
});

test("declarations, groups, constructors and examples are as go/doc has them", async () => {
  const { declared, entry, packages } = await project(CHART);
  expect(declared("chart").doc.text).toBe("Package chart draws.");
  expect(declared("chart.Line").text).toBe(
    "type Line[T any] struct {\n\tName string // Shown in the key.\n\tax.Axis\n\t// contains filtered or unexported fields\n}",
  );
  expect(declared("chart.Line.Scale")).toMatchObject({
    doc: { text: "Scale multiplies." },
    text: "func (l *Line[T]) Scale(x, y int, more ...T) error",
    signature: { parameters: [{ name: "x", type: "int" }, { name: "y" }, { name: "more", kind: "rest" }] },
  });
  expect(declared("chart.Solid")).toMatchObject({
    doc: { text: "No gaps." },
    group: { doc: { text: "The styles." }, text: "const (\n\tSolid Style = iota // No gaps.\n\t_\n\tDashed\n)" },
  });
  const owners = ["Dashed", "NewLine", "Pair"].map((name) => declared(`chart.${name}`).belongsTo);
  expect(owners).toEqual(["Style", "Line", undefined]);
  expect(packages.examples(entry("chart.Line"))).toEqual([]);
  expect(packages.examples(entry("chart.Line.Scale"))).toMatchObject([
    { suffix: "double", doc: { text: "Twice the size." }, code: { text: "// Grow it.\nfmt.Println(2)" }, output: "2" },
  ]);
});
