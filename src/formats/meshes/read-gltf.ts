import type { GLTF } from '@gltf-transform/core';
import { compose, IDENTITY, scaleAndMove, type Transform } from '../../geometry/transform';
import { triangleCount, vertexCount } from '../../geometry/triangles';
import { vec } from '../../geometry/vector';
import { messageOf } from '../../model/message-of';
import { DEFAULT_LIMITS } from '../3mf/limits';
import { formatCount } from '../3mf/problems';
import { blend, multiplyColors, toHex, toLinear, toSrgb, WHITE, type Rgb } from '../../scene/rgb';
import { mergeColored, moveMesh } from './edit';
import { fail, GltfData, itemOf, type Values } from './gltf-data';
import { readMaterials, type GltfMaterial } from './gltf-materials';
import type { ColoredMesh, MeshFile, Reading, Space } from './types';

export const GLTF_SPACE: Space = { millimetresPerUnit: 1000, up: 'y' };

const MODES = { triangles: 4, strip: 5, fan: 6 } as const;
/** Extensions that are read here, or that change neither shapes nor base colours. */
const HARMLESS = /^(KHR_mesh_quantization|KHR_materials_|KHR_lights_|KHR_texture_|EXT_texture_)/;

function triangleIndices(vertices: Uint32Array, mode: number): Uint32Array {
  if (mode === MODES.triangles) return vertices.subarray(0, vertices.length - (vertices.length % 3));
  return new Uint32Array(3 * Math.max(0, vertices.length - 2)).map((_, place) => {
    const [triangle, corner] = [Math.floor(place / 3), place % 3];
    if (mode === MODES.fan) return vertices[corner === 0 ? 0 : triangle + corner];
    // Every second triangle of a strip runs the other way round.
    return vertices[triangle + (triangle % 2 === 1 && corner > 0 ? 3 - corner : corner)];
  });
}

function colorsOf(
  data: GltfData,
  { attributes }: GLTF.IMeshPrimitive,
  indices: Uint32Array,
  material: GltfMaterial,
): ColoredMesh['colors'] {
  const { factor, texture, coordinates = '' } = material;
  const read = (name: string): Values | undefined =>
    name in attributes ? data.accessor(attributes[name]) : undefined;
  const tints = read('COLOR_0');
  const places = texture && read(coordinates);
  if (!tints && !places) return factor && new Array<string>(indices.length / 3).fill(toHex(toSrgb(factor)));
  return Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const middle = ({ numbers, width }: Values): Rgb =>
      blend(
        [0, 1, 2].map((corner) =>
          [0, 1, 2].map((slot) => numbers[width * indices[3 * triangle + corner] + slot]),
        ),
      );
    let color = factor ?? WHITE;
    if (tints) color = multiplyColors(color, middle(tints));
    if (texture && places) {
      const [u, v] = middle(places);
      color = multiplyColors(color, toLinear(texture(u, v)));
    }
    return toHex(toSrgb(color));
  });
}

function readPrimitive(
  data: GltfData,
  primitive: GLTF.IMeshPrimitive,
  materials: GltfMaterial[],
): ColoredMesh {
  const { numbers, width } = data.accessor(primitive.attributes.POSITION);
  const positions = Float32Array.from(numbers);
  if (width !== 3 || !positions.every(Number.isFinite))
    fail(`Accessor ${primitive.attributes.POSITION} must hold three finite numbers a vertex`);
  const count = positions.length / 3;
  const listed =
    primitive.indices === undefined
      ? new Uint32Array(count).map((_, vertex) => vertex)
      : Uint32Array.from(data.accessor(primitive.indices).numbers);
  const stray = listed.find((vertex) => vertex >= count);
  if (stray !== undefined)
    fail(
      `The vertex index ${stray} in accessor ${primitive.indices} is out of range: there are ${count} vertices`,
    );
  const indices = triangleIndices(listed, primitive.mode ?? MODES.triangles);
  const material = primitive.material === undefined ? {} : itemOf(materials, primitive.material, 'material');
  return { positions, indices, colors: colorsOf(data, primitive, indices, material) };
}

