import type { DocumentDiagram } from '../../formats/types';
import type { InputFlags } from '../flags';
import { FLOW_PATH, NODE, notFound } from './look-up';

/** The part that `--focus` or `--flow` names, of each diagram that has it. The parts still need their own layout. */
export function focusOn(
  diagrams: DocumentDiagram[],
  { focus, depth, flow }: InputFlags,
  mayLack: boolean,
): DocumentDiagram[] {
  const word = focus ?? flow;
  if (word === undefined) return diagrams;
  const subject = focus === undefined ? FLOW_PATH : NODE;
  const parts = diagrams.flatMap((diagram) => {
    if (diagram.failure) return [diagram];
    const found = subject.find(diagram.graph, word);
    if (found === undefined) return [];
    const graph =
      subject === NODE
        ? diagram.graph.getSubgraphAround(found, depth)
        : diagram.graph.getSubgraphAlong(found);
    return [{ ...diagram, graph }];
  });
  if (parts.length > 0 || mayLack) return parts;
  throw notFound(
    subject,
    word,
    diagrams.map(({ graph }) => graph),
  );
}
