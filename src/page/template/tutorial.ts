// The calls that only an article about a program's steps makes. Other sites never load them.
export { diffListing } from "../listings/spellings/diff.js";
export { downloadLink } from "../listings/spellings/download.js";
export { outputListing } from "../listings/spellings/output.js";
export { runCall } from "../listings/spellings/run.js";
