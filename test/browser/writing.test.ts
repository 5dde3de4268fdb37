// What the theme makes of Markdown's callouts, tabs, notes, maths and diagrams.
import { expect, test } from "vitest";
import { faultsIn, useBrowser, visitor } from "../support/browser.ts";
import { validityErrors } from "../support/html.ts";
import { bareSite, Site } from "../support/site.ts";

const visit = visitor(useBrowser());

const indented = (text) => text.replace(/^(?=.)/gm, "    ");
const tabs = (panels) =>
  Object.entries(panels)
    .map(([label, body]) => `=== "${label}"\n\n${indented(body)}\n\n`)
    .join("");
const pageOf = (text, config = {}) => new Site({ "content/a.md": `# Title\n\n${text}`, "content/b.md": text }, config);
const selectedIn = (page) => page.getByRole("tab", { selected: true }).allInnerTexts();

const FILLER = "Some words.\n\n".repeat(40);
const SYSTEMS = [
  tabs({ Linux: "Use apt.", macOS: "Use brew.", Windows: "Use winget." }),
  tabs({ macOS: "Press Cmd.", Linux: "Press Ctrl." }),
].join("Then:\n\n");
const DIAGRAM = "```mermaid\ngraph LR\n  A[Source] -->|built| B[Page]\n```\n\n";
const NOTED = "```js\nold() // [!code --]\nfresh() // [!code ++]\nwhy() // (1)!\n```\n\n1. Because.\n\n";
const LONG_SUM = Array.from({ length: 40 }, (_, index) => `x_{${index}}`).join(" + ");
const KINDS = ["note", "tip", "success", "question", "important", "example", "warning", "danger", "quote", "other"];

const EVERYTHING = [
  ...KINDS.map((kind) => `!!! ${kind}\n\n    Text with \`code\` and [a link](b.md).\n\n`),
  `???+ tip "Folded"\n\n${indented(SYSTEMS)}`,
  `::: code-group\n${KINDS.map((kind) => `\`\`\`sh [${kind}.sh]\nls\n\`\`\`\n`).join("\n")}:::\n\n`,
  `\`\`\`js\n${["highlight", "focus", "warning", "error"].map((mark) => `f("a", 1) // [!code ${mark}]\n`).join("")}\`\`\`\n\n`,
  NOTED,
  `$$\n${LONG_SUM}\n$$\n\nIn a line: $${LONG_SUM}$.\n\n`,
  "Term\n: Meaning\n\n",
  DIAGRAM,
].join("");

test.each([
  ["light", 1400, "en"],
  ["dark", 1400, "fa"],
  ["light", 360, "fa"],
  ["dark", 360, "en"],
])("in %s at %i px in %s, all of it is valid, fits, and passes axe", async (colorScheme, width, language) => {
  const site = pageOf(EVERYTHING, { math: true, languages: [language] });
  const page = await visit(site, "a.html", { colorScheme, viewport: { width, height: 800 } });
  await page.locator(".ssg-diagram svg").waitFor();
  expect(await faultsIn(page)).toEqual([]);
  expect(await validityErrors(site.read("dist/a.html"))).toEqual([]);
});

test("tabs follow the keys, and a choice holds for every group and on the next page", async () => {
  const page = await visit(pageOf(SYSTEMS), "a.html");
  expect(await selectedIn(page)).toEqual(["Linux", "macOS"]);
  await page.getByRole("tab").first().focus();
  for (const [key, selected] of [
    ["ArrowLeft", ["Windows", "macOS"]],
    ["ArrowRight", ["Linux", "Linux"]],
    ["End", ["Windows", "Linux"]],
    ["Home", ["Linux", "Linux"]],
    ["ArrowRight", ["macOS", "macOS"]],
  ]) {
    await page.keyboard.press(key);
    expect(await selectedIn(page), key).toEqual(selected);
  }
  expect(await page.getByRole("tabpanel", { name: "macOS" }).allInnerTexts()).toEqual(["Use brew.", "Press Cmd."]);
  await page.keyboard.press("Tab");
  expect(await page.locator(":focus").innerText()).toBe("Use brew.");

  for (const name of ["Linux", "Windows"]) await page.getByRole("tab", { name }).first().click();
  await page.getByRole("link", { name: "Next" }).click();
  await page.waitForURL("**/b.html");
  expect(await selectedIn(page)).toEqual(["Windows", "Linux"]);
});

test("in right-to-left text, the left arrow leads to the next tab", async () => {
  const page = await visit(pageOf(SYSTEMS, { languages: ["fa"] }), "a.html");
  await page.getByRole("tab").first().press("ArrowLeft");
  expect(await selectedIn(page)).toEqual(["macOS", "macOS"]);
});

test("a tab stays under the pointer when a group above it changes its height", async () => {
  const page = await visit(
    pageOf(`${tabs({ A: "a", B: FILLER })}Then:\n\n${tabs({ A: "a", B: "b" })}${FILLER}`),
    "a.html",
  );
  const tab = page.getByRole("tab", { name: "B" }).last();
  const before = await tab.boundingBox();
  await tab.click();
  expect(Math.abs((await tab.boundingBox()).y - before.y)).toBeLessThan(2);
});

test.each([
  ["without scripts", { javaScriptEnabled: false }, "screen"],
  ["on paper", {}, "print"],
])("%s, every panel shows under its label", async (_, options, media) => {
  const page = await visit(pageOf(SYSTEMS), "a.html", options);
  await page.emulateMedia({ media });
  const shown = (await page.locator(".tabs").first().innerText()).split(/\n+/);
  expect(shown).toEqual(["Linux", "Use apt.", "macOS", "Use brew.", "Windows", "Use winget."]);
});

