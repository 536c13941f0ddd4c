// A level of detail, as a scene that every output draws as it would any other.
import { holderOf } from '../../../layouts/nesting/members';
import { shrinkCovering } from '../../../layouts/overview/boxes';
import { boxAround } from '../../geometry/box';
import { groupBy } from '../../model/group-by';
import { floorsOf } from '../ground/floors';
import { legendKeyOf } from '../legend';
import { cornersOf } from '../projection';
import type { SceneConnection, SceneFlow, SceneNode } from '../types';
import { airLines, cutLine } from './line-looks';
import { mergeBig, mergeWhole } from './merge';
import { noteOf } from './note';
import { boxLooks, cityLooks } from './part-looks';
import { endsOf } from './tree';
import type { Detail, DetailState, Line, Looks, Overview } from './types';

/** What all of an overview's levels share. */
interface Shared {
  lookOf: Looks;
  hiddenNodes: SceneNode[];
  hiddenConnections: SceneConnection[];
}

const known = new WeakMap<Overview, Shared>();

function sharedBy(overview: Overview): Shared {
  const { scene, mode } = overview;
  const shared = known.get(overview) ?? {
    lookOf: (mode === 'city' ? cityLooks : boxLooks)(overview),
    hiddenNodes: scene.nodes.map((node) => ({ ...node, hidden: true })),
    hiddenConnections: scene.connections.map((connection) => ({ ...connection, implied: true })),
  };
  known.set(overview, shared);
  return shared;
}

function flowsOf({ scene, isBig }: Overview, standIns: Int32Array, lineOf: Detail['lineOf']): SceneFlow[] {
  return scene.flows.map((flow) => ({
    ...flow,
    nodes: flow.nodes
      .map((node) => standIns[node])
      .filter((part, at, all) => part >= 0 && part !== all[at - 1]),
    hops: flow.hops.flatMap((hop) => {
      const [line, own] = [lineOf(hop.connection), scene.connections[hop.connection]];
      // The lines of a big diagram run as their arrows do.
      const isTurned = isBig && endsOf(own)[0] !== own.source;
      return line ? { ...hop, connection: line.index, reversed: hop.reversed !== isTurned } : [];
    }),
  }));
}

export function detailOf(overview: Overview, state: DetailState): Detail {
  const { scene, root, members, order, held, zoomRoots, firstGroup, isBig, mode } = overview;
  const { open, hiddenTypes, floor } = state;
  const floors = floor === undefined ? undefined : floorsOf(scene);
  const { lookOf, hiddenNodes, hiddenConnections } = sharedBy(overview);
  const standIns = new Int32Array(root);
  for (const part of order) {
    const { parent } = scene.nodes[part];
    standIns[part] =
      parent < 0 || (standIns[parent] === parent && open.has(parent)) ? part : standIns[parent];
  }
  const isHidden = (part: number): boolean =>
    (floors !== undefined && floors[part] !== floor) ||
    (part < firstGroup &&
      (scene.nodes[part].hidden ?? hiddenTypes?.has(legendKeyOf(scene.nodes[part]))) === true);
  const shown = order.filter((part) => standIns[part] === part && !isHidden(part));
  const ends = standIns.map((standIn, part) => (isHidden(standIn) || isHidden(part) ? -1 : standIn));
  const isAllOpen = standIns.every((standIn, part) => standIn === part);

  const nodes = [...hiddenNodes];
  for (const part of shown) {
    const isOpen = open.has(part) && members[part].length > 0;
    const look = lookOf(part, isOpen);
    nodes[part] =
      members[part].length === 0
        ? look
        : { ...look, part: { open: isOpen, held: held[part], isGroup: part >= firstGroup } };
  }
  const byZoomRoot = groupBy(isBig ? shown : [], (part) => zoomRoots[holderOf(overview, part)]);
  for (const parts of mode === 'clustered' ? byZoomRoot.values() : []) {
    const ranked = parts.toSorted((a, b) => nodes[b].importance - nodes[a].importance);
    const texts = shrinkCovering(
      ranked.map((part) => nodes[part].texts),
      overview.facing,
    );
    ranked.forEach((part, at) => (nodes[part] = { ...nodes[part], texts: texts[at] }));
  }

  const lines = isBig ? mergeBig(overview, state, ends, isAllOpen) : mergeWhole(overview, state, ends);
  const drawn = lines.filter(({ isPruned }) => !isPruned);
  const connections = [...hiddenConnections];
  if (isBig)
    for (const [{ index }, look] of airLines(overview, drawn, nodes, byZoomRoot)) connections[index] = look;
  else for (const line of drawn) connections[line.index] = cutLine(overview, line);
  for (const { index } of drawn)
    if (connections[index].implied) connections[index] = { ...connections[index], implied: false };
  const byConnection = new Array<Line | undefined>(connections.length);
  for (const line of lines) for (const connection of line.connections) byConnection[connection] = line;
  const lineOf: Detail['lineOf'] = (connection) => byConnection[connection];

  const isWhole = !isBig && shown.length === root;
  const outline = (): Iterable<SceneNode['position']> => [
    ...shown.flatMap((part) => cornersOf(nodes[part])),
    ...drawn.flatMap(({ index }) => connections[index].points),
  ];
  return {
    scene: {
      ...scene,
      nodes,
      connections,
      flows: isWhole ? scene.flows : flowsOf(overview, ends, lineOf),
      bounds: isBig ? boxAround(outline()) : scene.bounds,
      // With all of it open, a city still has no room for most labels.
      ...((isBig || !isAllOpen) && noteOf(overview, { nodes, connections }, shown, lines, state.isStill)),
    },
    shown,
    lines,
    standIn: (part) => standIns[part],
    lineOf,
  };
}
