import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { elements, hrefs, parseXml, texts } from "../support/html.ts";
import { bareSite, PROJECT, Site } from "../support/site.ts";

test("each edition has its language, direction, navigation, feed and links to its translations", async () => {
  const dated = (title) => `---\ntitle: ${title}\ndate: 2024-01-05\n---\n{{code "p.go"}}`;
  const site = new Site(
    { "content/en/a.md": dated("A"), "content/en/b.md": "", "content/fa/a.md": dated("الف"), "content/en/p.go": "p" },
    { languages: ["en", "fa"], baseUrl: "https://example.org/" },
  );
  const persian = (await site.build()).read("dist/fa/a.html");
  expect(elements(persian, "html")[0].attribs).toEqual({ lang: "fa", dir: "rtl" });
  expect(site.listings("dist/fa/a.html")).toEqual(["p"]);
  expect(hrefs(persian, "link", { hreflang: "en" })).toEqual(["https://example.org/en/a.html"]);
  expect(hrefs(persian, "a", { hreflang: "en" })).toEqual(["../en/a.html"]);
  expect(hrefs(persian, "a", { rel: "next" })).toEqual([]);
  expect(hrefs(site.read("dist/en/b.html"), "a", { hreflang: "fa" })).toEqual(["../fa/"]);
  expect(texts(elements(parseXml(site.read("dist/fa/feed.xml")), "entry")[0], "title")).toEqual(["الف"]);
});

test("without a baseUrl there is no hreflang for search engines, since it could not be absolute", async () => {
  const site = await new Site({ "content/en/a.md": "", "content/fa/a.md": "" }, { languages: ["en", "fa"] }).build();
  expect(hrefs(site.read("dist/fa/a.html"), "link", { hreflang: true })).toEqual([]);
  expect(hrefs(site.read("dist/fa/a.html"), "a", { hreflang: "en" })).toEqual(["../en/a.html"]);
});

test.each([
  ["en", '{{ "hi" | T(name="<A>") }}', "Hi &lt;A&gt;"],
  ["zh", '{{ "form.submit" | t }} {{.Key | T}}', "提交 提交"],
  ["ru", '{% for n in [1, 3, 5] %}{{ "files" | T(count=n) }};{% endfor %}', "1 файл;3 файла;5 файлов;"],
  ["en", '{{ page.date | TD }} {{ page.date | date("short") }}', "January 5, 2024 1/5/24"],
  ["zh", "{{.Date | TD}} {{ 1234.5 | M }}", "2024年1月5日 ¥1,234.50"],
  ["de", '{{ 1234.5 | money }} {{ 2 | M("USD") }} {{ 1234.5 | number }}', "1.234,50\u00a0€ 2,00\u00a0$ 1.234,5"],
])("in %s, %s", async (language, text, expected) => {
  const site = bareSite(
    {
      [`content/${language}/a.njk`]: `---\ndate: 2024-01-05\nKey: form.submit\n---\n${text}`,
      "locales/en.json": '{"hi": "Hi {name}"}',
      "locales/zh.json": '{"zh": {"form": {"submit": "提交"}}}',
      "locales/ru.json": '{"files": {"one": "{count} файл", "few": "{count} файла", "many": "{count} файлов"}}',
    },
    { languages: ["en", "zh", "ru", "de"] },
  );
  expect((await site.build("--strict")).read(`dist/${language}/a.html`)).toBe(expected);
});

test("a missing string falls back with a warning, and one that no file has is an error", async () => {
  const site = bareSite(
    {
      "content/pt-br/a.njk": '{{ "a" | T }}\n{{ "b" | T }}',
      "locales/pt.json": '{"a": "pt"}',
      "locales/en.json": '{"a": "en", "b": "en"}',
    },
    { languages: ["en", "pt-br"] },
  );
  expect(await site.diagnostics()).toMatchObject([1, 2].map((line) => ({ severity: "warning", line })));
  expect(site.read("dist/pt-br/a.html")).toBe("pt\nen");
  expect((await site.write({ "content/a.njk": '{{ "c" | T }}' }).error()).code).toBe("missing-string");
});

test("the theme has every string, and a currency, in ten languages", async () => {
  const folder = path.join(PROJECT, "theme/locales");
  const languages = readdirSync(folder).map((name) => path.basename(name, ".json"));
  const keysOf = (language) => Object.keys(JSON.parse(readFileSync(`${folder}/${language}.json`, "utf8")).theme);
  for (const language of languages) expect(keysOf(language), language).toEqual(keysOf("en"));

  const pages = languages.map((language) => [`content/${language}/a.njk`, "{{ 1 | M }}"]);
  const site = await bareSite(Object.fromEntries(pages), { languages }).build();
  const signs = { de: "€", en: "$", es: "€", fa: "ریال", fr: "€", ja: "￥", pt: "R$", ru: "₽", zh: "¥", "zh-tw": "$" };
  for (const [language, sign] of Object.entries(signs)) expect(site.read(`dist/${language}/a.html`)).toContain(sign);
});
