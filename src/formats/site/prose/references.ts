import type { MarkdownIt, StateInline } from 'markdown-it';
import { textOf, type BlockRule } from '../../../document/markdown/lines';

const LABEL = /\[([^[\]\n]{0,200})\]/y;

/** `[1][2]`, `[-v][-q]`, `[BUG][UI]` and `[^a][^b]` are no links. */
const looksLikeLink = (text: string, label: string): boolean =>
  !/^[\d\s,]*$|^\^/.test(text + label) &&
  !/^[A-Z]+ [A-Z]+$/.test(`${text} ${label}`) &&
  /^(?:$|[\p{L}\p{N}_.`])/u.test(label);

/** As in `a[i][j]`. Chinese and Japanese put no space before a link either, but then its text is in their script. */
const INDEX = /(?<=[A-Za-z\d\])`]|[A-Za-z\d]_)\[|(?<=\p{L})\[\w+\]/uy;

/** `[text][label]` whose label the page does not define. */
function openReference(state: StateInline, isProbe: boolean): boolean {
  const { src, pos, posMax, linkLevel } = state;
  // A probe is for the end of a link's text, and would take this for a link in a link.
  if (isProbe || src[pos] !== '[') return false;
  INDEX.lastIndex = pos;
  if (INDEX.test(src)) return false;
  const end = state.md.helpers.parseLinkLabel(state, pos, true);
  LABEL.lastIndex = end + 1;
  const found = end > pos + 1 ? LABEL.exec(src) : null;
  const [text, after] = [src.slice(pos + 1, end), LABEL.lastIndex];
  if (!found || after > posMax || src[after] === '(' || !looksLikeLink(text, found[1])) return false;
  if (linkLevel === 0)
    state.push('reference_open', 'a', 1).info = (found[1] || text).replace(/^`(.*)`$/, '$1');
  Object.assign(state, { pos: pos + 1, posMax: end, linkLevel: linkLevel + 1 });
  state.md.inline.tokenize(state);
  Object.assign(state, { pos: after, posMax, linkLevel });
  if (linkLevel === 0) state.push('reference_close', 'a', -1);
  return true;
}

/** In `[text][^note]`, CommonMark takes the footnote for the link's label, and so finds no link. */
function linkBeforeFootnote(state: StateInline, isProbe: boolean): boolean {
  const { src, pos, posMax } = state;
  LABEL.lastIndex = pos;
  if (isProbe || !LABEL.test(src) || LABEL.lastIndex >= posMax || !src.startsWith('[^', LABEL.lastIndex))
    return false;
  state.posMax = LABEL.lastIndex;
  state.md.inline.tokenize(state);
  state.posMax = posMax;
  return true;
}

/** In MkDocs a definition needs no blank line before it. This only ends the paragraph, for CommonMark's rule to read it. */
const definitionAhead: BlockRule = (state, start, _end, isProbe) =>
  isProbe && /^\[[^^[\]][^[\]]*\]:\s+[^\s./#]*[./#]\S+\s*$/.test(textOf(state, start));

/** The tokens are those of a link without its address, and the label is the `info` of the first. */
export function readOpenReferences({ block, inline }: MarkdownIt): void {
  block.ruler.before('paragraph', 'definition_ahead', definitionAhead, { alt: ['paragraph'] });
  inline.ruler.after('footnote_ref', 'open_reference', openReference);
  inline.ruler.after('open_reference', 'link_before_footnote', linkBeforeFootnote);
}
