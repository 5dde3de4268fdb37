import { expect, test } from "vitest";
import { texts } from "../support/html.ts";
import { bareSite } from "../support/site.ts";
import { entryIn, idsOf } from "./entries.ts";

const TYPESCRIPT = `
/** How to boil. */
export interface Settings {
  /** In degrees. See {@link Kettle.boil | boiling}. */
  heat?: number;
  /** @internal */
  secret: string;
}

export interface Whistle {
  (loudness: number): void;
}

/**
 * Holds water, as {@link Settings} and {@link https://example.org the manual} say.
 * @since 2.0
 * @example
 * const kettle = new Kettle();
 * @example With a decorator
 * \`\`\`ts
 * @logged
 * class Mine extends Kettle {}
 * \`\`\`
 */
export class Kettle {
  /**
   * Boils.
   * @param settings - How,
   *   exactly.
   * @param {number} [times=1] How often.
   * @returns Whether it *did*.
   * @throws {RangeError} If empty.
   */
  async boil(settings: Settings, times?: number): Promise<boolean> { return true; }
  private scale() {}
}

/** Pours all. */
export function pour(): void;
/** @deprecated Pour all. */
export function pour(cups: number): void;
export function pour(cups?: number): void {}
`;

const GO = `// Package tide tells the *height* of a_b <water>.
//
// # Usage
//
// Make a [Gauge], as [the table] and [io.Reader] say, but not [nothing]:
//
//	g := tide.NewGauge()
//
// It knows:
//   - ebb
//   - flood,
//     too
//
// [the table]: https://example.org/t
package tide

// Phase is a part of the cycle.
type Phase int

// The phases.
const (
	Ebb Phase = iota
	Flood
	slack
)

// Gauge measures.
type Gauge struct {
	Now  Phase // at present
	last int
}

// Read reads.
//
// Deprecated: Use [Gauge.Now].
func (g *Gauge) Read(into ...Phase) (n int, err error) { return 0, nil }

// NewGauge makes one.
func NewGauge() *Gauge { return nil }

// Always is always.
func Always() {}
`;
const GO_EXAMPLE = `package tide_test

func ExampleGauge_Read_twice() {
	fmt.Println(2)
	// Output: 2
}
`;

test("TypeScript has tables of properties, JSDoc's tags and overloads with their own comments", async () => {
  const files = { "js/index.ts": TYPESCRIPT, "content/a.md": '{{ api("tea") }}' };
  const html = (await bareSite(files, { packages: { tea: "js/index.ts" } }).build("--strict")).read("dist/a.html");
  expect(idsOf(html).join(" ").replaceAll("tea.", "")).toBe(
    "tea Settings Settings.heat Whistle Kettle Kettle.boil pour",
  );
  expect(entryIn(html, "tea.Settings")).toMatchObject({
    rows: [["heat? number", "In degrees. See boiling."]],
    links: ["boiling -> #tea.Kettle.boil"],
  });
  expect(entryIn(html, "tea.Whistle").signature).toContain("(loudness: number): void");
  expect(entryIn(html, "tea.Kettle")).toMatchObject({
    text: expect.stringMatching(/Since: 2\.0 Example .* With a decorator/),
    links: ["Settings -> #tea.Settings", "the manual -> https://example.org"],
    code: ["const kettle = new Kettle();\n", "@logged\nclass Mine extends Kettle {}\n"],
  });
  expect(entryIn(html, "tea.Kettle.boil")).toMatchObject({
    signature: "async boil(settings: Settings, times?: number): Promise<boolean>",
    rows: [
      ["settings Settings", "How, exactly."],
      ["times number", "How often. Default: 1"],
    ],
    results: ["Promise<boolean> Whether it did.", "RangeError If empty."],
  });
  expect(entryIn(html, "tea.pour").text).toBe(
    "pour function pour(): void Pours all. function pour(cups: number): void Deprecated Pour all.",
  );
});

test("Go has go doc's order, its comments, ids in declarations, and examples", async () => {
  const site = bareSite({
    "go.mod": "module example.org/tide\n",
    "tide.go": GO,
    "tide_test.go": GO_EXAMPLE,
    "content/a.md": '{{ api("tide") }}',
    "content/b.md": '{{ api("tide.Gauge") }}\n\n{{ api("tide.Flood") }}',
  });
  const html = (await site.build("--strict")).read("dist/a.html");
  const names = (page) => idsOf(page).join(" ").replaceAll("tide.", "");
  expect(names(html)).toBe("tide tide--usage Always Gauge Gauge.Now NewGauge Gauge.Read Phase Ebb Flood");
  expect(names(site.read("dist/b.html"))).toBe("Gauge Gauge.Now NewGauge Gauge.Read Flood Ebb");
  expect(entryIn(html, "tide")).toMatchObject({
    text: expect.stringMatching(/the \*height\* of a_b <water>\. .* io\.Reader say, but not \[nothing\]:/),
    links: ["Gauge -> #tide.Gauge", "the table -> https://example.org/t"],
    code: ["g := tide.NewGauge()\n"],
  });
  expect(texts(html, "li")).toEqual(["ebb", "flood, too"]);
  expect(entryIn(html, "tide.Gauge").links).toEqual(["Phase -> #tide.Phase"]);
  expect(html).not.toMatch(/slack|last/);
  expect(entryIn(html, "tide.Gauge.Read")).toMatchObject({
    signature: "func (g *Gauge) Read(into ...Phase) (n int, err error)",
    callouts: ["Deprecated"],
    links: ["Phase -> #tide.Phase", "Gauge.Now -> #tide.Gauge.Now"],
    text: expect.stringContaining("Example (twice)"),
    code: ["fmt.Println(2)", "2"],
  });
});

test("no export of TypeScript is left out, be it a dependency's or one after call signatures", async () => {
  const source = [
    'import * as clock from "timers-kit";',
    'export { steep as brew, strain } from "leaves/loose";',
    "export { clock };",
    "export interface Pour {\n\t<A>(cup: A): Cups<A>\n\t<A, B>(\n\t\tcup: A,\n\t\tpot: B\n\t): Cups<B>\n\t<C = Cups<1>>(\n\t\tcup: C\n\t): C\n}",
    "/** Holds tea. */\nexport type Cups<T> = T[]",
  ];
  const files = { "js/index.ts": source.join("\n"), "content/a.md": '{{ api("tea") }}' };
  const html = (await bareSite(files, { packages: { tea: "js/index.ts" } }).build("--strict")).read("dist/a.html");
  expect(idsOf(html).join(" ")).toBe("tea tea.brew tea.strain tea.clock tea.Pour tea.Cups");
  expect(["brew", "strain", "clock"].map((name) => entryIn(html, `tea.${name}`).signature)).toEqual([
    'export { steep as brew } from "leaves/loose";',
    'export { strain } from "leaves/loose";',
    'export * as clock from "timers-kit";',
  ]);
  expect(entryIn(html, "tea.Pour").signature).toContain("<C = Cups<1>>(");
});
