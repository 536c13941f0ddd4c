import type { MarkdownIt } from 'markdown-it';
import definitionLists from 'markdown-it-deflist';
import { textOf, type BlockRule } from '../../../document/markdown/lines';

/** A term, and `: what it means` under it, as in MkDocs and Pandoc. */
export function readDefinitionLists(parser: MarkdownIt): void {
  const { ruler } = parser.block;
  const others = new Set(ruler.getRules(''));
  definitionLists(parser);
  const list = ruler.getRules('').find((rule) => !others.has(rule)) as BlockRule;
  // A term may be a comment that a generator fills in. Its meaning would otherwise be taken for code.
  ruler.before(
    'html_block',
    'comment_as_term',
    (state, start, ...rest) => /^<!--.*-->\s*$/.test(textOf(state, start)) && list(state, start, ...rest),
  );
}
