// A real site in a temporary folder, and the real command to run on it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { listingsIn } from "./html.ts";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const SSG = [process.execPath, path.join(PROJECT, "lib/bundle/ssg.js")];
const BARE_LAYOUT = { "layouts/page.njk": "{{ content }}" };

export function temporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "ssg-test-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function run([command, ...args], { cwd, env = {} }) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  const [stdout, stderr, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { status: status ?? signal, stdout, stderr };
}

/** Runs git, which must succeed, whatever identity this machine has. */
export async function git(cwd, ...args) {
  const settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"];
  const { status, stdout, stderr } = await run(["git", ...settings.flatMap((one) => ["-c", one]), ...args], { cwd });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Every file below a folder with its bytes, and every empty folder. */
export function snapshot(folder) {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort() : [];
  return Object.fromEntries(
    entries.flatMap((name) => {
      const file = path.join(folder, name);
      const stats = fs.lstatSync(file);
      if (stats.isDirectory()) return fs.readdirSync(file).length ? [] : [[`${name}/`, ""]];
      return [[name, stats.isSymbolicLink() ? `-> ${fs.readlinkSync(file)}` : fs.readFileSync(file, "latin1")]];
    }),
  );
}

export class Site {
  /** Search is off unless `config` turns it on. With `config` null, the files bring their own config or none. */
  constructor(files = {}, config = {}, name = "site") {
    this.root = path.join(temporaryFolder(), name);
    fs.mkdirSync(this.root);
    if (config) this.configure(config);
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  configure(config) {
    return this.write({ "ssg.config.json": JSON.stringify({ search: false, ...config }, null, 2) });
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(this.withFolder(name), content);
    return this;
  }

  link(name, target) {
    fs.symlinkSync(target, this.withFolder(name));
    return this;
  }

  move(from, to) {
    fs.renameSync(this.path(from), this.withFolder(to));
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true, force: true });
  }

  withFolder(name) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    return this.path(name);
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  snapshot(name = "dist") {
    return snapshot(this.path(name));
  }

  listings(name = "dist/a.html") {
    return listingsIn(this.read(name));
  }

  ssg(...args) {
    return run([...SSG, ...args], { cwd: this.root });
  }

  /** Runs a command that must succeed. */
  async ok(...args) {
    const result = await this.ssg(...args);
    expect(result.status, result.stdout + result.stderr).toBe(0);
    return result;
  }

  async build(...flags) {
    await this.ok("build", ...flags);
    return this;
  }

  async diagnostics(command = "build", ...flags) {
    const { status, stdout, stderr } = await this.ssg(command, "--json", ...flags);
    expect(stdout, stderr).toMatch(/^\{/);
    const { ok, diagnostics } = JSON.parse(stdout);
    expect(status).toBe(ok ? 0 : 1);
    return diagnostics;
  }

  /** The one error that a build must give. */
  async error(...flags) {
    const errors = (await this.diagnostics("build", ...flags)).filter(({ severity }) => severity === "error");
    expect(errors).toHaveLength(1);
    return errors[0];
  }
}

/** A site whose layout adds nothing to a page. */
export function bareSite(files, config) {
  return new Site({ ...BARE_LAYOUT, ...files }, config);
}

/** The HTML of one Markdown page. */
export async function rendered(markdown, files = {}, config = {}) {
  return (await bareSite({ "content/a.md": markdown, ...files }, config).build()).read("dist/a.html");
}

export function placesOf(diagnostics) {
  return diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
}
