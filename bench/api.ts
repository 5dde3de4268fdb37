// node bench/lib/api.js CLONE [--paths FOLDER]… [--runs 3] [--mkdocs COMMAND]
// Times a whole MkDocs site that has an API reference, such as Pydantic's, in ssg and in MkDocs with mkdocstrings.
// docs/performance.md describes the method. It exits 1 if ssg takes more than a quarter of MkDocs's time.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { load } from "js-yaml";
import { median } from "./measure.js";

type Table = Record<string, unknown>;

interface Contender {
  name: string;
  command: string[];
}

const TARGET = 0.25;
const SSG = fileURLToPath(new URL("../../lib/bundle/ssg.js", import.meta.url));
/** Python-Markdown's and PyMdown's own extensions, without those that read files or ask for code. */
const PLAIN_EXTENSION =
  /^(?:abbr|admonition|attr_list|def_list|footnotes|md_in_html|tables|toc|pymdownx\.(?!snippets|b64)\w+)$/;
/** A `:::` with its options. The group is its package. */
const DIRECTIVE = /^(?:#+ *)?::: ?(\w+)[\w.]* *\n(?:\n* {4}.*\n)*/gm;
const RUNS_CODE = /extensions:|force_inspection:|allow_inspection:(?! false)/;
/** An id with a dot is an entry's. Those of the headings in a docstring have "--" too. */
const ENTRY_ID = / id="(\w+(?:\.\w+)+)"/g;

function filesIn(folder: string, extension: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(extension)).map((name) => path.join(folder, name));
}

/**
 * Copies the site, and gives it a config that both tools can follow offline: its nav, its plain extensions and its
 * handler's options, and no hook, inventory or other plugin. So none of the clone's code runs.
 */
function prepare(clone: string, root: string, morePaths: readonly string[]): void {
  const isCopied = (file: string): boolean => ![".git", ".venv", "node_modules"].includes(path.basename(file));
  cpSync(clone, root, { recursive: true, filter: isCopied });
  const withoutTags = readFileSync(path.join(root, "mkdocs.yml"), "utf8").replace(
    /(?<= )!(?:!python\S+|ENV|relative)/g,
    "",
  );
  const own = load(withoutTags) as Table;
  const plugin = [own.plugins].flat().find((one) => (one as Table | undefined)?.mkdocstrings) as
    | { mkdocstrings: { handlers?: { python?: { paths?: string[]; options?: Table } } } }
    | undefined;
  const handler = plugin?.mkdocstrings.handlers?.python;
  const paths = [...(handler?.paths ?? ["."]), ...morePaths];
  const options = { ...handler?.options, allow_inspection: false, force_inspection: false, extensions: [] };
  const docs = typeof own.docs_dir === "string" ? own.docs_dir : "docs";
  const extensions = [own.markdown_extensions ?? []]
    .flat()
    .flatMap((one) => (typeof one === "string" ? one : Object.keys(one as Table)));
  const config = {
    site_name: own.site_name,
    docs_dir: docs,
    nav: own.nav,
    theme: "material",
    markdown_extensions: extensions.filter((name) => PLAIN_EXTENSION.test(name)),
    plugins: ["search", { mkdocstrings: { handlers: { python: { paths, options } } } }],
  };
  writeFileSync(path.join(root, "mkdocs.yml"), JSON.stringify(config, null, 2));

  // MkDocs stops at a package that is not there.
  const ifPresent = (directive: string, name: string): string => {
    if (RUNS_CODE.test(directive)) throw new Error(`this would run the clone's code: ${directive}`);
    return paths.some((folder) => existsSync(path.join(root, folder, name))) ? directive : "";
  };
  for (const page of filesIn(path.join(root, docs), ".md"))
    writeFileSync(page, `${readFileSync(page, "utf8")}\n`.replace(DIRECTIVE, ifPresent));
}

function buildOnce(
  { name, command: [program = "", ...args] }: Contender,
  root: string,
): { seconds: number; entries: number } {
  const out = path.join(root, "built");
  rmSync(out, { recursive: true, force: true });
  const started = performance.now();
  const { status, stderr, error } = spawnSync(program, [...args, out], { cwd: root, encoding: "utf8" });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${name} failed: ${error?.message ?? stderr}`);
  const ids = filesIn(out, ".html").flatMap((page) => readFileSync(page, "utf8").match(ENTRY_ID) ?? []);
  return { seconds, entries: new Set(ids).size };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    paths: { type: "string", multiple: true, default: [] },
    runs: { type: "string", default: "3" },
    mkdocs: { type: "string", default: "mkdocs" },
  },
});
const [clone] = positionals;
if (!clone) throw new Error("name the clone of a project whose mkdocs.yml has mkdocstrings");
const contenders: Contender[] = [
  { name: "ssg", command: [process.execPath, SSG, "build", "--out"] },
  { name: "MkDocs", command: [values.mkdocs, "build", "--quiet", "--site-dir"] },
];
const root = mkdtempSync(path.join(tmpdir(), "ssg-bench-api-"));
try {
  prepare(clone, root, values.paths);
  // They take turns, so that a busy moment of the machine is shared between them.
  const rounds = Array.from({ length: Number(values.runs) }, () => contenders.map((one) => buildOnce(one, root)));
  const [ours = 0, theirs = 0] = contenders.map(({ name }, index) => {
    const seconds = median(rounds.map((round) => round[index]?.seconds ?? 0));
    console.log(`${name}: ${seconds.toFixed(2)} s, ${rounds[0]?.[index]?.entries} entries`);
    return seconds;
  });
  console.log(`ssg takes ${(ours / theirs).toFixed(2)} of MkDocs's time. The target is at most ${TARGET}.`);
  if (ours / theirs > TARGET) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true, force: true });
}
