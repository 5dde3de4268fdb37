// What a reader does with a page: copying, printing, and moving by keyboard.
import { expect, test } from "vitest";
import { faultsIn, host, useBrowser, visitor } from "../support/browser.ts";
import { Site } from "../support/site.ts";

const openWindow = useBrowser();
const visit = visitor(openWindow);
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const PHONE = { viewport: { width: 390, height: 800 } };
const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;

async function copied(page, index) {
  const button = page.locator(".ssg-copy").nth(index);
  await button.click();
  await expect.poll(() => button.textContent()).toBe("Copied");
  return page.evaluate("navigator.clipboard.readText()");
}

test("Copy takes what is typed in a session, and all of any other code", async () => {
  const blocks = [
    ["console", "$ make \\\n> all\ndone\n(env) me@box:~$ ls |\n  wc\n# 3", "make \\\nall\nls |\n  wc"],
    ["console", "$ cat <<'END' > f\n$ kept\nEND\nprinted", "cat <<'END' > f\n$ kept\nEND"],
    ["console", "PS C:\\work> dir\nnothing", "dir"],
    ["console", "# as root\nmake install", "# as root\nmake install"],
    ["python", ">>> for n in (1,):\n...     print(n)\n...\n1\n... and so on", "for n in (1,):\n    print(n)\n"],
    ["sh", "echo a\n$ b", "echo a\n$ b"],
    ["php", "$ a = 1;", "$ a = 1;"],
  ];
  const site = new Site({ "content/a.md": blocks.map(([language, code]) => fence(language, code)).join("") });
  const page = await visit(site, "a.html", CLIPBOARD);
  for (const [index, [, , typed]] of blocks.entries()) expect(await copied(page, index)).toBe(typed);
});

test("a button shows a listing's hidden lines, which are then copied too", async () => {
  const code = "# fn main() {\nlet a = 1;\n# let b = a < 2;\nlet c = 3;\n# }";
  const files = {
    "book.toml": "",
    "src/SUMMARY.md": "- [A](a.md)",
    "src/a.md": `# A\n\n${fence("rust", code)}${fence("rust {2}", code)}`,
  };
  const page = await visit(new Site(files, null), "a.html", CLIPBOARD);
  expect(await copied(page, 0)).toBe("let a = 1;\nlet c = 3;");
  for (const index of [0, 1]) {
    await page.getByRole("button", { name: "Show hidden lines" }).nth(index).click();
    expect((await page.locator("pre").nth(index).textContent()).trimEnd()).toBe(code.replaceAll("# ", ""));
  }
  await expect.poll(() => page.locator(".ssg-copy").first().textContent()).toBe("Copy");
  expect(await copied(page, 0)).toBe(code.replaceAll("# ", ""));
  expect(await faultsIn(page)).toEqual([]);
});

test("on paper a table, a formula and a diagram fit, and in the dark a diagram's own colours can be read", async () => {
  const cells = (count, cell) => `|${Array.from({ length: count }, (_, index) => cell(index)).join("|")}|\n`;
  const table = (count) =>
    [(n) => `\`long_heading_${n}\``, () => "-", () => "x"].map((cell) => cells(count, cell)).join("");
  const chain = Array.from({ length: 9 }, (_, index) => `n${index}[A rather long step]`).join(" --> ");
  const text = [
    table(7),
    table(25),
    `$$\n${"a^2 + ".repeat(40)}z \\tag{1}\n$$\n`,
    fence("mermaid", `flowchart LR\n${chain}\nstyle n0 fill:#fdd`),
    fence("mermaid", "flowchart LR\nsubgraph G\na --> b\nend\nstyle G fill:#eef"),
    fence("mermaid", "sequenceDiagram\nrect rgb(230, 240, 255)\nA->>B: hello\nend"),
  ].join("\n");
  const options = { viewport: { width: 700, height: 900 }, colorScheme: "dark" };
  const page = await visit(new Site({ "content/a.md": text }), "a.html", options);
  await page.locator(".ssg-on-white > svg").nth(1).waitFor();
  const inks = await page.$$eval(".node p", (labels) => labels.slice(0, 2).map((one) => getComputedStyle(one).color));
  expect(inks).toEqual(["rgb(0, 0, 0)", "rgb(204, 204, 204)"]);

  await page.evaluate('dispatchEvent(new Event("beforeprint"))');
  await page.emulateMedia({ media: "print" });
  const ends = await page.$$eval("main :is(th, mi, mtext, .node)", (all) =>
    all.map((one) => one.getBoundingClientRect().right),
  );
  expect(Math.max(...ends)).toBeLessThanOrEqual(700);
  // The narrower table has shrunk, and has broken no word.
  expect(await page.$eval("th code", (code) => code.getClientRects().length)).toBe(1);
});

test("menus close when the focus leaves them, and keys that belong to a field stay there", async () => {
  const field = `<x-field></x-field><script>customElements.define("x-field", class extends HTMLElement {
connectedCallback() { this.attachShadow({ mode: "closed", delegatesFocus: true }).innerHTML = "<input>"; } })</script>`;
  const links = [{ text: "More", items: [{ text: "B", link: "b.md" }] }];
  const site = new Site({ "content/a.md": `# A\n\n${field}`, "content/b.md": "# Bee" }, { links, search: true });
  const page = await visit(site, "a.html", PHONE);
  await page.locator(".ssg-menu").press("Enter");
  for (const isOpen of [true, true, false]) {
    await page.keyboard.press("Tab");
    expect(await page.isVisible("#ssg-sidebar")).toBe(isOpen);
  }
  await page.setViewportSize({ width: 1200, height: 800 });
  await page.locator("#ssg-links summary").press("Enter");
  expect([await page.isVisible("#ssg-links a"), await faultsIn(page)]).toEqual([true, []]);
  await page.keyboard.press("Escape");
  expect(await page.isVisible("#ssg-links a")).toBe(false);

  await page.click("x-field");
  await page.keyboard.press("/");
  expect(await page.isVisible("#ssg-search")).toBe(false);
  await page.click(".ssg-search-button");
  await page.keyboard.type("bee");
  await page.waitForSelector("#ssg-search ol a");
  const isTaken = await page.$eval(
    "#ssg-search input",
    (input) =>
      !input.dispatchEvent(
        new KeyboardEvent("keydown", { key: "Enter", keyCode: 229, bubbles: true, cancelable: true }),
      ),
  );
  expect(isTaken).toBe(false);
});

test("axe finds nothing in a new blog, whose articles have no sidebar beside them", async () => {
  const site = new Site({}, null);
  await site.ok("init", "--blog");
  const root = await host((await site.build()).path("dist"));
  for (const options of [{ ...PHONE, colorScheme: "dark" }, { viewport: { width: 1260, height: 800 } }]) {
    const page = await openWindow(options);
    for (const name of ["", "posts/backing-off/", "archive/"]) {
      await page.goto(root + name);
      expect([await faultsIn(page), await page.isVisible("#ssg-sidebar")], name).toEqual([[], false]);
    }
  }
});
