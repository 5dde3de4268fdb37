import { parsePort, SettingError } from "./port.js";

function main(args) {
  args = ["0"]; // What the reader is taken to have typed. OMIT
  console.log("listening on", parsePort(args[0]));
}

try {
  main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof SettingError)) throw error;
  console.error(`serve: ${error.message}`);
  process.exitCode = 2;
}
