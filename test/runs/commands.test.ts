// run(): what is recorded, what is shown, and when it is stale.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { outcome } from "../presets/support.ts";
import { bareSite, git, placesOf, run, SSG, temporaryFolder } from "../support/site.ts";

const calls = (...list) => list.map((call) => `{{ run(${call}) }}\n\n`).join("");
const TOOL = { "snippets/tool/count.sh": "wc -l < words | tr -d ' '\n", "snippets/tool/words": "ash\nelm\n" };
const COUNT = '"bash count.sh", dir="tool"';
const siteWith = (list, files = {}) => bareSite({ ...TOOL, "content/a.md": calls(...list), ...files });
const recordingOf = (site) => `.recordings/${readdirSync(site.path(".recordings"))[0]}`;
const told = ({ results }) => results.map(({ line, verdict, cause }) => [line, verdict, cause ?? []].flat().join(" "));

async function recorded(site) {
  await site.ok("test", "--update");
  return site.build("--strict");
}

function isAlive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("the commands of a folder share a copy and a shell, and the page shows both streams as text", async () => {
  const site = siteWith(
    [
      '"echo oak >> words; TREE=yew", dir="tool", show=false',
      '"ls -A; echo \\"<$TREE>\\" >&2; echo $PWD/words ~/x", dir="tool", title="A & B"',
      '"ls"',
      '"echo no; exit 4", dir="tool", fails=true',
      COUNT,
    ],
    { "snippets/tool/.settings": "" },
  );
  const before = site.snapshot("snippets");
  expect(placesOf(await site.diagnostics())).toEqual([3, 5, 7, 9].map((line) => `content/a.md:${line} missing-output`));
  await recorded(site);
  expect(site.listings()).toEqual([
    '$ ls -A; echo "<$TREE>" >&2; echo $PWD/words ~/x\n.settings\ncount.sh\nwords\n<yew>\nwords ~/x',
    "$ ls",
    "$ echo no; exit 4\nno",
    "$ bash count.sh\n3",
  ]);
  expect(site.read("dist/a.html")).toContain("<figcaption>A &amp; B</figcaption>");
  expect(site.snapshot("snippets")).toEqual(before);
  expect(Object.keys(site.snapshot()).filter((name) => name.includes("recording"))).toEqual([]);
});

test("what is recorded reads as in a terminal, and is the same the next time", async () => {
  const site = siteWith([
    '"mkdir deep && cd deep && pwd", dir="tool"',
    '"yes | head -1", dir="tool"',
    '"false | true; echo $?; if true | false; then :; fi", dir="tool"',
    `"bash -c 'kill -SEGV $$' && echo fine", dir="tool", fails=true`,
  ]);
  await recorded(site);
  expect(site.listings().map((text) => text.replace(/.*\n/, ""))).toEqual([
    "~/tool/deep",
    "y",
    "0",
    "Segmentation fault",
  ]);
  await site.ok("test");
});

