import type { MarkdownIt, StateInline } from 'markdown-it';

const LABEL = /\[([^[\]\n]{0,200})\]/y;

/** `[text][label]` whose label the page does not define. `a[i][j]`, `[1][2]` and `[-v][-q]` are none. */
function openReference(state: StateInline, isProbe: boolean): boolean {
  const { src, pos, posMax } = state;
  // A probe is for the end of a link's text, and would take this for a link in a link.
  if (isProbe || src[pos] !== '[' || state.linkLevel > 0 || /[A-Za-z\d\])]/.test(src[pos - 1] ?? ''))
    return false;
  const end = state.md.helpers.parseLinkLabel(state, pos, true);
  LABEL.lastIndex = end + 1;
  const found = end > pos + 1 ? LABEL.exec(src) : null;
  if (!found || LABEL.lastIndex > posMax) return false;
  const text = src.slice(pos + 1, end);
  const label = (found[1] || text).replace(/^`(.*)`$/, '$1');
  const after = LABEL.lastIndex;
  const isDefined = Object.hasOwn(state.env.references ?? {}, state.md.utils.normalizeReference(label));
  if (isDefined || src[after] === '(' || /^[\d\s,]*$|^[-^]/.test(text) || !/^[\p{L}\p{N}_.]/u.test(label))
    return false;
  state.push('reference_open', 'a', 1).info = label;
  Object.assign(state, { pos: pos + 1, posMax: end });
  state.linkLevel++;
  state.md.inline.tokenize(state);
  state.linkLevel--;
  state.push('reference_close', 'a', -1);
  Object.assign(state, { pos: after, posMax });
  return true;
}

/** The tokens are those of a link without its address, and the label is the `info` of the first. */
export function readOpenReferences({ inline }: MarkdownIt): void {
  inline.ruler.after('footnote_ref', 'open_reference', openReference);
}
