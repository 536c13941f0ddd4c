import type { ScenarioStep } from '../../grammar/ast';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { kindOfNode } from './hover';
import type { Range } from './text';

export interface OutlineEntry extends Range {
  kind: 'diagram' | 'container' | 'node' | 'path' | 'step';
  name: string;
  detail: string;
  /** The part to select, inside the entry's own range. */
  selection: Range;
  children: OutlineEntry[];
}

function stepEntry(diagram: DiagramText, { from, to, isReply, label, span }: ScenarioStep): OutlineEntry {
  const selection = diagram.toDocument(diagram.innerRangeOf(span));
  const name = isReply ? `${to.id} ← ${from.id}` : `${from.id} → ${to.id}`;
  return { kind: 'step', name, detail: label ?? '', ...selection, selection, children: [] };
}

/** Members are not listed under their containers: editors take an outline to nest as the text does. */
function entriesOf(diagram: DiagramText): OutlineEntry[] {
  return diagram.occurrences.flatMap((occurrence): OutlineEntry[] => {
    if (!occurrence.declaration) return [];
    const node = occurrence.kind === 'node' ? diagram.model.getNode(occurrence.name) : undefined;
    return [
      {
        kind: node?.isContainer ? 'container' : occurrence.kind,
        name: occurrence.name,
        detail: node ? kindOfNode(node) : occurrence.steps ? 'scenario' : 'flow path',
        ...diagram.toDocument(occurrence.declaration),
        selection: diagram.toDocument(occurrence),
        children: occurrence.steps?.map((step) => stepEntry(diagram, step)) ?? [],
      },
    ];
  });
}

export function outline({ diagrams, lines }: Document): OutlineEntry[] {
  return diagrams.flatMap((diagram): OutlineEntry[] => {
    if (!diagram.isFenced) return entriesOf(diagram);
    const opening = diagram.block.lineStart;
    const selection = { start: lines.start(opening), end: lines.end(opening) };
    const range = { start: selection.start, end: lines.end(diagram.lastLine) };
    return [
      {
        kind: 'diagram',
        name: diagram.graph.name,
        detail: 'diagram',
        ...range,
        selection,
        children: entriesOf(diagram),
      },
    ];
  });
}
