import { expect, test } from "vitest";
import { elements, hrefs, textOf, texts } from "../support/html.ts";
import { git, placesOf, Site } from "../support/site.ts";

const prose = (site, name) => elements(site.read(`dist/${name}`), "div", { class: "ssg-prose" })[0];

test("the README is the home page, and links lead where they do on GitHub", async () => {
  const site = new Site(
    {
      "README.md":
        "# Loom\n\n![logo](.github/logo.png) [warp](docs/warp.md#x) [all](docs/more) [rules](RULES.md) [src](src/)\n",
      "RULES.md": "# For contributors\n",
      ".github/logo.png": "png",
      "src/loom.py": "",
      "docs/RULES.md": "# For weavers\n",
      "docs/warp.md":
        "Description: wind it first.\n\n## X\n\n[up](../README.md) [b](/docs/more/b.md) [code](/src/loom.py#L1) ![knot](_img/knot.svg)\n",
      "docs/more/b.md": "# B\n",
      "docs/_img/knot.svg": "<svg/>",
      "docs/_img/unused.svg": "<svg/>",
    },
    null,
  );
  await git(site.root, "init", "-q");
  await git(site.root, "remote", "add", "origin", "https://user:zztoken@github.com/mill/loom.git");
  await site.build("--strict");
  const blob = "https://github.com/mill/loom/blob/HEAD";
  expect(hrefs(prose(site, "index.html"))).toEqual(["warp.html#x", "more/", `${blob}/RULES.md`, `${blob}/src`]);
  expect(hrefs(prose(site, "warp.html")).slice(-3)).toEqual(["./", "more/b.html", `${blob}/src/loom.py#L1`]);
  const pictures = ["index.html", "warp.html"].flatMap((name) => hrefs(prose(site, name), "img"));
  expect(pictures.map((name) => site.read(`dist/${name}`))).toEqual(["png", "<svg/>"]);
  expect(site.has("dist/_img/unused.svg")).toBe(false);
  expect(textOf(prose(site, "warp.html"))).toContain("Description: wind it first.");
  expect(texts(site.read("dist/more/b.html"), "title")).toEqual(["B · Loom"]);
  expect(JSON.stringify(site.snapshot())).not.toContain("zztoken");
  expect(await site.diagnostics("check")).toEqual([]);
});

test("the folder's own index wins over the README, and MDX is reported and not copied", async () => {
  const site = new Site(
    { "README.md": "# Outer\n", "docs/README.md": "# Inner\n", "docs/tabs.mdx": "<Tabs />\n" },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(["docs/tabs.mdx:1 foreign-syntax"]);
  expect([texts(site.read("dist/index.html"), "h1"), site.has("dist/tabs.mdx")]).toEqual([["Inner"], false]);
});
