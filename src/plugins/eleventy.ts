import { relative } from 'node:path';
import { findFences } from '../compiler/fences';
import { browserFile } from './browser-files';
import { Embedder } from './embedder';
import { addDiagramRule, type MarkdownIt } from './markdown-it';
import type { MerfolkOptions } from './options';

interface TransformContext {
  page: { url: string | false; outputPath: string | false };
}

/** What the plugin needs of Eleventy's config. */
export interface EleventyConfig {
  logger?: { warn(text: string): void };
  amendLibrary(name: string, amend: (library: MarkdownIt) => void): void;
  addPreprocessor(name: string, extensions: string, run: (data: unknown, content: string) => string): void;
  addPassthroughCopy(paths: Record<string, string>): unknown;
  addTransform(name: string, run: (this: TransformContext, content: string) => string): void;
}

const NAME = 'merfolk-3d';
const TEMPLATE_MARK = /\{(?=[{%#])|#(?=\})|<(?=%)/g;

/** Liquid and Nunjucks run before markdown. A word joiner hides their marks, and the compiler drops it. */
function hideTemplateMarks(text: string, embedder: Embedder): string {
  const lines = text.split(/\r\n?|\n/);
  const fences = findFences(lines.join('\n')).filter(({ language, content }) =>
    embedder.takes({ info: language, content }),
  );
  for (const { lineStart, lineEnd } of fences) {
    for (let at = lineStart - 1; at < lineEnd; at++) lines[at] = lines[at].replace(TEMPLATE_MARK, '$&\u2060');
  }
  return fences.length > 0 ? lines.join('\n') : text;
}

/** The address is relative, so that it holds under any path prefix, whichever way the site applies that. */
function addLoader(this: TransformContext, html: string): string {
  const { url, outputPath } = this.page;
  if (!url || !outputPath || !outputPath.endsWith('.html')) return html;
  const root = '../'.repeat(url.split('/').length - 2) || './';
  const script = `<script type="module" src="${root}${NAME}/loader.js"></script>`;
  const end = html.search(/<\/head>/i);
  if (end >= 0) return html.slice(0, end) + script + html.slice(end);
  // A file with no head may be a fragment, or one that must stay as it is.
  return html.includes('<merfolk-diagram') ? html + script : html;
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
  config.addTransform(NAME, addLoader);
  for (const file of ['loader.js', 'viewer.js']) {
    config.addPassthroughCopy({
      [relative('.', browserFile(file)).replaceAll('\\', '/')]: `${NAME}/${file}`,
    });
  }
}
