import { mergeMeshes } from '../../geometry/mesh-edit';
import { MILLIMETRES_PER_UNIT, type Unit } from '../3mf/document';
import { SPACE_3MF, writeMeshes3mf } from '../3mf/mesh-file';
import { read3mf } from '../3mf/read';
import { write3mf } from '../3mf/write';
import { packGlb, packGltf } from '../gltf/container';
import { STL_SPACE } from '../stl/layout';
import { writeStl } from '../stl/write';
import { changeOfSpace, moveMesh } from './edit';
import { detectFormat, readMeshFile, type MeshFormat } from './read';
import { GLTF_SPACE } from './read-gltf';
import { OBJ_SPACE } from './read-obj';
import { MeshFileError, type ColoredMesh, type Reading, type Space } from './types';
import { gltfOf } from './write-gltf';
import { writeObj } from './write-obj';

export interface ConvertOptions {
  format: MeshFormat;
  /** The output's file name without its extension. */
  name: string;
  /** Of the input if that is STL or OBJ, and otherwise of the output. */
  unit?: Unit;
  up?: Space['up'];
  onWarning: (message: string) => void;
  onCompanion: (fileName: string, bytes: Uint8Array) => void;
}

interface Writer {
  space: Space;
  write(meshes: ColoredMesh[], options: ConvertOptions): Uint8Array;
}

const WRITERS: Record<MeshFormat, Writer> = {
  '3mf': { space: SPACE_3MF, write: (meshes, { onWarning }) => writeMeshes3mf(meshes, onWarning) },
  glb: { space: GLTF_SPACE, write: (meshes) => packGlb(gltfOf(meshes)) },
  gltf: { space: GLTF_SPACE, write: (meshes) => packGltf(gltfOf(meshes)) },
  stl: {
    space: STL_SPACE,
    write(meshes, { name, onWarning }) {
      if (meshes.some(({ colors }) => colors?.some(Boolean)))
        onWarning('STL holds no colours, so they are left out');
      return writeStl(mergeMeshes(meshes), name);
    },
  },
  obj: {
    space: OBJ_SPACE,
    write(meshes, { name, onCompanion }) {
      const { obj, mtl } = writeObj(meshes, `${name}.mtl`);
      if (mtl) onCompanion(`${name}.mtl`, mtl);
      return obj;
    },
  },
};

/** Whether files of the format leave their unit and their up axis unsaid. */
export const isUnitless = (format?: MeshFormat): boolean => format === 'stl' || format === 'obj';

/** From 3MF to 3MF everything is kept. Otherwise the shapes are, with a colour for each triangle. */
export function* convertFile(bytes: Uint8Array, path: string, options: ConvertOptions): Reading<Uint8Array> {
  const source = detectFormat(bytes, path);
  if (source === '3mf' && options.format === '3mf') return write3mf(read3mf(bytes));
  const file = yield* readMeshFile(bytes, path);
  for (const warning of file.warnings) options.onWarning(warning);
  const writer = WRITERS[options.format];
  const stated = ({ millimetresPerUnit, up }: Space): Space => ({
    millimetresPerUnit: options.unit ? MILLIMETRES_PER_UNIT[options.unit] : millimetresPerUnit,
    up: options.up ?? up,
  });
  const change = isUnitless(source)
    ? changeOfSpace(stated(file.space), writer.space)
    : changeOfSpace(file.space, isUnitless(options.format) ? stated(writer.space) : writer.space);
  const meshes = file.placed
    .filter(({ indices }) => indices.length > 0)
    .map((mesh) => moveMesh(mesh, change));
  if (meshes.length === 0) throw new MeshFileError('The file holds no triangles');
  if (!meshes.every(({ positions }) => positions.every(Number.isFinite)))
    throw new MeshFileError('Its coordinates are too large for the output');
  return writer.write(meshes, options);
}
