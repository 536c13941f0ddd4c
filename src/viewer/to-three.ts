import type { Intersection, Object3D } from 'three';
import { MODES } from '../../layouts/modes';
import type { Graph } from '../model/graph';
import type { ThemeName } from '../model/palette';
import { buildScene } from '../scene/build-scene';
import { lineStrength } from '../scene/look';
import { pictureOf } from '../scene/overview';
import type { Scene } from '../scene/types';
import { DiagramObject } from './objects/diagram-object';

export interface ToThreeOptions {
  /** The background that the colours should stand out from. By default, the graph's own theme. */
  theme?: ThemeName;
  /** False leaves all text out. It needs a canvas, so in Node there is none. */
  names?: boolean;
  /** True shows a big diagram as the viewer first does: as its parts, and not as every node. */
  overview?: boolean;
}

export interface Diagram3D extends Object3D {
  /** Resolves once its icons, its formulas and the textures of its nodes' models are decoded. Draw again then. */
  readonly loaded: Promise<void>;
  /** The id of the node that a raycaster hit. In an overview it may be a group's, which no node has. */
  nodeAt(hit: Intersection): string | undefined;
  /** Frees its geometries, materials and textures, and takes it out of its parent. */
  dispose(): void;
}

/** At full strength, all the lines of a big diagram would hide its nodes. A drawing that is laid out whole has lanes for its own. */
function withQuietLines(scene: Scene): Scene {
  if (MODES[scene.mode].isUpright ?? MODES[scene.mode].hasObjects) return scene;
  const strength = lineStrength(scene.connections.filter(({ implied }) => !implied).length);
  return {
    ...scene,
    connections: scene.connections.map((line) => ({ ...line, opacity: strength * line.opacity })),
  };
}

/**
 * The graph as a few meshes, for a scene of your own. It brings its own light.
 *
 * @example
 * const diagram = toThree(graph);
 * scene.add(diagram);
 */
export function toThree(
  graph: Graph,
  { theme, names = true, overview = false }: ToThreeOptions = {},
): Diagram3D {
  const scene = buildScene(graph, { theme });
  return new DiagramObject(overview ? pictureOf(scene) : withQuietLines(scene), names);
}
