// What VitePress adds to markdown around code: snippets from files, and groups of tabs.
import { readFileSync } from 'node:fs';
import { FENCE_LANGUAGES } from '../document/languages';
import { readFenceInfo } from '../document/markdown/fences';
import { tagHtml } from '../formats/html/markup';
import { escapeHtml } from '../text/escape';
import type { Embedder, HostFence } from './embedder';
import type { Dialect, Token } from './markdown-it';

const GROUP = 'container_code-group';

/** The lines between `%% #region NAME` and its `#endregion`, or as in VitePress all if there are none. */
function regionOf(lines: string[], name: string): { from: number; to: number } {
  const find = (word: string): number =>
    lines.findIndex((line) => /^\s*(?:%%|\/\/) ?#?(.*)/.exec(line)?.[1].trim() === `${word} ${name}`);
  const [from, to] = [find('region') + 1, find('endregion')];
  return from > 0 && to >= from ? { from, to } : { from: 0, to: lines.length };
}

/** `<<< @/shop.merfolk` is a fence that has a path in place of content. */
function readSnippet(fence: HostFence, token: Token, embedder: Embedder): HostFence {
  const [file, region] = (token as { src?: [string, string] }).src ?? [];
  const info = fence.info.replace(/^mmd\b/, 'mermaid').replace(/^gv\b/, 'dot');
  const isOurs =
    FENCE_LANGUAGES.includes(readFenceInfo(info).language) || embedder.takes({ info, content: '' });
  if (!file || !isOurs) return fence;
  const lines = readFileSync(file, 'utf8').split(/\r\n?|\n/);
  const { from, to } = regionOf(lines, region ?? '');
  return { ...fence, info, file, line: from, content: lines.slice(from, to).join('\n') };
}

/** For a fence in a code group, whether it is the first tab. */
function placeInGroup(tokens: Token[], at: number): { isFirst: boolean } | undefined {
  let isFirst = true;
  for (let before = at - 1; before >= 0 && tokens[before].level >= tokens[at].level - 1; before--) {
    const { type, content, level } = tokens[before];
    if (level < tokens[at].level) return type === `${GROUP}_open` ? { isFirst } : undefined;
    if (type === 'fence' || (type === 'html_block' && content.includes('data-title="'))) isFirst = false;
  }
  return undefined;
}

export const VITEPRESS: Dialect = {
  read: readSnippet,
  // `v-pre` keeps Vue from reading `{{`, and from looking for a component of the element's name.
  write(tag, tokens, at) {
    const place = placeInGroup(tokens, at);
    if (!place) return { content: `<div v-pre>${tagHtml(tag)}</div>` };
    // A group makes a tab of each HTML block that has a title.
    const { info } = tokens[at];
    const { language, options } = readFenceInfo(info);
    const title = escapeHtml(/\[(.+)\]/.exec(info)?.[1] ?? (options.get('title') || language));
    const attributes = `class="vp-block${place.isFirst ? ' active' : ''}" data-title="${title}" style="padding:0"`;
    return { type: 'html_block', content: `<div ${attributes} v-pre>${tagHtml(tag)}</div>` };
  },
};
