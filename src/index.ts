// The library. What is exported here is public, and stays so.
export type { Diagnostic, Location } from "./base/diagnostics.js";
export { type AuditOptions, type AuditResult, audit } from "./commands/audit/audit.js";
export type { Examined } from "./commands/audit/examine.js";
export type { Skipped } from "./commands/audit/skipped.js";
export { type CheckOptions, type CheckResult, check, type PageCoverage } from "./commands/check/check.js";
export type { AcceptedChange } from "./commands/check/lock-check.js";
export type { SampleCounts } from "./commands/check/sample-use.js";
export type { Suggestion } from "./commands/samples/page-plan.js";
export type { ClaimCounts, ProgramResult, Verdict } from "./commands/samples/results.js";
export { type TestOptions, type TestResult, testSnippets as test } from "./commands/samples/snippet-tests.js";
export type { Rebuild, SessionOptions } from "./commands/watch/session.js";
export { type Watcher, type WatchOptions, watch } from "./commands/watch/watch.js";
export type { LeftOut } from "./page/content/git-ignored.js";
export type {
  PageContext,
  Plugin,
  PluginFence,
  PluginFunction,
  PluginPage,
  SiteContext,
} from "./project/config/plugin.js";
export type { PresetName } from "./project/config/test-rule.js";
export type { SiteOptions, TemplateFunction, TestRule, UserConfig } from "./project/config/types.js";
export { type BuildOptions, type BuildResult, build } from "./site/build/build.js";
export { type RenderOptions, type RenderResult, renderOne as render } from "./site/build/render-one.js";
export { type Usage, type WhyResult, why } from "./site/build/why.js";
