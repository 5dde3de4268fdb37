// The members of values: the keys of tables, and those methods of lists and texts that configs use.
import { applyEdits } from "../../../../base/edits.js";
import { ownValue } from "../../../../base/values.js";
import { type Call, known, MORE_KEYS, Pattern, Unknown, type Value } from "./values.js";

type Method<Subject> = (subject: Subject, given: Value[], call: Call) => Value;

/** JavaScript's own do for these, once their arguments are known to be plain. */
const PLAIN_TEXT_METHODS = new Set([
  ..."toLowerCase toUpperCase trim trimStart trimEnd toString slice substring charAt at".split(" "),
  ..."startsWith endsWith includes indexOf lastIndexOf split".split(" "),
]);
const PLAIN_LIST_METHODS = new Set("slice at includes indexOf pop shift reverse".split(" "));
const TESTING_LIST_METHODS = new Set("filter find findIndex some every".split(" "));
const GROUP_REFERENCE = /\$(\d|&)/g;

const each: Method<Value[]> = (list, [routine], call) =>
  list.map((item, index) => call.invoke(routine, [item, index, list]));
const flat = (list: Value[], call: Call): Value[] =>
  list.flatMap((item) => (Array.isArray(item) ? call.list(item) : [item]));

const LIST_METHODS: Record<string, Method<Value[]>> = {
  map: each,
  forEach: each,
  flatMap: (list, given, call) => flat(each(list, given, call) as Value[], call),
  flat: (list, _, call) => flat(list, call),
  concat: (list, given, call) => [...list, ...flat(given, call)],
  push: (list, given) => list.push(...given),
  unshift: (list, given) => list.unshift(...given),
  splice: (list, [start, length = list.length, ...added], call) =>
    list.splice(Number(call.primitive(start)), Number(call.primitive(length)), ...added),
  reduce: (list, [routine, ...first], call) =>
    [...first, ...list].reduce((sum, item, index) => call.invoke(routine, [sum, item, index - first.length])),
  sort(list, [routine], call) {
    if (!routine) return list.sort((a, b) => (call.text(a) < call.text(b) ? -1 : 1));
    return list.sort((a, b) => Number(call.primitive(call.invoke(routine, [a, b]))));
  },
  join(list, [separator = ","], call) {
    const between = call.text(separator);
    const items = list.map((item) => String(call.primitive(item) ?? ""));
    call.spend(items.reduce((length, item) => length + item.length + between.length, 0) / 16);
    return items.join(between);
  },
};

const TEXT_METHODS: Record<string, Method<string>> = {
  replace: (text, given, call) => replaced(text, given, false, call),
  replaceAll: (text, given, call) => replaced(text, given, true, call),
  localeCompare: (text, [other], call) => text.localeCompare(call.text(other), "en"),
  match(text, [pattern], call) {
    if (!(pattern instanceof Pattern) || pattern.isGlobal) throw new Unknown(call.at);
    return matchesOf(text, pattern, false, call)[0]?.groups ?? null;
  },
};

export function memberOf(holder: Value, key: string, call: Call): Value {
  const subject = known(holder);
  if (subject instanceof Map) return subject.has(key) ? subject.get(key) : subject.get(MORE_KEYS);
  if (subject instanceof Pattern && key === "test") {
    return ([text], inner) => matchesOf(inner.text(text), subject, false, inner).length > 0;
  }
  if ((typeof subject === "number" || typeof subject === "boolean") && key === "toString") return () => String(subject);
  if (typeof subject !== "string" && !Array.isArray(subject)) throw new Unknown(call.at);
  if (key === "length") return subject.length;
  if (/^\d+$/.test(key)) return subject[Number(key)];
  return (given, inner) => {
    // Adding to a list's end costs the same whatever its length.
    inner.spend(key === "push" ? 1 : subject.length / (typeof subject === "string" && key !== "split" ? 16 : 1));
    return typeof subject === "string" ? onText(subject, key, given, inner) : onList(subject, key, given, inner);
  };
}

function onText(text: string, name: string, given: Value[], call: Call): Value {
  const method = ownValue(TEXT_METHODS, name);
  if (method) return method(text, given, call);
  if (!PLAIN_TEXT_METHODS.has(name)) throw new Unknown(call.at);
  return byOwnMethod(text, name, given, call);
}

function byOwnMethod(subject: string | Value[], name: string, given: Value[], call: Call): Value {
  const plain = given.map((value) => call.primitive(value));
  return Reflect.apply(Reflect.get(Object.getPrototypeOf(subject), name), subject, plain);
}

function onList(list: Value[], name: string, given: Value[], call: Call): Value {
  const method = ownValue(LIST_METHODS, name);
  if (method) return method(list, given, call);
  if (PLAIN_LIST_METHODS.has(name)) return byOwnMethod(list, name, given, call);
  if (!TESTING_LIST_METHODS.has(name)) throw new Unknown(call.at);
  // What is unknown stays in a filtered list, to be named if the list is used.
  const holds = (item: Value, index: number): boolean =>
    (name === "filter" && item instanceof Unknown) || Boolean(known(call.invoke(given[0], [item, index, list])));
  return Reflect.apply(Reflect.get(Array.prototype, name), list, [holds]);
}

interface Match {
  start: number;
  /** The first is the whole match. */
  groups: [string, ...(string | undefined)[]];
}

function matchesOf(text: string, wanted: Value, findsAll: boolean, call: Call): Match[] {
  const matches: Match[] = [];
  if (wanted instanceof Pattern) {
    const matcher = wanted.program.matcher(text);
    while ((findsAll || wanted.isGlobal || !matches.length) && matcher.find()) {
      call.spend(text.length);
      const groups = Array.from({ length: matcher.groupCount() }, (_, index) => matcher.group(index + 1) ?? undefined);
      matches.push({ start: matcher.start(), groups: [matcher.group() ?? "", ...groups] });
    }
    call.spend(text.length);
    return matches;
  }
  const part = call.text(wanted);
  if (!part) throw new Unknown(call.at);
  for (let start = text.indexOf(part); start >= 0; start = findsAll ? text.indexOf(part, start + part.length) : -1) {
    matches.push({ start, groups: [part] });
  }
  return matches;
}

function replaced(text: string, [wanted, replacement]: Value[], findsAll: boolean, call: Call): string {
  const edits = matchesOf(text, wanted, findsAll, call).map(({ start, groups }) => {
    const group = (_: string, name: string): string => {
      const found = groups[name === "&" ? 0 : Number(name)] ?? "";
      call.spend(found.length / 16);
      return found;
    };
    const made =
      typeof replacement === "function"
        ? call.text(replacement(groups, call))
        : call.text(replacement).replace(GROUP_REFERENCE, group);
    call.spend(1 + made.length / 16);
    return { start, end: start + groups[0].length, text: made };
  });
  return applyEdits(text, edits);
}
