import type { StateBlock } from 'markdown-it';

export type BlockRule = (state: StateBlock, start: number, end: number, isProbe: boolean) => boolean;

/** The columns that make a line indented code, and the body of an admonition. */
export const CODE_INDENT = 4;

export const offsetOf = (state: StateBlock, line: number): number => state.bMarks[line] + state.tShift[line];

/** Without its indent, or the marks of the lists and quotes around it. */
export const textOf = (state: StateBlock, line: number): string =>
  state.src.slice(offsetOf(state, line), state.eMarks[line]);

export const isCodeIndented = (state: StateBlock, line: number): boolean =>
  state.sCount[line] - state.blkIndent >= CODE_INDENT;

/** Reads blocks from `start` on, for as long as they are indented by `indent`. */
export function readIndented(state: StateBlock, start: number, end: number, indent: number): void {
  const { blkIndent } = state;
  state.blkIndent = indent;
  state.line = start;
  // The level is what markdown-it bounds its recursion by.
  state.level++;
  state.md.block.tokenize(state, start, end);
  state.level--;
  state.blkIndent = blkIndent;
}
