// The library. What is exported here is public, and stays so.
export type { Diagnostic, Location } from "./base/diagnostics.js";
export { type BuildOptions, type BuildResult, build } from "./build/build.js";
export { type RenderOptions, type RenderResult, renderOne as render } from "./build/render-one.js";
export { type Usage, type WhyResult, why } from "./build/why.js";
export { type CheckOptions, type CheckResult, check } from "./check/check.js";
export type { SiteOptions, TemplateFunction, TestRule, UserConfig } from "./config/types.js";
export {
  type ProgramResult,
  type TestOptions,
  type TestResult,
  testSnippets as test,
} from "./samples/snippet-tests.js";
export { type Rebuild, type Watcher, type WatchOptions, watch } from "./watch/watch.js";
