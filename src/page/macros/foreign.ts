// The two ways in which an expression can lack a value.

/** What ssg cannot work out exactly as Jinja would. The tag that needs it stays as text. */
export class Foreign extends Error {}

/** A name, key or index that is not there. One with no name comes from an `if` with no `else`, and prints as nothing. */
export class Missing {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

export function present<Value>(value: Value | Missing): Value {
  if (value instanceof Missing) throw new Foreign(`"${value.name}" is not defined`);
  return value;
}
