// Everything that a build makes or verifies. Each is plain data, so that it can be compared and sent to a thread.
import type { PageFile } from "../../page/content/page.js";
import type { GeneratedPage } from "../../page/content/site-view.js";

export type Target = {
  /** Its path in the output folder. For an input, which writes nothing, a name that no file can have. */
  output: string;
  /** How messages name it. */
  source: string;
  /** Whether it is written only if some page's reader demands it. */
  isOnDemand?: boolean;
} & (
  | { kind: "page"; page: PageFile; isListed: boolean }
  | { kind: "markdown"; page: PageFile }
  | { kind: "generated"; page: GeneratedPage }
  | { kind: "mirror"; page: PageFile }
  | { kind: "copy"; file: string }
  | { kind: "redirect"; to: string }
  | { kind: "feed"; language: string; home: string; pages: PageFile[] }
  | { kind: "text"; text: string | Uint8Array }
  | { kind: "input"; format: "data" | "locale"; file: string }
);
