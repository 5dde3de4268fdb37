import { cached } from "../../base/lazy.js";

const made = new Map<string, unknown>();

/** An Intl object, made once. English stands in for a language that Intl lacks, or the machine's locale would. */
export function intl<T, Options>(
  kind: new (locales: string[], options: Options) => T,
  language: string,
  options: NoInfer<Options>,
): T {
  return cached(
    made,
    `${kind.name} ${language} ${JSON.stringify(options)}`,
    () => new kind([language, "en"], options),
  ) as T;
}
