#!/usr/bin/env node
// What must happen before the rest of ssg is loaded.
import { tuneForFewCores } from "./v8-flags.js";

// ssg loads ES modules with require(), which Node 21 and 22.0 to 22.11 cannot do. They would crash without a word of why.
if (!process.features.require_module) {
  process.stderr.write(`ssg: error: ssg needs Node 20.19, or 22.12 and later. This is ${process.version}\n`);
  process.exit(1);
}
tuneForFewCores();
void import("./program.js");
