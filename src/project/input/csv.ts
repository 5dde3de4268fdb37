// A table in a CSV or TSV file, as spreadsheets save it: one record a row, with the keys of the first row.
import { messageOf, SiteError } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import { locate, offsetOf, type Source } from "../../base/source.js";
import { count } from "../../base/text.js";

const csv = lazy<typeof import("csv-parse/sync")>("csv-parse/sync");

export const TABLE_EXTENSION = /\.[ct]sv$/i;
/** Where a comma is the decimal mark, spreadsheets write semicolons. */
const DELIMITERS = [",", ";", "\t"];
/** Excel's "sep=;" above the first row. */
const DECLARED_DELIMITER = /^sep=(.)\n/i;

interface Row {
  record: string[];
  info: { lines: number };
}

/** Every value stays text, so that "007" and "4.50" print as they were typed. */
export function parseTable(source: Source): Record<string, string>[] {
  const fail = (line: number, message: string, hint?: string): never => {
    const at = locate({ source, offset: offsetOf(source.text, line, 1) });
    throw new SiteError("syntax", `invalid table: ${message}`, { at, hint });
  };
  const [head, ...rows] = rowsOf(source, fail);
  const names = head?.record ?? [];
  const repeated = names.find((name, index) => name && names.indexOf(name) < index);
  if (head && repeated) fail(head.info.lines, `two columns are named "${repeated}"`, "the first row names the columns");
  if (rows.length * names.length > LIMITS.dataValues)
    throw overLimit("the table has too many values", LIMITS.dataValues, { file: source.name });
  return rows.map(({ record, info }) => {
    if (record.length !== names.length) {
      const message = `this row has ${count(record.length, "value")}, and the first has ${names.length}`;
      fail(info.lines, message, "put a value that holds the delimiter in double quotes");
    }
    return Object.fromEntries(names.map((name, index) => [name, record[index] as string]));
  });
}

function rowsOf({ name, text }: Source, fail: (line: number, message: string) => never): Row[] {
  const declared = DECLARED_DELIMITER.exec(text)?.[1];
  try {
    return csv().parse(text, {
      delimiter: declared ?? (/\.tsv$/i.test(name) ? "\t" : likeliestDelimiter(text)),
      from_line: declared ? 2 : 1,
      info: true,
      trim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
    }) as unknown as Row[];
  } catch (thrown) {
    return fail(Number((thrown as { lines?: number }).lines ?? 1), messageOf(thrown));
  }
}

function likeliestDelimiter(text: string): string {
  const head = (/\S.*/.exec(text)?.[0] ?? "").replace(/"[^"]*"/g, "");
  return DELIMITERS.reduce((best, other) => (head.split(other).length > head.split(best).length ? other : best));
}
