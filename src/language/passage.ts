import type { Span } from '../../grammar/diagnostic';
import { isFlowchart, otherMermaidKind } from '../../grammar/dialect';
import type { Limits } from '../../grammar/limits';
import type { Locate } from '../compiler/compile';
import { groupBy } from '../model/group-by';
import { once } from '../text/memoize';
import { readMentions, type Mentions, type Occurrence } from './occurrences';
import { Lines, type Range } from './text';

export interface PassageSource {
  file: { name: string; text: string };
  content: string;
  /** The line of its opening fence, or 0. */
  lineStart: number;
  locate: Locate;
}

/**
 * A diagram's text in its file, read but not compiled. The grammar reads `text`, which lacks the margins of lists and
 * quotes and what `cleanText` takes out, so an offset is either "inner", in that text, or in the file's.
 */
export class Passage {
  readonly file: PassageSource['file'];
  readonly text: string;
  readonly lineStart: number;
  readonly limits: Limits;
  private readonly locate: Locate;
  private readonly fileLines: () => Lines;
  private knownLines?: Lines;
  private knownMentions?: Mentions;
  private readonly byName = once(() => groupBy(this.mentions.names, ({ name }) => name));

  constructor({ file, content, lineStart, locate }: PassageSource, limits: Limits, fileLines: () => Lines) {
    this.file = file;
    this.text = content;
    this.lineStart = lineStart;
    this.locate = locate;
    this.limits = limits;
    this.fileLines = fileLines;
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  get isMerfolk(): boolean {
    return !isFlowchart(this.text) && otherMermaidKind(this.text) === undefined;
  }

  get mentions(): Mentions {
    return (this.knownMentions ??= readMentions(this));
  }

  /** In order, with those that may mean something else. */
  mentionsOf({ kind, name }: Pick<Occurrence, 'kind' | 'name'>): Occurrence[] {
    return (
      this.byName()
        .get(name)
        ?.filter((each) => each.kind === kind) ?? []
    );
  }

  innerRangeOf({ line, column, endLine, endColumn }: Span): Range {
    return { start: this.lines.offsetAt(line, column), end: this.lines.offsetAt(endLine, endColumn) };
  }

  toDocument({ start, end }: Range): Range {
    const [lines, outer] = [this.lines, this.fileLines()];
    const [line, endLine] = [lines.lineAt(start), lines.lineAt(end)];
    const [column, endColumn] = [start - lines.start(line) + 1, end - lines.start(endLine) + 1];
    const span = this.locate({ line, column, endLine, endColumn });
    return {
      start: outer.offsetAt(span.line, span.column),
      end: outer.offsetAt(span.endLine, span.endColumn),
    };
  }
}
