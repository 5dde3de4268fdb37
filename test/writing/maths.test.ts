import { expect, test } from "vitest";
import { buildEach } from "../support/pages.ts";
import { Site } from "../support/site.ts";

const tex = String.raw;
const shown = (html) => html.replace(/<annotation.*?<\/annotation>|<[^>]*>|\s|\u2061/gs, "");

async function shownOfEach(rows) {
  const pages = await buildEach(
    rows.map(([markdown]) => markdown),
    {},
    { math: true },
  );
  return rows.map(([markdown], index) => [markdown, shown(pages[index].html), ...pages[index].places]);
}

test("formulas share their macros, numbers and labels, in the order of the page", async () => {
  const equation = (body) => `\n\n\\begin{equation}${body}\\end{equation}\n\n`;
  const rows = [
    [
      tex`$\eqref{b}$ $x+\ref{eq:a}$ \eqref{b}${equation(tex`p\label{eq:a}`)}${equation(tex`q\label{b}`)}`,
      "(2)x+1(2)p(1)q(2)",
    ],
    [tex`$$p\tag{A}\label{a}$$${"\n\n"}$\eqref{a}$`, "p(A)(A)"],
    [tex`See $\eqref{gone}$.`, "See(??).", "1:5 math"],
    [tex`$\def\a{p}\newcommand{\R}[2][d]{#1#2}\DeclareMathOperator{\f}{fn}$ $\a\R{x}\R[y]{z}\f$`, "pdxyzfn"],
    [`$\\def\\a{p}$\n\n\`\`\`math\n\\a\\def\\a{q}\n\`\`\`\n\n$\\a$`, "pq"],
    [tex`$\a$`, tex`$\a$`, "1:1 math"],
    ["It is\n$$a\n- b$$", "Itisa−b"],
    [tex`$\text{a_b 5% #}\mbox{c}\require{x}\bbox[red]{d}\class{e}{f}\unicode{x41}$`, "a_b5%#cdfA"],
    [tex`$$\begin{eqnarray}a&=&b\nonumber\end{eqnarray}$$`, "a=b"],
  ];
  expect(await shownOfEach(rows)).toEqual(rows);
});

test("what formulas expand to has limits", async () => {
  const long = tex`\def\a{${"x".repeat(5000)}}`;
  const pages = await buildEach([
    `$$${long}${"\\a".repeat(500)}$$`,
    tex`$$\def\a#1{\a{#1#1}}\a x$$`,
    tex`$$\def\a#1{${"#1".repeat(2000)}}\a{${"x".repeat(4000)}}$$`,
    tex`$$\begin{alignat}{99999999}a\end{alignat}$$`,
    `$$${long}$$\n\n${tex`$$\def\b#1.{}\expandafter\b\a.$$${"\n\n"}`.repeat(120)}`,
  ]);
  expect(pages.map(({ diagnostics }) => diagnostics[0]?.message.replace(/.*: /, ""))).toEqual([
    ...Array(3).fill("its macros expand to over 50,000 tokens"),
    "alignat needs a number of columns below 100",
    "the page's macros expand to over 1,000,000 tokens",
  ]);
});

test("a title and an outline show a formula as text, and its id keeps the TeX's words", async () => {
  const page = tex`# Why $\pi \ne \frac{22}{7}$${"\n\n"}## In $O(n^2 \log n)$${"\n\n"}## B${"\n\n"}## C`;
  const html = (await new Site({ "content/a.md": page }, { math: true }).build()).read("dist/a.html");
  expect(html).toContain("<title>Why π ≠ 22/7");
  expect(html).toMatch(/href="#in-on2-log-n"[^>]*>In O\(n² log n\)</);
});

test("a formula that stays as text shows what an include put into it", async () => {
  const [page] = await buildEach(["$$\n{{#include a.tex}}\n$$\n"], { "content/a.tex": "\\nosuchcommand\n" });
  expect(page.html).toContain("$$\n\\nosuchcommand\n$$");
});
