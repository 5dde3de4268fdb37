// A pin stands in the place of a few characters of a text, and is a node of its own in the parser's tree. There an
// extension sees what lies around it. A pin that nothing is made of becomes those characters again.
import type { Element, RootContent } from "hast";
import type { HastVisitorContext, HastVisitorInstance } from "satteri";
import { escapeHtml } from "../../base/text.js";

export interface PinPlace {
  parent: Element;
  /** The pin's place among the parent's children. */
  index: number;
  tree: HastVisitorContext;
}

export interface Pin {
  /** What takes its place in the end. */
  html: string;
  found(place: PinPlace): void;
}

const PIN_START = "<pin number=\x02\x1b";
// In an image's label a pin is only text, and in code its brackets are escaped.
// biome-ignore lint/suspicious/noControlCharactersInRegex: no author's text has them
const ANY_PIN = /(?:<|&lt;)pin number=\x02\x1b(\d+)\x03(?:>|&gt;)/g;

export class Pins {
  private readonly all: Pin[] = [];

  /** Gives the pin, and the text that stands for it. `found` is called with its place in the tree, if it has one. */
  add(written: string, found: Pin["found"]): [pin: Pin, text: string] {
    const pin = { html: escapeHtml(written), found };
    return [pin, `${PIN_START}${this.all.push(pin) - 1}\x03>`];
  }

  /** The pin that a node is, if it is one. */
  of(node: RootContent): Pin | undefined {
    const isPin = node.type === "raw" && node.value.startsWith(PIN_START);
    return isPin ? this.all[Number.parseInt(node.value.slice(PIN_START.length), 10)] : undefined;
  }

  visitor(): HastVisitorInstance | undefined {
    if (!this.all.length) return undefined;
    return {
      raw: (node, tree) => {
        const pin = this.of(node);
        const parent = pin && tree.parent(node);
        if (parent?.type === "element") pin?.found({ parent, index: tree.indexOf(node) as number, tree });
      },
    };
  }

  restore(html: string): string {
    return this.all.length ? html.replace(ANY_PIN, (_, number: string) => this.all[Number(number)]?.html ?? "") : html;
  }
}
