// The containers that are open at a line, and the tree that grows in them.
import type { Location } from "../../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../../base/limits.js";
import type { Cursor } from "./cursor.js";
import { Quoting } from "./quoting.js";
import { closes } from "./starts.js";
import type { Block, BoxOpening, Container, Leaf } from "./tree.js";

export const CODE_INDENT = 4;

export class Stack {
  readonly leaves: Leaf[] = [];
  readonly boxes: Container[] = [];
  readonly quoting: Quoting = new Quoting();
  /** Outermost first. The page itself is never closed. */
  private readonly open: Container[] = [{ kind: "page", start: 0, children: [], indent: 0 }];
  /** How many of them the line has entered. */
  private entered = 1;

  constructor(
    private readonly cursor: Cursor,
    private readonly locateOffset?: (offset: number) => Location,
  ) {}

  /** The innermost container that the line has entered. */
  get current(): Container {
    return this.open[this.entered - 1] as Container;
  }

  /** The outermost container that the line has failed to enter. */
  get firstLeft(): Container | undefined {
    return this.open[this.entered];
  }

  /** Whether a paragraph may go on in a line that lacks the marks of some containers. */
  get allowsLazyLine(): boolean {
    return this.open.slice(this.entered).every(({ opening }) => !opening || opening.allowsLazyLines);
  }

  /** Moves the cursor past the marks and indentation of as many open containers as the line continues. */
  enterContainers(): void {
    this.quoting.startLine(this.cursor.lineStart);
    this.entered = 1;
    while (this.firstLeft && this.enter(this.firstLeft)) this.entered++;
  }

  /** Enters the list items that the line lacks the indentation of, and stays in them if `find` then finds something. */
  insideItems<T>(find: () => T | undefined): T | undefined {
    const { entered } = this;
    while (this.firstLeft?.kind === "item") this.entered++;
    const found = this.entered > entered ? find() : undefined;
    if (!found) this.entered = entered;
    return found;
  }

  private enter({ kind, indent, children }: Container): boolean {
    const { cursor } = this;
    if (kind === "quote") {
      if (cursor.indent >= CODE_INDENT || cursor.firstCharacter !== ">") return false;
      cursor.skipMarker(1);
      cursor.skipColumns(1);
      return true;
    }
    const isEmptyItem = kind === "item" && !children.length;
    if (cursor.isBlank ? isEmptyItem : cursor.indent < indent) return false;
    cursor.skipColumns(indent);
    return true;
  }

  /** Closes the containers that the line has not entered. `at` is the start of the first line outside them. */
  closeLeft(at: number = this.cursor.lineStart): void {
    while (this.open.length > this.entered) {
      const container = this.open.pop() as Container;
      if (container.kind === "box") this.quoting.closeBox(container, at);
      if (container.parsersIndent) this.quoting.narrowItems--;
    }
  }

  closeAll(): void {
    this.entered = 1;
    this.closeLeft(this.cursor.text.length);
  }

  /** The entered boxes that the line could close, innermost first. */
  boxesClosedBy(line: string): Container[] {
    const isClosed = ({ opening }: Container): boolean =>
      opening?.closer ? closes(opening.closer, line) : opening?.closingLine?.test(line) === true;
    return this.open.slice(0, this.entered).filter(isClosed).reverse();
  }

  /** Takes the line as the one that closes `box`. */
  closeBox(box: Container): void {
    this.entered = this.open.indexOf(box) + 1;
    this.closeLeft();
    this.quoting.placeLine(box, { contentStart: this.cursor.lineEnd, indent: 0 });
    this.closeAfterLine(box);
  }

  /** The innermost open box that waits for a closing marker, if `marker` is one for it. */
  innermostBoxClosedBy(marker: string): Container | undefined {
    const box = this.open.findLast(({ opening }) => opening?.closer);
    return box && closes(box.opening?.closer as string, marker) ? box : undefined;
  }

  /** Closes `box` after the line, which has been placed in it and has its closing marker. */
  closeAfterLine(box: Container): void {
    const { lineEnd, text } = this.cursor;
    box.isClosed = true;
    this.entered = this.open.indexOf(box);
    this.closeLeft(Math.min(lineEnd + 1, text.length));
  }

  /** `written` is the marker with the white space around it. */
  openContainer(kind: Container["kind"], start: number, indent: number, written: string): Container {
    if (this.entered > LIMITS.markdownNesting)
      throw overLimit("quotes or lists are nested too deeply", LIMITS.markdownNesting, this.locateOffset?.(start));
    const container: Container = { kind, start, parent: this.current, children: [], indent };
    this.append(container);
    this.entered = this.open.push(container);
    this.quoting.noteMarker(container, written);
    return container;
  }

  /** Lets the lines of the item that has just been opened do with less indentation. */
  narrowItem(item: Container, indent: number): void {
    Object.assign(item, { parsersIndent: item.indent, indent });
    this.quoting.narrowItems++;
  }

  openBox(opening: BoxOpening, start: number, indent: number): void {
    if (opening.endsContainer) this.entered--;
    const box = this.openContainer("box", start, indent, "");
    if (this.quoting.depth >= LIMITS.boxNesting)
      throw overLimit("callouts or tabs are nested too deeply", LIMITS.boxNesting, this.locateOffset?.(start));
    box.opening = opening;
    this.boxes.push(box);
    if (opening.titleAt) this.leaves.push({ kind: "phrase", ...opening.titleAt, parent: box.parent as Container });
    this.quoting.openBox(box, opening);
  }

  addLeaf<T extends Leaf>(leaf: T): T {
    this.append(leaf);
    this.leaves.push(leaf);
    this.placeLine();
    return leaf;
  }

  /** Notes that the rest of the line lies in the current container. */
  placeLine(): void {
    // Only a box needs marks on a blank line.
    if (this.quoting.depth || !this.cursor.isBlank) this.quoting.placeLine(this.current, this.cursor);
  }

  /** A lazy line gets all its paragraph's marks, and an indentation that starts no block. The parser may misread it else. */
  placeLineOf(paragraph: Leaf): void {
    if (!this.firstLeft) this.placeLine();
    else this.quoting.placeLine(paragraph.parent, { contentStart: this.cursor.contentStart, indent: CODE_INDENT });
  }

  private append(block: Block): void {
    this.closeLeft();
    const { children } = this.current;
    block.previous = children.at(-1);
    if (block.previous) block.previous.next = block;
    children.push(block);
  }
}
