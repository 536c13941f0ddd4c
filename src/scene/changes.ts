// A picture of two versions of a diagram, or of one of them: which of its parts changed.
import { MODES } from '../../layouts/modes';
import {
  changedIds,
  changesIn,
  isAbsentFrom,
  type ChangeStep,
  type Version,
} from '../model/diff/change-steps';
import type { Graph } from '../model/graph';
import { CHANGE_COLORS } from '../model/palette';
import { mixColors } from './colors';
import type { Scene, SceneText } from './types';

export interface SceneChange extends Pick<ChangeStep, 'change' | 'kind' | 'text' | 'note'> {
  /** The version on show lacks what it is about. */
  isAbsent: boolean;
  /** Indices into the scene's. */
  nodes: number[];
  connections: number[];
}

export interface SceneChanges {
  version: Version;
  steps: SceneChange[];
  /** The nodes that the first view has to show. */
  nodes: number[];
}

/** How far what did not change fades towards the background. Its text can still be read. */
const FADE = { text: 0.3, body: 0.4 };

/** Marks what changed, and fades the rest. It leaves an ordinary diagram as it is. */
export function showChanges(scene: Scene, graph: Graph): Scene {
  const written = changesIn(graph.metadata);
  if (!written) return scene;
  const { version, frames } = written;
  const { nodes, connections, theme } = scene;
  const [nodesAt, connectionsAt] = [nodes, connections].map((list) => {
    const places = new Map(list.map(({ id }, at) => [id, at]));
    return (ids: string[]): number[] => ids.flatMap((id) => places.get(id) ?? []);
  });
  const steps = written.steps.map(({ change, kind, text, note, ...ids }) => {
    const isAbsent = isAbsentFrom(version, change);
    return {
      ...{ change, kind, text, note, isAbsent },
      nodes: nodesAt(isAbsent ? [] : ids.nodes),
      connections: connectionsAt(isAbsent ? [] : ids.connections),
    };
  });
  for (const step of steps) {
    const subject =
      step.kind === 'node'
        ? nodes[step.nodes[0]]
        : step.kind === 'connection' && connections[step.connections[0]];
    if (subject) subject.change = step.change;
  }

  const faded = (color: string, share: number): string => mixColors(color, theme.background, share);
  const fadedTexts = (texts: SceneText[]): SceneText[] =>
    texts.map((text) => ({ ...text, color: faded(text.color, FADE.text) }));
  for (const node of nodes) {
    const { change } = nodes[node.owner ?? -1] ?? node;
    if (change) continue;
    node.texts = fadedTexts(node.texts);
    node.color = faded(node.color, FADE.body);
    // A terrace is told from the one that it stands on only by its sides.
    if (node.block && !MODES[scene.mode].hasObjects)
      node.block = { ...node.block, side: faded(node.block.side, FADE.body) };
  }
  const drawnFrames = nodes.filter(({ owner, enclosure }) => owner === -1 && enclosure);
  drawnFrames.forEach((frame, at) => {
    const change = frames[at];
    if (change && frame.block)
      frame.block = { ...frame.block, side: CHANGE_COLORS[change], dashed: change === 'removed' };
  });
  for (const connection of connections) {
    if (connection.change) continue;
    connection.texts = fadedTexts(connection.texts);
    connection.color = faded(connection.color, FADE.body);
  }
  // Colours and kinds of line now tell the changes apart, not the types.
  const legend = scene.legend.map((entry) => ({ ...entry, color: CHANGE_COLORS.none }));
  const changes = { version, steps, nodes: nodesAt(changedIds(written.steps).concat(written.near)) };
  return { ...scene, changes, legend, lineLegend: [], ownLegend: [] };
}

export const changedNodes = ({ changes }: Scene): number[] => changes?.nodes ?? [];

export const changedConnections = ({ changes }: Scene): number[] =>
  changes?.steps.flatMap(({ kind, connections }) => (kind === 'connection' ? connections : [])) ?? [];
