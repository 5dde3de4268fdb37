// The libraries that several parts use, each loaded on first use.
import { lazy } from "./lazy.js";

export const diff = lazy<typeof import("diff")>("diff");
export const ignore = lazy<typeof import("ignore")>("ignore");
export const jsonc = lazy<typeof import("jsonc-parser")>("jsonc-parser");
export const re2 = lazy<typeof import("re2js")>("re2js");
export const resolver = lazy<typeof import("import-meta-resolve")>("import-meta-resolve");
export const toml = lazy<typeof import("smol-toml")>("smol-toml");
export const yaml = lazy<typeof import("js-yaml")>("js-yaml");
export const zlib = lazy<typeof import("node:zlib")>("node:zlib");
