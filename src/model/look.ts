// Which look a diagram is asked to have, and which suits it otherwise.
import { diagnose, NOWHERE } from '../../grammar/diagnostic';
import { LOOKS, type Look } from '../../layouts/modes';
import type { Graph } from './graph';
import { alignmentsOf } from './hints';
import { traitsOf } from './kinds';
import type { Node } from './node';

export const LOOK_CHOICES = ['auto', ...LOOKS] as const;
export type LookChoice = (typeof LOOK_CHOICES)[number];

export const readLook = (value: unknown): LookChoice | undefined =>
  LOOK_CHOICES.find((look) => look === value);

const NO_PINS = 'On floors, "position" and "align" have no effect';

/** Whether the author has said where any node stands. */
const isPlacedByAuthor = ({ nodes, metadata }: Graph): boolean =>
  alignmentsOf(metadata).length > 0 ||
  [...nodes.values()].some((node) => node.metadata.position !== undefined);

/** Replaces what was asked for before. */
export function askForLook(graph: Graph, look: LookChoice): void {
  if (look === 'auto') delete graph.visual.look;
  else graph.visual.look = look;
  graph.notes = graph.notes.filter(({ message }) => message !== NO_PINS);
  if (look === 'floors' && isPlacedByAuthor(graph))
    graph.notes.push(diagnose('bad-option', NOWHERE, NO_PINS, 'The other looks follow them'));
}

/** Only a drawing in one of the looks has room for every label and head, so `all` asks for one too. */
export const isAskedWhole = ({ visual }: Graph): boolean => !!visual.look || visual.detail === 'all';

/** Blocks carry their text on an upright face, and pins and alignments are meant in x and y, so those stay flat. */
export function usualLook(view: Graph): Look {
  // Opening a container must not change the look.
  const graph = view.closed?.whole ?? view;
  if (traitsOf(graph).standsOnGround) return 'isometric';
  const nodes = [...graph.nodes.values()];
  const isBlock = ({ shape }: Node): boolean => shape !== undefined;
  // A few blocks among a model's objects come from an imported flowchart.
  const hasBlocks =
    graph.visual.dialect === 'mermaid' ||
    (nodes.some(isBlock) && nodes.every((node) => isBlock(node) || node.isContainer));
  return hasBlocks || isPlacedByAuthor(graph) ? 'flat' : 'isometric';
}
