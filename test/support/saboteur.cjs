// Preloaded into ssg. FAULT="kill 7" or "ENOSPC 7" strikes at the seventh change to the disk.
const fs = require("node:fs");

const [fault, step] = process.env.FAULT.split(" ");
const NEEDS_SPACE = ["mkdirSync", "writeFileSync", "copyFileSync", "renameSync", "linkSync"];
let changes = 0;

for (const name of fault === "kill" ? [...NEEDS_SPACE, "rmSync", "rmdirSync"] : NEEDS_SPACE) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++changes !== Number(step)) return real(...args);
    if (name === "writeFileSync") real(args[0], args[1].slice(0, args[1].length / 2));
    fs.writeSync(2, "struck\n");
    if (fault === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error(fault), { code: fault, syscall: name });
  };
}
require("node:module").syncBuiltinESMExports();
