// TeX between dollars, as on GitHub, and between `\(` or `\[`, as in MkDocs. It is set as a diagram's is.
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { quote } from '../../../../grammar/diagnostic';
import { readFenceInfo } from '../../../document/markdown/fences';
import { isCodeIndented, textOf, type BlockRule } from '../../../document/markdown/lines';
import { formulaOf } from '../../../graphics/formulas';
import { escapeHtml } from '../../../text/escape';

// The bounds keep a page of unclosed marks from taking quadratic time. No formula is nearly so long.
const MOST_LINES = 100;
/** As in Pandoc, so that `$5 and $10`, `$HOME/$USER` and `${name}` stay text. */
const INLINE =
  /\$\$([^$`]{1,2000})\$\$|\$`([^`]{1,2000})`\$|(?<![\w$])\$(?![\s$]|\{\w+\})((?:[^$`\\]|\\[^]){1,2000})(?<!\s)\$(?![\w{(])|(?<![A-Za-z])\\\(([^]{1,2000}?)\\\)/y;

/** In markdown, `file\(s\)` and `\(see above\)` are also ways to write plain brackets. */
function looksLikeTex(text: string): boolean {
  const plain = text.replace(/\\[^a-z]/gi, '').trim();
  return (
    /\\[a-z]|[_^]\{|^[a-z]$/i.test(plain) ||
    (/[-+=<>^_(]/.test(plain) && /[a-z]/i.test(plain) && !/\p{L}{3}/u.test(plain))
  );
}

/** What lies between two dollars that have nothing to do with each other, as in `$20 a month, in dollars ($)`. */
const isProse = (text: string): boolean =>
  !/[\\^_=]/.test(text) && (/^[")\],.]|["([]$/.test(text) || (text.match(/\p{L}{3,}/gu)?.length ?? 0) > 1);

function inlineMath(state: StateInline, isProbe: boolean): boolean {
  if (!'$\\'.includes(state.src[state.pos])) return false;
  INLINE.lastIndex = state.pos;
  const found = INLINE.exec(state.src);
  if (!found || INLINE.lastIndex > state.posMax) return false;
  const [whole, display, quoted, plain, bracketed] = found;
  if (bracketed ? !looksLikeTex(bracketed) : isProse(display ?? plain ?? '')) return false;
  const content = display ?? quoted ?? plain ?? bracketed;
  if (!isProbe) Object.assign(state.push('math', '', 0), { content, info: display ? 'display' : '' });
  state.pos += whole.length;
  return true;
}

const blockMath: BlockRule = (state, start, end, isProbe) => {
  const [opening, environment] = /^(?:\$\$|\\\[|\\begin(\{[a-z]+\*?\}))/.exec(textOf(state, start)) ?? [];
  if (!opening || isCodeIndented(state, start)) return false;
  const closing = environment ? `\\end${environment}` : opening === '$$' ? '$$' : '\\]';
  const lines: string[] = [];
  for (let line = start; line < Math.min(end, start + MOST_LINES); line++) {
    const text = textOf(state, line)
      .trimEnd()
      .slice(line === start ? opening.length : 0);
    if (/^(?:```|~~~)/.test(text) || (text !== '' && state.sCount[line] < state.blkIndent)) return false;
    lines.push(text);
    if (!text.includes(closing)) continue;
    const inner = lines.join('\n').slice(0, -closing.length);
    if (text.indexOf(closing) !== text.length - closing.length) return false;
    if (opening === '\\[' && line === start && !looksLikeTex(inner)) return false;
    if (!environment && isProse(inner)) return false;
    if (isProbe) return true;
    state.line = line + 1;
    const content = environment ? opening + inner + closing : inner;
    Object.assign(state.push('math', '', 0), { content, info: 'display', map: [start, state.line] });
    return true;
  }
  return false;
};

function readMathFences({ tokens }: StateCore): void {
  for (const token of tokens)
    if (token.type === 'fence' && readFenceInfo(token.info).language === 'math')
      Object.assign(token, { type: 'math', info: 'display' });
}

/** A picture has no margin to number it in, so a tag follows its formula. */
const withoutNumbering = (tex: string): string =>
  tex.replace(/\\label\{[^{}]*\}/g, '').replace(/\\tag\*?\{([^{}]*)\}/g, '\\qquad\\text{($1)}');

/** As shapes, so that the page needs no script and no font. What cannot be read shows as its source. */
export function mathHtml(tex: string, isDisplay: boolean, complain: (message: string) => void): string {
  const source = escapeHtml(tex.trim());
  const formula = formulaOf((isDisplay ? '' : '\\textstyle ') + withoutNumbering(tex));
  let html = `<code>${source}</code>`;
  if (typeof formula === 'string') complain(`Cannot read the formula ${quote(tex.trim())}: ${formula}`);
  else {
    const { graphic, inset } = formula;
    const style = `width:${inset.width}em;height:${inset.height}em;vertical-align:${-(inset.depth ?? 0)}em`;
    html = `<svg class="math" role="img" aria-label="${source}" viewBox="0 0 ${graphic.width} ${graphic.height}" style="${style}">${graphic.svg}</svg>`;
  }
  return isDisplay ? `<span class="display">${html}</span>` : html;
}

export function readMath({ block, core, inline }: MarkdownIt): void {
  block.ruler.before('fence', 'math', blockMath, { alt: ['paragraph', 'blockquote', 'list'] });
  inline.ruler.before('escape', 'math', inlineMath);
  core.ruler.before('inline', 'math_fences', readMathFences);
}
