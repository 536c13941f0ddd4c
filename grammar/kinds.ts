import { ARCHITECTURE } from './architecture';
import type { Diagram } from './ast';
import { C4 } from './c4';
import { CLASS } from './class';
import { readerOf, type Opening, type Reader } from './common/read-statements';
import { matchAt } from './common/scan';
import { startOfDiagram } from './dialect';
import { ER } from './er';
import type { LimitMeter } from './limits';
import { SEQUENCE } from './sequence';
import { STATE } from './state';
import { MERMAID_KINDS } from './vocabulary';

/** The kinds of Mermaid diagram besides the flowchart, and the words that start each. */
const KINDS: Record<(typeof MERMAID_KINDS)[number], { headers: string[]; read: Reader }> = {
  sequence: { headers: ['sequenceDiagram'], read: readerOf(() => SEQUENCE) },
  class: { headers: ['classDiagram', 'classDiagram-v2'], read: readerOf(() => CLASS) },
  state: { headers: ['stateDiagram', 'stateDiagram-v2'], read: readerOf(() => STATE) },
  er: { headers: ['erDiagram'], read: readerOf(() => ER) },
  c4: {
    headers: ['C4Context', 'C4Container', 'C4Component', 'C4Dynamic', 'C4Deployment'],
    read: readerOf(() => C4),
  },
  architecture: { headers: ['architecture-beta'], read: readerOf(() => ARCHITECTURE) },
};

// Each of these words is also a good id in Merfolk, so what follows the word decides.
const HEADER = /([\w-]{1,20})(?::?(?=[ \t]*(?:$|;|%%))|(?=[ \t]+(?!in\s)(?:[A-Za-z]|\[\*\])))/my;

function findKind(text: string): (Opening & { kind: keyof typeof KINDS }) | undefined {
  const match = matchAt(HEADER, text, startOfDiagram(text));
  const kind = match && MERMAID_KINDS.find((name) => KINDS[name].headers.includes(match[1]));
  return kind ? { kind, header: match[1], end: match.index + match[0].length } : undefined;
}

/** Whether the text is a Mermaid diagram that is a graph, and no flowchart. */
export const isOtherKind = (text: string): boolean => findKind(text) !== undefined;

export function parseOtherKind(text: string, meter: LimitMeter): Diagram | undefined {
  const found = findKind(text);
  return found && KINDS[found.kind].read(text, meter, found);
}