test("an edit of the folder, of an earlier command or of the recording stops the build until a test has passed", async () => {
  const site = await recorded(siteWith(['"true", dir="tool", show=false', COUNT]));
  const isStale = async () => expect(await site.error()).toMatchObject({ code: "stale-output", line: 3 });
  await site.write({ "snippets/tool/words": "ash\r\nelm\r\n" }).build();

  site.write({ "content/a.md": calls('"echo fir >> words", dir="tool", show=false', COUNT) });
  await isStale();
  expect(told(await outcome(site))).toEqual(["1 passed", "3 failed its output differs from the recording"]);
  await isStale();
  await site.ok("test", "--update");
  expect(site.read(recordingOf(site))).toMatch(/^ssg recording 1\n\n# stamp \w+ after \w+\n\$ bash count.sh\n\| 3\n$/);

  site.write({ "snippets/tool/words": "box\nelm\n" });
  await isStale();
  await site.ok("test");
  await site.build();
  site.write({ [recordingOf(site)]: site.read(recordingOf(site)).replace("| 3", "| 30") });
  await isStale();
});

test("a recording outlives a moved paragraph and a moved page, and goes only with the last call, even a draft's", async () => {
  const [one, two] = ['"echo 1", dir="tool"', '"echo 2", dir="tool"'];
  const draft = `---\ndraft: true\n---\n${calls('"echo 3", dir="tool"')}`;
  const site = bareSite({ "content/x/tool/a.txt": "", "content/x/index.md": calls(one, two), "content/x/d.md": draft });
  await site.ok("test", "--update", "--drafts");
  site.write({ "content/x/index.md": calls(two, one) });
  await site.ok("test");
  const commands = () => site.read(recordingOf(site)).match(/(?<=^\$ ).*/gm);
  expect(commands().sort()).toEqual(["echo 1", "echo 2", "echo 3"]);
  site.write({ "content/x/index.md": calls(two) });
  expect((await site.ok("test", "--update")).stderr).toContain('dropped what no page asks for now: "echo 1"');
  expect(commands().sort()).toEqual(["echo 2", "echo 3"]);
  site.move("content/x", "content/y");
  expect((await site.build()).listings("dist/y/index.html")).toEqual(["$ echo 2\n2"]);
});

test("prose beside a program makes nothing stale, and a folder that git ignores is refused", async () => {
  const files = { "content/x/index.md": calls('"ls", dir="."'), "content/x/notes.md": "Notes", "snippets/made/a": "" };
  const site = await recorded(bareSite({ ...files, ".gitignore": "made\n" }));
  await site.write({ "content/x/index.md": `More.\n\n${files["content/x/index.md"]}` }).build();
  expect(site.listings("dist/x/index.html")).toEqual(["$ ls\nnotes.md"]);
  await git(site.root, "init", "-q");
  site.write({ "content/a.md": calls('"ls", dir="made"') });
  expect(told(await outcome(site, "--update"))).toContain("1 failed the folder snippets/made has no files to run with");
});

test("ssg test mends the stamps that two branches have changed, and a revision is run as it was", async () => {
  const site = siteWith([COUNT, '"cat words | wc -w | tr -d \' \'", dir="tool"']).write({ ".gitignore": "dist\n" });
  const commit = async (files) => {
    await site.write(files).ok("test", "--update");
    await git(site.root, "add", "-A");
    await git(site.root, "commit", "-qm", "Edit");
  };
  await git(site.root, "init", "-qb", "main");
  await commit({});
  await git(site.root, "checkout", "-qb", "other");
  await commit({ "snippets/tool/words": "fig\nelm\n" });
  await git(site.root, "checkout", "-q", "main");
  await commit({ "snippets/tool/notes": "" });
  await run(["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "merge", "other"], { cwd: site.root });
  expect(site.read(recordingOf(site))).toContain("<<<<<<<");
  expect((await site.diagnostics()).map(({ code }) => code)).toEqual(["stale-output", "stale-output"]);
  await site.ok("test");
  expect(site.read(recordingOf(site)).match(/^[<$]/gm)).toEqual(["$", "$"]);

  await recorded(site.write({ "content/a.md": calls('"ls; head -1 words", dir="tool", rev="main"') }));
  expect(site.listings()).toEqual(["$ ls; head -1 words\ncount.sh\nnotes\nwords\nash"]);
});

test("what fails, hangs, floods or leaves a child is told at its line, is not recorded, and leaves nothing", async () => {
  const scratch = temporaryFolder();
  const pids = temporaryFolder();
  const pages = {
    fails: ['"echo kept"', '"false | sort"', '"echo never"'],
    passes: ['"true", fails=true'],
    unfinished: ['"echo a |"'],
    hangs: ['"true"', '"sleep 60", timeout=0.3'],
    floods: ['"yes"'],
    leaves: ['"true"', `"(sleep 60 & echo $! > ${pids}/child)"`, '"true"'],
    serves: ['"sleep 60 &"', '"kill $!", show=false'],
  };
  const site = bareSite(
    Object.fromEntries(Object.entries(pages).map(([name, list]) => [`content/${name}.md`, calls(...list)])),
  );
  const { stdout } = await run([...SSG, "test", "--update", "--json"], { cwd: site.root, env: { TMPDIR: scratch } });
  const failed = JSON.parse(stdout).results.filter(({ verdict }) => verdict === "failed");
  expect(failed.map(({ file, line, cause }) => `${file}:${line} ${cause}`).sort()).toEqual([
    "content/fails.md:3 exited with status 1",
    "content/fails.md:5 not tested, since a command before it failed",
    expect.stringMatching(/^content\/floods.md:1 printed too much/),
    "content/hangs.md:3 timed out after 0.3 s",
    "content/leaves.md:3 left a process running",
    "content/leaves.md:5 not tested, since a command before it failed",
    "content/passes.md:1 exited with status 0, but its call has fails=true",
    "content/unfinished.md:1 exited with status 2",
  ]);
  const commands = site.read(recordingOf(site)).match(/(?<=^\$ ).*/gm);
  expect(commands.sort()).toEqual(["echo kept", "sleep 60 &", "true"]);
  expect([readdirSync(scratch), isAlive(readFileSync(`${pids}/child`, "utf8").trim())]).toEqual([[], false]);
});

test("an interrupted update keeps the recording, and removes its copy", async () => {
  const scratch = temporaryFolder();
  const site = await recorded(siteWith([COUNT]));
  const before = site.snapshot(".recordings");
  site.write({ "snippets/tool/count.sh": `touch ${site.path("started")}; sleep 60\n` });
  const child = spawn(SSG[0], [SSG[1], "test", "--update"], {
    cwd: site.root,
    env: { ...process.env, TMPDIR: scratch },
  });
  await expect.poll(() => site.has("started")).toBe(true);
  child.kill("SIGINT");
  await once(child, "close");
  expect([site.snapshot(".recordings"), readdirSync(scratch)]).toEqual([before, []]);
});

test("a wrong call is told at its line by build and by test, and nothing of its page runs", async () => {
  const wrong = {
    '"ls", dir="tools"': /cannot find the folder "tools"/,
    '"ls", dir="../../.."': /outside the site/,
    '"ls", rev="v1"': /"rev" needs "dir"/,
    '"ls", fail=true': /unknown option "fail"/,
    '"ls", timeout="3"': /"timeout" must be seconds/,
    '"ls", volatile="("': /is not valid/,
    '"ls", show=false, title="A"': /has no effect/,
    '""': /needs one command/,
  };
  const site = siteWith([...Object.keys(wrong), '"true", show=false']);
  const expected = Object.values(wrong).map((message, index) => ({
    line: 2 * index + 1,
    message: expect.stringMatching(message),
  }));
  expect(await site.diagnostics()).toMatchObject(expected);
  expect(await outcome(site, "--update")).toMatchObject({ diagnostics: expected, results: [] });
});

test("volatile text keeps its recording, and a damaged or newer recording is named and never overwritten", async () => {
  const site = await recorded(siteWith(['"echo took $RANDOM$RANDOM ms", volatile=r/\\d+ ms/']));
  const name = recordingOf(site);
  const first = site.read(name);
  await site.ok("test", "--update");
  expect(site.read(name)).toBe(first);
  await site.write({ [name]: `\ufeff${first.replaceAll("\n", " \r\n")}` }).build();
  const page = site.read("content/a.md");
  expect((await site.write({ "content/a.md": page.replace(" ms/", " s/") }).error()).code).toBe("stale-output");
  site.write({ "content/a.md": page });
  for (const [text, message] of [
    [`${first}stray\n`, /line 6 of the recording .* is damaged/],
    [first.replace("recording 1", "recording 2"), /has format 2/],
  ]) {
    expect(await site.write({ [name]: text }).error()).toMatchObject({
      line: 1,
      message: expect.stringMatching(message),
    });
    expect([(await outcome(site, "--update")).ok, site.read(name)]).toEqual([false, text]);
  }
});
