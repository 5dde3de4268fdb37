// Finds the markers of a file, and which end closes which start.
import { cached } from "../../base/lazy.js";
import { groupBy } from "../../base/values.js";
import { type Marker, markerIn } from "./markers.js";

export interface PlacedMarker extends Marker {
  /** Its line, counted from 1. */
  line: number;
  /** The end that closes it, or the start that it closes. */
  partner?: PlacedMarker;
}

/** Every line that has a marker's form, in order. A start named `wanted` is never taken for a sentence. */
export function pairedMarkers(lines: readonly string[], wanted?: string): PlacedMarker[] {
  const markers = lines.flatMap((text, index): PlacedMarker[] => {
    const marker = markerIn(text);
    return marker ? [{ ...marker, line: index + 1 }] : [];
  });
  const byKind = groupBy(markers, ({ folds }) => folds);
  pairByName(byKind.get(false) ?? []);
  pairFolds(byKind.get(true) ?? [], wanted);
  return markers;
}

/** A #region that nothing closes is an ordinary comment, and so is an "end region" that closes nothing. */
export function isOrdinaryComment({ mayBeProse, partner }: PlacedMarker): boolean {
  return mayBeProse && !partner;
}

// What sets a remark off from the name before it: "setup // once", "setup - once", "setup: once", "setup (once)".
const REMARK_START = /:\s|\s(?:\/\/|\/\*|#|-{1,2}\s|[–—]|\()/;

/** A #region's name is the rest of its line, so a remark after the name is told apart only here. */
export function withoutRemark(name: string): string {
  const start = name.search(REMARK_START);
  return start > 0 ? name.slice(0, start).trimEnd() : name;
}

function pairByName(markers: readonly PlacedMarker[]): void {
  const open = new Map<string, PlacedMarker[]>();
  for (const marker of markers) {
    if (marker.opens) {
      cached(open, marker.name, () => []).push(marker);
      continue;
    }
    for (const start of open.get(marker.name) ?? []) pair(start, marker);
    open.delete(marker.name);
  }
}

// How far out an end looks for the start that it names. It keeps the work in proportion to the file.
const DEEPEST_SEARCH = 100;

/** An end closes the open region that it names or, if it names none, the innermost. */
function pairFolds(markers: readonly PlacedMarker[], wanted: string | undefined): void {
  const spareEnds = countSpareEnds(markers);
  const open: PlacedMarker[] = [];
  for (const [index, marker] of markers.entries()) {
    if (marker.opens) {
      open.push(marker);
      continue;
    }
    const named = startNamedBy(marker, open.slice(-DEEPEST_SEARCH));
    // "// end region of interest" is a sentence, unless such a region is open.
    if (!named && marker.mayBeProse && marker.name) continue;
    const start = named ?? innermostStart(open, marker, spareEnds[index] ?? 0, wanted);
    if (!start) continue;
    open.splice(open.lastIndexOf(start), 1);
    pair(start, marker);
  }
}

function startNamedBy(end: PlacedMarker, open: readonly PlacedMarker[]): PlacedMarker | undefined {
  if (!end.name) return undefined;
  const exact = open.findLast(({ name }) => name === end.name);
  return exact ?? open.findLast(({ name }) => withoutRemark(name) === withoutRemark(end.name));
}

/** For each marker, how many ends from there on are left over for the regions that are open before it. */
function countSpareEnds(markers: readonly PlacedMarker[]): number[] {
  const counts: number[] = [];
  let spare = 0;
  for (const { opens } of markers.toReversed()) {
    spare = opens ? Math.max(0, spare - 1) : spare + 1;
    counts.push(spare);
  }
  return counts.reverse();
}

/** Where there are too few ends for all that is open, some starts are sentences. The end goes to the best fit. */
function innermostStart(
  open: PlacedMarker[],
  end: PlacedMarker,
  spare: number,
  wanted?: string,
): PlacedMarker | undefined {
  const surplus = Math.min(Math.max(0, open.length - spare), DEEPEST_SEARCH);
  const candidates = open.slice(-1 - surplus);
  const misfits = candidates.map((start) => misfit(start, end, wanted));
  return candidates[misfits.lastIndexOf(Math.min(...misfits))];
}

/** A sentence has several words, and is seldom indented and spelt just as the end is. */
function misfit(start: PlacedMarker, end: PlacedMarker, wanted: string | undefined): number {
  const name = withoutRemark(start.name);
  const hasSeveralWords = /\s/.test(name) && name !== wanted && start.name !== wanted;
  return (hasSeveralWords ? 2 : 0) + (start.lead === end.lead ? 0 : 1);
}

function pair(start: PlacedMarker, end: PlacedMarker): void {
  start.partner = end;
  end.partner ??= start;
}
