// What `mdbook test` does, but with one rustdoc for the whole site where that starts one for each chapter.
import type { Sample } from "../../../../page/samples/sample.js";
import type { Dialect } from "../../../../project/dialects/dialect.js";
import { batchJob } from "../batch.js";
import type { Preset } from "../preset.js";
import { findTool } from "../tools.js";
import { crateOf } from "./crate.js";
import { RUSTDOC_WORD, Rustdoc } from "./rustdoc.js";

const DEFAULT_EDITION = "2021";

export const rust: Preset = {
  speaks,
  alsoTakes: () => true,
  jobs(work) {
    const { rule, config, groups } = work;
    const tool = findTool(rule, "rustdoc");
    const code = groups.flatMap(({ fences }) => fences.map(({ fence }) => fence.code)).join("");
    let crate: ReturnType<typeof crateOf> | undefined;
    return [
      batchJob(work, async (programs, advance) => {
        crate ??= crateOf(code, work);
        const { edition, flags } = await crate;
        const chosen = config.dialect.rustdoc?.edition ?? edition ?? DEFAULT_EDITION;
        return new Rustdoc([tool, "--edition", chosen, ...flags], rule, config).test(programs, advance);
      }),
    ];
  },
};

/** In an mdBook, it is Rust where rustdoc says so. Its authors write "rs" or "Rust" to keep a fence from the tests. */
function speaks(fence: Sample, { rustdoc }: Dialect): boolean {
  const { language, label, options, marks } = fence;
  if (language === "rust" && (!rustdoc || marks.isMarked)) return true;
  return Boolean(rustdoc) && (["", "rust"].includes(label) || RUSTDOC_WORD.test(label) || options.has("rust"));
}
