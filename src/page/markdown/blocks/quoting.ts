// The Markdown parser knows no callouts or tabs, so it is shown each box as a block quote. While the blocks are read,
// this notes how the lines inside boxes must start for that:
//
//   - !!! note            - <!--opens-->
//         Text.             > Text.
//                           <!--closes-->
import type { Edit } from "../../../base/edits.js";
import type { Cursor } from "./cursor.js";
import { type BoxOpening, type Container, containersOf } from "./tree.js";

/** An edit of a line's start. The mark of a box that `opens` or `closes` there follows the edit's text. */
export interface PrefixEdit extends Edit {
  opens?: Container;
  closes?: Container;
}

export class Quoting {
  readonly edits: PrefixEdit[] = [];
  /** How many of the open list items ask less indentation than the parser would. Their lines are rewritten too. */
  narrowItems = 0;
  /** How many boxes are open. */
  depth = 0;
  /** The containers that the line has entered so far, and for each new one the marker that it was written with. */
  private markers = new Map<Container, string>();
  private editedUpTo = 0;

  startLine(start: number): void {
    this.editedUpTo = start;
    if (this.markers.size) this.markers.clear();
  }

  noteMarker(container: Container, written: string): void {
    this.markers.set(container, written);
  }

  /** A title that is Markdown keeps its place, and the box opens on a line below it. */
  openBox(box: Container, { end, titleAt }: BoxOpening): void {
    const first = { start: this.editedUpTo, end: titleAt?.start ?? end, text: this.prefixIn(box.parent) };
    if (titleAt)
      this.edits.push(first, { start: titleAt.end, end, text: `\n${continuationPrefix(box.parent)}`, opens: box });
    else this.edits.push({ ...first, opens: box });
    this.depth++;
    this.startLine(end);
  }

  /** `at` is the start of the first line outside the box. */
  closeBox(box: Container, at: number): void {
    this.edits.push({ start: at, end: at, text: continuationPrefix(box.parent), closes: box });
    this.depth--;
  }

  /** Notes that the rest of the line lies in `container`. */
  placeLine(container: Container, { contentStart, indent }: Pick<Cursor, "contentStart" | "indent">): void {
    if (this.depth || this.narrowItems) this.indentLine(container, contentStart, indent);
  }

  /** Gives the line that indentation in `container`, whether or not a box is open. */
  indentLine(container: Container, contentStart: number, indent: number): void {
    this.edits.push({ start: this.editedUpTo, end: contentStart, text: this.prefixIn(container) + " ".repeat(indent) });
  }

  private prefixIn(innermost: Container | undefined): string {
    return pathTo(innermost)
      .map((container) => this.markers.get(container) ?? continuationOf(container))
      .join("");
  }
}

/** What starts a further line of a container, once boxes are quotes. */
export function continuationPrefix(innermost: Container | undefined): string {
  return pathTo(innermost).map(continuationOf).join("");
}

function continuationOf({ kind, indent, parsersIndent = indent }: Container): string {
  return kind === "quote" || kind === "box" ? "> " : " ".repeat(parsersIndent);
}

function pathTo(innermost: Container | undefined): Container[] {
  return innermost ? [innermost, ...containersOf(innermost)].reverse() : [];
}
