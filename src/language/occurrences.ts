import type { Statement } from '../../grammar/ast';
import type { Span } from '../../grammar/diagnostic';
import { parseDiagram } from '../../grammar/index';
import { LimitMeter } from '../../grammar/limits';
import { stringEnd } from '../../grammar/merfolk/scan';
import { BRACKETS } from '../../grammar/vocabulary';
import type { DiagramText } from './diagram-text';
import type { Range } from './text';

/** A place where a node or a flow path is named. Its offsets are inner ones. */
export interface Occurrence extends Range {
  kind: 'node' | 'path';
  /** A node's id, or a flow path's name. */
  name: string;
  /**
   * `word` is the name itself, perhaps in quotes. `brackets` hold it, as in `[Function: load]` and `in <Yard>`.
   * `indirect` does not spell it: `in` may give a container's name in place of its id.
   */
  form: 'word' | 'brackets' | 'indirect';
  /** For a declaration: all of it. */
  declaration?: Range;
}

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

function findWord(text: string, word: string, { start, end }: Range): Range | undefined {
  const part = text.slice(start, end);
  for (let at = part.indexOf(word); at >= 0 && word !== ''; at = part.indexOf(word, at + 1)) {
    const isWhole = !WORD_CHARACTER.test(part.charAt(at - 1) + part.charAt(at + word.length));
    if (isWhole) return { start: start + at, end: start + at + word.length };
  }
  return undefined;
}

class Finder {
  readonly found = new Map<string, Occurrence>();
  private readonly diagram: DiagramText;
  private readonly isMerfolk: boolean;

  constructor(diagram: DiagramText) {
    this.diagram = diagram;
    this.isMerfolk = diagram.isMerfolk;
  }

  statement(statement: Statement): void {
    const { nodes } = this.diagram.graph;
    if (statement.kind === 'node') {
      const { id, span, container } = statement;
      this.add('node', id, span, true);
      const holder = nodes.get(id)?.parent;
      if (container && nodes.has(container.text)) this.add('node', container.text, container.span);
      else if (container && holder !== undefined && nodes.get(holder)?.name === container.text)
        this.keep({
          kind: 'node',
          name: holder,
          form: 'indirect',
          ...this.diagram.innerRangeOf(container.span),
        });
    } else if (statement.kind === 'chain') {
      for (const { id, span } of statement.groups.flat()) this.add('node', id, span);
      for (const { text, span } of statement.tags) this.add('path', text, span);
    } else if (statement.kind === 'flowpath') {
      this.add('path', statement.name.text, statement.name.span, true);
      for (const { id, span } of statement.stops) this.add('node', id, span);
    } else if (statement.kind === 'style' || statement.kind === 'align') {
      const words = statement.kind === 'align' ? statement.nodes : statement.targets;
      for (const { text, span } of words) if (nodes.has(text)) this.add('node', text, span);
    }
  }

  add(kind: Occurrence['kind'], name: string, span: Span, isDeclaration = false): void {
    const whole = this.diagram.innerRangeOf(span);
    const place = this.narrow(name, whole);
    if (place.form === 'indirect' && !isDeclaration) return;
    this.keep({ kind, name, ...place, declaration: isDeclaration ? whole : undefined });
  }

  /** A node that is declared inside a connection comes twice, as a declaration first. */
  private keep(occurrence: Occurrence): void {
    const key = `${occurrence.start} ${occurrence.name}`;
    if (occurrence.declaration ?? !this.found.has(key)) this.found.set(key, occurrence);
  }

  private narrow(name: string, whole: Range): Pick<Occurrence, 'start' | 'end' | 'form'> {
    const { text } = this.diagram;
    if (this.isMerfolk) {
      if (BRACKETS.some(({ open }) => open === text[whole.start])) return { ...whole, form: 'brackets' };
      const start = whole.start + (text[whole.start] === '#' ? 1 : 0);
      const end = stringEnd(text, start);
      if (end >= 0) return { start, end, form: 'word' };
    }
    const word = findWord(text, name, whole);
    return word ? { ...word, form: 'word' } : { ...whole, form: 'indirect' };
  }
}

export function findOccurrences(diagram: DiagramText): Occurrence[] {
  const finder = new Finder(diagram);
  const { statements, references = [] } = parseDiagram(
    diagram.text,
    new LimitMeter(diagram.document.config.limits),
  );
  for (const statement of statements) finder.statement(statement);
  for (const { text, span } of references) if (diagram.graph.nodes.has(text)) finder.add('node', text, span);
  return [...finder.found.values()].sort((a, b) => a.start - b.start);
}
