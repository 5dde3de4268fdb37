// Preloaded into ssg. HELD="a.html 3" refuses the first three renames to a name that ends so, as Windows would.
const fs = require("node:fs");

const [name, times] = process.env.HELD.split(" ");
const { renameSync } = fs;
let refusals = 0;

fs.renameSync = (from, to) => {
  if (!to.endsWith(name) || refusals++ >= Number(times)) return renameSync(from, to);
  fs.writeSync(2, "held\n");
  throw Object.assign(new Error("EBUSY"), { code: "EBUSY", syscall: "rename" });
};
require("node:module").syncBuiltinESMExports();
