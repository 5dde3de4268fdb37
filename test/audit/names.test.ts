// Misspelt names in code and in prose, parameters in doc comments, and samples for another version.
import fc from "fast-check";
import { expect, test } from "vitest";
import { isOneSlipFrom } from "../../src/commands/audit/misspelt/likeness.ts";
import { fence, findingsIn } from "./support.ts";

const python = (text) => ({ "pyproject.toml": '[project]\nname = "loom"\n', "loom/__init__.py": text });
const LOOM = python("class WarpBeam: ...\ndef wind_bobbin(*, yarn_weight=1): ...\n");
const SPOOL = {
  "package.json": '{"name": "spool", "version": "5.1.0", "exports": "./index.js"}',
  "index.js": "export const wind = 1;\n",
};

test("a name that nothing binds is found beside a like one that nothing uses", async () => {
  const pages = {
    a: fence("py", "def weave(pattern):", "    return patern.rows"),
    b: fence("ts", "serve((req: Request) => {", "  ...", "  return request.url", "})"),
    c: fence("go", "func handle(c *web.Ctx) error {", '\treturn ctx.Send("ok")', "}"),
    d: fence("js", "const { threadID } = loom", "pull({ threadId })"),
    global: fence("js", "serve((req) => require('x'))"),
    standard: fence("go", "func run(ctx Context) {", "\tcontext.Background()", "}"),
    keyword: fence("py", "colour = 1", "dye(color=2).colors"),
    tag: fence("jsx", "const Field = ({ labels }) => <label>Name</label>"),
    module: fence("py", "def fetch(request):", "    return requests.get(url)"),
    axes: fence("py", "start_x = 1", "draw(start_y)"),
    shown: fence("pycon", ">>> total = 1", ">>> totl", "NameError: name 'totl' is not defined"),
    numbered: fence("py", "frame1 = make()", "frame2.fold()"),
    outOfScope: fence("js", "function a(rows) {}", "print(rowz)"),
    exported: fence("js", "export const weaver = 1", "weave()"),
    earlier: fence("js", "const request = open()") + fence("js", "serve((req) => request.end())"),
    explained: `${fence("py", "total = 1", "print(totl)")}This raises an error, since \`totl\` is unknown.\n`,
  };
  expect(await findingsIn({}, pages)).toEqual([
    'a:3 misspelt-name nothing declares "patern", and nothing uses "pattern"',
    'b:4 misspelt-name nothing declares "request", and nothing uses "req"',
    'c:3 misspelt-name nothing declares "ctx", and nothing uses "c"',
    'd:3 misspelt-name nothing declares "threadId", and nothing uses "threadID"',
  ]);
});

test("a letter that is dropped or swapped is one slip, in both directions, and two letters more are not", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[a-z]{6,12}$/), fc.nat(4), (word, at) => {
      const dropped = word.slice(0, at) + word.slice(at + 1);
      const swapped = word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2);
      expect([isOneSlipFrom(word, dropped), isOneSlipFrom(dropped, word)]).toEqual([true, true]);
      expect(isOneSlipFrom(word, swapped)).toBe(swapped !== word);
      expect(isOneSlipFrom(word, `${word}zz`)).toBe(false);
    }),
    { seed: 1 },
  );
});

test("a code span that no source file spells is found beside a declared name", async () => {
  const pages = {
    a: "Pass `yarn_wieght` to `wind_bobin()`.\n",
    "b.mdx": "A `WrapBeam` holds the threads.\n",
    quiet: "`WarpBeams`, `other.wind_bobin`, [`wind_bobin`](https://example.org) and `wind_bobbing`.\n",
    renamed: "`windbobbin` was renamed.\n",
    CHANGELOG: "`wind_bobin`\n",
  };
  expect(await findingsIn({ ...LOOM, "tests/a.py": "def wind_bobbing(): ...\n" }, pages)).toEqual([
    'a:1 misspelt-name no source file has the name "yarn_wieght"',
    'a:1 misspelt-name no source file has the name "wind_bobin"',
    'b.mdx:1 misspelt-name no source file has the name "WrapBeam"',
  ]);
});

test("a docstring of each style is held against its signature", async () => {
  const source = `def google(rows):
    """Weaves.

    Args:
        count (int): How many.
    """
def sphinx(rows):
    """:param int count: How many."""
class Frame:
    """A frame.

    Parameters
    ----------
    width, depth : int
    """
    def __init__(self, width): ...
def keywords(**options):
    """:param count: How many."""
def listed(*bounds):
    """:param start: The first."""
@renames(count="rows")
def decorated(rows):
    """:param count: How many."""
def _private(rows):
    """:param count: How many."""
`;
  expect(await findingsIn(python(source), {})).toEqual([
    'loom/__init__.py:5 stale-parameter loom.google() has no parameter "count"',
    'loom/__init__.py:8 stale-parameter loom.sphinx() has no parameter "count"',
    'loom/__init__.py:14 stale-parameter loom.Frame() has no parameter "depth"',
  ]);
});

test("a @param is held against its signature", async () => {
  const source = `/** @param turns How many. */
export const wind = (count: number) => count;
export class Spool {
  /** @param {number} [size] How large. */
  constructor(width: number) {}
  /** @param options.taut Whether it is. */
  pull(settings: object) {}
}
/** @param taut Whether it is. */
export function pattern({ taut }: { taut: boolean }) {}
/** @param text The text. */
export function cut(length: number): void;
export function cut(text: string): void;
export function cut(what: unknown) {}
/** @param turns How many. */
export const twist = (yarn: string) => (turns: number) => yarn.repeat(turns);
/** @param first The first. */
export function all() { return arguments; }
`;
  const files = { "package.json": '{"name": "spool", "exports": "./index.ts"}', "index.ts": source };
  expect((await findingsIn(files, {})).map((one) => one.replace(/ .* /, " "))).toEqual([
    'index.ts:1 "turns"',
    'index.ts:4 "size"',
    'index.ts:6 "options"',
  ]);
});

test("a sample for another version than the source's is left alone", async () => {
  const gone = fence("js", 'import { unwind } from "spool";');
  const pages = {
    "site/package.json": '{"devDependencies": {"spool": "~4.2.0"}}',
    "site/a": gone,
    heading: `# Guide\n\n## With version 3\n\nText.\n\n${gone}`,
    later: `Available since v6.\n\nText.\n\n${gone}`,
    met: `Since v4.2, on Node v22, see /api/v1/spools:\n\n${gone}`,
    section: `## Winding\n\nThis section describes version 2.\n\nText.\n\n${gone}`,
    sibling: `## Cutting\n\nRequires v6.\n\n## Winding\n\n${gone}`,
    same: `In Spool 5.0:\n\n${gone}`,
  };
  expect((await findingsIn(SPOOL, pages)).map((one) => one.split(":")[0])).toEqual(["met", "same", "sibling"]);
});
