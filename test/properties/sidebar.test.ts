import fc from "fast-check";
import { expect, test } from "vitest";
import { deepFreeze } from "../../lib/base/values.js";
import { sidebarTree } from "../../lib/page/theme/sidebar-tree.js";
import { settings } from "../support/seeded.ts";

const address = fc
  .tuple(fc.array(fc.constantFrom("a/", "ab/", "b/"), { maxLength: 3 }), fc.constantFrom("", "a.html", "404.html"))
  .map(([folders, name]) => `/${folders.join("")}${name}`);
const link = fc.oneof(
  { weight: 6, arbitrary: address },
  address.map((url) => `${url}#x/y&z`),
  fc.constantFrom(undefined, "https://example.org/a/"),
);
const rows = (depth) =>
  fc.array(
    fc.record({ title: fc.constantFrom("a<", "\0"), url: link, children: depth ? rows(depth - 1) : fc.constant([]) }),
    { maxLength: 3 },
  );

test("rows that pages share give each page the HTML that rows of its own would", () => {
  const property = fc.property(rows(2), fc.array(address, { minLength: 3 }), (tree, pages) => {
    const shared = deepFreeze(structuredClone(tree));
    for (const url of pages) {
      const run = { page: { url, language: "en" } };
      expect(sidebarTree(run, shared)).toBe(sidebarTree(run, structuredClone(tree)));
    }
  });
  fc.assert(property, settings(500));
});
