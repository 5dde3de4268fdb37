// Each comment is shown whole, beside what it describes, and without its markup.
import { expect, test } from "vitest";
import { texts } from "../support/html.ts";
import { bareSite, Site } from "../support/site.ts";
import { entryIn, idsOf, PYPROJECT } from "./entries.ts";

async function tea(source, main = "index.ts") {
  const manifest = JSON.stringify({ name: "tea", main });
  const site = bareSite({ "package.json": manifest, [main]: source, "content/a.md": '{{ api("tea") }}' });
  const html = (await site.build("--strict")).read("dist/a.html");
  return (name) => entryIn(html, `tea.${name}`);
}
const pond = (source) => bareSite({ ...PYPROJECT, "pond/__init__.py": source, "content/a.md": '{{ api("pond") }}' });

test("TypeScript's overloads, static members, unnamed members and bases keep their comments", async () => {
  const entry = await tea(`
/** @deprecated Give grams. */
export function weigh(spoons: string): void;
export function weigh(grams: number): void;
/** Weighs leaves. */
export function weigh(amount) {}
export interface Maker {
  /** Makes a pot. */
  new (size: number): Pot;
  /** By its blend. */
  [blend: string]: unknown;
}
export interface Vessel {
  /** Tips it. @deprecated Here only. */
  pour(): void;
  /** In cups. */
  size: number;
  /** In pints. @deprecated: Use size. */
  pints: number;
}
export interface Jug extends Vessel { size: 2 }
export class Pot implements Vessel {
  /** Warms them all. */
  static warm(all: Pot[]) {}
  /** Warms this one. */
  warm() {}
  pour() {}
  /** {@inheritDoc weigh} Roughly. */
  guess() {}
}`);
  expect(entry("weigh").text).toBe(
    "weigh function weigh(grams: number): void Weighs leaves. function weigh(spoons: string): void Deprecated Give grams.",
  );
  expect(entry("Maker").text).toMatch(
    /new \(size: number\): Pot Makes a pot\. \[blend: string\]: unknown By its blend\.$/,
  );
  expect(entry("Pot.warm").text).toBe("warm warm() Warms this one. static warm(all: Pot[]) Warms them all.");
  expect(entry("Pot.pour").text).toBe("pour pour() Tips it.");
  expect(entry("Pot.guess").text).toBe("guess guess() Weighs leaves. Roughly.");
  expect(entry("Vessel.pints").text).toBe("pints Deprecated pints: number Deprecated Use size. In pints.");
  expect(entry("Jug").rows).toEqual([["size 2", "In cups."]]);
});

test("JSDoc's tags are told from decorators and prose, and a typedef is an entry of its own", async () => {
  const example = "@sealed\n@logged\nclass Cup {\n  @observable size = 1;\n  @deprecated\n  fill() {}\n}";
  const entry = await tea(
    `
/**
 * Marks, as the @example shows. Ask @ann.
 * @example
 * ${example.replaceAll("\n", "\n * ")}
 * @beta
 * @since 2
 */
export function mark() {}
/** @public Halves. @param {number} n How many. @returns {number} Half. */
export function halve(n) {}
/** @param {number} - The heat. */
export function warm(heat) {}
/**
 * Told when it boils.
 * @callback Whistle
 * @param {number} heat In degrees.
 */

export class Kettle {
  constructor() {
    /** In litres. @type {number} */
    this.size = 1;
    this.noted = false;
  }
}`,
    "index.js",
  );
  expect(entry("mark").code).toEqual([`${example}\n`]);
  expect(entry("mark").text).toMatch(/Marks, as the @example shows\. Ask @ann\..*Beta Since: 2$/);
  expect(entry("halve")).toMatchObject({ rows: [["n number", "How many."]], results: ["number Half."] });
  expect(entry("warm").rows).toEqual([["number", "The heat."]]);
  expect(entry("halve").text).toContain("Halves.");
  expect(entry("Whistle")).toMatchObject({
    signature: "type Whistle = (heat: number) => void",
    rows: [["heat number", "In degrees."]],
  });
  expect(entry("Kettle").text).toBe("Kettle class Kettle");
  expect(entry("Kettle.size").text).toBe("size size: number In litres.");
});

test("Python's overloads, comments, constructors, special methods and bases keep theirs", async () => {
  const site = pond(`
from enum import Enum
from typing import overload
from warnings import deprecated

#: How deep,
#: in metres.
DEPTH = 3
WIDTH = 4  #: How wide.

@overload
@deprecated("Give a number.")
def cast(at: str): ...
@overload
def cast(at: int):
    """At a distance."""
def cast(at):
    """Casts the line."""

class Fish:
    def __new__(cls, length: int):
        """Hatches one."""
    def swim(self):
        """Moves."""
    def __len__(self):
        """Its length."""
    def __repr__(self): ...

class Carp(Fish):
    def __init__(self, scales: int):
        self.scales = scales
    def swim(self): ...

class Kind(Enum):
    def __new__(cls, value, label): ...
`);
  const html = (await site.build("--strict")).read("dist/a.html");
  const entry = (name) => entryIn(html, `pond.${name}`);
  expect([entry("DEPTH").text, entry("WIDTH").text]).toEqual([
    "DEPTH DEPTH = 3 How deep, in metres.",
    "WIDTH WIDTH = 4 How wide.",
  ]);
  expect(entry("cast").text).toBe(
    "cast def cast(at: int) At a distance. def cast(at: str) Deprecated Give a number. Casts the line.",
  );
  expect(entry("Fish").text).toBe("Fish class Fish Fish(length: int) Hatches one.");
  expect(idsOf(html).filter((id) => id.includes("__"))).toEqual(["pond.Fish.__len__"]);
  expect(entry("Carp").signature).toContain("Carp(scales: int)");
  expect(entry("Carp.scales").signature).toBe("scales: int");
  expect(entry("Carp.swim").text).toContain("Moves.");
  expect(entry("Kind").signature).toBe("class Kind(Enum)");
});

