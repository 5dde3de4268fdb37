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

test("a new blog is told by init and by the build that its feed needs an address, until it has one", async () => {
  const site = new Site({}, null);
  expect((await site.ok("init", "--blog")).stdout).toMatch(/feed needs .*"baseUrl"/);
  expect((await site.ok("build")).stdout).toContain('no feed until the config has a "baseUrl"');
  expect((await site.ok("build", "--base-url", "https://example.org/")).stdout).not.toContain("no feed");
  expect(site.has("dist/feed.xml")).toBe(true);
});
