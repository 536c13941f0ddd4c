import type { GLTF } from '@gltf-transform/core';
import { compose, IDENTITY, scaleAndMove, type Transform } from '../../geometry/transform';
import { vec } from '../../geometry/vector';
import { DEFAULT_LIMITS } from '../3mf/limits';
import { formatCount } from '../3mf/problems';
import { fail } from '../types';
import { itemOf, type GltfData } from './data';

/** A node of the scene that holds a mesh. */
export interface MeshUse {
  node: GLTF.INode;
  /** Into the scene, for each of its instances. */
  transforms: Transform[];
  joints?: Transform[];
}

type Numbers = ArrayLike<number>;

const fromMatrix = (matrix: Numbers, start = 0): Transform =>
  IDENTITY.map((_, place) => matrix[start + place + Math.floor(place / 3)]);

function fromParts(
  translation: Numbers = [0, 0, 0],
  rotation: Numbers = [0, 0, 0, 1],
  scale: Numbers = [1, 1, 1],
): Transform {
  const [x, y, z, w] = Array.from(rotation);
  const turnAndMove = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
    [translation[0], translation[1], translation[2]],
  ];
  return compose(scaleAndMove(vec(scale[0], scale[1], scale[2])), turnAndMove.flat());
}

/** The transform into the scene of each node under `roots`, parents first. */
function walk(nodes: GLTF.INode[], roots: number[]): Map<number, Transform> {
  const placed = new Map<number, Transform>();
  const pending = roots.map((index) => ({ index, outer: IDENTITY })).reverse();
  for (let next; (next = pending.pop());) {
    const { matrix, translation, rotation, scale, children } = itemOf(nodes, next.index, 'node');
    if (placed.has(next.index)) fail(`Node ${next.index} has two parents, or is its own ancestor`);
    const outer = compose(matrix ? fromMatrix(matrix) : fromParts(translation, rotation, scale), next.outer);
    if (!outer.every(Number.isFinite)) fail(`The transform of node ${next.index} is not all numbers`);
    placed.set(next.index, outer);
    for (const index of children?.toReversed() ?? []) pending.push({ index, outer });
  }
  return placed;
}

/** Those of `EXT_mesh_gpu_instancing`, or else the one that every node has. `admit` hears of their number first. */
function instancesOf(data: GltfData, index: number, admit: (count: number) => void): Transform[] {
  const { extensions } = data.json.nodes![index];
  const { attributes = {} } = (extensions?.EXT_mesh_gpu_instancing ?? {}) as Partial<GLTF.IMeshPrimitive>;
  const [any] = Object.values(attributes) as (number | undefined)[];
  if (any === undefined) return [IDENTITY];
  const { count } = itemOf(data.json.accessors, any, 'accessor');
  admit(count);
  const parts = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name) =>
    name in attributes ? data.accessor(attributes[name]) : undefined,
  );
  return Array.from({ length: count }, (_, instance) => {
    const [translation, rotation, scale] = parts.map((values) =>
      values?.numbers.subarray(values.width * instance, values.width * (instance + 1)),
    );
    const transform = fromParts(translation, rotation, scale);
    return transform.every(Number.isFinite)
      ? transform
      : fail(`Instance ${instance} of node ${index} has a transform that is not all numbers`);
  });
}

/** The nodes with a mesh in the default scene. */
export function meshUses(data: GltfData): MeshUse[] {
  const { nodes = [], scenes, scene = 0, skins } = data.json;
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  const orphans = [...nodes.keys()].filter((index) => !children.has(index));
  const inScene = walk(nodes, scenes?.length ? (itemOf(scenes, scene, 'scene').nodes ?? []) : orphans);
  let everywhere: Map<number, Transform> | undefined;
  const jointsBySkin = new Map<number, Transform[]>();
  const jointsOf = (index: number): Transform[] => {
    const { joints, inverseBindMatrices } = itemOf(skins, index, 'skin');
    const inverses = inverseBindMatrices === undefined ? undefined : data.accessor(inverseBindMatrices);
    if (inverses && (inverses.width !== 16 || inverses.numbers.length < 16 * joints.length))
      fail(`Accessor ${inverseBindMatrices} must hold a matrix for each joint of skin ${index}`);
    return joints.map((joint, place) =>
      compose(
        inverses ? fromMatrix(inverses.numbers, 16 * place) : IDENTITY,
        // Some exporters leave the skeleton out of the scene.
        inScene.get(joint) ??
          (everywhere ??= walk(nodes, orphans)).get(joint) ??
          fail(`There is no node ${joint}, which skin ${index} names as a joint`),
      ),
    );
  };
  let instances = 0;
  const admit = (count: number): void => {
    if (!(count >= 0 && (instances += count) <= DEFAULT_LIMITS.instances))
      fail(`The scene has more instances than the limit of ${formatCount(DEFAULT_LIMITS.instances)}`);
  };
  return [...inScene].flatMap(([index, outer]): MeshUse[] => {
    const node = nodes[index];
    const { mesh, skin } = node;
    if (mesh === undefined) return [];
    const { primitives } = itemOf(data.json.meshes, mesh, 'mesh');
    if (skin === undefined || !primitives.some(({ attributes }) => 'JOINTS_0' in attributes))
      return [{ node, transforms: instancesOf(data, index, admit).map((inner) => compose(inner, outer)) }];
    if (!jointsBySkin.has(skin)) jointsBySkin.set(skin, jointsOf(skin));
    // The joints place a skinned mesh, and its node does not.
    return [{ node, transforms: [IDENTITY], joints: jointsBySkin.get(skin) }];
  });
}
