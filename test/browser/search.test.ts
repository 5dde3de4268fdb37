import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, test } from "vitest";
import { host, useBrowser } from "../support/browser.ts";
import { Site } from "../support/site.ts";

const openWindow = useBrowser();

const FILLER = "Nothing of note is said in this sentence. ".repeat(8);
const FILES = {
  "content/en/a.md": "# Start",
  "content/en/d/b c.md": `# Fruit <b>s</b> &lt;i>\n\nTrees.\n\n## In 100% autumn\n\n${FILLER}
Ripe quinces \`<img src=x onerror=alert(1)>\`.\n\n{{code "a.go"}}`,
  "content/zh/a.md": "# 开始",
  "content/zh/b.md": "# 水果\n\n我们今天学习错误处理的方法。 quinces",
  "snippets/a.go": 'func main() {\n\tlog.Fatal(http.ListenAndServe(":80", snake_case_name))\n}',
};

async function visit(files = {}, config = {}) {
  const site = await new Site({ ...FILES, ...files }, { search: true, languages: ["en", "zh"], ...config }).build();
  const page = await openWindow();
  await page.goto(`${await host(site.path("dist"))}en/a.html`);
  return { site, page };
}

/** The names of the results. */
async function ask(page, query) {
  if (!(await page.isVisible("#ssg-search input"))) await page.keyboard.press("/");
  await page.fill("#ssg-search input", query);
  await expect.poll(() => page.getAttribute("#ssg-search ol", "data-query")).toBe(query);
  return page.locator("#ssg-search li strong").allInnerTexts();
}

test.each([
  [true, "In 100% autumn", "#in-100-autumn"],
  ["pagefind", "Fruit s <i>", ""],
])("search: %s is loaded on first use, works by keyboard, and keeps to the language", async (search, name, hash) => {
  const { page } = await visit({}, { search });
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map((one) => one.name));
  expect(loaded.map((url) => new URL(url).pathname.split("/").at(-1)).sort()).toEqual(["ssg.css", "ssg.js"]);

  expect(await ask(page, "zzzz")).toEqual([]);
  expect(await page.getByRole("status").innerText()).toBe("Nothing was found.");
  for (const query of ["ListenAndServe", "http.ListenAndServe", "snake_case_name", "Fatal", "quince"]) {
    expect(await ask(page, query), query).toEqual([name]);
  }
  await expect.poll(() => page.locator("#ssg-search mark").allInnerTexts()).toEqual(["quinces"]);
  expect(await page.locator("#ssg-search li").innerText()).toContain("<img src=x");
  expect(await page.locator("#ssg-search :is(img, i)").count()).toBe(0);
  await page.evaluate(axe.source);
  expect((await page.evaluate("axe.run('#ssg-search')")).violations).toEqual([]);

  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(`**/some/prefix/en/d/b%20c.html${hash}`);

  await page.goto(new URL("../../zh/a.html", page.url()).href);
  await page.keyboard.press("Control+k");
  expect(await ask(page, "错误处理")).toEqual(["水果"]);
});

test("it works from file://, with pretty addresses too", async () => {
  const site = await new Site(FILES, { search: true, prettyUrls: true }).build();
  const page = await openWindow();
  await page.context().route("file://**", (route) => route.continue());
  await page.goto(pathToFileURL(site.path("dist/en/a/index.html")).href);
  expect(await ask(page, "snake_csae_name")).toEqual(["In 100% autumn"]);
  expect(await page.locator("#ssg-search li").innerText()).toContain("Nothing of note");
  await page.keyboard.press("Enter");
  await page.waitForURL("**/b%20c/index.html#in-100-autumn");
  expect(await page.locator("h1").innerText()).toContain("Fruit");
});

test("an open page follows a site that is published anew, and says when the index is gone", async () => {
  const { site, page } = await visit();
  expect(await ask(page, "trees")).toHaveLength(1);
  await site.write({ "content/en/new.md": "# Medlars" }).build();
  expect(await ask(page, "medlars")).toEqual(["Medlars"]);
  site.remove("dist/ssg-search");
  expect(await ask(page, "loquats")).toEqual([]);
  expect(await page.getByRole("status").innerText()).toBe("The search index could not be loaded.");
});

test("a layout of the site's own needs only ssg.js and the dialog", async () => {
  const layout = `<!doctype html><html lang="en-GB"><script defer src="{{ "/assets/ssg.js" | url }}"></script>
    {{ content }}<dialog id="ssg-search"><input type="search"><p></p><ol></ol></dialog>`;
  const { page } = await visit({ "layouts/page.njk": layout });
  expect(await ask(page, "quince")).toEqual(["In 100% autumn"]);
});

test("with Pagefind, neither one page's marked body nor its own language hides a page", async () => {
  const { page } = await visit(
    {
      "content/en/marked.html": "<h1>Marked</h1><p data-pagefind-body>quinces</p><p>loquats</p>",
      "content/en/whole.html":
        '<!doctype html><html lang="en-US"><title>Whole</title><body><p>quinces</p></body></html>',
    },
    { search: "pagefind" },
  );
  expect((await ask(page, "quinces")).sort()).toEqual(["Fruit s <i>", "Marked", "Whole"]);
  expect(await ask(page, "loquats")).toEqual([]);
});
