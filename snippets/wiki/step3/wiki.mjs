import { render } from "./render.mjs";
import { load, save } from "./store.mjs";

function run(command, title, text) {
  if (command === "show") return load(title);
  if (command === "write") return save(title, text);
  if (command === "html") return render(title);
  throw new Error(`there is no command "${command}"`);
}

try {
  console.log(await run(...process.argv.slice(2)));
} catch (error) {
  console.error(`wiki: ${error.message}`);
  process.exitCode = 1;
}
