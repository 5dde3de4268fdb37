// Preloaded into ssg. The system's limit on watched folders is reached at the content folder.
const fs = require("node:fs");
const path = require("node:path");

const { watch } = fs;

fs.watch = (folder, ...rest) => {
  if (path.basename(folder) !== "content") return watch(folder, ...rest);
  throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC", syscall: "watch", path: folder });
};
require("node:module").syncBuiltinESMExports();
