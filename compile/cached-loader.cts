// Is copied into the bundle, whose programs require it first. It loads the bundle's files with the bytecode that V8 made
// of them when ssg was compiled. Under another version of Node there is none, and they are compiled as usual.
// A site of a few hundred pages is built before most of the code has warmed up, so this saves about a tenth of its time.
import fs = require("node:fs");
import nodeModule = require("node:module");
import path = require("node:path");
import vm = require("node:vm");
import zlib = require("node:zlib");

const FOLDER = path.join(__dirname, `bytecode-${process.platform}-${process.arch}-${process.versions.node}`);
const CHECKSUM_BYTES = 4;
const scripts = new Map<string, vm.Script>();

const cacheOf = (file: string): string => path.join(FOLDER, `${path.basename(file)}.bin`);
const loadAsUsual = require.extensions[".js"];

require.extensions[".js"] = (loading, file) => {
  const source = path.dirname(file) === __dirname ? fs.readFileSync(file) : undefined;
  // A script cannot import(), and only a module of Node's own making may start with "#!".
  if (source === undefined || source.includes("import(") || source.toString("utf8", 0, 2) === "#!")
    return loadAsUsual(loading, file);
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  const script = new vm.Script(wrapped, { filename: file, cachedData: bytecodeOf(file, source) });
  scripts.set(file, script);
  script.runInThisContext()(loading.exports, nodeModule.createRequire(file), loading, file, __dirname);
};

/** V8 compares only the source's length, and crashes on damaged bytecode. So a checksum of both ends the file. */
function checksumOf(source: Buffer, bytecode: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(zlib.crc32(bytecode, zlib.crc32(source)));
  return checksum;
}

function bytecodeOf(file: string, source: Buffer): Buffer | undefined {
  if (!fs.existsSync(cacheOf(file))) return undefined;
  const stored = fs.readFileSync(cacheOf(file));
  const bytecode = stored.subarray(0, -CHECKSUM_BYTES);
  return checksumOf(source, bytecode).equals(stored.subarray(-CHECKSUM_BYTES)) ? bytecode : undefined;
}

/** Stores the bytecode of every function that has run so far. Only bytecode.ts calls it: a build keeps nothing. */
function save(): void {
  fs.mkdirSync(FOLDER, { recursive: true });
  for (const [file, script] of scripts) {
    const bytecode = script.createCachedData();
    fs.writeFileSync(cacheOf(file), Buffer.concat([bytecode, checksumOf(fs.readFileSync(file), bytecode)]));
  }
}

export = { save };
