// A rule of `ssg test`, and what its keys may hold.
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
