// Preloaded into ssg. Makes "dist", or $CASELESS, ignore letter case and remember it, as disks do on Windows and macOS.
const fs = require("node:fs");
const path = require("node:path");

const { readdirSync, renameSync } = fs;
const out = path.resolve(process.env.CASELESS ?? "dist");

/** The path as the disk spells it. */
function stored(file) {
  if (typeof file !== "string" || !path.resolve(file).startsWith(out + path.sep)) return file;
  const folder = stored(path.dirname(file));
  const name = path.basename(file);
  const entries = fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? readdirSync(folder) : [];
  return path.join(folder, entries.find((entry) => entry.toLowerCase() === name.toLowerCase()) ?? name);
}

for (const name of ["lstatSync", "readFileSync", "openSync", "readdirSync", "rmdirSync", "linkSync", "writeFileSync"]) {
  const real = fs[name];
  fs[name] = (file, ...rest) => real(stored(file), ...rest);
}

// A file that is renamed over another takes the old spelling. Renaming it to itself changes that,
// except on the disks that RESPELLS=no stands for.
fs.renameSync = (from, to) => {
  const isRespelling = stored(from) === stored(to) && process.env.RESPELLS !== "no";
  renameSync(stored(from), isRespelling ? path.join(stored(path.dirname(to)), path.basename(to)) : stored(to));
};
require("node:module").syncBuiltinESMExports();
