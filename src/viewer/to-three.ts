import type { Intersection, Object3D } from 'three';
import type { Graph } from '../model/graph';
import type { ThemeName } from '../model/palette';
import { buildScene } from '../scene/build-scene';
import { DiagramObject } from './objects/diagram-object';
import { namePlates } from './objects/name-plates';

export interface ToThreeOptions {
  /** The background that the colours should stand out from. By default, the graph's own theme. */
  theme?: ThemeName;
  /** False leaves the nodes' names out. They need a canvas, so in Node there are none. */
  names?: boolean;
}

export interface Diagram3D extends Object3D {
  /** The id of the node that a raycaster hit. */
  nodeAt(hit: Intersection): string | undefined;
  /** Frees its geometries and materials, and takes it out of its parent. */
  dispose(): void;
}

/**
 * The graph as a few instanced meshes, for a scene of your own. It brings its own light.
 *
 * @example
 * const diagram = toThree(graph);
 * scene.add(diagram);
 */
export function toThree(graph: Graph, { theme, names = true }: ToThreeOptions = {}): Diagram3D {
  const scene = buildScene(graph, { theme });
  return new DiagramObject(scene, names ? namePlates(scene) : undefined);
}
