// A rule of `ssg test`, and what its keys may hold.
import type { ObjectEntries } from "valibot";

export interface TestRule {
  /** A glob, matched in the snippets folders and in the content folder. */
  files: string;
  /** The command and its arguments. `{file}` stands for the program's name. */
  run: string[];
  /** In seconds. */
  timeout?: number;
  fails?: boolean;
  stderr?: boolean;
}

/** Each message completes the sentence "… must be". */
export function testRuleKeys(v: typeof import("valibot")): ObjectEntries {
  const text = v.string("a string");
  const flag = v.boolean("true or false");
  const command = 'a list of arguments such as ["python3", "{file}"]';
  const seconds = "a number of seconds between 0.001 and 86400";
  return {
    files: v.pipe(text, v.nonEmpty('a glob such as "**/*.py"')),
    run: v.pipe(
      v.array(text, command),
      v.check((words) => Boolean(words[0]), command),
    ),
    timeout: v.optional(v.pipe(v.number(seconds), v.minValue(0.001, seconds), v.maxValue(86_400, seconds))),
    fails: v.optional(flag),
    stderr: v.optional(flag),
  };
}
