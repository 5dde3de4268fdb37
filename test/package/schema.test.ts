// schema.json is made here, from the validator's keys. After a change to them, "npm run schema" writes it anew.
import { toJsonSchema } from "@valibot/to-json-schema";
import { Ajv } from "ajv";
import * as v from "valibot";
import { expect, test } from "vitest";
import { CONFIG_KEYS } from "../../lib/project/config/keys.js";
import { validateConfig } from "../../lib/project/config/validate.js";

// JSON cannot hold functions.
const { filters: _filters, functions: _functions, ...keys } = CONFIG_KEYS;

const schema = {
  title: "ssg.config.json",
  ...toJsonSchema(v.object(keys), {
    // A rule that is code, such as the one for encodings, has no form in a schema.
    ignoreActions: ["check"],
    overrideSchema: ({ valibotSchema, jsonSchema }) =>
      valibotSchema.type === "object" ? { ...jsonSchema, additionalProperties: false } : undefined,
  }),
  // These tell VS Code what ssg allows.
  allowComments: true,
  allowTrailingCommas: true,
};

test('schema.json is as "npm run schema" writes it', async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot("../../schema.json");
});

test("the schema explains every key", () => {
  expect(Object.keys(keys).filter((key) => !schema.properties[key].description)).toEqual([]);
});

test.for([
  [true, { $schema: "x", title: "a", snippets: ["a", "b"], search: "pagefind", editUrl: "https://example.org/{path}" }],
  [true, { nav: ["a.md", { text: "B", collapsed: true, items: [{ items: ["c.md"] }] }] }],
  [true, { nav: { "/a/": ["a.md"], "/b/": { base: "/b/", items: [] } } }],
  [true, { test: [{ files: "*.py", run: ["python3"] }], check: { ignore: { "no-pages": ["**"] } } }],
  [false, { titel: "a" }],
  [false, { dialect: "hugo" }],
  [false, { editUrl: "https://example.org/" }],
  [false, { nav: [{ items: [{ lnk: "a.md" }] }] }],
  [true, { links: [{ text: "a", items: [{ text: "b", link: "b.md" }] }], plugins: ["./a.mjs", ["b", { c: 1 }]] }],
  [false, { links: [{ text: "a" }] }],
  [false, { links: [{ items: [{ text: "a", link: "a.md", url: "a.md" }] }] }],
  [false, { extensions: ["attribute-list"] }],
  [false, { test: [{ files: "*.py", run: ["python3"], timout: 1 }] }],
  [false, { check: { ignore: { "no-such-code": ["**"] } } }],
])("the schema and the validator both say %s of %j", ([isValid, config]) => {
  const source = { name: "ssg.config.json", path: "", text: JSON.stringify(config) };
  expect(validateConfig(config, source).length === 0).toBe(isValid);
  expect(new Ajv({ strict: false }).validate(schema, config)).toBe(isValid);
});
