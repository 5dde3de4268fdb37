import { expect, test } from "vitest";
import { elements, texts } from "../support/html.ts";
import { bareSite, placesOf } from "../support/site.ts";
import { entryIn, idsOf, PYPROJECT } from "./entries.ts";

const pond = (source, page = '{{ api("pond") }}', config = {}) =>
  bareSite({ ...PYPROJECT, "pond/__init__.py": source, "content/a.md": page }, config);
const built = async (...args) => (await pond(...args).build("--strict")).read("dist/a.html");

const STYLES = `
def google(depth: int, *kinds: str, salty=False) -> list[str]:
    """Finds fish.

    Args:
        depth: How far down,
            in metres.
        *kinds: Which ones.
        salty (bool, optional): See https://example.org: it explains.

    Returns:
        Their names: all of them,
        in order.

    Raises:
        ValueError: If it is dry.

    Note: Mind the reeds
        They are *sharp*.

    \`\`\`yaml
    Args:
        inside: a fence
    \`\`\`
    """

def numpy(depth, salty=False):
    """Finds fish.

    Parameters
    ----------
    depth : int
        How far down.
    salty : bool, optional

    Returns
    -------
    list of str
        Their names.

    See Also
    --------
    google : Another way.

    Examples
    --------
    >>> numpy(2)  # doctest: +SKIP
    ['carp']

    >>> numpy(3)
    []

    That is all.
    """

def sphinx(depth, salty=False):
    """Like :func:\`~pond.google\`, and unlike :class:\`dict\`. Use it so::

        sphinx(2)

    .. deprecated:: 2.0
       Use a net.

    :param int depth: How far
        down.
    :type salty: bool
    :param salty: Whether it is.
    :returns: Their names.
    :rtype: list
    :raises ValueError: If it is dry.
    """
`;

test("each style of docstring gives tables, results, callouts and code", async () => {
  const html = await built(STYLES);
  expect(entryIn(html, "pond.google")).toMatchObject({
    signature: "def google(depth: int, *kinds: str, salty=False) -> list[str]",
    rows: [
      ["depth int", "How far down, in metres."],
      ["*kinds str", "Which ones."],
      ["salty bool", "See https://example.org: it explains. Default: False"],
    ],
    results: ["list[str] Their names: all of them, in order.", "ValueError If it is dry."],
    callouts: ["Mind the reeds"],
    code: ["Args:\n    inside: a fence\n"],
  });
  expect(entryIn(html, "pond.numpy")).toMatchObject({
    rows: [
      ["depth int", "How far down."],
      ["salty bool", "Default: False"],
    ],
    results: ["list of str Their names."],
    links: ["google -> #pond.google"],
    code: [">>> numpy(2) \n['carp']\n\n>>> numpy(3)\n[]\n"],
  });
  expect(entryIn(html, "pond.sphinx")).toMatchObject({
    text: expect.stringContaining("Like google, and unlike dict. Use it so: sphinx(2)"),
    rows: [
      ["depth int", "How far down."],
      ["salty bool", "Whether it is. Default: False"],
    ],
    results: ["list Their names.", "ValueError If it is dry."],
    callouts: ["Deprecated since version 2.0"],
    links: ["google -> #pond.google"],
  });
});

const CLASSES = `
from typing import overload
from warnings import deprecated

class Animal:
    """Lives."""
    def breathe(self): """In and out."""

class Frog(Animal):
    """Jumps.

    # Habits
    It sits.
    """
    legs: int = 4
    """How many."""

    def __init__(self, name: str, /, *, spots: int = 0):
        """Hatches.

        Args:
            name: What it answers to.
        """

    @property
    def mate(self) -> "Frog": ...

    @overload
    def eat(self, fly: str) -> str: ...
    @overload
    def eat(self, fly: int) -> int: ...
    def eat(self, fly): """Eats."""

    @classmethod
    @deprecated("Frogs <never> migrate.")
    async def migrate(cls, destination: Animal, distance_in_metres: float = 10.0, company: list["Frog"] | None = None): ...

    def _hide(self): """Hides."""
`;

