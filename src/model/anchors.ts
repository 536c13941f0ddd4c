import { SOLIDS, surfacePoint } from '../geometry/solids';
import type { Vec3 } from '../geometry/vector';
import type { Connection } from './connection';
import type { Node } from './node';
import type { ConnectionPoint } from './types';

const TOLERANCE = 0.02;

function anchorTowards(end: ConnectionPoint, node: Node, goal: Vec3): Vec3 {
  const { position, scale } = node.transform;
  const face = end.faceId === undefined ? undefined : node.getFace(end.faceId);
  return face?.center ?? surfacePoint(SOLIDS[node.geometry], position, scale, goal);
}

function isAt({ transform: { position, scale }, lifeline }: Node, point: Vec3): boolean {
  if (lifeline && point.y < position.y && point.y >= position.y - lifeline.length)
    point = { ...point, y: position.y };
  return (
    Math.abs(point.x - position.x) <= scale.x / 2 + TOLERANCE &&
    Math.abs(point.y - position.y) <= scale.y / 2 + TOLERANCE &&
    Math.abs(point.z - position.z) <= scale.z / 2 + TOLERANCE
  );
}

/** Whether one of its nodes has moved since it was routed. */
export const isStale = ({ source, target }: Connection, from: Node, to: Node): boolean =>
  (!!source.anchor && !isAt(from, source.anchor)) || (!!target.anchor && !isAt(to, target.anchor));

/** The path to draw. An end that was never routed is anchored now; if a node has left its anchor, the line is straight. */
export function drawnPath(connection: Connection, from: Node, to: Node): Vec3[] {
  const { source, target } = connection;
  const [start, waypoints, end] = isStale(connection, from, to)
    ? [undefined, [], undefined]
    : [source.anchor, connection.waypoints, target.anchor];
  return [
    start ?? anchorTowards(source, from, waypoints.at(0) ?? to.transform.position),
    ...waypoints,
    end ?? anchorTowards(target, to, waypoints.at(-1) ?? from.transform.position),
  ];
}
