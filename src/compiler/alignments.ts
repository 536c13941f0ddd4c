// From `align` statements to a graph's alignments, with a word on each that cannot have its way.
import type { Align, Word } from '../../grammar/ast';
import { Diagnostics, quote, type Note, type NoteCode } from '../../grammar/diagnostic';
import { didYouMean } from '../../grammar/nearest';
import { bondsOf, type Outline } from '../../layouts/align/bonds';
import { buildTree } from '../../layouts/nesting/tree';
import type { Alignment } from '../../layouts/types';
import { vec, type Vec3 } from '../geometry/vector';
import type { Graph } from '../model/graph';
import { indexer } from '../model/id-list';
import { traitsOf } from '../model/kinds';
import { once } from '../text/memoize';
import { readPosition } from './properties';

const NO_SEQUENCE = 'In a sequence diagram, "align" has no effect';

/** Returns the statements that act, less the names that are no node's. What may be a remark acts only if it has none such. */
export function addAlignments(
  graph: Graph,
  aligns: readonly Align[],
  warnings: Diagnostics,
  notes: Diagnostics<NoteCode>,
): Align[] {
  const { nodes } = graph;
  const isKnown = ({ text }: Word): boolean => nodes.has(text);
  const acting = aligns.flatMap((align): Align | [] => {
    const known = align.nodes.filter(isKnown);
    for (const { text, span } of align.nodes.filter((word) => !isKnown(word))) {
      const message = `There is no node ${quote(text)} to align`;
      const hint = (): string | undefined => didYouMean(text, nodes.keys());
      if (!align.mayBeRemark) warnings.report('undeclared-node', span, message, hint);
      else {
        // Prose has more other words than ids.
        if (2 * known.length >= align.nodes.length)
          notes.report('near-miss', span, `${message}, so this is only a comment`, hint);
        return [];
      }
    }
    if (!traitsOf(graph).hasTimeline) return { ...align, nodes: known };
    notes.report(
      'bad-option',
      align.span,
      NO_SEQUENCE,
      'Participants stand in the order that they are declared',
    );
    return [];
  });
  if (acting.length > 0)
    graph.metadata.alignments = acting.map(({ mode, nodes }) => ({
      mode,
      nodeIds: nodes.map(({ text }) => text),
    }));
  return acting;
}

/** On the ground a column runs from back to front. */
const inPlan = ({ x, z }: Vec3): Vec3 => vec(x, -z, 0);

/** A note for each pair of neighbours that cannot stand as written. The graph has its nesting and its look. */
export function checkAlignments(graph: Graph, aligns: readonly Align[]): Note[] {
  const { look } = graph.visual;
  if (aligns.length === 0 || look === 'floors' || traitsOf(graph).alignsRanks) return [];
  const indexOf = indexer(graph.nodes.keys());
  const ids = [...graph.nodes.keys()];
  const boxes = Array.from(graph.nodes.values(), ({ parent, metadata, transform }): Outline => {
    const pin = metadata.position === undefined ? undefined : readPosition(metadata.position);
    return {
      parent: indexOf(parent),
      pin: pin && look === 'isometric' ? inPlan(pin) : pin,
      size: transform.scale,
    };
  });
  const tree = buildTree(boxes);
  const lines = aligns.map(({ mode, nodes }): Alignment => ({
    mode,
    boxes: nodes.map(({ text }) => indexOf(text)),
  }));
  const { breaches } = bondsOf(boxes, tree, lines);
  if (breaches.length === 0) return [];

  // The cause is what it takes to bring the same breach about.
  const unpinned = boxes.map((box) => ({ ...box, pin: undefined }));
  const keyOf = ({ alignment, at }: (typeof breaches)[number]): string => `${alignment} ${at}`;
  const withoutPins = new Set(bondsOf(unpinned, tree, lines).breaches.map(keyOf));
  const alone = lines.map((line) => once(() => bondsOf(unpinned, tree, [line]).breaches));
  const notes = new Diagnostics<NoteCode>();
  for (const breach of breaches) {
    const { alignment, at } = breach;
    const { mode, boxes: line } = lines[alignment];
    const [first, second] = [at - 1, at].map((seat) => quote(ids[line[seat]]));
    const hint = (): string => {
      if (!withoutPins.has(keyOf(breach))) return 'A "position" rules that out, and wins';
      if (line.indexOf(line[at]) < at) return 'Name each node once';
      return alone[alignment]().some((own) => own.at === at)
        ? 'A container keeps its members together, and inside it'
        : 'An earlier "align" rules that out, and wins';
    };
    const message = `${second} cannot stand ${mode === 'row' ? 'to the right of' : 'below'} ${first} in one ${mode}`;
    notes.report('bad-option', aligns[alignment].nodes[at].span, message, hint);
  }
  return notes.list();
}
