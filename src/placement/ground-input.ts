// What changes in a layout's input when its nodes stand on the ground.
import type { Look } from '../../layouts/modes';
import type { Box, LayoutInput } from '../../layouts/types';
import { hullOf } from '../geometry/objects';
import { findFace, SOLIDS, type Solid } from '../geometry/solids';
import { figureOf, measureObject, measureSign } from '../measure/objects';
import { isEnclosure } from '../measure/texts';
import type { Graph } from '../model/graph';
import { traitsOf } from '../model/kinds';
import type { Node } from '../model/node';
import type { ConnectionPoint } from '../model/types';

/** The same node, as it stands on the ground. Floors have no place for a pin. */
function standingBoxOf(node: Node, box: Box, look: Look): Box {
  const [figure, sign] = [figureOf(node), measureSign(node)];
  const isFixed = node.metadata.scale !== undefined || !figure;
  const growth = isFixed ? 'none' : figure.kind === 'outline' ? 'sideways' : 'evenly';
  return {
    ...box,
    name: sign.height > 0 ? { width: sign.width, height: sign.height } : undefined,
    object: isEnclosure(node) ? undefined : { hull: figure ? hullOf(figure) : SOLIDS.cube, growth },
    shape: SOLIDS[node.geometry],
    size: measureObject(node, figure),
    pin: look === 'floors' ? undefined : box.pin,
  };
}

/** On the ground, what an architecture diagram calls the top of a service is its far side. */
const SIDES_ON_GROUND = new Map([
  ['top', 'back'],
  ['bottom', 'front'],
]);

export function onGround(graph: Graph, plain: LayoutInput, look: Look): LayoutInput {
  const boxes = [...graph.nodes.values()].map((node, box) => standingBoxOf(node, plain.boxes[box], look));
  const { followsSides } = traitsOf(graph);
  const faceOf = (box: number, { faceId }: ConnectionPoint): number =>
    faceId === undefined
      ? -1
      : findFace(boxes[box].shape as Solid, (followsSides && SIDES_ON_GROUND.get(faceId)) || faceId);
  const connections = [...graph.connections.values()];
  const links = plain.links.map((link, at) =>
    at < connections.length
      ? {
          ...link,
          sourceFace: faceOf(link.source, connections[at].source),
          targetFace: faceOf(link.target, connections[at].target),
        }
      : link,
  );
  return { boxes, links, alignments: look === 'floors' ? [] : plain.alignments };
}
