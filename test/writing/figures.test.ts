import { expect, test } from "vitest";
import { htmlOfEach } from "../support/pages.ts";

const PICTURE = '<img src="m.svg" alt="Mill">';
const TITLED = '<img src="m.svg" alt="Mill" title="T">';

test("only a picture that stands alone and has a title becomes a figure", async () => {
  const rows = [
    ['![Mill](m.svg "<b> & *c*")', `<figure>${PICTURE}<figcaption>&lt;b&gt; &amp; *c*</figcaption></figure>`],
    ["![Mill][m]\n\n[m]: m.svg 'T'", `<figure>${PICTURE}<figcaption>T</figcaption></figure>`],
    ['[![Mill](m.svg "T")](m.svg)', `<figure><a href="m.svg">${PICTURE}</a><figcaption>T</figcaption></figure>`],
    [
      '![Mill](m.svg "T"){ width="9" }',
      '<figure><img src="m.svg" alt="Mill" width="9"><figcaption>T</figcaption></figure>',
    ],
    ['> ![Mill](m.svg "T")', `<blockquote><figure>${PICTURE}<figcaption>T</figcaption></figure></blockquote>`],
    ['A ![Mill](m.svg "T")', `<p>A ${TITLED}</p>`],
    ['![Mill](m.svg "T") ![Mill](m.svg "T")', `<p>${TITLED} ${TITLED.replace(">", ' loading="lazy">')}</p>`],
    ['![Mill](m.svg)\n\n[a](m.svg "T")', `<p>${PICTURE}</p><p><a href="m.svg" title="T">a</a></p>`],
    ['<figure>\n\n![Mill](m.svg "T")\n\n</figure>', `<figure><p>${TITLED}</p></figure>`],
  ];
  const config = { extensions: ["figures", "attribute-lists"] };
  expect(await htmlOfEach(rows, { "content/m.svg": "<svg/>" }, config)).toEqual(rows);
});