test("reStructuredText is read, and what is not gets a warning at its line", async () => {
  const site = pond(`def fish(net, bait, line):
    """Args:
        net (Union[:class:\`~lake.Net\`,
            None]): See \`the
            guide <https://example.org/a>\`_.

            .. versionadded:: 2 With knots.
        bait: As rules_ say [#a]_. Calls __init__, not \`\`__new__\`\`, and _likes \`worms\`_.

    Raises:
        :exc:\`OSError\`: If dry.
    """

def tables():
    """Sizes.

    Lengths
    ~~~~~~~

    =====  ======
    Fish   Length
    =====  ======
    carp   a|b
           or so
    =====  ======

    +-----+-----+
    | eel | 1 m |
    +-----+-----+

    +-----+-----+
    | joined    |
    +-----+-----+

    >>> print(table)
    ==  ==
    a   b
    ==  ==

    .. graphviz::

       a -> b

    .. a comment
    .. [#a] A book,
       in two lines.
    """

def pair(a, b):
    """See Rules_ and \`the rest\`_, or \`ask\`__.

    .. _rules: https://example.org/rules
    .. __: https://example.org/ask
    .. VERSION-ADDED:: 3

    :param int a, b: Both.
    :raises :exc:\`KeyError\`: Never.
    """
`);
  expect(
    (await site.diagnostics()).map(({ file, line, message }) => `${file}:${line} ${message.split(" in a")[0]}`),
  ).toEqual([
    "pond/__init__.py:31 ssg does not read a table with joined cells",
    'pond/__init__.py:40 ssg does not read the directive "graphviz"',
  ]);
  const html = site.read("dist/a.html");
  expect(entryIn(html, "pond.fish")).toMatchObject({
    rows: [
      ["net Union[lake.Net, None]", "See the guide. Added in version 2. With knots."],
      ["bait", "As rules_ say [a]. Calls __init__, not __new__, and likes worms."],
    ],
    results: ["OSError If dry."],
    links: ["the guide -> https://example.org/a"],
  });
  const tables = entryIn(html, "pond.tables");
  expect(tables.rows).toEqual([
    ["carp", "a|b or so"],
    ["eel", "1 m"],
  ]);
  expect(tables.code.map((code) => code.split("\n")[0])).toEqual([
    "+-----+-----+",
    ">>> print(table)",
    ".. graphviz::",
  ]);
  expect(tables.text).toMatch(/a -> b \[a\] A book, in two lines\.$/);
  expect(texts(html, "h3")).toEqual(["Lengths"]);
  expect(entryIn(html, "pond.pair")).toMatchObject({
    text: expect.stringContaining("See Rules and the rest, or ask. Added in version 3 Parameters"),
    rows: [["a, b int", "Both."]],
    results: ["KeyError Never."],
    links: ["Rules -> https://example.org/rules", "ask -> https://example.org/ask"],
  });
});

test("Annotated gives descriptions, and unwrap_annotated takes the rest of its metadata away", async () => {
  const source = `
import typing
from typing import Annotated

def feed(
    grams: Annotated[list[Annotated[int, Gt(0, ",")]], Doc("""
        How *much*.
        """), Unit("g")] = 1,
    old: typing.Annotated[str, deprecated("Weigh it.")] = "",
) -> Annotated[bool, Doc("Whether they ate.")]: ...
`;
  const page =
    "::: pond\n    options: { show_source: false, extensions: [griffe_typingdoc], unwrap_annotated: UNWRAP }\n";
  const pages = { "docs/a.md": page.replace("UNWRAP", "true"), "docs/b.md": page.replace("UNWRAP", "false") };
  const files = { "mkdocs.yml": "site_name: P\nuse_directory_urls: false\nplugins: [mkdocstrings]\n", ...pages };
  const site = await new Site({ ...files, "pond/__init__.py": source }, null).build("--strict");
  expect(entryIn(site.read("dist/a.html"), "pond.feed")).toMatchObject({
    signature: 'def feed(grams: list[int] = 1, old: str = "") -> bool',
    rows: [
      ["grams list[int]", "How much. Default: 1"],
      ["old str", 'Deprecated Weigh it. Default: ""'],
    ],
    results: ["bool Whether they ate."],
  });
  expect(entryIn(site.read("dist/b.html"), "pond.feed").signature).toContain(
    'grams: Annotated[list[Annotated[int, Gt(0, ",")]], Unit("g")] = 1',
  );
});
