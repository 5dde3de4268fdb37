// tsc writes a declaration file for every module. The library's users need only those that index.d.ts leads to, and the
// others would take megabytes of every install.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";

/** The "./a.js" of an import, an export or an `import("./a.js")` type, without its extension. */
const OWN_MODULE = /(?:from |import\(?\s*)"(\.[^"]*)\.js"/g;

export function dropUnusedDeclarations(): void {
  const needed = new Set([path.join("lib", "index.d.ts")]);
  // A set's loop also visits what is added on the way.
  for (const file of needed) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(OWN_MODULE)) {
      needed.add(path.join(path.dirname(file), `${name}.d.ts`));
    }
  }
  for (const name of readdirSync("lib", { recursive: true, encoding: "utf8" })) {
    const file = path.join("lib", name);
    if (file.endsWith(".d.ts") && !needed.has(file)) rmSync(file);
  }
}
