import fc from "fast-check";
import { Tokenizer } from "htmlparser2";
import { expect, test } from "vitest";
import { findTags } from "../../lib/page/html/tags.js";
import { settings } from "../support/seeded.ts";

function tagsByTokenizer(html) {
  const tags = [];
  let open = {};
  const finish = (last) => tags.push({ ...open, end: last + 1 });
  const heard = {
    onopentagname(start, end) {
      open = { name: html.slice(start, end).toLowerCase(), start: start - 1 };
    },
    onopentagend: finish,
    onselfclosingtag: finish,
    onclosetag(start, end) {
      tags.push({
        name: `/${html.slice(start, end).toLowerCase()}`,
        start: start - 2,
        end: html.indexOf(">", end) + 1,
      });
    },
  };
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    new Proxy(heard, { get: (_, name) => heard[name] ?? (() => {}) }),
  );
  tokenizer.write(html);
  tokenizer.end();
  // An end tag that the text cuts short is none.
  return tags.filter(({ end }) => end > 0);
}

test("the tags that we find are those that an HTML tokenizer finds", () => {
  const signs = [
    "<",
    ">",
    ">",
    "</",
    "/",
    " ",
    "\n",
    "=",
    '"',
    "'",
    "a",
    "B",
    "<!--",
    "-->",
    "-",
    "<!",
    "<?",
    "\u00a0",
  ];
  const tags = ["<a", "<a ", "<p>", "</p>", ' b="', " c='", "<script>", "</script>", "</SCRIPT ", "<title", "</title>"];
  const html = fc.array(fc.constantFrom(...signs, ...tags), { maxLength: 14 }).map((parts) => parts.join(""));
  const agree = (text) => {
    expect(findTags(text)).toEqual(tagsByTokenizer(text));
  };
  fc.assert(fc.property(html, agree), settings(10_000));
});
