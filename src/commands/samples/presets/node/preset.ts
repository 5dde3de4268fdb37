// Runs a fence as a module, with the Node that runs ssg. It is read from standard input, so that its imports start in
// the page's folder.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_FOLDER } from "../../../../base/paths.js";
import { inTemporaryFolder, writeScratch } from "../../../../base/temporary.js";
import type { Package } from "../../../../code/packages/model.js";
import type { Sample } from "../../../../page/samples/sample.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { type FenceRun, ledToPage } from "../../fence-program.js";
import { FenceTest } from "../../fence-tests.js";
import { runSample } from "../../run-sample.js";
import type { Preset } from "../preset.js";
import { linkFolder, ownPackages } from "../project.js";
import { withFolders } from "../tools.js";

const CALLS_REQUIRE = /(?<![\w.$])require\(/;
const IS_MODULE = /^\s*(?:import(?!\s*\()|export|await)\b|\bimport\.meta\b/m;
const HOOKS = pathToFileURL(path.join(PACKAGE_FOLDER, "lib/commands/samples/presets/node/own-packages.js"));

export const node: Preset = {
  speaks: ({ language }) => language === "javascript",
  jobs({ groups, config, update, inScratch }) {
    const packages = ownPackages(config, "typescript").packages.map((one) => ({ ...one, root: inScratch(one.root) }));
    return groups.map((group) => {
      const place = { cwd: inScratch(path.dirname(group.page.file)), packages, config };
      const run = (fences: readonly Sample[], rule: TestRule, lastLine = ""): Promise<FenceRun> =>
        runModule(fences, lastLine, rule, place);
      return { size: group.fences.length, run: () => new FenceTest(group, { run, runWith: run }, update).outcomes() };
    });
  },
};

function runModule(
  fences: readonly Sample[],
  lastLine: string,
  ownRule: TestRule,
  { cwd, packages, config }: { cwd: string; packages: readonly Package[]; config: Config },
): Promise<FenceRun> {
  return inTemporaryFolder(async (temporary) => {
    const code = fences.map((fence) => fence.program).join("") + lastLine;
    const input = writeScratch(path.join(temporary, "sample.js"), code);
    const isScript = fences[0]?.label === "cjs" || (CALLS_REQUIRE.test(code) && !IS_MODULE.test(code));
    const command = [process.execPath, `--input-type=${isScript ? "commonjs" : "module"}`];
    // A hook costs a thread, so only a fence that names an own package gets it.
    const named = new Map(packages.toReversed().map((one) => [one.importPath, one]));
    for (const name of named.keys()) if (!code.includes(name)) named.delete(name);
    const modules = path.join(temporary, "node_modules");
    for (const [name, { root }] of named) linkFolder(path.join(modules, name), root);
    if (named.size) command.push("--import", hookFor([...named.keys()], input));
    const rule = withFolders(ownRule, "NODE_PATH", named.size ? [modules] : []);
    return ledToPage(await runSample({ rule, command, cwd, input, temporary }, config), fences);
  });
}

/** A module that registers the hook. */
function hookFor(names: readonly string[], file: string): string {
  const data = { names, parentURL: pathToFileURL(file).href };
  const code = `import { register } from "node:module"; register(${JSON.stringify(HOOKS)}, ${JSON.stringify({ data })});`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}
