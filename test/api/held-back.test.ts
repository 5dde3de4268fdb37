// What a reference must never publish, and how large it may grow.
import { expect, test } from "vitest";
import { bareSite, git, placesOf, Site } from "../support/site.ts";
import { entryIn, idsOf, PYPROJECT } from "./entries.ts";

const published = (site, word) =>
  Object.entries(site.snapshot()).flatMap(([name, text]) => (text.toLowerCase().includes(word) ? name : []));
const many = (count, write) => Object.fromEntries(Array.from({ length: count }, (_, index) => write(index)));
const TEA = { "package.json": '{ "name": "tea", "main": "index.ts" }', "content/a.md": '{{ api("tea") }}' };

test("nothing that a TypeScript comment holds back is in a page, in search or in llms.txt", async () => {
  const index = `
/** @internal */
export * from "./secret1";
export * as secret2 from "./hushed";
/** @access private */
export const secret3 = 1;
// @internal
export function secret4() {}
/** Steeps. @privateRemarks secret5 */
export function steep(how: { hot: boolean; /** @hidden */ secret6?: 1 }, /** @internal */ secret7?: 1): void;
/** @internal */
export function steep(secret8: string): void;
export function steep(...all) {}
export type Leaf = Array<{ green: 1, /** @ignore */ secret9: 2 }> | "dust" /** @internal */ | "secret10";
export const pot = { size: 1, /** @internal */ secret11: 2 };
export enum Cup { Small, /** @hidden */ Secret12 }
export interface Tray {
  /** @internal */
  (secret13: 1): void;
  cups: number;
}
/** @internal secret14 */
export interface Tray { secret15: 1 }
export class Kettle {
  /** @hidden */
  static boil(secret16: 1) {}
  /** Write \`@internal\` to hide a name. */
  boil() {}
  /**
   * @example
   * kettle.secret17()
   * @internal
   */
  secret17() {}
}`;
  const site = new Site(
    {
      ...TEA,
      "index.ts": index,
      "secret1.ts": "export const secret18 = 1;",
      "content/b.md": '{{ api("tea", members=["steep", "Tray", "Kettle", "Cup"], source=true) }}',
      "hushed.ts": "/**\n * @module\n * @internal\n */\nexport const secret19 = 1;",
    },
    { search: true, llms: true, baseUrl: "https://example.org/" },
  );
  const html = (await site.build("--strict")).read("dist/a.html");
  expect(published(site, "secret")).toEqual([]);
  expect(entryIn(html, "tea.steep").signature).toBe("function steep(how: { hot: boolean; }): void");
  expect(entryIn(html, "tea.Leaf").signature).toBe('type Leaf = Array<{ green: 1, }> | "dust"');
  expect(entryIn(html, "tea.Kettle.boil").text).toContain("to hide a name");
  expect(entryIn(site.read("dist/b.html"), "tea.Tray").code.join()).toMatch(/Tray \{\n {2}cups: number;/);
  expect(idsOf(html)).toEqual(expect.arrayContaining(["tea.Tray.cups", "tea.pot", "tea.Cup.Small"]));
});

test("`:meta private:` holds for mkdocstrings's filters and in a class's source", async () => {
  const source = `
class Pond:
    """Water."""
    #: :meta private:
    secret1 = 1
    def fill(self):
        """Fills."""
    @staticmethod
    def secret2():
        """Drains.

        :meta private:
        """
    secret3 = 2
    """:meta private:"""
`;
  const files = { "mkdocs.yml": "site_name: P\nplugins: [mkdocstrings]\n", "docs/index.md": "::: pond\n" };
  const site = await new Site({ ...files, "pond/__init__.py": source }, null).build("--strict");
  expect([published(site, "secret"), published(site, "drains")]).toEqual([[], []]);
  expect(entryIn(site.read("dist/index.html"), "pond.Pond").code.join()).toContain("def fill");
});

test("a file that git ignores is left out, unless a call names it", async () => {
  const site = bareSite({
    ...PYPROJECT,
    ".gitignore": "mine.*\nmine_test.go\nmade.py\n",
    "pond/__init__.py": "from .mine import *\nfrom .made import Client\ndef fish(): ...\n",
    "pond/mine.py": 'TOKEN = "secret"\n',
    "pond/made.py": 'class Client:\n    def get(self):\n        """Generated."""\n',
    "go.mod": "module example.org/tide\n",
    "tide.go": "package tide\n\ntype Wave struct{}\n",
    "mine.go": '// Package tide is secret.\npackage tide\n\nfunc (Wave) Secret() {}\n\nconst Key = "secret"\n',
    "mine_test.go": 'package tide\n\nfunc ExampleWave() {\n\tprintln("secret")\n}\n',
    "content/a.md": '{{ api("pond") }}\n\n{{ api("tide") }}\n',
    "content/b.md": '{{ api("pond.Client") }}\n',
  });
  await git(site.root, "init", "-q");
  const told = await site.diagnostics("build", "--strict");
  expect(told.map(({ severity, message }) => `${severity} ${/what (\S+)/.exec(message)[1]}`).sort()).toEqual([
    "note mine.go",
    "note mine.go",
    "note pond/made.py",
    "note pond/mine.py",
  ]);
  expect(published(site, "secret")).toEqual([]);
  expect(idsOf(site.read("dist/a.html"))).toEqual(["pond", "pond.fish", "tide", "tide.Wave"]);
  expect(site.read("dist/b.html")).toContain("Generated.");
});

test("modules that offer each other, or each offer the next twice, show their members once", async () => {
  const all = (write) => Array.from({ length: 9 }, (_, index) => write(index)).join("\n");
  const site = bareSite({
    ...TEA,
    ...PYPROJECT,
    "index.ts": `${all((n) => `export * as n${n} from "./n${n}";`)}\nexport * from "./d0";\nexport * from "./s0";`,
    ...many(9, (n) => [`n${n}.ts`, `${all((m) => `export * as n${m} from "./n${m}";`)}\nexport const own${n} = 1;`]),
    ...many(30, (n) => [`d${n}.ts`, `export * as a from "./d${n + 1}";\nexport * as b from "./d${n + 1}";`]),
    "d30.ts": "export const last = 1;",
    ...many(12, (n) => [`s${n}.ts`, Array.from({ length: 12 }, (_, m) => `export * from "./r${m}";`).join("\n")]),
    ...many(12, (n) => [`r${n}.ts`, `export { nowhere } from "./s${n}";`]),
    "pond/__init__.py": `class Pond:\n${all((n) => `    class In${n}(Pond):\n        pass`)}`,
    "content/b.md": '{{ api("pond", inherited=true) }}',
  });
  const html = (await site.build()).read("dist/a.html");
  const ids = idsOf(html);
  expect(ids.filter((id) => /own3$|last$/.test(id))).toEqual(["tea.n3.own3", `tea${".a".repeat(30)}.last`]);
  expect(ids.length).toBeLessThan(200);
  expect(entryIn(html, "tea.n1.n2").links).toEqual(["tea.n2 -> #tea.n2"]);
  expect(idsOf(site.read("dist/b.html")).length).toBeLessThan(100);
});

test("namespaces that nest without end are refused", async () => {
  const files = many(120, (n) => [n ? `m${n}.ts` : "index.ts", `export * as deeper from "./m${n + 1}";`]);
  expect(placesOf(await bareSite({ ...TEA, ...files }).diagnostics())).toEqual(["content/a.md:1 limit"]);
});
