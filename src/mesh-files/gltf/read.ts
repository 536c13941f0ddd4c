import { toHex, toSrgb } from '../../geometry/rgb';
import { triangleCount, vertexCount } from '../../geometry/triangles';
import { messageOf } from '../../model/message-of';
import { once } from '../../text/memoize';
import { checkMeshSize } from '../3mf/limits';
import { mergeColored, moveMesh } from '../edit';
import { fail, type ColoredMesh, type MeshFile, type PlacedMesh, type Reading, type Space } from '../types';
import { filesBeside, GltfData } from './data';
import { readMaterials } from './materials';
import { meshUses } from './nodes';
import { posedNormals, posedPositions, type Pose } from './pose';
import { isSurface, readPrimitive, surfaceOf, type Primitive } from './primitive';

export const GLTF_SPACE: Space = { millimetresPerUnit: 1000, up: 'y' };

/** Extensions that are read here, or that change neither shapes nor base colours. */
const HARMLESS =
  /^(KHR_(mesh_quantization|draco_mesh_compression|materials_|lights_)|(KHR|EXT)_(texture_|meshopt_compression)|EXT_mesh_gpu_instancing)/;

/** Returns a function that adds uses of a mesh to a running total, and refuses the file past the limit. */
function sizeLimit(): (mesh: ColoredMesh, uses?: number) => void {
  let total = 0;
  return (mesh, uses = 1) => {
    total += uses * Math.max(triangleCount(mesh), vertexCount(mesh));
    checkMeshSize(total, 'The scene');
  };
}

/** The JSON is used as it comes, so a field of the wrong type shows as one of these errors. */
function blameFile(error: unknown): never {
  if (error instanceof TypeError || error instanceof RangeError)
    fail(`The file does not follow the glTF schema (${messageOf(error)})`);
  throw error;
}

export function* withinSchema<Result>(reading: Reading<Result>): Reading<Result> {
  try {
    return yield* reading;
  } catch (error) {
    return blameFile(error);
  }
}

function posedMesh(primitives: Primitive[], pose: Pose): PlacedMesh {
  const posed = primitives.map((primitive) => ({ ...primitive, positions: posedPositions(primitive, pose) }));
  const { positions, indices, colors } = mergeColored(posed);
  const surfaces = once(() => {
    try {
      return posed
        .filter((primitive) => triangleCount(primitive) > 0)
        .map((primitive) => surfaceOf(primitive, posedNormals(primitive, pose)));
    } catch (error) {
      return blameFile(error);
    }
  });
  return { positions, indices, colors, surfaces };
}

/** The default scene, as its skins and morph weights pose it before any animation plays. */
export function* readScene(data: GltfData): Reading<MeshFile> {
  const { json } = data;
  const { meshes = [] } = json;
  const unsupported = json.extensionsRequired?.find((name) => !HARMLESS.test(name));
  if (unsupported)
    fail(`The file requires the extension ${unsupported}, which is not supported: export it without`);
  yield* data.loadBuffers();
  const warnings: string[] = [];
  const materials = yield* readMaterials(data, warnings);
  if (meshes.some(({ primitives }) => !primitives.every(isSurface)))
    warnings.push('Points and lines are left out');

  const admit = sizeLimit();
  const primitivesByMesh: Primitive[][] = [];
  for (const mesh of meshes) {
    const primitives: Primitive[] = [];
    for (const source of mesh.primitives.filter(isSurface)) {
      primitives.push(yield* readPrimitive(data, source, materials));
      admit(primitives.at(-1)!);
    }
    primitivesByMesh.push(primitives);
  }
  const distinct = meshes.map(({ name, weights }, index) => ({
    ...posedMesh(primitivesByMesh[index], { weights }),
    name: String(name ?? '') || undefined,
  }));

  const uses = meshUses(data);
  const admitUses = sizeLimit();
  for (const { node, transforms } of uses) admitUses(distinct[node.mesh!], transforms.length);
  const placed = uses.flatMap(({ node, transforms, joints }) => {
    const index = node.mesh!;
    const pose = { weights: node.weights ?? meshes[index].weights, joints };
    const mesh = (node.weights ?? joints) ? posedMesh(primitivesByMesh[index], pose) : distinct[index];
    const name = String(node.name ?? distinct[index].name ?? '') || undefined;
    return transforms.map((transform) => moveMesh({ ...mesh, name }, transform));
  });
  return {
    space: GLTF_SPACE,
    placed: json.nodes?.length ? placed : distinct,
    distinct,
    materials: materials.map(({ material: { name, color } }) => ({
      kind: 'material',
      name,
      ...(color && { color: toHex(toSrgb(color)) }),
    })),
    animated: Boolean(json.animations?.length),
    warnings,
  };
}

export const readGltf = (bytes: Uint8Array, path: string): Reading<MeshFile> =>
  withinSchema(readScene(new GltfData(bytes, filesBeside(path))));
