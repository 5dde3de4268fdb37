// The functions that templates can call.
import { SiteError } from "../base/diagnostics.js";
import { LIMITS, overLimit } from "../base/limits.js";
import type { TemplateFunction } from "../config/types.js";
import { code, diff, fileText, output } from "../listings/spellings/call.js";
import type { Run } from "../reader/run.js";
import { standardGlobals } from "./nunjucks.js";
import { escapeValue, safe, toPlain, toText } from "./printing.js";

/** Thrown on a worker thread in place of calling the config's code, which lives on the main one. */
export class NeedsMainThread extends Error {}

const BUILT_IN: Record<string, (run: Run, args: unknown[], isGoSpelling: boolean) => unknown> = {
  code,
  play: code,
  diff,
  output,
  file: fileText,
  html: (run, args) => safe(escapeValue(joined("html", args), run.isMarkdown)),
  raw: (_, args) => safe(joined("raw", args)),
  donotedit: ({ page }) =>
    safe(`<!-- DO NOT EDIT: this page is made from ${page.source.replace(/--+|[<>]/g, "-")} -->`),
  range: (_, args) => range(...(args as number[])),
  cycler: (_, args) => standardGlobals()().cycler?.(...args),
  joiner: (_, args) => standardGlobals()().joiner?.(...args),
};

export function functionNamed(run: Run, name: string, isGoSpelling = false): TemplateFunction | undefined {
  const { functions } = run.reader.context.config;
  if (Object.hasOwn(functions, name)) {
    return (...args) => {
      const result = functions[name]?.(...args.map(toPlain));
      return typeof result === "string" ? safe(result) : result;
    };
  }
  return Object.hasOwn(BUILT_IN, name) ? (...args) => BUILT_IN[name]?.(run, args, isGoSpelling) : undefined;
}

export function functionNames(run: Run): string[] {
  return [...Object.keys(BUILT_IN), ...Object.keys(run.reader.context.config.functions)];
}

function joined(name: string, args: unknown[]): string {
  if (!args.length) throw new SiteError("arguments", `${name} needs some text`);
  if (args.includes(undefined)) throw new SiteError("undefined", `an argument of ${name} is not defined`);
  return args.map(toText).join("");
}

function range(...bounds: number[]): unknown {
  const [start = 0, stop = 0, step] = bounds.length === 1 ? [0, ...bounds] : bounds;
  if ((stop - start) / (step || 1) > LIMITS.dataValues)
    throw overLimit("the range has too many values", LIMITS.dataValues);
  return standardGlobals()().range?.(start, stop, step);
}
