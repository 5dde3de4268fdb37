import { cached } from "../../base/lazy.js";

const made = new Map<string, unknown>();

type IntlClass<T, Options> = new (locales: string[], options: Options) => T;

/** An Intl object, made once. English stands in for a language that Intl lacks, or the machine's locale would. */
export function intl<T, Options>(kind: IntlClass<T, Options>, language: string, options: NoInfer<Options>): T {
  const key = `${kind.name} ${language} ${JSON.stringify(options)}`;
  return cached(made, key, () => new kind([language, "en"], options)) as T;
}
