import { expect, test } from "vitest";
import { rendered, Site } from "../support/site.ts";

test("a filter refuses an argument that it would pass over", async () => {
  const calls = [
    '"/a" | url(x=1)',
    "1 | number(2, 3)",
    '"a" | upper(3)',
    '"a b" | truncate(length=1)',
    "pages | newest(2)",
  ];
  const site = new Site({ "content/a.md": calls.map((call) => `{{ ${call} }}`).join("\n") });
  expect(await site.diagnostics()).toMatchObject(calls.map((_, index) => ({ code: "arguments", line: index + 1 })));
});

test("a filter takes every argument that it uses", async () => {
  const calls = [
    '[{a: 1}, {a: 2}] | where("a", 2) | length',
    '"" | default("b", boolean=true)',
    '[1, 3, 2] | sort(reverse=true) | select("odd") | join("-")',
    '"aaa" | replace("a", "c", 2)',
  ];
  expect(await rendered(calls.map((call) => `{{ ${call} }}`).join(" "))).toBe("<p>1 b 3-1 cca</p>\n");
});
