import type { GLTF } from '@gltf-transform/core';
import { shadeMesh } from '../../geometry/normals';
import { globe } from '../../geometry/polyhedra';
import { Path } from '../../geometry/path';
import { triangulate } from '../../geometry/triangulate';
import { clamp, distance, roundTo, type Vec3 } from '../../geometry/vector';
import { endsOfHop } from '../../scene/focus';
import { isOwn } from '../../scene/owners';
import type { Scene, SceneConnection, SceneFlow } from '../../scene/types';
import { oneLine } from '../parts/one-line';
import type { GltfBuilder } from '../../mesh-files/gltf/builder';
import { toArray } from './placement';
import { snapped } from './snap';

const SECONDS_PER_HOP = 0.9;
const SECONDS_AT_NODE = 0.2;
/** A pulse that is not playing is too small to see. Zero would give importers a matrix with no inverse. */
const HIDDEN = 0.001;
export const UNSEEN = [HIDDEN, HIDDEN, HIDDEN];

export const waitsForFlow = ({ implied, stepOf }: SceneConnection): boolean =>
  implied && stepOf !== undefined;

/** Keyframes of three numbers each. */
class Track {
  readonly times: number[] = [];
  readonly values: number[] = [];

  /** Times must rise as 32-bit floats, so a key too close to the last is dropped. */
  add(time: number, value: number[]): void {
    if (Math.fround(time) <= (this.times.at(-1) ?? -1)) return;
    this.times.push(Math.fround(time));
    this.values.push(...value);
  }
}

const startOf = (hop: number): number => hop * (SECONDS_PER_HOP + SECONDS_AT_NODE);

function routesOf({ hops, nodes }: SceneFlow, scene: Scene): Vec3[][] {
  if (hops.length === 0) return nodes.map((node) => [scene.nodes[node].position, scene.nodes[node].position]);
  return hops.map(({ connection, reversed }) => {
    const points = scene.connections[connection].points;
    return reversed ? points.toReversed() : points;
  });
}

/** The pulse swells at the start of each hop and shrinks at its end, so a path that branches needs no visible jump. */
function tracksOf(routes: Vec3[][], size: number): { translation: Track; scale: Track } {
  const [translation, scale] = [new Track(), new Track()];
  routes.forEach((points, hop) => {
    const start = startOf(hop);
    const { distances, length } = new Path(points);
    points.forEach((point, index) => {
      const share = length > 0 ? distances[index] / length : index / (points.length - 1);
      translation.add(start + share * SECONDS_PER_HOP, toArray(point));
    });
    for (const [share, width] of [
      [0, HIDDEN],
      [0.08, size],
      [0.92, size],
      [1, HIDDEN],
    ]) {
      scale.add(start + share * SECONDS_PER_HOP, [width, width, width]);
    }
  });
  return { translation, scale };
}

/** For each flow path, a pulse and the animation that sends it along. `lines` are the connections' indices in the file. */
export function addFlows(builder: GltfBuilder, scene: Scene, root: number, lines: readonly number[]): void {
  const flows = scene.flows.filter(({ nodes, hops }) => nodes.length + hops.length > 0);
  if (flows.length === 0) return;
  const material = builder.unlitMaterial({ name: 'Pulse' }, scene.theme.accent);
  const mesh = builder.mesh(
    [{ ...builder.geometry(snapped(shadeMesh(triangulate(globe(8, 16))))), material }],
    'Pulse',
  );
  const size = clamp(distance(scene.bounds.min, scene.bounds.max) / 80, 0.35, 1.2);
  const group = builder.node({ name: 'Flow paths' }, root);

  flows.forEach((flow, index) => {
    const { id, name, description, nodes, hops } = flow;
    const routes = routesOf(flow, scene);
    const rest = { translation: toArray(routes[0][0]), scale: UNSEEN };
    const extras = { kind: 'pulse', flowPath: name };
    const node = builder.node({ name: `Pulse ${index + 1}`, mesh, ...rest, extras }, group);
    const { translation, scale } = tracksOf(routes, size);
    const whole = new Track();
    for (const time of [0, scale.times[scale.times.length - 1]]) whole.add(time, [1, 1, 1]);
    const taken = hops.map(({ connection }) => connection);
    const waiting = new Set(taken.filter((line) => waitsForFlow(scene.connections[line])));
    const tracks: [GLTF.IAnimationChannelTarget, Track][] = [
      [{ node, path: 'translation' }, translation],
      [{ node, path: 'scale' }, scale],
    ];
    for (const line of waiting) tracks.push([{ node: lines[line], path: 'scale' }, whole]);
    builder.json.animations.push({
      name: oneLine(name),
      samplers: tracks.map(([, { times, values }]) => ({
        input: builder.accessor(new Float32Array(times), 'SCALAR', undefined, true),
        output: builder.accessor(new Float32Array(values), 'VEC3'),
      })),
      channels: tracks.map(([target], sampler) => ({ sampler, target })),
      extras: {
        id,
        name,
        description,
        nodes: nodes.map((member) => scene.nodes[member].id),
        connections: taken
          .map((line) => scene.connections[line])
          .filter(isOwn)
          .map((line) => line.id),
        steps: hops.map((hop, at) => {
          const [from, to] = endsOfHop(scene, hop).map((end) => scene.nodes[end].id);
          return {
            from,
            to,
            label: hop.label,
            note: hop.note,
            isReply: hop.isReply,
            time: roundTo(startOf(at), 100),
          };
        }),
      },
    });
  });
}
