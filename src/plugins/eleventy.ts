import { relative, resolve } from 'node:path';
import { LANGUAGES } from '../document/languages';
import { findFences } from '../document/markdown/fences';
import { escapeHtml } from '../text/escape';
import { browserFile } from './browser-files';
import { Embedder } from './embedder';
import { isInside } from './is-inside';
import { addDiagramRule, type MarkdownIt } from './markdown-it';
import type { MerfolkOptions } from './options';

interface TransformContext {
  page: { url: string | false; outputPath: string | false };
}

/** What the plugin needs of Eleventy's config. */
export interface EleventyConfig {
  pathPrefix?: string;
  logger?: { warn(text: string): void };
  amendLibrary(name: string, amend: (library: MarkdownIt) => void): void;
  addPreprocessor(name: string, extensions: string, run: (data: unknown, content: string) => string): void;
  addPassthroughCopy(paths: Record<string, string>): unknown;
  addWatchTarget(glob: string): void;
  watchIgnores?: Set<string>;
  addTransform(name: string, run: (this: TransformContext, content: string) => string): void;
}

const NAME = 'merfolk-3d';
const TEMPLATE_MARK = /\{(?=[{%#])|#(?=\})|<(?=%)/g;

const RAW_TAG = /\{%-? *(end)?raw *-?%\}/g;

/** The offsets of the marks that open and close a raw block, which are the engine's to read. */
function rawTagsIn(text: string): Set<number> {
  const offsets = new Set<number>();
  let open: number | undefined;
  for (const { 1: isEnd, index } of text.matchAll(RAW_TAG)) {
    if (!isEnd) open ??= index;
    else if (open !== undefined) {
      offsets.add(open).add(index);
      open = undefined;
    }
  }
  return offsets;
}

/** Liquid and Nunjucks run before markdown. A word joiner hides their marks, and the compiler drops it. */
function hideTemplateMarks(written: string, embedder: Embedder): string {
  const text = written.replace(/\r\n?/g, '\n');
  const fences = findFences(text).filter(({ language, content }) =>
    embedder.takes({ info: language, content }),
  );
  if (fences.length === 0) return written;
  const lines = text.split('\n');
  const isInFence = new Uint8Array(lines.length);
  for (const { lineStart, lineEnd } of fences) isInFence.fill(1, lineStart - 1, lineEnd);
  const rawTags = rawTagsIn(text);
  let end = 0;
  const hidden = lines.map((line, at) => {
    const start = end;
    end += line.length + 1;
    const hide = (mark: string, column: number): string =>
      rawTags.has(start + column) ? mark : `${mark}\u2060`;
    return isInFence[at] ? line.replace(TEMPLATE_MARK, hide) : line;
  });
  return hidden.join('\n');
}

/**
 * The address from the site's root holds wherever a page is shown, as a 404 page is. A site that names no prefix
 * may still stand under one, so it gets the address from the page too: a browser loads one module once.
 */
function loaderTags(url: string, pathPrefix = '/'): string {
  const root = `/${pathPrefix}/`.replace(/\/+/g, '/');
  const mayMove = root === '/' && !/\/404(?:\.html|\/)$/.test(url);
  return [root, ...(mayMove ? ['../'.repeat(url.split('/').length - 2) || './'] : [])]
    .map((folder) => `<script type="module" src="${escapeHtml(folder)}${NAME}/loader.js"></script>`)
    .join('');
}

function addLoader(html: string, { url, outputPath }: TransformContext['page'], pathPrefix?: string): string {
  if (!url || !outputPath || !outputPath.endsWith('.html')) return html;
  const script = loaderTags(url, pathPrefix);
  const end = html.search(/<\/head>/i);
  if (end >= 0) return html.slice(0, end) + script + html.slice(end);
  // A file with no head may be a fragment, or one that must stay as it is.
  return html.includes('<merfolk-diagram') ? html + script : html;
}

/** Eleventy fixes what it watches before it renders a page, so this takes in all that a page could import. */
function watchImports(config: EleventyConfig, root: string): void {
  const slashed = (path: string): string => path.replaceAll('\\', '/') || '.';
  const watch = (folder: string, kinds: string[]): void => {
    const extensions = Object.values(LANGUAGES).flatMap((row) =>
      kinds.includes(row.holds) ? row.extensions : [],
    );
    config.addWatchTarget(`${slashed(folder)}/**/*.{${[...new Set(extensions)].join()}}`);
  };
  if (isInside(resolve(), root)) return watch(relative('.', root), ['diagram', 'fences']);
  // Given a path with "..", or a page under a second name, it no longer sees which page was edited.
  watch(root, ['diagram']);
  for (const folder of ['node_modules', '.git']) config.watchIgnores?.add(`${slashed(root)}/**/${folder}/**`);
}

/**
 * Adds diagrams and their viewer to an Eleventy site.
 *
 * @example
 * eleventyConfig.addPlugin(merfolk, { height: 600 });
 */
export function eleventyMerfolk(config: EleventyConfig, options?: MerfolkOptions): void {
  const embedder = new Embedder(options);
  const host = {
    warn: (text: string) => (config.logger ?? console).warn(text),
    isDevServer: ['serve', 'watch'].includes(process.env.ELEVENTY_RUN_MODE ?? ''),
  };
  config.addPreprocessor(NAME, 'md', (_data, content) => hideTemplateMarks(content, embedder));
  config.amendLibrary('md', (markdown) => addDiagramRule(markdown, embedder, host));
  config.addTransform(NAME, function (html) {
    return addLoader(html, this.page, config.pathPrefix);
  });
  watchImports(config, resolve(options?.root ?? '.'));
  for (const file of ['loader.js', 'viewer.js', 'opener.js']) {
    config.addPassthroughCopy({
      [relative('.', browserFile(file)).replaceAll('\\', '/')]: `${NAME}/${file}`,
    });
  }
}
