import { detour } from '../../layouts/routes/around-boxes';
import { DEFAULT_CONFIG } from '../compiler/config';
import { boxAround, boxesMeet, type BoundingBox } from '../geometry/box';
import { add, average, cross, distance, dot, length, normalize, vec, type Vec3 } from '../geometry/vector';
import type { Graph } from '../model/graph';
import { findLevels } from '../model/levels';
import type { Node } from '../model/node';

const ORIGIN = vec(0, 0, 0);

/** The place of item `index` in a row of `count` that is centred on zero. */
const centred = (index: number, count: number, spacing: number): number =>
  (index - (count - 1) / 2) * spacing + 0;

/** The spatial helpers of 3d-ast-generator, for callers who place nodes themselves. */
export class PositionCalculator {
  static distance3D = distance;
  static normalize = normalize;

  /** Centre to centre, so that the biggest node keeps the default gap. */
  static calculateOptimalSpacing(nodes: readonly Node[]): number {
    const widest = nodes.reduce(
      (most, { transform: { scale } }) => Math.max(most, scale.x, scale.y, scale.z),
      0,
    );
    return widest + DEFAULT_CONFIG.layout.nodeSpacing - 1;
  }

  /** Whether their boxes meet when each grows by `margin`. */
  static doNodesOverlap(a: Node, b: Node, margin = 0.1): boolean {
    return boxesMeet(a.boundingBox, b.boundingBox, 2 * margin);
  }

  static findClosestFaceConnection(
    a: Node,
    b: Node,
  ): { sourceFace: string; targetFace: string; distance: number } {
    const targets = b.faces;
    return a.faces
      .flatMap((from) =>
        targets.map((to) => ({
          sourceFace: from.id,
          targetFace: to.id,
          distance: distance(from.center, to.center),
        })),
      )
      .reduce((closest, pair) => (pair.distance < closest.distance ? pair : closest));
  }

  static calculateCenterPoint(nodes: readonly Node[]): Vec3 {
    return average(nodes.map((node) => node.transform.position));
  }

  static calculateGroupBounds(nodes: readonly Node[]): BoundingBox {
    return boxAround(nodes.flatMap(({ boundingBox }) => [boundingBox.min, boundingBox.max]));
  }

  /** On a level circle, the first at +x. */
  static distributeInCircle(nodes: readonly Node[], radius: number, center = ORIGIN): void {
    for (const [index, node] of nodes.entries()) {
      const turn = (2 * Math.PI * index) / nodes.length;
      node.setPosition(add(center, vec(radius * Math.cos(turn), 0, radius * Math.sin(turn))));
    }
  }

  /** On a level square grid, row by row. */
  static distributeInGrid(nodes: readonly Node[], spacing: number, center = ORIGIN): void {
    const side = Math.ceil(Math.sqrt(nodes.length));
    for (const [index, node] of nodes.entries()) {
      const [x, z] = [index % side, Math.floor(index / side)].map((cell) => centred(cell, side, spacing));
      node.setPosition(add(center, vec(x, 0, z)));
    }
  }

  /** A row for each layer, the first at y = 0 and each next one higher. */
  static distributeInLayers(graph: Graph, layerSpacing: number, nodeSpacing: number): void {
    for (const [level, row] of PositionCalculator.calculateHierarchicalLayers(graph).entries()) {
      row.forEach((node, index) =>
        node.setPosition(vec(centred(index, row.length, nodeSpacing), level * layerSpacing, 0)),
      );
    }
  }

  /** Roots first. Every node is in one layer, those on a cycle too. */
  static calculateHierarchicalLayers(graph: Graph): Node[][] {
    const { levels } = findLevels(graph.nodes);
    const layers: Node[][] = [];
    for (const node of graph.nodes.values()) (layers[levels.get(node.id) ?? 0] ??= []).push(node);
    return layers;
  }

  /** The corners of a way from `start` to `end`, both included, that passes through none of the boxes. */
  static calculatePath(
    start: Vec3,
    end: Vec3,
    obstacleBoxes: readonly Pick<BoundingBox, 'min' | 'max'>[] = [],
  ): Vec3[] {
    return detour(start, end, obstacleBoxes);
  }

  /** In radians; 0 if either has no length. */
  static angleBetweenVectors(a: Vec3, b: Vec3): number {
    return Math.atan2(length(cross(a, b)), dot(a, b) + 0);
  }
}
