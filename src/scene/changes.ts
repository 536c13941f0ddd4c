// A graph that holds two versions of a diagram: which of its parts changed, and what each version shows.
import { MODES } from '../../layouts/modes';
import { changeStepsOf, type ChangeStep, type Version } from '../model/diff/change-steps';
import type { ChangeType } from '../model/diff/types';
import type { Graph } from '../model/graph';
import type { Node } from '../model/node';
import { CHANGE_COLORS } from '../model/palette';
import { mixColors } from './colors';
import type { Scene, SceneText } from './types';

export interface SceneChange extends Pick<ChangeStep, 'change' | 'kind' | 'text' | 'note'> {
  /** Indices into the scene's. */
  nodes: number[];
  connections: number[];
}

export interface SceneChanges {
  version: Version;
  steps: SceneChange[];
}

/** How far what did not change fades towards the background. Its text can still be read. */
const FADE = { text: 0.3, body: 0.4 };

export const isAbsentFrom = (version: Version, change?: ChangeType): boolean =>
  change === (version === 'before' ? 'added' : 'removed') && version !== 'both';

/** The graph's nodes, each with the words that it has in this version. They take less room than those of both. */
export function nodesIn(graph: Graph, version: Version = 'both'): Node[] {
  const steps = version === 'both' ? [] : (changeStepsOf(graph.metadata) ?? []);
  const wordings = new Map(
    steps.filter(({ kind }) => kind === 'node').map((step) => [step.nodes[0], step[version as 'after']]),
  );
  return Array.from(graph.nodes.values(), (node) => {
    const wording = wordings.get(node.id);
    return wording
      ? Object.assign(Object.create(node) as Node, { name: wording.text, rows: wording.rows })
      : node;
  });
}

/** Marks what changed, hides what the version lacks, and fades the rest. It leaves an ordinary diagram as it is. */
export function showChanges(scene: Scene, graph: Graph, version: Version = 'both'): Scene {
  const written = changeStepsOf(graph.metadata);
  if (!written) return scene;
  const { nodes, connections, theme } = scene;
  const [nodeAt, connectionAt] = [nodes, connections].map(
    (list) => new Map(list.map(({ id }, at) => [id, at])),
  );
  const steps = written.map(({ change, kind, text, note, ...ids }) => ({
    ...{ change, kind, text, note },
    nodes: ids.nodes.flatMap((id) => nodeAt.get(id) ?? []),
    connections: ids.connections.flatMap((id) => connectionAt.get(id) ?? []),
  }));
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
    if (isAbsentFrom(version, change)) node.hidden = true;
    if (change) continue;
    node.texts = fadedTexts(node.texts);
    node.color = faded(node.color, FADE.body);
    // A terrace is told from the one that it stands on only by its sides.
    if (node.block && !MODES[scene.mode].hasObjects)
      node.block = { ...node.block, side: faded(node.block.side, FADE.body) };
  }
  for (const connection of connections) {
    if (isAbsentFrom(version, connection.change)) connection.implied = true;
    if (connection.change) continue;
    connection.texts = fadedTexts(connection.texts);
    connection.color = faded(connection.color, FADE.body);
  }
  // Colours and kinds of line now tell the changes apart, not the types.
  const legend = scene.legend.map((entry) => ({ ...entry, color: CHANGE_COLORS.none }));
  return { ...scene, changes: { version, steps }, legend, lineLegend: [], ownLegend: [] };
}

/** The nodes that changed, and the ends of the connections that changed between two nodes that did not. */
export function changedNodes({ changes, nodes: all }: Scene): number[] {
  return (changes?.steps ?? []).flatMap(({ kind, nodes }) =>
    kind === 'node' || (kind === 'connection' && nodes.every((end) => !all[end].change)) ? nodes : [],
  );
}

export const changedConnections = ({ changes }: Scene): number[] =>
  changes?.steps.flatMap(({ kind, connections }) => (kind === 'connection' ? connections : [])) ?? [];
