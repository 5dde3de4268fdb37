import { load } from "./store.mjs";

function run(command, title) {
  if (command === "show") return load(title);
  throw new Error(`there is no command "${command}"`);
}

try {
  console.log(await run(...process.argv.slice(2)));
} catch (error) {
  console.error(`wiki: ${error.message}`);
  process.exitCode = 1;
}
