// Is copied into the bundle, whose programs require it first. It loads the bundle's files with the bytecode that V8 made
// of them when ssg was compiled. Under another version of Node there is none, and they are compiled as usual.
import fs = require("node:fs");
import nodeModule = require("node:module");
import path = require("node:path");
import vm = require("node:vm");

const FOLDER = path.join(__dirname, `bytecode-${process.platform}-${process.arch}-${process.versions.node}`);
const scripts = new Map<string, vm.Script>();

const cacheOf = (file: string): string => path.join(FOLDER, `${path.basename(file)}.bin`);
const loadAsUsual = require.extensions[".js"];

require.extensions[".js"] = (loading, file) => {
  const source = path.dirname(file) === __dirname ? fs.readFileSync(file, "utf8") : undefined;
  // A script cannot import(), and only a module of Node's own making may start with "#!".
  if (source === undefined || source.includes("import(") || source.startsWith("#!")) return loadAsUsual(loading, file);
  const cachedData = fs.existsSync(cacheOf(file)) ? fs.readFileSync(cacheOf(file)) : undefined;
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  const script = new vm.Script(wrapped, { filename: file, cachedData });
  scripts.set(file, script);
  script.runInThisContext()(loading.exports, nodeModule.createRequire(file), loading, file, __dirname);
};

/** Stores the bytecode of every function that has run so far. Only bytecode.ts calls it: a build keeps nothing. */
function save(): void {
  fs.mkdirSync(FOLDER, { recursive: true });
  for (const [file, script] of scripts) fs.writeFileSync(cacheOf(file), script.createCachedData());
}

export = { save };
