import { parsePort } from "./port.js";

function loadSettings(name, values) {
  try {
    return { port: parsePort(values.port) };
  } catch (cause) {
    throw new Error(`cannot load ${name}`, { cause }); // HL
  }
}

function explain(error) {
  return error.cause ? `${error.message}: ${explain(error.cause)}` : error.message;
}

// START OMIT
try {
  loadSettings("server.json", { port: "70000" });
} catch (error) {
  console.log(explain(error));
}
// END OMIT
