import type { PresetName } from "../../../project/config/test-rule.js";
import { claims } from "./claims/preset.js";
import { go } from "./go/preset.js";
import { node } from "./node/preset.js";
import type { Preset } from "./preset.js";
import { python } from "./python/preset.js";
import { rust } from "./rust/preset.js";
import { shell } from "./shell/preset.js";
import { typescript } from "./typescript/preset.js";

export const PRESETS: Record<PresetName, Preset> = { rust, python, go, node, typescript, shell, claims };
