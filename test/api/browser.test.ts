import { expect, test } from "vitest";
import { faultsIn, useBrowser, visitor } from "../support/browser.ts";
import { validityErrors } from "../support/html.ts";
import { Site } from "../support/site.ts";
import { PYPROJECT } from "./entries.ts";

const visit = visitor(useBrowser());
const LONG = "a_name_that_is_much_too_long_for_the_narrow_screen_of_any_phone";
const SOURCE = `
class Frog:
    """Jumps.[^1]

    [^1]: Far.

    Deprecated:
        Use a toad.
    """

    @classmethod
    def ${LONG}(cls, ${LONG}: dict[str, list[tuple[int, Frog]]] = None) -> "Frog":
        """Hatches.[^1]

        [^1]: Slowly.

        Args:
            ${LONG}: Its kin.

        Returns:
            A frog.
        """
`;

test.each([
  [1300, "light"],
  [360, "dark"],
])("entries are valid and accessible, and fit a window of %i px in %s", async (width, colorScheme) => {
  const files = {
    ...PYPROJECT,
    "pond/__init__.py": SOURCE,
    "content/a.md": '# Pond life\n\n{{ api("pond", source=true) }}',
  };
  const site = new Site(files, { sourceUrl: "https://example.org/{path}" });
  const page = await visit(site, "a.html", { viewport: { width, height: 700 }, colorScheme });
  expect(
    await page
      .locator(".api-head")
      .first()
      .evaluate((head) => getComputedStyle(head).display),
  ).toBe("flex");
  expect(await faultsIn(page)).toEqual([]);
  expect(await validityErrors(site.read("dist/a.html"))).toEqual([]);
});
