import type { Locate } from '../compiler/compile';
import type { Source } from '../compiler/source';
import type { Fence } from './markdown/fences';

/** A text that is one diagram is a fence that opens on line 0. A fence in a list or a block quote has lost the start of each line. */
export function locateIn(source: Source, fence: Pick<Fence, 'content' | 'lineStart'>): Locate {
  if (fence.lineStart === 0) return source.locate;
  let lines: string[] | undefined;
  const columnOf = (line: number, column: number): number => {
    const inner = (lines ??= fence.content.split('\n'))[line - 1] ?? '';
    return Math.max(1, column + source.line(fence.lineStart + line).length - inner.length);
  };
  return ({ line, column, endLine, endColumn }) =>
    source.locate({
      line: fence.lineStart + line,
      column: columnOf(line, column),
      endLine: fence.lineStart + endLine,
      endColumn: columnOf(endLine, endColumn),
    });
}
