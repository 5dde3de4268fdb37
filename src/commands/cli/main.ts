#!/usr/bin/env node
// What must happen before the rest of ssg is loaded.
import { refuseOldNode } from "./node-version.js";
import { tuneForFewCores } from "./v8-flags.js";

refuseOldNode();
tuneForFewCores();
void import("./program.js");
