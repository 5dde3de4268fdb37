import { parsePort, SettingError } from "./port.js";

// START OMIT
for (const text of ["8080", "eighty"]) {
  try {
    console.log("port", parsePort(text));
  } catch (error) {
    if (!(error instanceof SettingError)) throw error; // HL
    console.log("refused:", error.message);
  }
}
// END OMIT
