// Bundles the command. Finding and compiling hundreds of modules would take longer than most sites take to build.
// The library, lib/index.js, stays as tsc wrote it.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build, type Plugin, type RenderedChunk } from "rolldown";
import { copyLicence } from "./licences.js";

// As deep as lib/base/, whose modules find the package's files from where they lie.
const FOLDER = "lib/bundle";

/** What is started by its file's name: the command, its threads and processes, and Node's module hooks. */
const PROGRAMS = {
  ssg: "lib/commands/cli/main.js",
  worker: "lib/site/build/worker.js",
  "background-thread": "lib/site/build/background-thread.js",
  "search-process": "lib/commands/watch/search-process.js",
  "import-hooks": "lib/project/config/import-hooks.js",
  "claims-process": "lib/commands/samples/presets/claims/child/main.js",
};

/** These find files of their own, or are large and load well as they are. */
const LEFT_OUT = new Set(["pagefind", "open", "temml", "ws", "send", "chokidar"]);

/** A build and all that it imports go into one file. Each further file takes time to find and to check. */
const CORE = { name: "core", test: /[/\\]lib[/\\]site[/\\]build[/\\]build\.js$/ };

/** `lazy("library")` or `lazy("./own.js", import.meta.url)`, of base/lazy.ts. */
const LAZY_CALL = /\blazy\(\s*"(?!node:)([^"]+)"(?:,\s*import\.meta\.url)?,?\s*\)/g;
const LAZY_ENTRY = "\0lazy:";
const PACKAGE_FOLDER = /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/;

const chunkNameOf = (name: string): string => `lazy-${name.replace(/^[./]+|\.js$/g, "").replace(/\W+/g, "-")}`;

/** A library keeps its name. One of our own modules is named from lib/, whoever calls for it. */
function lazyName(name: string, caller: string): string {
  if (!name.startsWith(".")) return name;
  return `./${path.relative("lib", path.resolve(path.dirname(caller), name)).replaceAll(path.sep, "/")}`;
}

function lazyNames(): string[] {
  const modules = readdirSync("lib", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
  const names = modules.flatMap((module) => {
    const caller = path.join("lib", module);
    return [...readFileSync(caller, "utf8").matchAll(LAZY_CALL)].map(([, name]) => lazyName(name as string, caller));
  });
  return [...new Set(names)].filter((name) => !LEFT_OUT.has(name));
}

/** Gives what is loaded on first use a file of its own, so that it is still not read before. */
const lazyChunks: Plugin = {
  name: "lazy-chunks",
  resolveId: (id) => (id.startsWith(LAZY_ENTRY) ? id : null),
  load(id) {
    if (!id.startsWith(LAZY_ENTRY)) return null;
    const name = id.slice(LAZY_ENTRY.length);
    return name.startsWith(".")
      ? `export * from ${JSON.stringify(path.resolve("lib", name))};`
      : `module.exports = require(${JSON.stringify(name)});`;
  },
  transform(code, id) {
    if (id.includes("node_modules")) return null;
    return code.replace(LAZY_CALL, (call, name) =>
      LEFT_OUT.has(name) ? call : `lazy("./${chunkNameOf(lazyName(name, id))}.js")`,
    );
  },
};

/** Satteri looks for its native module from its own folder, which is wherever npm has put it. */
const satteriAtHome: Plugin = {
  name: "satteri-at-home",
  transform(code, id) {
    if (!/[/\\]satteri[/\\]index\.js$/.test(id)) return null;
    const home = 'new URL("../index.js", pathToFileURL(createRequire(import.meta.url).resolve("satteri")))';
    return `import { pathToFileURL } from "node:url";\n${code.replaceAll("import.meta.url", home)}`;
  },
};

function intro({ name, isEntry }: RenderedChunk): string {
  return isEntry && name in PROGRAMS ? 'require("./cached-loader.js");' : "";
}

export async function bundleCommand(): Promise<void> {
  rmSync(FOLDER, { recursive: true, force: true });
  const ofLazy = lazyNames().map((name) => [chunkNameOf(name), LAZY_ENTRY + name]);
  const { output } = await build({
    input: { ...PROGRAMS, ...Object.fromEntries(ofLazy) },
    platform: "node",
    external: [...LEFT_OUT],
    // The "main" of jsonc-parser hides its imports from bundlers.
    resolve: { mainFields: ["module", "main"] },
    plugins: [lazyChunks, satteriAtHome],
    output: {
      dir: FOLDER,
      format: "cjs",
      strict: true,
      chunkFileNames: "part-[name].js",
      codeSplitting: { groups: [CORE] },
      comments: false,
      intro,
    },
  });
  copyFileSync(new URL("cached-loader.cjs", import.meta.url), path.join(FOLDER, "cached-loader.js"));
  // Node loads CommonJS in a fraction of the time that ES modules take.
  writeFileSync(path.join(FOLDER, "package.json"), '{ "type": "commonjs" }\n');
  const modules = output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
  for (const folder of new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []))) copyLicence(folder);
}
