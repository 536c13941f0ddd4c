import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import EMOJI from 'markdown-it-emoji/lib/data/full.mjs';
import { escapeHtml } from '../../../text/escape';

/** Not inside a word, an address or a path, as in `12:100:30`, `fe80::a::1` and `/users/:id:`. */
const CODES = /(?<![\p{L}\p{N}/:])(?::[\w+-]+:)+(?![\p{L}\p{N}/:])/gu;
/** The icon sets that come with MkDocs's Material theme. */
const ICON = /^(?:material|octicons|simple|fontawesome-(?:solid|regular|brands))-(.+?)(?:-(?:16|24))?$/;

function split(text: Token, state: StateCore): Token[] {
  const parts: Token[] = [];
  const add = (type: string, content: string, markup = ''): unknown =>
    content && parts.push(Object.assign(new state.Token(type, '', 0), { content, markup }));
  let from = 0;
  for (const run of text.content.matchAll(CODES))
    for (const { 0: whole, 1: name, index } of run[0].matchAll(/:(.+?):/g)) {
      const icon = ICON.exec(name)?.[1];
      if (!icon && !Object.hasOwn(EMOJI, name)) continue;
      add('text', text.content.slice(from, run.index + index));
      add(icon ? 'icon_code' : 'emoji', icon ?? EMOJI[name], name);
      from = run.index + index + whole.length;
    }
  add('text', text.content.slice(from));
  return parts;
}

/** GitHub's `:tada:`. An icon of a theme shows as its name. */
export function readEmoji({ core, renderer: { rules } }: MarkdownIt): void {
  core.ruler.before('linkify', 'emoji', (state) => {
    for (const block of state.tokens)
      if (block.children && block.content.includes(':'))
        block.children = block.children.flatMap((token, at, all) =>
          token.type === 'text' && all[at - 1]?.info !== 'auto' ? split(token, state) : token,
        );
  });
  rules.emoji = (tokens, at) => tokens[at].content;
  rules.icon_code = (tokens, at) =>
    `<span class="icon-code" title=":${escapeHtml(tokens[at].markup)}:">${escapeHtml(tokens[at].content)}</span>`;
}
