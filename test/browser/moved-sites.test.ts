import { expect, test } from "vitest";
import { useBrowser, visitor } from "../support/browser.ts";
import { Site } from "../support/site.ts";

const visit = visitor(useBrowser());

test("a book's redirect of a heading is followed, also through the redirect of its page", async () => {
  const site = new Site(
    {
      "book.toml": `[output.html.redirect]
"/old.html" = "g/a.html"
"/old.html#glaze" = "b.html#glazing"
"/g/a.html#kiln" = "../b.html#firing"
`,
      "src/SUMMARY.md": "- [A](g/a.md)\n- [B](b.md)\n",
      "src/g/a.md": "# A\n",
      "src/b.md": "# B\n\n## Glazing\n\n## Firing\n",
    },
    null,
  );
  const page = await visit(site, "old.html#glaze");
  await expect.poll(() => page.url()).toMatch(/prefix\/b\.html#glazing$/);
  await page.goto(new URL("g/a.html#kiln", page.url()).href, { waitUntil: "commit" });
  await expect.poll(() => page.url()).toMatch(/prefix\/b\.html#firing$/);
});

test("scripts that were written for Material run", async () => {
  const site = new Site(
    {
      "mkdocs.yml": "site_name: T\ntheme: material\nextra_javascript: [a.js, { path: js/b.js, type: module }]\n",
      "docs/g/a.md": "# A\n",
      "docs/a.js": 'document$.subscribe(({ body }) => { body.dataset.a = "ran" })',
      "docs/js/b.js": 'export {}; document.body.dataset.b = "ran"',
    },
    null,
  );
  const page = await visit(site, "g/a/");
  await expect.poll(() => page.evaluate("[document.body.dataset.a, document.body.dataset.b]")).toEqual(["ran", "ran"]);
});
