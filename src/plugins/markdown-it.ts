import { existsSync } from 'node:fs';
import { tagHtml, type Tag } from '../formats/html/markup';
import { Embedder, type Host, type HostFence } from './embedder';
import type { MerfolkOptions } from './options';

export interface Token {
  type: string;
  level: number;
  attrs?: [string, string | number][] | null;
  info: string;
  content: string;
  map: number[] | null;
  children: Token[] | null;
}

/** What the plugin needs of markdown-it, in any of its versions. */
export interface MarkdownIt {
  core: {
    ruler: {
      push(name: string, rule: (state: { src: string; env: unknown; tokens: Token[] }) => void): void;
    };
  };
  renderer: { rules: object };
  utils: { unescapeAll(text: string): string };
}

/** markdown-it knows no files: these are where VitePress and Eleventy name the page's. */
interface Environment {
  path?: unknown;
  realPath?: unknown;
  includes?: unknown;
  page?: { inputPath?: unknown };
}

/** Where a host's markdown differs from markdown-it's own. */
export interface Dialect {
  read(fence: HostFence, token: Token, embedder: Embedder): HostFence;
  /** What the fence's token becomes. */
  write(tag: Tag, tokens: Token[], at: number): { type?: string; content: string };
}

const PLAIN: Dialect = { read: (fence) => fence, write: (tag) => ({ content: tagHtml(tag) }) };

const TOKEN_TYPE = 'merfolk_diagram';

const isText = (value: unknown): value is string => typeof value === 'string';

const textOf = ({ children }: Token): string =>
  (children ?? [])
    .map(({ type, content }) => (['text', 'code_inline', 'emoji'].includes(type) ? content : ''))
    .join('')
    .trim();

/** markdown-it-attrs takes `{ .merfolk title="T" }` out of the info. */
const infoOf = ({ info, attrs }: Token): string =>
  info.trim() ||
  (attrs ?? [])
    .map(([key, value]) => (key === 'class' ? value : value === '' ? key : `${key}="${value}"`))
    .join(' ');

function fencesIn(
  tokens: Token[],
  { utils }: MarkdownIt,
  dialect: Dialect,
  embedder: Embedder,
): (HostFence & { at: number })[] {
  let heading: string | undefined;
  return tokens.flatMap((token, at) => {
    const { type, content, map } = token;
    if (type === 'heading_open') heading = textOf(tokens[at + 1]);
    if (type !== 'fence') return [];
    const fence = { info: utils.unescapeAll(infoOf(token)), content, line: (map?.[0] ?? 0) + 1, heading };
    return { ...dialect.read(fence, token, embedder), at };
  });
}

/** A token type of its own keeps the diagram from the wrappers that hosts put around code. */
export function addDiagramRule(markdown: MarkdownIt, embedder: Embedder, host: Host, dialect = PLAIN): void {
  markdown.core.ruler.push(TOKEN_TYPE, ({ src, env, tokens }) => {
    const { path, realPath, includes, page } = (env ?? {}) as Environment;
    const fences = fencesIn(tokens, markdown, dialect, embedder).filter((fence) => embedder.takes(fence));
    const files = {
      path: [page?.inputPath, realPath, path].find(isText),
      includes: Array.isArray(includes) ? includes.filter(isText) : [],
    };
    const depend: Host['depend'] = (file, page) => {
      host.depend?.(file, page);
      // Vite fails on one that is missing.
      if (Array.isArray(includes) && existsSync(file)) includes.push(file);
    };
    embedder.embed(fences, { text: src, ...files }, { ...host, depend }).forEach((tag, index) => {
      const { at, file } = fences[index];
      const { type = TOKEN_TYPE, content } = dialect.write(tag, tokens, at);
      Object.assign(tokens[at], { type, content: `${content}\n` });
      // The host builds a page again when a file in this list changes.
      if (file && Array.isArray(includes)) includes.push(file);
    });
  });
  Object.assign(markdown.renderer.rules, {
    [TOKEN_TYPE]: (tokens: Token[], at: number) => tokens[at].content,
  });
}

/**
 * Compiles each `merfolk` fence into a `<merfolk-diagram>`.
 *
 * @example
 * new MarkdownIt().use(markdownItMerfolk, { height: 600 }).render(text, { path: 'docs/shop.md' });
 */
export function markdownItMerfolk(markdown: MarkdownIt, options?: MerfolkOptions): void {
  addDiagramRule(markdown, new Embedder(options), { warn: (text) => console.warn(text) });
}