function transformOf({
  matrix,
  translation = [0, 0, 0],
  rotation = [0, 0, 0, 1],
  scale = [1, 1, 1],
}: GLTF.INode): Transform {
  if (matrix) return IDENTITY.map((_, place) => matrix[place + Math.floor(place / 3)]);
  const [x, y, z, w] = rotation;
  const turnAndMove = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
    translation,
  ];
  return compose(scaleAndMove(vec(scale[0], scale[1], scale[2])), turnAndMove.flat());
}

/** Returns a function that adds a mesh to a running total, and refuses the file past the limit. */
function sizeLimit(): (mesh: ColoredMesh) => ColoredMesh {
  let total = 0;
  return (mesh) => {
    total += Math.max(triangleCount(mesh), vertexCount(mesh));
    return total <= DEFAULT_LIMITS.triangles
      ? mesh
      : fail(
          `The scene has more triangles or vertices than the limit of ${formatCount(DEFAULT_LIMITS.triangles)}`,
        );
  };
}

function placeMeshes({ nodes = [], scenes, scene = 0 }: GLTF.IGLTF, meshes: ColoredMesh[]): ColoredMesh[] {
  if (nodes.length === 0) return meshes;
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  const roots = scenes?.length
    ? (itemOf(scenes, scene, 'scene').nodes ?? [])
    : [...nodes.keys()].filter((index) => !children.has(index));
  const pending = roots.map((index) => ({ index, outer: IDENTITY })).reverse();
  const seen = new Set<number>();
  const admit = sizeLimit();
  const uses: [ColoredMesh, Transform][] = [];
  for (let next; (next = pending.pop());) {
    const node = itemOf(nodes, next.index, 'node');
    if (seen.size === seen.add(next.index).size)
      fail(`Node ${next.index} has two parents, or is its own ancestor`);
    const outer = compose(transformOf(node), next.outer);
    if (!outer.every(Number.isFinite)) fail(`The transform of node ${next.index} is not all numbers`);
    if (node.mesh !== undefined) {
      const mesh = admit(itemOf(meshes, node.mesh, 'mesh'));
      // The joints place a skinned mesh, and its node does not.
      uses.push([
        { ...mesh, name: String(node.name ?? mesh.name ?? '') || undefined },
        node.skin === undefined ? outer : IDENTITY,
      ]);
    }
    for (const index of node.children?.toReversed() ?? []) pending.push({ index, outer });
  }
  return uses.map(([mesh, transform]) => moveMesh(mesh, transform));
}

function* readScene(data: GltfData): Reading<MeshFile> {
  const { json } = data;
  const unsupported = json.extensionsRequired?.find((name) => !HARMLESS.test(name));
  if (unsupported)
    fail(`The file requires the extension ${unsupported}, which is not supported: export it without`);
  yield* data.loadBuffers();
  const warnings: string[] = [];
  const materials = yield* readMaterials(data, warnings);
  const isSurface = ({ mode = MODES.triangles, attributes }: GLTF.IMeshPrimitive): boolean =>
    mode >= MODES.triangles && 'POSITION' in attributes;
  if (json.meshes?.some(({ primitives }) => !primitives.every(isSurface)))
    warnings.push('Points and lines are left out');
  const admit = sizeLimit();
  const distinct = (json.meshes ?? []).map(({ name, primitives }) => ({
    ...mergeColored(
      primitives.filter(isSurface).map((primitive) => admit(readPrimitive(data, primitive, materials))),
    ),
    name,
  }));
  const summaries = materials.map(({ name, factor }) => ({
    kind: 'material',
    name,
    ...(factor && { color: toHex(toSrgb(factor)) }),
  }));
  return { space: GLTF_SPACE, placed: placeMeshes(json, distinct), distinct, materials: summaries, warnings };
}

/** The default scene of a GLB or glTF file, at rest: skins, morph targets and animations do not act. */
export function* readGltf(bytes: Uint8Array, path: string): Reading<MeshFile> {
  try {
    return yield* readScene(new GltfData(bytes, path));
  } catch (error) {
    // The JSON is used as it comes, so a field of the wrong type shows as one of these.
    if (error instanceof TypeError || error instanceof RangeError)
      fail(`The file does not follow the glTF schema (${messageOf(error)})`);
    throw error;
  }
}
