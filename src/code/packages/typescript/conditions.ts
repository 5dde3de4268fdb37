// The files that the `exports` or the `imports` of a package.json give for a key. resolve.exports chooses them.
import { lazy } from "../../../base/lazy.js";
import { isRecord } from "../../../base/values.js";

const library = lazy<typeof import("resolve.exports")>("resolve.exports");

type Table = Record<string, unknown>;

const FORMATS = [["types", "import"], ["import"], ["types", "require"], ["require"]];
/** The conditions that lead to the usual entry's source, or to its types for a new compiler. */
const OF_SOURCE = /source|^src$|^types@/;

/** `usual` is for whoever names no condition. `all` has those first, and then those under each condition. */
export function targetsOf(table: Table, key: string): { usual: string[]; all: string[] } {
  const rows = closestRows(table, key);
  const under = (conditions: string[]): string[] => {
    try {
      return library().resolve({ name: "", exports: rows, imports: rows }, key, { conditions, unsafe: true }) || [];
    } catch {
      return [];
    }
  };
  const inEachFormat = (...more: string[]): string[] => FORMATS.flatMap((format) => under([...more, ...format]));
  // A condition such as "types@<5.4" leads to what old compilers get, often a mere notice.
  const named = [...new Set(conditionsIn(Object.values(rows)))].filter((name) => !name.startsWith("types@<"));
  const usual = inEachFormat(...named.filter((name) => OF_SOURCE.test(name)));
  return { usual, all: [...usual, ...named.flatMap((name) => inEachFormat(name)), ...under(named)] };
}

/** Node prefers the pattern with the longest start, but the library the longest pattern. So it sees only the former. */
function closestRows(table: Table, key: string): Table {
  const fitting = Object.entries(table).flatMap((row) => {
    const [start = "", end] = row[0].replace(/\/$/, "/*").split("*");
    const fits = end === undefined ? key === start : key.startsWith(start) && key.endsWith(end);
    return fits ? { row, length: start.length } : [];
  });
  const longest = Math.max(...fitting.map(({ length }) => length));
  return Object.fromEntries(fitting.filter(({ length }) => length === longest).map(({ row }) => row));
}

function conditionsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(conditionsIn);
  return isRecord(value) ? [...Object.keys(value), ...conditionsIn(Object.values(value))] : [];
}
