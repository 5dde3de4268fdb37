// A rule of `ssg test`, and what its keys may hold.
import type { GenericSchema, ObjectEntries, OptionalSchema } from "valibot";
import { isRecord } from "../../base/values.js";

export const PRESET_NAMES = ["rust", "python", "go", "node", "typescript", "shell", "claims"] as const;

/** A preset of `ssg test`, such as "python" or "claims". */
export type PresetName = (typeof PRESET_NAMES)[number];

/** A rule has `preset`, or else `run` and either `files` or `fence`. */
export interface TestRule {
  /** A language whose tools ssg knows. It goes with `all`, `timeout`, `env` and `volatile` only. */
  preset?: PresetName;
  /** A glob, matched in the snippets folders and in the content folder. */
  files?: string;
  /** A language. The rule runs the fences of that language that are marked `test`. */
  fence?: string;
  /** Whether it runs every fence of its language that is not marked `ignore`. */
  all?: boolean;
  /** The command and its arguments. `{file}` stands for the program's name. */
  run?: string[];
  /** In seconds. */
  timeout?: number;
  /** Whether the program must exit with an error. */
  fails?: boolean;
  /** Whether standard error is recorded too, after standard output. */
  stderr?: boolean;
  /** Patterns (RE2) for text that differs from run to run. */
  volatile?: string[];
  /** Text that standard output or standard error must hold. */
  expect?: string;
  /** Environment variables to set. */
  env?: Record<string, string>;
}

export function testRule(v: typeof import("valibot")): GenericSchema {
  const rule = 'a rule with "preset", or with "run" and "files" or "fence"';
  const keys = testRuleKeys(v);
  const ruleWith = (needed: "run" | "preset"): GenericSchema =>
    v.object({ ...keys, [needed]: v.unwrap(keys[needed] as OptionalSchema<GenericSchema, undefined>) }, rule);
  const [withRun, withPreset] = [ruleWith("run"), ruleWith("preset")];
  // As a union, but the value's form picks the option, so that a mistake in it is named exactly.
  return v.lazy((value) =>
    value === undefined ? v.union([withRun, withPreset]) : isRecord(value) && "preset" in value ? withPreset : withRun,
  );
}

/** Each message completes the sentence "… must be". Editors show the descriptions, which go into schema.json. */
function testRuleKeys(v: typeof import("valibot")): ObjectEntries {
  const text = v.string("a string");
  const flag = v.boolean("true or false");
  const filled = (example: string): GenericSchema => v.pipe(text, v.nonEmpty(example));
  const optional = (schema: GenericSchema, description: string): GenericSchema =>
    v.optional(v.pipe(schema, v.description(description)));
  const command = 'a list of arguments such as ["python3", "{file}"]';
  const seconds = "a number of seconds between 0.001 and 86400";
  const variables = 'an object of strings such as { "TZ": "UTC" }';
  return {
    preset: optional(
      v.picklist(PRESET_NAMES, `one of ${PRESET_NAMES.join(", ")}`),
      "In place of run: test this language's fences with its own tools.",
    ),
    files: optional(
      filled('a glob such as "**/*.py"'),
      "A glob for the files to run, in the snippets and the content.",
    ),
    fence: optional(
      filled('a language such as "python"'),
      "In place of files: run this language's fences marked test.",
    ),
    all: optional(flag, "With fence or preset: run every fence of the language that is not marked ignore."),
    run: optional(
      v.pipe(
        v.array(text, command),
        v.check((words) => Boolean(words[0]), command),
      ),
      "The command and its arguments, run without a shell. {file} stands for the program.",
    ),
    timeout: optional(
      v.pipe(v.number(seconds), v.minValue(0.001, seconds), v.maxValue(86_400, seconds)),
      "The time limit in seconds. Default: 30.",
    ),
    fails: optional(flag, "Whether the program must exit with an error."),
    stderr: optional(flag, "Whether standard error is recorded too, after standard output."),
    volatile: optional(
      v.array(filled("a pattern"), "a list of patterns"),
      "Patterns (RE2) for text that differs from run to run. It is ignored when comparing.",
    ),
    expect: optional(filled("some text"), "Text that standard output or standard error must hold."),
    env: optional(
      v.record(v.pipe(text, v.regex(/^\D[^=]*$/, "a variable's name")), text, variables),
      "Environment variables to set.",
    ),
  };
}
