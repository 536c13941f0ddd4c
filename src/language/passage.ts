import type { Span } from '../../grammar/diagnostic';
import { isFlowchart, otherMermaidKind } from '../../grammar/dialect';
import type { Limits } from '../../grammar/limits';
import type { SourceName } from '../../grammar/sources';
import type { Locate } from '../compiler/compile';
import type { Language } from '../document/languages';
import { sourceOfText } from '../document/read-text';
import { groupBy } from '../model/group-by';
import { once } from '../text/memoize';
import { readMentions, type Mentions, type Occurrence } from './occurrences';
import { Lines, type Range } from './text';

export interface PassageSource {
  file: { name: string; text: string };
  content: string;
  language?: Language;
  /** The line before its first. */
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
  /** If it is in another tool's language, which is read but never edited. */
  readonly source?: SourceName;
  readonly lineStart: number;
  readonly limits: Limits;
  private readonly locate: Locate;
  private readonly fileLines: () => Lines;
  private knownLines?: Lines;
  private knownMentions?: Mentions;
  private readonly byName = once(() => groupBy(this.mentions.names, ({ name }) => name));

  constructor(
    { file, content, language, lineStart, locate }: PassageSource,
    limits: Limits,
    fileLines: () => Lines,
  ) {
    this.file = file;
    this.text = content;
    this.source = sourceOfText(content, language);
    this.lineStart = lineStart;
    this.locate = locate;
    this.limits = limits;
    this.fileLines = fileLines;
  }

  get lines(): Lines {
    return (this.knownLines ??= new Lines(this.text));
  }

  get isMerfolk(): boolean {
    return !this.source && !isFlowchart(this.text) && otherMermaidKind(this.text) === undefined;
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
