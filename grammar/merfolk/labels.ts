// In Merfolk only formulas mean something in a name or a label, unless it is a markdown string.
import { aroundFormulas, texOf } from '../labels/formulas';
import { fromRuns, type Label } from '../labels/label';
import { isMarkdownString, readMerfolkMarkdown } from '../labels/read';
import type { Run } from '../runs';
import { stringEnd, unescaped } from './scan';

const withFormulas = (text: string, words: (text: string) => string, tex: (text: string) => string): Label =>
  fromRuns(
    aroundFormulas<Run>(
      text,
      (outside) => ({ text: words(outside) }),
      (formula) => ({ text: texOf(tex(formula)), kind: 'math' }),
    ),
  );

/** A formula keeps its backslashes: `\nabla` starts with no line break. */
const withQuotes = (formula: string): string =>
  formula.replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape));

/**
 * The label that `written`, with any quotes, stands for; or nothing, if it has no markup.
 * A backtick or a dollar that is written as a `\u` escape is none.
 */
export function markedUp(written: string): Label | undefined {
  if (written[1] !== '`' && !written.includes('$$')) return undefined;
  if (stringEnd(written, 0) !== written.length)
    return written.includes('$$') ? withFormulas(written, String, String) : undefined;
  const text = written.slice(1, -1);
  if (!isMarkdownString(text)) return withFormulas(text, unescaped, withQuotes);
  return readMerfolkMarkdown(aroundFormulas(text.slice(1, -1), unescaped, withQuotes).join(''));
}
