import { layOut } from '../../layouts/index';
import { rounded, roundTo, vec, type Vec3 } from '../geometry/vector';
import type { Graph } from '../model/graph';
import type { Config } from './config';
import { directionOf, layoutInput } from './layout-input';

// Four decimals keep the JSON short, and are far finer than anything drawn.
const STEPS = 1e4;

const pointAt = (numbers: Float64Array, index: number): Vec3 =>
  vec(
    roundTo(numbers[3 * index], STEPS),
    roundTo(numbers[3 * index + 1], STEPS),
    roundTo(numbers[3 * index + 2], STEPS),
  );

/** Places the nodes, routes the connections and aims the camera. */
export function arrange(graph: Graph, config: Config): void {
  const { algorithm, nodeSpacing, layers, seed } = config.layout;
  if (algorithm === 'none') return;
  const input = layoutInput(graph);
  const options = { algorithm, nodeSpacing, layers, seed, direction: directionOf(graph) };
  const { positions, sizes, routes, camera } = layOut(input, options);

  let index = 0;
  for (const { transform, isContainer } of graph.nodes.values()) {
    transform.position = input.boxes[index].pin ?? pointAt(positions, index);
    if (isContainer) transform.scale = pointAt(sizes, index);
    index++;
  }

  index = 0;
  for (const connection of graph.connections.values()) {
    const [first, last] = [routes.offsets[index], routes.offsets[++index] - 1];
    connection.source.anchor = pointAt(routes.points, first);
    connection.target.anchor = pointAt(routes.points, last);
    connection.waypoints = new Array<Vec3>(last - first - 1);
    for (let at = first + 1; at < last; at++)
      connection.waypoints[at - first - 1] = pointAt(routes.points, at);
  }
  graph.camera = { position: rounded(camera.position, STEPS), target: rounded(camera.target, STEPS) };
}
