// What a site's own code is told of the page that it runs for.
import type { PageContext } from "../../project/config/plugin.js";
import type { TemplateFunction } from "../../project/config/types.js";
import { nameToRead } from "../../project/plugins/hooks.js";
import type { Run } from "../reader/run.js";
import { toPlain } from "./printing.js";

/** What it reads goes through the page's reader. */
export function contextOf({ reader, page }: Pick<Run, "reader" | "page">): PageContext {
  const { root } = reader.context.config;
  return {
    root,
    page,
    read(written) {
      const name = nameToRead(root, written);
      const file = reader.find([root], name);
      if (!file) throw reader.notFound("file", [root], name);
      const { text } = reader.read(file);
      reader.spend(text.length);
      return text;
    },
    warn: (message) => reader.warn("plugin", message),
  };
}

/** Calls a function or a filter of the config or of a plugin. */
export function callOwn(run: Run, code: TemplateFunction | undefined, args: unknown[]): unknown {
  return code?.apply(contextOf(run), args.map(toPlain));
}
