// What a page asks of the reference. A call leaves a placeholder, and its entries take that place after Markdown.
// This file is all that a site without a reference loads of this folder.
import type { Position } from "../../base/source.js";
import type { Slot, Slots } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";

export interface ApiCall {
  /** api(), or mkdocstrings's ":::". */
  spelling: "function" | "directive";
  name: string;
  /** As the author wrote them. */
  options: Record<string, unknown>;
  at: Position;
}

export interface HeldCall extends ApiCall {
  slot: Slot;
  slots: Slots;
  placeholder: string;
}

/** What a reference such as [text][shop.Cart] can name: an entry of the API reference or, without a role, an anchor. */
export interface ApiTarget {
  id: string;
  /** The same for all the names of one thing. */
  canonical: string;
  package: string;
  /** As objects.inv has it: "py:class". */
  role: string;
  isInherited: boolean;
}

/** Those of every pass over the page. Each pass has its own slots. */
export function callsOf(reader: Reader): HeldCall[] {
  return reader.remember("api calls", () => []);
}

/** Gives the placeholder. */
export function holdCall(reader: Reader, slots: Slots, call: ApiCall): string {
  const slot = { text: "", html: "", isBlock: true };
  const placeholder = slots.add(slot);
  // The entries are made when no template is running any more, so the place must keep the way that led to it.
  const at = [...reader.includers, call.at].reduce((via, place) => (place.via ? place : { ...place, via }));
  callsOf(reader).push({ ...call, at, slot, slots, placeholder });
  return placeholder;
}
