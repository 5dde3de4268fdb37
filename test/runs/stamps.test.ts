// The stamps of `.out` recordings, and which files count as tested.
import { expect, test } from "vitest";
import { bareSite, placesOf, Site } from "../support/site.ts";

const rule = (files, ...run) => ({ test: [{ files, run }] });

test("a recording builds until it is stamped, and then only while its program, input and rule are the same", async () => {
  const page = '{{ output("say.sh") }}\n\n{{ code("say.sh.out") }}\n';
  const files = { "snippets/say.sh": "cat\n", "snippets/say.sh.in": "hi\n", "snippets/say.sh.out": "hi\n" };
  const site = bareSite({ ...files, "content/a.md": page }, rule("*.sh", "bash", "{file}"));
  const stale = ["content/a.md:1 stale-output", "content/a.md:3 stale-output"];
  await site.build();
  await site.ok("test");
  expect(site.read("snippets/say.sh.out")).toBe("hi\n");
  await site.write({ "snippets/say.sh": "cat\r\n", "snippets/other.txt": "" }).build();
  for (const edit of [{ "snippets/say.sh": "cat -\n" }, { "snippets/say.sh.in": "ho\n" }]) {
    expect(placesOf(await site.write({ ...files, ...edit }).diagnostics())).toEqual(stale);
  }
  expect((await site.ssg("test")).status).toBe(1);
  expect(
    placesOf(
      await site
        .write(files)
        .configure(rule("*.sh", "sh", "{file}"))
        .diagnostics(),
    ),
  ).toEqual(stale);
  site.write({ "snippets/.say.sh.stamp": "<<<<<<< ours\nssg stamp 1 a\n=======\nssg stamp 1 b\n>>>>>>> theirs\n" });
  await site.ok("test");
  await site.build("--strict");
});

test("any file of a project makes its recording stale, but not what the program itself writes there", async () => {
  const site = bareSite(
    {
      "snippets/app/Makefile": "",
      "snippets/app/main.sh": ". target/*.sh; echo $RANDOM$RANDOM > state.db\n",
      "snippets/app/target/name.sh": "echo one\n",
      "content/a.md": '{{ output("app/main.sh") }}\n',
    },
    rule("app/main.sh", "bash", "{file}"),
  );
  await site.ok("test", "--update");
  await site.ok("test");
  await site.build();
  expect((await site.write({ "snippets/app/target/name.sh": "echo two\n" }).error()).code).toBe("stale-output");
});

test("a file that a lone program imports or names gives a warning and a mark, and no other file beside it does", async () => {
  const files = {
    "snippets/main.mjs": 'import "./lib/tax.mjs";\n',
    "snippets/lib/tax.mjs": 'import fs from "node:fs";\nconsole.log(fs.readFileSync(".rate", "utf8"));\n',
    "snippets/.rate": "7",
    "snippets/other.mjs": "",
    "content/a.md": '{{ output("main.mjs") }}\n',
  };
  const site = bareSite(files, rule("main.mjs", process.execPath, "{file}"));
  await site.ok("test", "--update");
  await site.write({ "snippets/other.mjs": "1;" }).build("--strict");
  for (const name of ["lib/tax.mjs", ".rate"]) {
    const found = await site.write({ ...files, [`snippets/${name}`]: "19" }).diagnostics();
    expect(found).toMatchObject([
      { severity: "warning", code: "stale-output", message: expect.stringContaining(name) },
    ]);
    expect(site.read("dist/a.html")).toContain("old-output");
  }
});

test("so do the files that its rule names or globs", async () => {
  const files = { "snippets/a/main.sh": "", "snippets/a/part.txt": "1", "snippets/all.sh": "cat $@" };
  const config = rule("a/main.sh", "bash", "-c", "bash ../all.sh *.txt");
  const site = bareSite({ ...files, "content/a.md": '{{ output("a/main.sh") }}' }, config);
  await site.ok("test", "--update");
  await site.build("--strict");
  for (const name of ["snippets/a/part.txt", "snippets/all.sh"])
    expect(placesOf(await site.write({ ...files, [name]: "2" }).diagnostics())).toEqual([
      "content/a.md:1 stale-output",
    ]);
});

test("a program that is saved while it runs is not stamped as what ran", async () => {
  const files = {
    "snippets/a.sh": "echo old; echo 'echo new' > b; mv b a.sh\n",
    "content/a.md": '{{ output("a.sh") }}',
  };
  const site = bareSite(files, rule("a.sh", "bash", "{file}"));
  await site.ok("test", "--update");
  expect((await site.error()).code).toBe("stale-output");
});

test("coverage counts a file as tested only if a rule or a command runs it, from whatever page", async () => {
  const sources = {
    "go/main.go": 'package main\n\nimport (\n\t"shop/cart"\n)\n',
    "go/flags.go": "package main\n",
    "go/cart/cart.go": "package cart\n",
    "go/main_test.go": "package main\n",
    "go/cmd/other/main.go": "package main\n",
    "js/main.mjs": 'import "./used.mjs";\n',
    "js/used.mjs": "1;\n",
    "js/shown.mjs": "1;\n",
  };
  const site = bareSite({ "snippets/go/go.mod": "module shop\n" }, rule("go/go.mod", "go", "run", "."));
  for (const [name, text] of Object.entries(sources))
    site.write({ [`snippets/${name}`]: text, [`content/${name}.md`]: `{{ code("/${name}") }}` });
  site.write({ "content/z.md": '{{ run("cat shown.mjs && node main.mjs", dir="/js") }}' });
  await site.ok("test", "--update", "--only", "z.md");
  const tested = async () => {
    const { coverage } = JSON.parse((await site.ok("check", "--coverage", "--json")).stdout);
    return coverage.filter((page) => page.tested).map(({ page }) => page.slice("content/".length, -".md".length));
  };
  const run = ["go/cart/cart.go", "go/flags.go", "go/main.go", "js/main.mjs", "js/used.mjs"];
  expect(await tested()).toEqual(run);
  site.configure(rule("go/go.mod", "go", "test", "./..."));
  expect(await tested()).toEqual([...run, "go/cmd/other/main.go", "go/main_test.go"].sort());
});

test("the starter's recording comes stamped, unless the site has a config of its own", async () => {
  const site = new Site({ "own/ssg.config.json": "{}" }, null);
  await site.ok("init", "own");
  await site.ok("build", "own");
  await site.ok("init");
  await site.build();
  expect((await site.write({ "snippets/greet.mjs": `${site.read("snippets/greet.mjs")};` }).error()).code).toBe(
    "stale-output",
  );
});
