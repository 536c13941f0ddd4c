import { MODES } from '../../../layouts/modes';
import { containersOf } from '../../../layouts/nesting/members';
import { CALLOUT_PADDING, calloutPlacer } from '../../../layouts/overview/callouts';
import { CHANGE_COLORS } from '../../model/palette';
import type { Scene, SceneNode } from '../types';
import { detailOf } from './detail';
import { firstOpen } from './open';
import { overviewOf } from './tree';
import type { Open, Overview } from './types';

/** The scene without what it does not show. Its indices are its own. */
export function compact(scene: Scene): Scene {
  const renumbering = (isKept: readonly boolean[]): number[] => {
    let next = 0;
    return isKept.map((kept) => (kept ? next++ : -1));
  };
  const nodeAt = renumbering(scene.nodes.map(({ hidden }) => !hidden));
  const lineAt = renumbering(scene.connections.map(({ implied }) => !implied));
  const shownAround = (index: number): number =>
    nodeAt[containersOf(scene.nodes, index).find((part) => nodeAt[part] >= 0) ?? -1] ?? -1;
  return {
    ...scene,
    nodes: scene.nodes.flatMap((node, index) => (node.hidden ? [] : { ...node, parent: shownAround(index) })),
    connections: scene.connections
      .filter(({ implied }) => !implied)
      .map((line) => ({ ...line, source: nodeAt[line.source], target: nodeAt[line.target] })),
    flows: scene.flows.map((flow) => ({
      ...flow,
      nodes: flow.nodes.map((node) => nodeAt[node]).filter((node) => node >= 0),
      hops: flow.hops
        .map((hop) => ({ ...hop, connection: lineAt[hop.connection] }))
        .filter((hop) => hop.connection >= 0),
    })),
  };
}

/** It can be read on each colour of change. */
const CALLOUT_INK = '#0b0e14';

function withCallouts(scene: Scene, overview: Overview): Scene {
  const place = calloutPlacer(overview);
  const calledOut = (node: SceneNode): SceneNode => {
    const text = node.change && place(node, node.name);
    if (!node.change || !text) return node;
    const plate = { color: CHANGE_COLORS[node.change], padding: [CALLOUT_PADDING * text.size, 0] as const };
    return { ...node, texts: [...node.texts, { ...text, color: CALLOUT_INK, plate }] };
  };
  return { ...scene, nodes: scene.nodes.map(calledOut) };
}

/** A merged line has the colour of where it leads, so a type of line is listed only if one is drawn in its colour. */
const withTrueLegend = (scene: Scene): Scene => ({
  ...scene,
  lineLegend: scene.lineLegend.filter((row) =>
    scene.connections.some(({ type, color }) => type === row.type && color === row.color),
  ),
});

/** What a still picture shows: the first view, which for a big diagram is its overview. */
export function pictureOf(scene: Scene, openOf: (overview: Overview) => Open = firstOpen): Scene {
  const isWhole = typeof scene.detail !== 'number' && !MODES[scene.mode].isOverview;
  if (isWhole || scene.nodes.some(({ part }) => part)) return scene;
  const overview = overviewOf(scene);
  const lit = scene.flows[scene.flow ?? -1]?.hops.map(({ connection }) => connection);
  const picture = withTrueLegend(
    compact(detailOf(overview, { open: openOf(overview), lit, isStill: true }).scene),
  );
  return scene.changes && scene.mode === 'city' ? withCallouts(picture, overview) : picture;
}
