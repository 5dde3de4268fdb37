// Members, calls and signatures in Go samples, against the project's own declarations.
import { expect, test } from "vitest";
import { fence, findingsIn } from "./support.ts";

const LOOM = {
  "go.mod": "module example.org/loom/v3\n",
  "loom.go": `package loom

import "example.com/wool"

type Frame struct {
	Width int
	Reed  *Reed
	Stand
}
type Stand struct{ Height int }
type Reed struct{ Dents int }
type Wide = Frame
type Narrow Frame
type Skein struct{ wool.Yarn }
type Treadle func(force int) error

func New(width int, reeds ...Reed) *Frame { return nil }
func Find(name string) (*Frame, error) { return nil, nil }
func Of[T any](one T) *Reed { return nil }
func Pair() (string, int) { return "", 0 }
func (f *Frame) Weave(pattern string, rows int) *Frame { return f }
func (f *Frame) Press(t Treadle) {}
func (r *Reed) Beat() {}
`,
  "shuttle_unix.go": "package loom\n\nfunc Throw(a int) {}\n",
  "shuttle_windows.go": "package loom\n\nfunc Throw(a, b int) {}\n",
};

const go = (...lines) => fence("go", ...lines);

test("a member that a type lacks is found through parameters, results, fields and literals", async () => {
  const pages = {
    a: go("func warp(f *loom.Frame) {", "\tf.Reed.Bat()", "}"),
    b: go('f, err := loom.Find("oak")', 'f.Weave("twill", 2).Cut()'),
    c: go("frames := []*loom.Frame{", "\t{Width: 1, Depth: 2},", "\t...", "}"),
    d: go("w := &loom.Wide{Widht: 3}"),
    e: go("func (f *Frame) Fold() error"),
    f: go("r := loom.Of[int](1)", "print(r.Z)"),
  };
  expect(await findingsIn(LOOM, pages)).toEqual([
    'a:3 gone-name loom.Reed has no "Bat"',
    'b:3 gone-name loom.Frame has no "Cut"',
    'c:3 gone-name loom.Frame has no "Depth"',
    'd:2 gone-name loom.Wide has no "Widht"',
    'e:2 gone-name loom.Frame has no "Fold"',
    'f:3 gone-name loom.Reed has no "Z"',
  ]);
});

test("calls and signatures are held against the source's", async () => {
  const pages = {
    a: go("f := loom.New()", 'f.Weave("twill", 2, true)'),
    b: go('var f = loom.Find("oak")'),
    c: go("func (f *Frame) Weave(pattern string, rows uint) *Frame", "func Find(name string) *Frame"),
  };
  expect(await findingsIn(LOOM, pages)).toEqual([
    "a:2 wrong-call loom.New takes at least 1 argument, and this call has 0",
    "a:3 wrong-call loom.Frame.Weave takes 2 arguments, and this call has 3",
    "b:2 wrong-call loom.Find gives 2 results, and this takes 1",
    "c:2 wrong-call this is not the signature of loom.Frame.Weave",
    "c:3 wrong-call this is not the signature of loom.Find",
  ]);
});

test("what the declarations do not settle is quiet", async () => {
  const pages = {
    promoted: go("f := loom.New(1)", "print(f.Height, f.Stand.Height)"),
    foreign: go("var s loom.Skein", "s.Wind()"),
    derived: go("var n loom.Narrow", "print(n.Width)"),
    shadowed: go(
      "f := loom.New(1)",
      "for _, f := range files {",
      "\tf.Close()",
      "}",
      "g := func(f *os.File) { f.Sync() }",
    ),
    reused: go("func a() {", "\tf := loom.New(1)", "}", "func b() {", "\tf.Close()", "}"),
    elided: go("f := loom.New(...)", "f.Weave(/* yours */)", "f.Weave(", "\t...", ")", "f.Weave(loom.Pair())"),
    expression: go("loom.Frame.Press(frame, treadle)", "(*loom.Frame).Press(frame, treadle)"),
    systems: go("loom.Throw(1, 2)", "loom.Throw(1)"),
    spelledOut: go("func (f *loom.Frame) Press(treadle func(int) error)"),
    own: go("func New() int {", "\treturn 1", "}"),
    older: `## Loom v2\n\n${go("f := loom.New()", "f.Cut()")}`,
  };
  expect(await findingsIn(LOOM, pages)).toEqual([]);
});
