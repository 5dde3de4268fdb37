// The __init__ that @dataclass writes.
import { type Declaration, declared, type Parameter } from "../declarations.js";

const FIELD = /^(?:dataclasses\.)?field\((.*)\)$/s;
const STRING_OR_SIGN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()[\]{},]/g;

/** `classes` is the class and then its ancestors. */
export function impliedInit(classes: readonly Declaration[]): Declaration | undefined {
  const [own] = classes;
  if (!own || !isDataclass(own) || hasOption(own, "init=False")) return undefined;
  if (own.members.some(({ name }) => name === "__init__")) return undefined;
  const fields = classes.filter(isDataclass).reverse().flatMap(fieldsOf);
  const unique = [...new Map(fields.map((field) => [field.name, field])).values()];
  const parameters: Parameter[] = [
    { name: "self", kind: "either" },
    ...unique.filter(({ kind }) => kind !== "keyword"),
    ...unique.filter(({ kind }) => kind === "keyword"),
  ];
  return { ...declared("method", "__init__", undefined), signature: { parameters, returns: "None" } };
}

function isDataclass({ labels }: Declaration): boolean {
  return labels.includes("dataclass");
}

function hasOption({ decorators = [] }: Declaration, option: string): boolean {
  return decorators.some((text) => text.includes("dataclass") && text.replace(/\s/g, "").includes(option));
}

function fieldsOf(type: Declaration): Parameter[] {
  const fields: Parameter[] = [];
  let isKeywordOnly = hasOption(type, "kw_only=True");
  for (const { name, type: annotation, value, labels, doc } of type.members) {
    if (!annotation || !labels.includes("instance-attribute")) continue;
    const written = FIELD.exec(value ?? "")?.[1];
    const options = keywordsIn(written ?? "");
    const factory = options.get("default_factory");
    if (annotation.endsWith("KW_ONLY")) isKeywordOnly = true;
    else if (options.get("init") !== "False") {
      const kind = isKeywordOnly || options.get("kw_only") === "True" ? "keyword" : "either";
      const initial = written === undefined ? value : factory ? `${factory}()` : options.get("default");
      fields.push({ name, kind, type: annotation, default: initial, doc });
    }
  }
  return fields;
}

/** The keyword arguments in the text between a call's brackets. */
function keywordsIn(text: string): Map<string, string> {
  const keywords = new Map<string, string>();
  let depth = 0;
  let start = 0;
  for (const { 0: sign, index } of `${text},`.matchAll(STRING_OR_SIGN)) {
    if ("([{".includes(sign)) depth++;
    else if (")]}".includes(sign)) depth--;
    else if (sign === "," && !depth) {
      const [, name, value] = /^(\w+) ?=(.*)/s.exec(text.slice(start, index).trim()) ?? [];
      if (name && value) keywords.set(name, value.trim());
      start = index + 1;
    }
  }
  return keywords;
}
