import { writeCompactGraph } from '../model/json-writer';
import type { DiagramText } from './diagram-text';
import { Document } from './document';
import { findWords, type Occurrence } from './occurrences';
import { applyEdits } from './text';

const PROBE = 'merfolkProbe';
/** Characters to compile in all, which is about a second's work. */
const BUDGET = 5_000_000;

/**
 * A Mermaid diagram's AST does not say where a note, an activation or a style names a node. So each other place
 * where the id is spelt is changed alone. It is a use if that makes a node, or changes the graph without showing in it.
 */
export function unlistedUses(diagram: DiagramText, name: string): Occurrence[] {
  const { text, occurrences, document } = diagram;
  const listed = new Set(occurrences.filter(({ form }) => form === 'word').map(({ start }) => start));
  const candidates = [...findWords(text, name, { start: 0, end: text.length })].filter(
    ({ start }) => !listed.has(start),
  );
  if (candidates.length * text.length > BUDGET) return [];
  const compile = (source: string): { makesNode: boolean; json: string } => {
    const [{ graph }] = new Document(source, 'mermaid', document.config).diagrams;
    const isBroken = graph.diagnostics.length > diagram.graph.diagnostics.length;
    return { makesNode: graph.nodes.has(PROBE), json: JSON.stringify([writeCompactGraph(graph), isBroken]) };
  };
  const before = compile(text).json;
  return candidates
    .filter((range) => {
      const { makesNode, json } = compile(applyEdits(text, [{ ...range, text: PROBE }]));
      return makesNode || (json !== before && !json.includes(PROBE));
    })
    .map((range) => ({ ...range, kind: 'node', name, form: 'word' }));
}
