// Runs a fence as a module, with the Node that runs ssg. It is read from standard input, so that its imports start in
// the page's folder.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_FOLDER } from "../../../../base/paths.js";
import { writeScratch } from "../../../../base/temporary.js";
import type { Package } from "../../../../code/packages/model.js";
import type { FenceProgram } from "../../fence-program.js";
import { groupJob } from "../../fence-tests.js";
import type { Command } from "../../run-sample.js";
import type { Preset } from "../preset.js";
import { linkFolder, ownPackages } from "../project.js";
import { withFolders } from "../tools.js";

const CALLS_REQUIRE = /(?<![\w.$])require\(/;
const IS_MODULE = /^\s*(?:import(?!\s*\()|export|await)\b|\bimport\.meta\b/m;
const HOOKS = pathToFileURL(path.join(PACKAGE_FOLDER, "lib/commands/samples/presets/node/own-packages.js"));

export const node: Preset = {
  speaks: ({ language }) => language === "javascript",
  jobs(work) {
    const { groups, config, inScratch } = work;
    const packages = ownPackages(config, "typescript").packages.map((one) => ({ ...one, root: inScratch(one.root) }));
    return groups.map((group) => {
      const cwd = inScratch(path.dirname(group.page.file));
      return groupJob(group, (program, temporary) => asModule(program, temporary, cwd, packages), work);
    });
  },
};

function asModule(program: FenceProgram, temporary: string, cwd: string, packages: readonly Package[]): Command {
  const { fences, code, rule } = program;
  const input = writeScratch(path.join(temporary, "sample.js"), code);
  const isScript = fences[0]?.label === "cjs" || (CALLS_REQUIRE.test(code) && !IS_MODULE.test(code));
  const command = [process.execPath, `--input-type=${isScript ? "commonjs" : "module"}`];
  // A hook costs a thread, so only a fence that names an own package gets it.
  const named = new Map(packages.toReversed().map((one) => [one.importPath, one]));
  for (const name of named.keys()) if (!code.includes(name)) named.delete(name);
  const modules = path.join(temporary, "node_modules");
  for (const [name, { root }] of named) linkFolder(path.join(modules, name), root);
  if (named.size) command.push("--import", hookFor([...named.keys()], input));
  return { rule: withFolders(rule, "NODE_PATH", named.size ? [modules] : []), command, cwd, input };
}

/** A module that registers the hook. */
function hookFor(names: readonly string[], file: string): string {
  const data = { names, parentURL: pathToFileURL(file).href };
  const code = `import { register } from "node:module"; register(${JSON.stringify(HOOKS)}, ${JSON.stringify({ data })});`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}
