import { expect } from "vitest";

/** Matches an asset's address with the hash of its content. */
export function hashed(address) {
  return expect.stringMatching(new RegExp(`^${address.replace(/[.?]/g, "\\$&")}[?&]v=[\\da-f]{8}$`));
}
