import { AST3DGenerator, type PartialConfig } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { fitScene } from '../../src/scene/fit';
import { projectionOf, type Viewport } from '../../src/scene/projection';
import type { Scene } from '../../src/scene/types';

export const sceneOf = (source: string, config?: PartialConfig) =>
  buildScene(new AST3DGenerator(config).generate(source));

export const indexOf = ({ nodes }: Scene, id: string) => nodes.findIndex((node) => node.id === id);

export const firstView = (scene: Scene, viewport: Viewport) =>
  projectionOf(fitScene(scene, viewport), viewport);

/** Each drawn connection as `from>to`. */
export const drawn = ({ nodes, connections }: Scene) =>
  connections
    .filter(({ implied }) => !implied)
    .map(({ source, target }) => `${nodes[source].id}>${nodes[target].id}`);