test("a link or a search result that points into a hidden panel opens it, and the panels around it", async () => {
  const inner = tabs({ One: "first", Two: `${FILLER}## Größe\n\nRipe quinces.` });
  const text = `[down](#größe)\n\n${tabs({ Shown: "plain", Hidden: `Within:\n\n${inner}` })}${FILLER}`;
  const site = new Site({ "content/a.md": `# Title\n\n${text}`, "content/b.md": "# Other" }, { search: true });
  const page = await visit(site, "a.html#größe");
  const isInView = async () => {
    const box = await page.locator("h2").boundingBox();
    return box !== null && box.y > 0 && box.y < 200;
  };
  await expect.poll(isInView).toBe(true);
  expect(await selectedIn(page)).toEqual(["Hidden", "Two"]);

  // The address has this fragment already.
  await page.getByRole("tab", { name: "Shown" }).click();
  expect(await isInView()).toBe(false);
  await page.getByRole("link", { name: "down" }).click();
  await expect.poll(isInView).toBe(true);

  await page.goto(new URL("a.html", page.url()).href);
  expect(await selectedIn(page)).toEqual(["Shown"]);
  await page.keyboard.press("/");
  await page.keyboard.insertText("quinces");
  await page.locator("#ssg-search li a").first().click();
  await expect.poll(isInView, { timeout: 10_000 }).toBe(true);
});

test("a choice in an inner group does not close the panel that holds it", async () => {
  const page = await visit(pageOf(tabs({ A: `Within:\n\n${tabs({ A: "aa", B: "ab" })}`, B: "b" })), "a.html");
  await page.getByRole("tab", { name: "B" }).last().click();
  expect(await selectedIn(page)).toEqual(["A", "B"]);
});

test("a note's badge leads to its text and is not copied, and no-copy has no button", async () => {
  const site = pageOf(`${NOTED}Output:\n\n\`\`\`{ .sh .no-copy }\nls\n\`\`\`\n`);
  const page = await visit(site, "a.html", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.locator(".code-note").click();
  expect(await page.locator(":target").innerText()).toBe("Because.");
  expect(await page.locator(".ssg-copy").count()).toBe(1);
  await page.locator(".ssg-copy").click();
  await expect.poll(() => page.evaluate("navigator.clipboard.readText()")).toBe("fresh()\nwhy()");
});

test("a diagram follows the switch, is light on paper, and is drawn in a hidden tab too", async () => {
  const page = await visit(pageOf(tabs({ Text: "words", Picture: DIAGRAM })), "a.html", { colorScheme: "dark" });
  const box = page.locator(".ssg-diagram .node rect").first();
  const isDark = async () => Number(/\d+/.exec(await box.evaluate((rect) => getComputedStyle(rect).fill))[0]) < 100;
  await box.waitFor({ state: "attached" });
  await page.getByRole("tab", { name: "Picture" }).click();
  expect((await box.boundingBox()).width).toBeGreaterThan(60);
  expect(await isDark()).toBe(true);

  const soon = { timeout: 15_000 };
  await page.getByLabel("Colour scheme").selectOption("light");
  await expect.poll(isDark, soon).toBe(false);
  await page.getByLabel("Colour scheme").selectOption("dark");
  await expect.poll(isDark, soon).toBe(true);
  await page.emulateMedia({ media: "print" });
  await expect.poll(isDark, soon).toBe(false);
});

test("under any layout, a diagram that Mermaid cannot read keeps its source and says why", async () => {
  const site = bareSite({ "content/a.md": `\`\`\`mermaid\ngraph LR\n  A --> [\n\`\`\`\n\n${DIAGRAM}` });
  const page = await visit(site, "a.html");
  await page.locator(".ssg-diagram svg").waitFor();
  const [source, reason] = await page.locator("pre").allInnerTexts();
  expect([source.trim(), reason]).toEqual(["graph LR\n  A --> [", expect.stringContaining("Parse error")]);
});

test("maths gets the rules that Chromium lacks, and only its pages load them", async () => {
  const site = new Site({ "content/a.md": "$$\n\\overline{x}\n$$", "content/b.md": "text" });
  const page = await visit(site, "a.html");
  const lineAbove = (math) =>
    [...math.querySelectorAll("*")].some((part) => getComputedStyle(part).borderTopWidth !== "0px");
  expect(await page.locator("math").evaluate(lineAbove)).toBe(true);
  expect(site.read("dist/b.html")).not.toMatch(/temml|diagrams/i);
  expect(site.has("dist/assets/mermaid.js")).toBe(false);
});

test.each([
  [
    "mkdocs",
    '[TOC]\n\n## One\n\nPress ++ctrl+c++ in the CLI.\n\n*[CLI]: Command line\n\n<div class="grid cards" markdown>\n\n- A\n- B\n\n</div>',
    [".keys kbd", "abbr", ".cards li"],
  ],
  [
    "vitepress",
    `[[toc]]\n\n## One\n\n${["info", "tip", "warning", "danger"].map((type) => `<Badge type="${type}" text="new" />`).join(" ")} text`,
    [".table-of-contents a", ".badge-danger"],
  ],
])("what only the %s dialect writes passes axe in light and dark", async (dialect, text, selectors) => {
  const site = new Site({ "docs/index.md": `# Title\n\n${text}\n\n## Two` }, { dialect, content: "docs" });
  const page = await visit(site, "", { viewport: { width: 360, height: 800 } });
  for (const selector of selectors) expect(await page.locator(selector).first().isVisible(), selector).toBe(true);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect(await faultsIn(page), colorScheme).toEqual([]);
  }
  expect(await validityErrors(site.read("dist/index.html"))).toEqual([]);
});
