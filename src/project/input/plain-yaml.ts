// Most headers are a few lines of `key: words`. Reading those here saves a sixth of a plain build.

// A value starts with a letter or is a date, and has no character that could mean anything to YAML.
const KEY = /[a-zA-Z][\w-]*/;
const VALUE_START = /\p{L}|\d{4}-\d\d-\d\d(?=\n)/u;
const VALUE_MIDDLE = /[\p{L}\p{N} .,;!?()'"/+&_-]*/u;
const VALUE_END = /[\p{L}\p{N}.!?)'"]/u;
const VALUE = `(?:${VALUE_START.source})(?:${VALUE_MIDDLE.source}${VALUE_END.source})?`;
// "title: Closing files\n"
const LINE = new RegExp(`(${KEY.source}): +(${VALUE})\n`, "uy");
const KEYWORD = /^(?:true|false|null)$/i;

/** What a YAML parser would give, or nothing where it takes one to tell. */
export function parsePlainYaml(text: string): Record<string, string> | undefined {
  const values: Record<string, string> = {};
  LINE.lastIndex = 0;
  do {
    const [, key, value] = LINE.exec(text) ?? [];
    if (!key || !value || key in values || KEYWORD.test(key) || KEYWORD.test(value)) return undefined;
    values[key] = value;
  } while (LINE.lastIndex < text.length);
  return values;
}
