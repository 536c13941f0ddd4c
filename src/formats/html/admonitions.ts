import type { MarkdownIt, StateCore } from 'markdown-it';

const isFolded = (markup: string): boolean => markup.startsWith('?');

/** A title is markdown too, so it gets tokens of its own. */
function addTitles(state: StateCore): void {
  state.tokens = state.tokens.flatMap((token) => {
    if (token.type !== 'admonition_open' || (!token.content && !isFolded(token.markup))) return token;
    const tag = isFolded(token.markup) ? 'summary' : 'header';
    const title = Object.assign(new state.Token('inline', '', 0), { content: token.content, children: [] });
    return [token, new state.Token('title_open', tag, 1), title, new state.Token('title_close', tag, -1)];
  });
}

/** After every rule that makes an admonition. */
export function showAdmonitions({ core, renderer: { rules } }: MarkdownIt): void {
  core.ruler.before('inline', 'admonition_titles', addTitles);
  rules.admonition_open = (tokens, at) => {
    const { markup } = tokens[at];
    return isFolded(markup)
      ? `<details class="admonition"${markup.endsWith('+') ? ' open' : ''}>`
      : '<section class="admonition">';
  };
  rules.admonition_close = (tokens, at) => (isFolded(tokens[at].markup) ? '</details>\n' : '</section>\n');
}
