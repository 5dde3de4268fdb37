import path from "node:path";
import { CONFIG_NAMES, LOCK_NAME } from "../../project/config/types.js";
import { kindAt } from "../../project/input/files.js";
import { copyStarter } from "../../site/build/starter.js";
import { check } from "../check/check.js";
import { printDiagnostics } from "./report.js";
import { printable, remark, say } from "./terminal.js";

export async function run(dir: string | undefined, { blog }: { blog?: boolean } = {}): Promise<number> {
  const { created, kept, diagnostics } = copyStarter(dir ?? ".", blog ? "starter-blog" : "starter");
  for (const file of created) say(`created  ${file}`);
  for (const file of kept) say(`kept     ${file} (it was there already)`);
  printDiagnostics(diagnostics);
  if (diagnostics.length) return 1;
  const keptConfig = blog && kept.find((file) => CONFIG_NAMES.includes(file));
  if (keptConfig) remark(`For the posts to be articles, ${keptConfig} needs "articles": ["posts/**"].`);
  await writeFirstLock(dir ?? ".");
  if (blog && !keptConfig)
    say('\nThe feed needs your blog\'s address: add "baseUrl": "https://…/" to ssg.config.json.');
  const folder = dir && !/^[\w./][\w./-]*$/.test(dir) ? `'${dir.replace(/^-/, "./-").replaceAll("'", "'\\''")}'` : dir;
  const toEdit = blog ? "the articles in content/posts/" : "content/index.md";
  say(`\nNext, see the site in a browser and edit ${toEdit}:\n\n  ssg watch ${printable(folder ?? "")}`.trimEnd());
  return 0;
}

/** It is made and not copied, since the folder may have had pages of its own. */
async function writeFirstLock(dir: string): Promise<void> {
  if (kindAt(path.join(dir, LOCK_NAME))) say(`kept     ${LOCK_NAME} (it was there already)`);
  else if ((await check({ dir, update: true })).lock === "updated") say(`created  ${LOCK_NAME}`);
  else remark(`${LOCK_NAME} is not written, since the site has errors. "ssg check --update" shows them.`);
}
