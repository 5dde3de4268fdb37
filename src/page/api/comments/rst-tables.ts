// reStructuredText's two kinds of table, as Markdown's.
import { type DocLine, indentOf, isBlank } from "../../../code/packages/doc-lines.js";
import { type Block, groupsOf } from "./lines.js";

/** "====  ====" */
const SIMPLE_BORDER = /^\s*={2,}(?: +=+)+\s*$/;
const DASHES = /^\s*-{2,}(?: +-+)+\s*$/;
/** "+----+----+", and "+====+====+" below the head */
const GRID_BORDER = /^\s*\+(?:[-=]+\+)+\s*$/;

/** `lines` is undefined for a table that Markdown cannot hold. */
export function tableAt(lines: readonly DocLine[], start: number): Block<DocLine[] | undefined> | undefined {
  const top = lines[start] as DocLine;
  const border = [SIMPLE_BORDER, GRID_BORDER].find((one) => one.test(top.text));
  // Further in, it is a block of code.
  if (!border || indentOf(top) > 3) return undefined;
  const isBorder = (line: DocLine | undefined): boolean => border.test(line?.text ?? "");
  const isGrid = border === GRID_BORDER;
  let end = start + 1;
  if (isGrid) while (/^\s*[+|]/.test(lines[end]?.text ?? "")) end++;
  else while (end < lines.length && !(end > start + 1 && isBorder(lines[end - 1]) && isBlank(lines[end]))) end++;
  const inside = lines.slice(start + 1, end - 1).filter((line) => !isBlank(line));
  if (!inside.length || !isBorder(lines[end - 1])) return undefined;

  // A column starts after the sign that parts it from the one before: a grid's "+", or a space.
  const runs = top.text.matchAll(isGrid ? /\+/g : / ?=+/g);
  const edges = Array.from(runs, ({ 0: run, index }) => index - Number(run[0] === "="));
  const keepsEdges = (line: DocLine): boolean =>
    isGrid
      ? edges.every((edge) => line.text[edge] === (isBorder(line) ? "+" : "|"))
      : edges.every((edge) => !line.text[edge]?.trim());
  if (!inside.every(keepsEdges)) return { lines: undefined, end };
  const cellsOf = ({ text }: DocLine): string[] =>
    edges.slice(0, isGrid ? -1 : undefined).map((edge, column) => text.slice(edge + 1, edges[column + 1]).trim());
  const isRule = (line: DocLine | undefined): boolean => isBorder(line) || DASHES.test(line?.text ?? "");
  const opensRow = (line: DocLine, index: number): boolean =>
    isRule(line) || isRule(inside[index - 1]) || (!isGrid && cellsOf(line)[0] !== "");
  const rows = groupsOf(inside, opensRow).filter(([first]) => !isRule(first));
  const asRow = ({ offset }: DocLine, cellAt: (column: number) => string): DocLine => {
    const cells = cellsOf(top).map((_, column) => cellAt(column).trim().replaceAll("|", "\\|"));
    return { text: `| ${cells.join(" | ")} |`, offset };
  };
  const body = rows.map((row) => asRow(row[0], (column) => row.map((line) => cellsOf(line)[column]).join(" ")));
  const hasHead = inside.some((line) => isRule(line) && (!isGrid || line.text.includes("=")));
  return { lines: [(hasHead && body.shift()) || asRow(top, () => ""), asRow(top, () => "---"), ...body], end };
}
