import fc from "fast-check";
import { expect, test } from "vitest";
import { visible } from "../../lib/base/text.js";
import { parseRecording, printRecording } from "../../lib/page/recordings/format.js";
import { settings } from "../support/seeded.ts";

const piece = fc.constantFrom(
  "\n",
  " ",
  "\t",
  "$ ",
  "> ",
  "|",
  "# stamp a",
  "<<<<<<<",
  "=======",
  "ssg recording 2",
  "é",
);
const text = fc.array(piece, { maxLength: 12 }).map((pieces) => visible(pieces.join("")));
const take = fc.record({
  command: text.map((rest) => `x${rest}`),
  after: fc.constantFrom("", "0a1b"),
  stamp: fc.constantFrom("", "9f8e"),
  output: text,
});

test("a recording gives back any command and any output, even one that looks like a recording or a conflict", () => {
  const roundTrip = (takes) => {
    expect(parseRecording({ name: "a", text: printRecording(takes) })).toEqual(takes);
  };
  fc.assert(fc.property(fc.array(take, { maxLength: 4 }), roundTrip), settings(500));
});
