// The library. What is exported here is public, and stays so.
export type { Diagnostic, Location } from "./base/diagnostics.js";
export { type AuditOptions, type AuditResult, audit } from "./commands/audit/audit.js";
export { type CheckOptions, type CheckResult, check } from "./commands/check/check.js";
export {
  type ProgramResult,
  type TestOptions,
  type TestResult,
  testSnippets as test,
} from "./commands/samples/snippet-tests.js";
export { type Rebuild, type Watcher, type WatchOptions, watch } from "./commands/watch/watch.js";
export type { PageContext, Plugin, PluginFence, PluginPage, SiteContext } from "./project/config/plugin.js";
export type { SiteOptions, TemplateFunction, TestRule, UserConfig } from "./project/config/types.js";
export { type BuildOptions, type BuildResult, build } from "./site/build/build.js";
export { type RenderOptions, type RenderResult, renderOne as render } from "./site/build/render-one.js";
export { type Usage, type WhyResult, why } from "./site/build/why.js";
