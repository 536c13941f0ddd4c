import { isBig } from '../../../layouts/city/is-big';
import { containersOf } from '../nesting';
import type { Scene } from '../types';
import { withCallouts } from './callouts';
import { detailOf } from './detail';
import { emsOf } from './ems';
import { firstOpen } from './open';
import { overviewOf } from './tree';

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

/** What a still picture shows: the first view, which for a big diagram is its overview. */
export function pictureOf(scene: Scene): Scene {
  const isWhole =
    typeof scene.detail !== 'number' &&
    (scene.camera.upright || !isBig({ boxes: scene.nodes, links: scene.connections }));
  if (isWhole || scene.nodes.some(({ part }) => part)) return scene;
  const overview = overviewOf(scene);
  const picture = compact(detailOf(overview, { open: firstOpen(overview) }).scene);
  return scene.changes && overview.isCity ? withCallouts(picture, emsOf(overview)[overview.root]) : picture;
}
