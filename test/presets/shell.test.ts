import { describe, expect, test } from "vitest";
import { fence, lacks, outcome, project } from "./support.ts";

const terminal = (...lines) => fence("console test", ...lines);

describe.skipIf(lacks("bash"))("the shell preset", () => {
  test("stops a script at its first failing command", async () => {
    const site = project({
      middle: [fence("sh test", "true", "no-such-tool", "touch after"), fence("sh test", "test ! -e after")],
      pipes: [fence("bash test", "yes | head -1"), fence("bash test", "false | cat", "true")],
      inner: fence("bash test", "f() {", "  false", "  true", "}", "f", "true"),
      allowed: [
        fence("bash test", "false || true", "if false; then :; fi"),
        fence("sh test", "set +e", "false", "true"),
      ],
      input: fence("sh test", "cat > /dev/null", "exit 3"),
      exits: [fence("sh test", "mkdir in; cd in"), fence("sh test", "touch f; exit 0"), fence("sh test", "test -f f")],
      output: [fence("sh test", "echo out; echo noise >&2"), fence("output", "out")],
      fails: [fence('sh fails="gone"', "cat gone"), fence("sh fails", "true")],
    });
    const { pages, said } = await outcome(site, "--preset", "shell");
    expect(pages).toEqual({
      middle: ["failed 3", "passed 7"],
      pipes: ["passed 1", "failed 6"],
      inner: ["failed 6"],
      allowed: ["passed 1", "passed 6"],
      input: ["failed 1"],
      exits: ["passed 1", "passed 5", "passed 9"],
      output: ["passed 1"],
      fails: ["passed 1", "failed 5"],
    });
    expect(said("middle")).toContain("docs/middle.md: line 3: no-such-tool");
  });

  test("compares an output with all that the fences of its name have printed since the last one", async () => {
    const say = (name, word) => fence(`sh test="${name}"`, `echo ${word}`);
    const blocks = [
      say("a", "one"),
      say("b", "aside"),
      say("a", "two"),
      fence("output", "one", "two"),
      say("a", "three"),
    ];
    const site = project({ right: [...blocks, fence("output", "three")], wrong: [...blocks, fence("output", "two")] });
    const { results } = await outcome(site, "--preset", "shell");
    const failed = results.filter(({ verdict }) => verdict !== "passed");
    expect([results.length, failed.map(({ file }) => file)]).toEqual([8, ["docs/wrong.md"]]);
  });

  test("runs a transcript as a terminal would, in a folder of the page's own", async () => {
    const site = project({
      lasts: [
        terminal("$ mkdir in && cd in", "$ name=pear"),
        terminal("$ echo $name > f", "", "# Now", "$ cat ../in/f", "pear"),
      ],
      alone: terminal("$ ls", "$ echo '> arrow'", "> arrow"),
      long: terminal("$ echo a \\", "  b", "a b", "$ cat <<END", "> x", "> END", "x", "$ echo 'c", "> d'", "c", "d"),
      errors: terminal("$ nope", "bash: nope: command not found", "$ false", "$ echo $?", "1"),
      silent: [terminal("$ true", "$ cd nowhere 2>/dev/null", "$ touch after"), terminal("$ ls")],
      wrong: fence("sh test", "$ echo one", "one", "$ echo two", "three"),
      exits: terminal("$ exit", "$ false"),
      promptless: terminal("echo one"),
      unmarked: [fence("console", "$ false"), fence("sh", "false")],
    });
    const before = site.snapshot(".");
    expect((await outcome(site, "--preset", "shell")).pages).toEqual({
      lasts: ["passed 1", "passed 6"],
      alone: ["passed 1"],
      long: ["passed 1"],
      errors: ["passed 1"],
      silent: ["failed 3", "passed 7"],
      wrong: ["failed 4"],
      exits: ["failed 3"],
      promptless: ["failed 1"],
    });
    expect(site.snapshot(".")).toEqual(before);
  });

  test("with all, takes the unmarked too, and --update records no failed command", async () => {
    const page = (one) => fence("console", "$ echo new", ...one, "", "# Next", "$ true");
    const failed = fence("console", "$ cat gone", "old");
    const prompt = fence("console", "$ echo '$ ls'");
    const site = project({ a: page(["old", "lines"]), failed, prompt, kept: fence("shell", "false") });
    const { pages } = await outcome(
      site.configure({ content: "docs", test: [{ preset: "shell", all: true }] }),
      "--update",
    );
    expect(pages).toEqual({ a: ["recorded 2"], failed: ["failed 2"], prompt: ["failed 2"] });
    expect(["a", "failed", "prompt"].map((name) => site.read(`docs/${name}.md`))).toEqual([
      page(["new"]),
      failed,
      prompt,
    ]);
  });
});
