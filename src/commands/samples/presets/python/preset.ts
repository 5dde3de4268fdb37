// `>>>` sessions by doctest, and `#>` comments. One Python runs a page: see runner.py.
import path from "node:path";
import { LIMITS } from "../../../../base/limits.js";
import { foldersUpFrom, PACKAGE_FOLDER, withoutExtension } from "../../../../base/paths.js";
import { inTemporaryFolder, writeScratch } from "../../../../base/temporary.js";
import type { Sample } from "../../../../page/samples/sample.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { kindAt } from "../../../../project/input/files.js";
import type { TestedFence } from "../../judgement.js";
import { readLeniently } from "../../run-sample.js";
import type { Preset } from "../preset.js";
import { nearestInProject, ownPackages, projectFolders } from "../project.js";
import { jobsByPage, newToken, runSteps, type TimedRun, testInSession } from "../session.js";
import { findTool, presetFault, withFolders } from "../tools.js";
import { flagsOfPytest } from "./pytest.js";
import { runsOf } from "./reports.js";

const RUNNER = path.join(PACKAGE_FOLDER, "src/commands/samples/presets/python/runner.py");
const SHOWS_OUTPUT = /^[ \t]*>>>(?: |$)|(?:^|[ \t])#>(?: |$)/m;
const IS_WINDOWS = process.platform === "win32";

export const python: Preset = {
  // In reStructuredText, that a block with no label is Python is only Sphinx's guess.
  speaks: ({ language, label, isSession }) => language === "python" && (label !== "" || isSession),
  alsoTakes: ({ code, isSession }) => isSession || SHOWS_OUTPUT.test(code),
  jobs(work) {
    const { config, update, inScratch } = work;
    const flags = flagsOfPytest(ownPackages(config, "python").files, projectFolders(config)).join(" ");
    const tool = interpreterOf(work.rule, config);
    const setting = { tool, rule: withPythonPath(work.rule, config, inScratch), config, flags };
    return jobsByPage(work, (ofPage) =>
      testInSession(ofPage, update, (fences) => runPage(fences, inScratch(path.dirname(ofPage.page.file)), setting)),
    );
  },
};

/** Sets print in the same order each time, and no __pycache__ is left in the project. */
export function withPythonPath(rule: TestRule, config: Config, placeOf = (root: string): string => root): TestRule {
  const env = { PYTHONHASHSEED: process.env.PYTHONHASHSEED ?? "0", PYTHONDONTWRITEBYTECODE: "1", ...rule.env };
  const roots = ownPackages(config, "python").packages.map(({ root }) => placeOf(root));
  return withFolders({ ...rule, env }, "PYTHONPATH", roots);
}

/** The project's .venv has its dependencies, unless the user has chosen an environment. */
function interpreterOf(rule: TestRule, config: Config): string {
  const isChosen = rule.env?.PATH !== undefined || process.env.VIRTUAL_ENV;
  const inProject = IS_WINDOWS ? ".venv/Scripts/python.exe" : ".venv/bin/python";
  const own = isChosen ? undefined : nearestInProject(config, inProject);
  return own ?? (IS_WINDOWS ? findTool(rule, "python", "py") : findTool(rule, "python3", "python"));
}

function runPage(
  tested: readonly TestedFence[],
  cwd: string,
  { tool, rule, config, flags }: { tool: string; rule: TestRule; config: Config; flags: string },
): Promise<TimedRun[]> {
  return inTemporaryFolder(async (temporary) => {
    const token = newToken();
    const fences = tested.map(({ fence }, index) => {
      const file = writeScratch(path.join(temporary, `sample-${index}.py`), fence.program);
      const { comment, at, marks, options } = fence;
      const docstring = comment && `${at.source.path}:${comment.lineStarts[0]}`;
      const runsTests = marks.isMarked || rule.all;
      const [mostPrinted, optionsOfSphinx] = [LIMITS.programOutputBytes, options.get("doctest")];
      return { file, module: moduleOf(fence), docstring, runsTests, mostPrinted, optionsOfSphinx };
    });
    const order = writeScratch(path.join(temporary, "page.json"), JSON.stringify({ token, flags, fences }));
    const { steps, run } = await runSteps({ rule, command: [tool, RUNNER, order], cwd }, token);
    const [start, ...ofFences] = steps;
    if (start?.report === undefined && !run.failure?.startsWith("timed out")) {
      const why = readLeniently(run.stderr, config).trim() || (run.failure ?? "");
      throw presetFault("python", `start "${tool}", which must be 3.8 or later`, why);
    }
    return runsOf(tested, start?.report === undefined ? steps : ofFences, run, { config, temporary });
  });
}

/** The module in whose docstring a fence lies: "shop.cart". */
function moduleOf({ at }: Sample): string | undefined {
  const file = at.source.path;
  if (!/\.pyi?$/.test(file)) return undefined;
  const isPackage = (folder: string): boolean =>
    ["py", "pyi"].some((end) => kindAt(path.join(folder, `__init__.${end}`)));
  const top = foldersUpFrom(path.dirname(file)).find((folder) => !isPackage(folder)) ?? "";
  const names = withoutExtension(path.relative(top, file)).split(path.sep);
  return names.filter((name) => name !== "__init__").join(".");
}
