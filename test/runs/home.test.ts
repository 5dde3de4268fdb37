// The scratch home of the shell preset and of run().
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { fence, lacks } from "../presets/support.ts";
import { bareSite, run, SSG, snapshot, temporaryFolder } from "../support/site.ts";

const both = (command) => `${fence("sh test", command)}\n{{ run(${JSON.stringify(command)}) }}\n`;

test("a sample changes nothing in the real home or repository, and can still commit", async () => {
  const home = temporaryFolder();
  mkdirSync(path.join(home, ".rustup"));
  writeFileSync(path.join(home, ".npmrc"), "fund=false\n");
  const before = snapshot(home);
  const command = [
    "echo x > ~/.profile; echo y > $XDG_CONFIG_HOME/tool; git config --global a.b c; cat ~/.gitconfig",
    "cat $npm_config_userconfig; echo audit=false >> $npm_config_userconfig; test -d $RUSTUP_HOME",
    "git init -q && git commit -q --allow-empty -m One && git log --format=%s",
  ].join("\n");
  const site = bareSite({ "content/a.md": both(command) });
  const env = { HOME: home, XDG_CONFIG_HOME: home, npm_config_userconfig: "", GIT_DIR: path.join(home, "repository") };
  const { status, stdout } = await run([...SSG, "test", "--preset", "shell", "--update"], { cwd: site.root, env });
  expect(status, stdout).toBe(0);
  expect(snapshot(home)).toEqual(before);
  expect((await site.build()).listings()[0]).toMatch(/\n\[a\]\n\tb = c\nfund=false\nOne$/);
});

test.skipIf(lacks("go", "version") || lacks("cargo"))("toolchains work there, and Go keeps its caches", async () => {
  const caches = (await run(["go", "env", "GOCACHE", "GOMODCACHE"], {})).stdout.trim().split("\n").join(" ");
  const command = `cargo --version && python3 -V && npm -v && test "$(echo $(go env GOCACHE GOMODCACHE))" = "${caches}"`;
  const { stdout } = await bareSite({ "content/a.md": fence("sh test", command) }).ok("test", "--preset", "shell");
  expect(stdout).toContain("1 passed");
});
