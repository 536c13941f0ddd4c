import { FENCE_LANGUAGES } from '../languages';
import { readFenceInfo } from './fence-info';
import { isCodeIndented, textOf, type BlockRule } from './lines';
import { isInMdx } from './mdx';

const OPENING = /^(?:`{3,}(?!.*`)|~{3,}|:{3,})/;
/** Bounds the search for a closing line that may not be there. Any fence this long is flush with its opening. */
const LONGEST_IN_MDX = 2000;

/**
 * The fences that CommonMark's rule does not read: `::: mermaid`, of Azure DevOps and MyST, and those of MDX,
 * whose lines may have any indent.
 */
export const otherFence: BlockRule = (state, start, end, isProbe) => {
  const text = textOf(state, start);
  const markup = OPENING.exec(text)?.[0];
  if (!markup) return false;
  const info = text.slice(markup.length);
  const isMdx = isInMdx(state, start);
  const hasColons = markup[0] === ':';
  if (hasColons ? !FENCE_LANGUAGES.includes(readFenceInfo(info).language) : !isMdx) return false;
  if (!isMdx && isCodeIndented(state, start)) return false;
  // A container of that name, around a fence.
  if (hasColons && /^(?:```|~~~)/.test(textOf(state, state.skipEmptyLines(start + 1)))) return false;

  const isClosing = (line: number): boolean => {
    const marks = textOf(state, line).trimEnd();
    return marks.startsWith(markup) && marks === markup[0].repeat(marks.length);
  };
  const isOutside = (line: number): boolean =>
    isMdx ? line - start > LONGEST_IN_MDX : !state.isEmpty(line) && state.sCount[line] < state.blkIndent;
  let last = start + 1;
  while (last < end && !isOutside(last) && !isClosing(last)) last++;
  const isClosed = last < end && isClosing(last);
  if (!isClosed && !hasColons) return false;
  if (isProbe) return true;
  state.line = last + Number(isClosed);
  const content = state.getLines(start + 1, last, state.sCount[start], true);
  Object.assign(state.push('fence', 'code', 0), { info, markup, content, map: [start, state.line] });
  return true;
};
