import { describe, expect, test } from "vitest";
import { run, SSG } from "../support/site.ts";
import { fence, lacks, outcome, project } from "./support.ts";

const PACKAGE = {
  "pyproject.toml": '[project]\nname = "orchard"\n',
  "src/orchard/__init__.py": "def pick(amount):\n    return ['pear'] * amount\n",
};

describe.skipIf(lacks("python3"))("the python preset", () => {
  test("runs sessions as doctest does, with one namespace a page", async () => {
    const site = project(
      {
        names: [
          fence("pycon", ">>> import orchard"),
          fence("", ">>> orchard.pick(1)", "['pear']"),
          fence("py", "half("),
        ],
        stranger: fence("pycon", ">>> 1", "1", ">>> orchard"),
        flags: fence("pycon", ">>> list(range(20))  # doctest: +ELLIPSIS", "[0, ..., 19]", ">>> x  # doctest: +SKIP"),
        raises: fence(
          "pycon",
          ">>> 1 / 0",
          "Traceback (most recent call last):",
          "ZeroDivisionError: division by zero",
        ),
        wrong: [fence("pycon", ">>> 1", "1", ">>> 2 + 2", "5"), fence("pycon", ">>> 3", "3")],
        docstring: fence("python", "def two():", '    """', "    >>> two()", "    3", '    """', "    return 2"),
        ragged: fence("pycon", "  >>> 1", "1"),
        other: [fence("r", "1", "#> 2"), fence('pycon test="skip"', ">>> no"), fence("pycon ignore", ">>> no")],
      },
      PACKAGE,
    );
    const before = site.snapshot(".");
    const { pages, said } = await outcome(site, "--preset", "python");
    expect(pages).toEqual({
      names: ["passed 1", "passed 5"],
      stranger: ["failed 4"],
      flags: ["passed 1"],
      raises: ["passed 1"],
      wrong: ["failed 4", "passed 8"],
      docstring: ["failed 4"],
      ragged: ["failed 1"],
    });
    expect(said("stranger")).toMatch(/^raised NameError\nTraceback.*\n {2}File "docs\/stranger.md", line 4/);
    expect(said("wrong")).toContain("-5\n+4");
    expect(site.snapshot(".")).toEqual(before);
  });

  test("gives each #> what the statement above it prints", async () => {
    const loop = (...comment) => ["for n in (1, 2):", "    print(n)", "    print(-n)", ...comment];
    const site = project({
      plain: fence("python", "print('unchecked')", "print(1)", "#> 1", "print(2)  #> 2", "s = '''", "#> text", "'''"),
      inner: fence("python", ...loop("    #> -1", "    #> -2")),
      outer: fence("python", ...loop("#> 1", "#> -1", "#> 2", "#> -2")),
      called: [fence("python test", "def hail():", "    print('hi')"), fence("python", "hail()", "#> hi")],
      values: fence("python", "'a' * 2", "#> 'aa'", "'b' * 2", "#> bb", "print(object())", "#> <object object at 0x1>"),
      swapped: fence("python", "print(1)", "#> 2", "print(2)", "#> 1"),
      never: fence("python", "if False:", "    print(1)", "    #> 1"),
      output: [fence("python test", "import os", "print(1)", "os.system('echo 2')"), fence("output", "1", "2")],
      fails: [fence('python fails="KeyError"', "{}[1]"), fence("python fails", "1")],
      pickles: fence("python", "import pickle", "class A: pass", "print(len(pickle.dumps(A())) > 0)", "#> True"),
    });
    expect((await outcome(site, "--preset", "python")).pages).toEqual({
      plain: ["passed 1"],
      inner: ["passed 1"],
      outer: ["passed 1"],
      called: ["passed 1", "passed 6"],
      values: ["passed 1"],
      swapped: ["failed 3"],
      never: ["failed 4"],
      output: ["passed 1"],
      fails: ["passed 1", "failed 5"],
      pickles: ["passed 1"],
    });
  });

  test("goes on after a fence that ends Python or hangs, and takes a rule's settings and pytest's flags", async () => {
    const right = fence("pycon", ">>> 1", "1");
    const rule = { preset: "python", timeout: 5, env: { WHO: "you" }, volatile: ["0x[0-9a-f]+"] };
    const site = project(
      {
        exits: [fence("python test", "raise SystemExit"), fence("python test", "import os; os._exit(0)"), right],
        hangs: [right, fence("python test", "import time; time.sleep(600)")],
        settings: fence("pycon", ">>> import os; os.environ['WHO'], object()", "('you', <object object at 0x1>)"),
        flags: fence("pycon", ">>> list(range(20))", "[0, ..., 19]"),
      },
      { "pytest.ini": "[pytest]\ndoctest_optionflags = ELLIPSIS\n" },
    ).configure({ content: "docs", test: [rule] });
    const { pages, said } = await outcome(site);
    expect(pages).toEqual({
      exits: ["passed 1", "failed 5", "passed 9"],
      hangs: ["passed 1", "failed 6"],
      settings: ["passed 1"],
      flags: ["passed 1"],
    });
    expect(said("hangs")).toContain("timed out after 5 s");
  });

  test("takes from an installed copy only the modules that a build makes", async () => {
    const site = project(
      {
        built: fence("pycon", ">>> from orchard import _lsprof, _version, pick", ">>> pick(1)", "['pear']"),
        gone: fence("pycon", ">>> import orchard.old"),
      },
      {
        ...PACKAGE,
        "site-packages/orchard/__init__.py": "",
        "site-packages/orchard/_version.py": "",
        "site-packages/orchard/old.py": "",
      },
    );
    // Any compiled module will do, so this is one of Python's own.
    const copy = "import _lsprof, shutil; shutil.copy(_lsprof.__file__, 'site-packages/orchard')";
    expect(await run(["python3", "-c", copy], { cwd: site.root })).toMatchObject({ status: 0 });
    const command = [...SSG, "test", "--preset", "python", "--json"];
    const { stdout } = await run(command, { cwd: site.root, env: { PYTHONPATH: site.path("site-packages") } });
    expect(JSON.parse(stdout).results).toMatchObject([
      { file: "docs/built.md", verdict: "passed" },
      { file: "docs/gone.md", cause: "raised ModuleNotFoundError" },
    ]);
  });

  test("--update writes only what was wrong, and nothing for an error", async () => {
    const session = (sum, blank, message) =>
      fence(
        "pycon",
        ...[">>> 2 + 2", sum, "", ">>> print('a\\n\\nb')", ...blank, ">>> int('x')"],
        ...["Traceback (most recent call last):", "  ...", message],
      );
    const comments = (one, two) => fence("python", `print('é')  #> ${one}`, "if True:", "    print('1\\n2')", ...two);
    const broken = fence("pycon", ">>> 1", "2", ">>> nothing");
    const unreached = fence("python", "if False:", "    print(1)", "    #> 1");
    const tab = fence("pycon", ">>> print('a\\tb')");
    const site = project({ a: [session("5", [], "KeyError: 1"), comments("e", ["    #> 0"])], broken, unreached, tab });
    const { said } = await outcome(site, "--preset", "python", "--update");
    const message = "ValueError: invalid literal for int() with base 10: 'x'";
    const mended = [session("4", ["a", "<BLANKLINE>", "b"], message), comments("é", ["    #> 1", "    #> 2"])];
    expect(["a", "broken", "tab"].map((name) => site.read(`docs/${name}.md`))).toEqual([
      mended.join("\n"),
      broken,
      tab,
    ]);
    expect(site.read("docs/unreached.md")).toBe(unreached);
    expect(said("tab")).toContain("not updated: doctest cannot match a tab");
  });
});
