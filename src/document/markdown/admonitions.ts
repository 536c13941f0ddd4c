import { capitalized } from '../../text/capitalized';
import { CODE_INDENT, isCodeIndented, readIndented, textOf, type BlockRule } from './lines';

const ADMONITION = /^(!!!|\?\?\?\+?) ?([\w-]+)?(?: [\w -]*)?(?:"(.*)")?\s*$/;
const TAB = /^(===[!+]{0,2}) +()"(.*)"\s*$/;

/**
 * MkDocs's `!!! note "Title"`, `??? note` and `=== "Tab"`, whose bodies CommonMark takes for indented code.
 * The opening token has the mark as `markup`, the kind as `info` and the title as `content`.
 */
export const admonition: BlockRule = (state, start, end, isProbe) => {
  const text = textOf(state, start);
  const [, markup, kind = '', title] = ADMONITION.exec(text) ?? TAB.exec(text) ?? [];
  if (!markup || (!kind && title === undefined) || isCodeIndented(state, start)) return false;
  const indent = state.sCount[start] + CODE_INDENT;
  const body = state.skipEmptyLines(start + 1);
  if (body >= end || state.sCount[body] < indent) return false;
  if (isProbe) return true;
  const content = title ?? capitalized(kind);
  const open = Object.assign(state.push('admonition_open', 'div', 1), { markup, info: kind, content });
  readIndented(state, body, end, indent);
  state.push('admonition_close', 'div', -1).markup = markup;
  open.map = [start, state.line];
  return true;
};
