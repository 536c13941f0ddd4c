import { layOut } from '../../layouts/index';
import type { City } from '../../layouts/types';
import type { Config } from '../compiler/config';
import { readScale } from '../compiler/properties';
import { rounded, roundTo, vec, type Vec3 } from '../geometry/vector';
import { blockSize, formOf, isEnclosure, measureRows, measureTitle } from '../measure/texts';
import type { Graph } from '../model/graph';
import type { Node } from '../model/node';
import { inputOfKind, keepMarks } from './kind-input';
import { directionOf, layoutInput } from './layout-input';

// Four decimals keep the JSON short, and are far finer than anything drawn.
const STEPS = 1e4;

const pointAt = (numbers: Float64Array, index: number): Vec3 =>
  vec(
    roundTo(numbers[3 * index], STEPS),
    roundTo(numbers[3 * index + 1], STEPS),
    roundTo(numbers[3 * index + 2], STEPS),
  );

/** A block is as big as its text needs, or as its `scale` asks if that is more. */
function sizeToText(node: Node): void {
  const form = formOf(node);
  if (!form) return;
  const needed = blockSize(form, measureTitle(node), measureRows(node));
  const asked = readScale(node.metadata.scale) ?? needed;
  node.transform.scale = rounded(
    vec(Math.max(needed.x, asked.x), Math.max(needed.y, asked.y), asked.z),
    STEPS,
  );
}

/** What an earlier layout left goes, since a part of a big diagram may be small. */
function keepCity(graph: Graph, city: City | undefined): void {
  graph.groups = city?.groups.map(({ parent, position, size }) => ({
    parent,
    position: rounded(position, STEPS),
    size: rounded(size, STEPS),
  }));
  let index = 0;
  for (const node of graph.nodes.values()) {
    const [group, slot] = [city?.groupOf[index] ?? -1, 2 * index++];
    if (group >= 0) node.group = group;
    else if (node.group !== undefined) delete node.group;
    if (city?.lots[slot]) node.lot = [roundTo(city.lots[slot], 100), roundTo(city.lots[slot + 1], 100)];
    else if (node.lot) delete node.lot;
  }
}

/** Sizes and places the nodes, routes the connections and aims the camera. */
export function arrange(graph: Graph, config: Config): void {
  const { algorithm, nodeSpacing, layers, seed } = config.layout;
  for (const node of graph.nodes.values()) sizeToText(node);
  if (algorithm === 'none') return;
  const input = inputOfKind(graph, layoutInput(graph), algorithm === 'hierarchical');
  const options = { algorithm, nodeSpacing, layers, seed, direction: directionOf(graph) };
  const layout = layOut(input, options);
  const { positions, sizes, routes, names, labels, camera } = layout;
  keepMarks(graph, input, layout, STEPS);

  let index = 0;
  for (const node of graph.nodes.values()) {
    const { transform } = node;
    transform.position = input.boxes[index].pin ?? pointAt(positions, index);
    if (isEnclosure(node) || node.shape !== undefined) transform.scale = pointAt(sizes, index);
    const nameOffset = names?.[index];
    if (nameOffset) node.nameOffset = rounded(nameOffset, STEPS);
    index++;
  }
  keepCity(graph, layout.city);

  index = 0;
  for (const connection of graph.connections.values()) {
    const labelPosition = labels?.[index];
    if (labelPosition) connection.labelPosition = rounded(labelPosition, STEPS);
    const [first, last] = [routes.offsets[index], routes.offsets[++index] - 1];
    connection.source.anchor = pointAt(routes.points, first);
    connection.target.anchor = pointAt(routes.points, last);
    connection.waypoints = new Array<Vec3>(last - first - 1);
    for (let at = first + 1; at < last; at++)
      connection.waypoints[at - first - 1] = pointAt(routes.points, at);
  }
  graph.camera = { position: rounded(camera.position, STEPS), target: rounded(camera.target, STEPS) };
}
