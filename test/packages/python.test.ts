import { expect, test } from "vitest";
import { project } from "./project.ts";

const python = (modules) =>
  project({
    "pyproject.toml": '[project]\nname = "buoy"\n',
    ...Object.fromEntries(Object.entries(modules).map(([name, text]) => [`src/buoy/${name}`, text])),
  });

test("re-exports, stars, __all__ and branches lead to the declaration", async () => {
  const { answers, publicNames } = await python({
    "__init__.py": `import os
from typing import TYPE_CHECKING
from . import lamp as light
from .bell import *
from .total import total
from ._fast import speed
try:
    from .deep.sea import Fish as Cod
except ImportError:
    Cod = None
if TYPE_CHECKING:
    from buoy.lamp import Lamp
if __name__ == "__main__":
    demo = 1
`,
    "bell.py":
      'from . import lamp\nfrom .lamp import *\n__all__ = ["ring"]\n__all__ += lamp.__all__\ndef ring(): ...\ndef mute(): ...\n',
    "lamp.py": '__all__ = ("flash",)\nclass Lamp: ...\ndef flash(): ...\n',
    "total.py": "RATE = 2\ndef total(): ...\n",
    "deep/__init__.py": "",
    "deep/sea.py": "from ..lamp import Lamp\nclass Fish(Lamp): ...\n",
  });
  const expected = {
    "buoy.ring": "buoy.bell.ring",
    "buoy.flash": "buoy.lamp.flash",
    "buoy.light.Lamp": "buoy.lamp.Lamp",
    "buoy.Lamp": "buoy.lamp.Lamp",
    "buoy.Cod": "buoy.deep.sea.Fish",
    "buoy.total": "buoy.total.total",
    "buoy.total.RATE": "buoy.total.RATE",
    "buoy.mute": "missing",
    "buoy.demo": "missing",
    "buoy.Cod.swim": "missing",
    "buoy.deep.lake": "missing",
    "buoy.os.path": "unknown",
    "buoy.speed": "unknown",
  };
  expect(answers(expected)).toEqual(expected);
  expect(publicNames("buoy")).toEqual("light ring flash total speed Cod Lamp bell deep lamp".split(" "));
  expect(publicNames("buoy.lamp")).toEqual(["flash"]);
});

test("what only running would show cannot be told", async () => {
  const modules = {
    "lazy.py": "def __getattr__(name): ...\n",
    "starred.py": "from numpy import *\n",
    "made.py": "for name in NAMES:\n    globals()[name] = 1\n",
    "broken.py": "def (:\n",
    "binary.py": "\0\0\0",
    "native.cpython-312-darwin.so": "",
    "spaced/part.py": "",
    "round.py": "from .about import thing\n",
    "about.py": "from .round import thing\n",
  };
  const classes =
    "class Meta(metaclass=M): ...\nclass Foreign(dict): ...\nclass Made(base()): ...\nclass Own(Own): ...\nclass Late: ...\nLate.thing = 1\n";
  const { answers } = await python({ ...modules, "__init__.py": classes });
  const owners = [
    ...Object.keys(modules).map((file) => file.split(/[./]/)[0]),
    "Meta",
    "Foreign",
    "Made",
    "Own",
    "Late",
  ];
  const expected = Object.fromEntries(owners.map((owner) => [`buoy.${owner}.thing`, "unknown"]));
  expect(answers(expected)).toEqual(expected);
});

test("a class has its signatures, properties, attributes and docstrings", async () => {
  const { declared, publicNames } = await python({
    "__init__.py": `import typing as t
from warnings import deprecated

class Bell:
    """Rings.

    Very \\
loudly, as \\"\\\\n\\" does.
        Indented.
    """

    tone: t.ClassVar[str] = "C"
    """Its note."""

    def __init__(self, size):
        self.size: int = size
        "In inches."
        local = 1

    @property
    def weight(self) -> float: ...
    @weight.setter
    def weight(self, value): ...

    @t.overload
    async def ring(self) -> None: ...
    @t.overload
    async def ring(self, times: int) -> int: ...
    @deprecated("Use " "toll.")
    async def ring(self, times=1, /, gap: float = 0.5, *tones, soft, **more): ...
`,
  });
  expect(publicNames("buoy.Bell")).toEqual(["tone", "size", "weight", "ring"]);
  expect(declared("buoy.Bell").doc.text).toBe('Rings.\n\nVery loudly, as "\\n" does.\n    Indented.');
  expect(declared("buoy.Bell.tone")).toMatchObject({ type: "str", value: '"C"', doc: { text: "Its note." } });
  expect(declared("buoy.Bell.size")).toMatchObject({ type: "int", doc: { text: "In inches." } });
  expect(declared("buoy.Bell.weight")).toMatchObject({ type: "float", labels: ["property", "writable"] });
  const ring = declared("buoy.Bell.ring");
  expect(ring).toMatchObject({ kind: "method", labels: ["async"], deprecated: "Use toll." });
  expect(ring.overloads.map(({ returns }) => returns)).toEqual(["None", "int"]);
  expect(ring.signature.parameters.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    "self positional",
    "times positional",
    "gap either",
    "tones rest",
    "soft keyword",
    "more keywords",
  ]);
});

test("members are inherited in Python's order, and a dataclass has an __init__", async () => {
  const { entry, declared, packages } = await python({
    "__init__.py": `from dataclasses import dataclass, field
class Top:
    def drift(self): ...
class Left(Top): ...
class Right(Top):
    def drift(self): ...
class Both(Left, Right): ...

@dataclass
class Mark:
    name: str
    depth: int = field(default=3, kw_only=True)
@dataclass
class Wreck(Mark):
    finds: list = field(default_factory=list)
    seen: bool = field(init=False)
`,
  });
  expect(entry("buoy.Both.drift").canonical).toBe("buoy.Right.drift");
  expect(packages.inherited(entry("buoy.Both")).map((one) => one.resolve().entry.path)).toEqual(["buoy.Both.drift"]);
  expect(declared("buoy.Wreck.__init__").signature.parameters.map((one) => [one.name, one.default])).toEqual([
    ["self", undefined],
    ["name", undefined],
    ["finds", "list()"],
    ["depth", "3"],
  ]);
});

test("a stub adds its types, and a written name is resolved where it stands", async () => {
  const { entry, declared, packages } = await python({
    "__init__.py": 'from typing import Any\nfrom . import lamp\ndef ring(times=1):\n    """Rings."""\n',
    "__init__.pyi": "def ring(times: int = ...) -> str: ...\ndef toll() -> None: ...\n",
    "lamp.pyi": "class Lamp: ...\n",
  });
  expect(declared("buoy.ring")).toMatchObject({
    doc: { text: "Rings." },
    signature: { parameters: [{ name: "times", type: "int", default: "1" }], returns: "str" },
  });
  expect(declared("buoy.toll").kind).toBe("function");
  expect(packages.resolve(entry("buoy.ring"), "lamp.Lamp").entry.canonical).toBe("buoy.lamp.Lamp");
  expect(packages.resolve(entry("buoy.ring"), "Any").foreign).toBe("typing.Any");
});
