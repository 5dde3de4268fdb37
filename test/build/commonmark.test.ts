import spec from "commonmark-spec";
import { expect, test } from "vitest";
import { bareSite } from "../support/site.ts";

/** The examples whose result differs on purpose, by the reason. */
const CHANGED = {
  "GitHub's autolinks make a link of a bare URL or mail address": [602, 606, 608, 611, 612],
};

/** Takes away what ssg adds to any page, and what is only another way to write the same HTML. */
function plain(html) {
  return html
    .replace(/(<h[1-6]) id="[^"]*"/g, "$1")
    .replace(/<span class="token [^"]*">|<\/span>/g, "")
    .replaceAll(" />", ">")
    .replaceAll("&quot;", '"')
    .trimEnd();
}

test("every CommonMark example gives the specification's HTML, apart from those listed", async () => {
  const withTabs = (text) => text.replaceAll("→", "\t");
  const pages = spec.tests.map(({ number, markdown }) => [
    `content/${number}.md`,
    `---\ntitle: Example\n---\n${withTabs(markdown)}`,
  ]);
  const site = await bareSite(Object.fromEntries(pages)).build();
  const differing = spec.tests.filter(
    ({ number, html }) => plain(site.read(`dist/${number}.html`)) !== plain(withTabs(html)),
  );
  expect(spec.tests).toHaveLength(652);
  expect(differing.map(({ number }) => number)).toEqual(
    Object.values(CHANGED)
      .flat()
      .sort((a, b) => a - b),
  );
});
