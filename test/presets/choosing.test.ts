import { expect, test } from "vitest";
import { placesOf, run, Site, SSG } from "../support/site.ts";
import { fence, outcome, project } from "./support.ts";

const SESSION = fence("pycon", ">>> open('ran', 'w')");

test("with no preset nothing runs, and those that would fit are named", async () => {
  const site = project({ a: [SESSION, SESSION, fence("rust", "1;"), fence("go", "1"), fence("sh", "true")] });
  const { stderr } = await site.ok("test");
  expect(stderr.match(/--preset .*/g)).toEqual([
    '--preset rust" would test 1 fence.',
    '--preset python" would test 2 fences.',
  ]);
  expect(site.has("docs/ran")).toBe(false);
});

test("a missing tool is one error for each preset, and the others still run", async () => {
  const site = project({ a: [SESSION, fence("ts test", "1"), fence("js test", "1")], b: SESSION });
  const flags = ["python", "typescript", "node"].flatMap((name) => ["--preset", name]);
  const { status, stdout } = await run([...SSG, "test", "--json", ...flags], {
    cwd: site.root,
    env: { PATH: "", NODE_PATH: "" },
  });
  const { diagnostics, results } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(diagnostics.map(({ code, message }) => `${code}: ${message}`)).toEqual([
    expect.stringMatching(/^test-rule: the python preset cannot find "python3?"$/),
    'test-rule: the typescript preset cannot find "typescript"',
  ]);
  expect(results).toMatchObject([{ verdict: "passed", line: 9 }]);
});

test("a wrong name, a key that a preset does not take and a preset without fences are refused", async () => {
  const messages = async (test, ...flags) =>
    (await outcome(new Site({ "content/a.md": SESSION }, { test }), ...flags)).diagnostics.map(
      ({ message, hint = "" }) => `${message} ${hint}`.trim(),
    );
  expect(await messages([{ preset: "python", fails: true }], "--preset", "pyton")).toEqual([
    'there is no preset "pyton" did you mean "python"?',
    'a test rule that has "preset" cannot have "fails"',
  ]);
  expect(await messages([{ fence: "c" }])).toEqual(['"test[0].run" is missing']);
  expect(await messages([{ preset: "go" }])).toEqual([expect.stringContaining('"go" matches no fence')]);
});

test("coverage counts what a preset in the config runs, and no empty fence", async () => {
  const page = [
    SESSION,
    fence("python", "1"),
    fence("python"),
    fence("ts test", "1"),
    fence("output", "1"),
    fence("js test", "1"),
  ];
  const site = new Site(
    { "content/a.md": page.join("\n") },
    { test: [{ preset: "python" }, { preset: "typescript" }] },
  );
  const { samples, diagnostics } = JSON.parse((await site.ok("check", "--json")).stdout);
  expect(samples).toEqual({ tested: 2, quoted: 0, pasted: 2 });
  expect(placesOf(diagnostics)).toEqual(["content/a.md:16 unverified-output", "content/a.md:20 untested-fence"]);
  expect(diagnostics[1].hint).toContain('{ "preset": "node" }');
});

test("an --only that matches nothing is an error, and so is a rule that an earlier one always precedes", async () => {
  const command = [process.execPath, "{file}"];
  const site = new Site({ "content/a.md": "Text.", "snippets/a.js": "", "snippets/a.js.out": "" });
  site.configure({ test: [{ files: "*.js", run: command }] });
  const messages = async (...flags) => (await outcome(site, ...flags)).diagnostics.map(({ message }) => message);
  expect(await messages("--only", "b.js")).toEqual([expect.stringContaining('"b.js" matches no file')]);
  site.configure({ test: ["*.js", "a.js"].map((files) => ({ files, run: command })) });
  expect(await messages()).toEqual([expect.stringContaining("matches only files that earlier rules take")]);
});