test("a class shows its constructor, its overloads, long signatures and deprecations", async () => {
  const html = await built(CLASSES, '{{ api("pond") }}', { sourceUrl: "https://example.org/{path}#L{start}-L{end}" });
  expect(idsOf(html).map((id) => id.replace("pond.", ""))).toEqual(
    "pond Animal Animal.breathe Frog Frog--habits Frog.legs Frog.mate Frog.eat Frog.migrate".split(" "),
  );
  expect(texts(html, "h3")).toContain("Habits");
  expect(entryIn(html, "pond.Frog")).toMatchObject({
    signature: "class Frog(Animal)\nFrog(name: str, /, *, spots: int = 0)",
    rows: [["name str", "What it answers to."]],
    links: [
      expect.stringMatching(/^Source -> https:\/\/example.org\/pond\/__init__.py#L9-L/),
      "Animal -> #pond.Animal",
    ],
  });
  expect(entryIn(html, "pond.Frog.legs").signature).toBe("legs: int = 4");
  expect(entryIn(html, "pond.Frog.mate").links).toContain("Frog -> #pond.Frog");
  expect(entryIn(html, "pond.Frog.eat").signature).toBe("def eat(fly: str) -> str\ndef eat(fly: int) -> int");
  const migrate = entryIn(html, "pond.Frog.migrate");
  expect(migrate.signature.split("\n")).toEqual([
    "async def migrate(",
    "    destination: Animal,",
    "    distance_in_metres: float = 10.0,",
    '    company: list["Frog"] | None = None,',
    ")",
  ]);
  expect(migrate.text).toMatch(/^migrate classmethod Deprecated .* Frogs <never> migrate\.$/);
});

test("options choose the members, the level and the source", async () => {
  const page = [
    '## Frogs\n\n{{ api("pond.Frog", members=["_hide", "legs"], source=true) }}',
    '{{ api("pond.Animal", members=false, level=5) }}',
    '- In a list: {{ api("pond.Frog", inherited=true) }}',
  ];
  const html = await built(CLASSES, page.join("\n\n"));
  const headings = Array.from(html.matchAll(/<(h\d) id="pond\.([\w.]+)"/g), ([, tag, id]) => `${tag} ${id}`);
  expect(headings.slice(0, 4)).toEqual(["h3 Frog", "h4 Frog._hide", "h4 Frog.legs", "h5 Animal"]);
  expect(headings).toContain("h4 Frog.breathe");
  expect(new Set(idsOf(html)).size).toBe(idsOf(html).length);
  expect(entryIn(html, "pond.Frog._hide").code).toEqual(['def _hide(self): """Hides."""']);
});

test("a doc comment's text stays text", async () => {
  const text = "<script>alert(1)</script> <img src=x onerror=alert(1)> List<T> {{ nope }} {% if %} {{#include a.md}}";
  const html = await built(
    `def f(a="</pre><b>"):\n    """${text}\n\n    <div>\n\n    H<sub>2</sub>O and \`<b>\`\n    """`,
  );
  expect(entryIn(html, "pond.f").text).toContain(`def f(a="</pre><b>") ${text} <div> H2O and <b>`);
  expect(["script", "img", "b", "sub"].map((name) => elements(html, name).length)).toEqual([0, 0, 0, 1]);
});

test("each mistake in a call is named at its line", async () => {
  const calls = [
    'api("pond.Frgo")',
    'api("lake.Frog")',
    'api("pond.Frog", members=["eats"])',
    'api("pond.Frog", member=[])',
    'api("pond.Frog", level=9)',
    "api()",
  ];
  const found = await pond(CLASSES, calls.map((call) => `{{ ${call} }}\n`).join("\n")).diagnostics();
  const codes = "no-symbol no-symbol no-symbol arguments arguments arguments".split(" ");
  expect(placesOf(found)).toEqual(codes.map((code, index) => `content/a.md:${2 * index + 1} ${code}`));
  expect(found.slice(0, 4).map(({ hint }) => /"(\w+)"/.exec(hint)[1])).toEqual(["Frog", "packages", "eat", "members"]);
});

test("a site's own api.njk takes the place of the theme's", async () => {
  const layout = "{% for member in entry.members %}{{ member.id }} is a {{ member.kind }};{% endfor %}";
  const site = await pond(CLASSES).write({ "layouts/api.njk": layout }).build();
  expect(site.read("dist/a.html")).toContain("pond.Animal is a class;pond.Frog is a class;");
});
