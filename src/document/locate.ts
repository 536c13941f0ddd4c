import type { Span } from '../../grammar/diagnostic';
import type { Locate } from '../compiler/compile';
import type { Source } from '../compiler/source';
import type { Fence } from './markdown/fences';

const movedTo = (start: Required<Fence>['start'], { line, column, endLine, endColumn }: Span): Span => ({
  line: start.line - 1 + line,
  column: line === 1 ? start.column - 1 + column : column,
  endLine: start.line - 1 + endLine,
  endColumn: endLine === 1 ? start.column - 1 + endColumn : endColumn,
});

/** A text that is one diagram is a fence that opens on line 0. A fence in a list or a block quote has lost the start of each line. */
export function locateIn(source: Source, fence: Pick<Fence, 'content' | 'lineStart' | 'start'>): Locate {
  const { start } = fence;
  if (start) return (span) => source.locate(movedTo(start, span));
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
