import { expect, test } from "vitest";
import { Site } from "../support/site.ts";

test("a new config names the schema only where ssg is installed in its folder or above", async () => {
  const site = new Site({}, null);
  const schemaIn = async (folder, ...flags) => {
    await site.ok("init", ...flags, folder);
    return JSON.parse(site.read(`${folder}/ssg.config.json`)).$schema;
  };
  expect(await schemaIn("global")).toBeUndefined();
  site.write({ "local/node_modules/snippet-ssg/schema.json": "{}" });
  expect(await schemaIn("local")).toBe("./node_modules/snippet-ssg/schema.json");
  expect(await schemaIn("local/a/b", "--blog")).toBe("../../node_modules/snippet-ssg/schema.json");
});
