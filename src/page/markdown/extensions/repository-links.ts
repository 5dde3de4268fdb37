// PyMdown's magiclink. "repository-links" makes links of #12, !34, user/repo#12, a commit's hash and @user.
// "short-links" is the reverse: the bare address of an issue or a commit is shown in that short form.
import type { Element } from "hast";
import { REPOSITORY_HOSTS, type Repository } from "../../../project/dialects/markdown-choices.js";
import type { Extension } from "../extension.js";
import { elementNode, type Replacement, replacingInText, textNode } from "../text-nodes.js";

const NO_REPOSITORY: Repository = { provider: "github", host: REPOSITORY_HOSTS.github, user: "", name: "" };

/** What lies between a repository's address and the number or hash, by the sign that it is written after. */
const PATHS: Record<Repository["provider"], Record<string, string>> = {
  github: { "#": "issues", "!": "pull", "?": "discussions", "@": "commit", "...": "compare" },
  gitlab: { "#": "-/issues", "!": "-/merge_requests", "@": "-/commit", "...": "-/compare" },
  bitbucket: { "#": "issues", "!": "pull-requests", "@": "commits/commit" },
};
const SHORT_HASH = 7;

const PROVIDER = "github|gitlab|bitbucket";
const USER = String.raw`[a-zA-Z\d](?:[\w-]{0,37}[a-zA-Z\d])?`;
const REPOSITORY = String.raw`[\w.-]{0,99}[a-zA-Z\d]`;
const HASHES = String.raw`[a-f\d]{40}(?:\.{3}[a-f\d]{40})?`;
/** @user, @user/repo, @gitlab:user */
const MENTION = `@(?:(?<mentionedAt>${PROVIDER}):)?(?<mentioned>${USER})(?:/(?<mentionedRepository>${REPOSITORY}))?`;
const PROJECT = `(?:(?<provider>${PROVIDER}):)?(?:(?<user>${USER})/)?(?<name>${REPOSITORY})`;
const ITEM = String.raw`(?<sign>[#!?])(?<number>[1-9]\d*)|(?:(?<=\w)@|(?<!\w))(?<hashes>${HASHES})`;
const SHORTHAND = new RegExp(String.raw`(?<![\w@/.-])(?:${MENTION}|(?:${PROJECT})??(?:${ITEM}))\b`, "g");
const ITEM_ADDRESS =
  /^(?<user>[\w.-]+)\/(?<name>[\w.-]+)\/(?<path>(?:-\/)?[a-z_/-]+?)\/(?<item>\d+|[a-f\d]{7,40}(?:\.{3}[a-f\d]{7,40})?)\/?$/;

export const repositoryLinks: Extension = {
  mayOccurIn: (text) => /[#!?][1-9]|@\w|[a-f\d]{40}/.test(text),
  visit: ({ syntax }) => replacingInText((text) => shorthandsIn(text, syntax.repository ?? NO_REPOSITORY), ["a"]),
};

export const shortLinks: Extension = {
  mayOccurIn: (text) => /\/(?:issues|pull|discussions|commit|compare|merge_requests|pull-requests)\//.test(text),
  visit: ({ syntax }) => ({
    element: {
      filter: ["a"],
      visit(link, tree) {
        const [label] = link.children;
        if (label?.type !== "text" || label.value !== link.properties.href) return;
        const short = shortFormOf(label.value, syntax.repository ?? NO_REPOSITORY);
        if (short) tree.replaceNode(label, textNode(short));
      },
    },
  }),
};

function shorthandsIn(text: string, own: Repository): Replacement[] {
  return Array.from(text.matchAll(SHORTHAND)).flatMap(({ 0: written, index: start, groups = {} }) => {
    const node = linkFor(groups, own);
    return node ? [{ start, end: start + written.length, node }] : [];
  });
}

function linkFor(parts: Record<string, string | undefined>, own: Repository): Element | undefined {
  const { mentioned, mentionedRepository, number, hashes = "" } = parts;
  const provider = (parts.provider ?? parts.mentionedAt ?? own.provider) as Repository["provider"];
  const host = provider === own.provider ? own.host : REPOSITORY_HOSTS[provider];
  const link = (path: string, label: string): Element =>
    elementNode("a", { href: `${host}/${path}`, className: ["magiclink"] }, [textNode(label)]);
  if (mentioned) {
    const path = mentionedRepository ? `${mentioned}/${mentionedRepository}` : mentioned;
    return link(path, mentionedRepository ? path : `@${path}`);
  }
  const { user = own.user, name = own.name, sign = hashes.includes("...") ? "..." : "@" } = parts;
  const path = PATHS[provider][sign];
  if (!user || !name || !path) return undefined;
  const item = number ?? hashes;
  return link(`${user}/${name}/${path}/${item}`, labelOf(user, name, sign, item, own));
}

function shortFormOf(address: string, own: Repository): string | undefined {
  const hosts = { ...REPOSITORY_HOSTS, [own.provider]: own.host };
  for (const [provider, paths] of Object.entries(PATHS)) {
    const host = `${hosts[provider as Repository["provider"]]}/`;
    const parts = address.startsWith(host) ? ITEM_ADDRESS.exec(address.slice(host.length))?.groups : undefined;
    const { user = "", name = "", path, item = "" } = parts ?? {};
    const sign = Object.keys(paths).find((key) => paths[key] === path || paths[key] === `-/${path}`);
    if (sign) return labelOf(user, name, sign, item, own);
  }
  return undefined;
}

/** It names only as much of the project as differs from the site's own. */
function labelOf(user: string, name: string, sign: string, item: string, own: Repository): string {
  const project = user !== own.user ? `${user}/${name}` : name !== own.name ? name : "";
  if (sign !== "@" && sign !== "...") return project + sign + item;
  const hashes = item.split("...").map((hash) => hash.slice(0, SHORT_HASH));
  return (project && `${project}@`) + hashes.join("...");
}
