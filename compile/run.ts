// The second step of "npm run compile", after tsc: what lib/ needs besides the compiled modules.
import { build } from "rolldown";
import { browserScripts } from "./browser-scripts.js";
import { saveBytecode } from "./bytecode.js";
import { bundleCommand } from "./command.js";
import { dropUnusedDeclarations } from "./declarations.js";
import { copyGrammars } from "./grammars.js";
import { copyLicence } from "./licences.js";

dropUnusedDeclarations();
copyGrammars();
for (const name of ["@orama/stemmers", "stemmer"]) copyLicence(`node_modules/${name}`);

await build(browserScripts);
await bundleCommand();
saveBytecode();
