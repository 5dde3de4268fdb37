// Calls a plugin's code, so that whatever goes wrong there is told with the plugin's name.
import path from "node:path";
import { messageOf, SiteError } from "../../base/diagnostics.js";
import { toPosix } from "../../base/paths.js";
import type { PageContext, Plugin } from "../config/plugin.js";
import type { TemplateFunction } from "../config/types.js";

/** `part` is what failed, as in "the html hook". A file that it could not read keeps that error's code. */
export function failureOf({ name }: Plugin, part: string, thrown: unknown): SiteError {
  const { code = "plugin", hint = undefined } = thrown instanceof SiteError ? thrown : {};
  return new SiteError(code, `${part} of the plugin "${name}" failed: ${messageOf(thrown)}`, { hint });
}

export function attempt<Result>(plugin: Plugin, part: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw failureOf(plugin, part, thrown);
  }
}

/** A context whose warnings say which plugin gave them. */
export function inNameOf({ name }: Plugin, context: PageContext): PageContext {
  return { ...context, warn: (message) => context.warn(`${name}: ${message}`) };
}

/** Refuses what a hook returned unless it is text. Otherwise a forgotten `return` would empty a page. */
export function asText(result: unknown): string {
  if (typeof result === "string") return result;
  if (!(result instanceof Promise))
    throw new Error(`it must return text, not ${result === null ? null : typeof result}`);
  // Left alone, its rejection would end the process.
  result.catch(() => undefined);
  throw new Error("it must return its text at once, and cannot be async");
}

/** The filters or the functions of all plugins. Of two with one name, the earlier plugin's counts. */
export function templateCodeOf(
  plugins: readonly Plugin[],
  kind: "filters" | "functions",
): Record<string, TemplateFunction> {
  const named = plugins.toReversed().flatMap((plugin) =>
    Object.entries(plugin[kind] ?? {}).map(([name, code]): [string, TemplateFunction] => [
      name,
      function (this: PageContext, ...args) {
        return attempt(plugin, `${name}()`, () => code.apply(inNameOf(plugin, this), args));
      },
    ]),
  );
  return Object.fromEntries(named);
}

/** The path from the site's root that `read` is given, in any form that Node's `path` makes. */
export function nameToRead(root: string, file: unknown): string {
  if (typeof file !== "string" || !file) throw new Error("read() needs a file's path from the site root");
  return path.isAbsolute(file) ? toPosix(path.relative(root, file)) : file.replaceAll("\\", "/");
}
