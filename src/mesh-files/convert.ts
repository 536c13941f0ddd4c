import { mergeMeshes } from '../geometry/mesh-edit';
import { imagesOf } from '../geometry/surface';
import type { Transform } from '../geometry/transform';
import { MILLIMETRES_PER_UNIT, type Unit } from './3mf/document';
import { SPACE_3MF, writeMeshes3mf } from './3mf/mesh-file';
import { read3mf } from './3mf/read';
import { write3mf } from './3mf/write';
import { packGlb, packGltf } from './gltf/container';
import { STL_SPACE } from './stl/layout';
import { writeStl, writeTextStl } from './stl/write';
import { changeOfSpace, moveMesh } from './edit';
import type { MeshFormat } from './names';
import { detectFormat, readMeshFile } from './read';
import { filesBeside, GltfData } from './gltf/data';
import { GLTF_SPACE, withinSchema } from './gltf/read';
import { repack } from './gltf/repack';
import { describeRepairs, repairMeshes } from './repair/index';
import { partTouching } from './repair/touching';
import { OBJ_SPACE } from './obj/read';
import { fail, type MeshFile, type PlacedMesh, type Reading, type Space } from './types';
import { gltfOf } from './gltf/write';
import { writeObj } from './obj/write';
import { USDZ_SPACE, writeUsdz } from './usdz/write';

export const OUTPUT_FORMATS = ['3mf', 'glb', 'gltf', 'stl', 'obj', 'usdz'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface ConvertOptions {
  format: OutputFormat;
  /** The output's file name without its extension. */
  name: string;
  /** Of the input if that is STL, OBJ or PLY, and otherwise of the output. */
  unit?: Unit;
  up?: Space['up'];
  /** STL as text. */
  ascii?: boolean;
  /** Given, the meshes are repaired, and it hears what was done. */
  onRepair?: (summary: string) => void;
  onWarning: (message: string) => void;
  onCompanion: (fileName: string, bytes: Uint8Array) => void;
}

interface Writer {
  space: Space;
  /** Whether it keeps normals, materials and textures. */
  shaded?: boolean;
  write(meshes: PlacedMesh[], options: ConvertOptions): Uint8Array | Reading<Uint8Array>;
}

const WRITERS: Record<OutputFormat, Writer> = {
  '3mf': { space: SPACE_3MF, write: (meshes, { onWarning }) => writeMeshes3mf(meshes, onWarning) },
  glb: { space: GLTF_SPACE, shaded: true, write: (meshes) => packGlb(gltfOf(meshes)) },
  gltf: { space: GLTF_SPACE, shaded: true, write: (meshes) => packGltf(gltfOf(meshes)) },
  stl: {
    space: STL_SPACE,
    write(meshes, { name, ascii, onRepair, onWarning }) {
      if (meshes.some(({ colors }) => colors?.some(Boolean)))
        onWarning('STL holds no colours, so they are left out');
      const whole = mergeMeshes(meshes);
      return (ascii ? writeTextStl : writeStl)(onRepair ? partTouching(whole) : whole, name);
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
  usdz: { space: USDZ_SPACE, shaded: true, write: writeUsdz },
};

/** Whether files of the format leave their unit and their up axis unsaid. */
export const isUnitless = (format?: MeshFormat | OutputFormat): boolean =>
  format === 'stl' || format === 'obj' || format === 'ply';

const isGltf = (format?: string): boolean => format === 'glb' || format === 'gltf';

function changeFor({ space }: MeshFile, source: MeshFormat | undefined, options: ConvertOptions): Transform {
  const stated = ({ millimetresPerUnit, up }: Space): Space => ({
    millimetresPerUnit: options.unit ? MILLIMETRES_PER_UNIT[options.unit] : millimetresPerUnit,
    up: options.up ?? up,
  });
  const written = WRITERS[options.format].space;
  return isUnitless(source)
    ? changeOfSpace(stated(space), written)
    : changeOfSpace(space, isUnitless(options.format) ? stated(written) : written);
}

function repaired(given: PlacedMesh[], { format, onRepair, onWarning }: ConvertOptions): PlacedMesh[] {
  const { meshes, repairs } = repairMeshes(given, WRITERS[format].shaded);
  onRepair?.(describeRepairs(repairs));
  if (meshes.length === 0) fail('Nothing is left after repair: no mesh of the file encloses a volume');
  const kept = new Set(meshes);
  if (
    WRITERS[format].shaded &&
    given.some((mesh) => !kept.has(mesh) && imagesOf(mesh.surfaces?.() ?? []).length > 0)
  )
    onWarning('A repaired mesh loses its textures, and keeps a colour for each triangle');
  return meshes;
}

/** Within 3MF and within glTF everything is kept, unless it is repaired. Otherwise the scene is flattened. */
export function* convertFile(bytes: Uint8Array, path: string, options: ConvertOptions): Reading<Uint8Array> {
  const { format, onRepair, onWarning } = options;
  const source = detectFormat(bytes, path);
  const isSameKind = (source === '3mf' && format === '3mf') || (isGltf(source) && isGltf(format));
  if (isSameKind && !onRepair) {
    if (source === '3mf') return write3mf(read3mf(bytes));
    const contents = yield* withinSchema(repack(new GltfData(bytes, filesBeside(path)), onWarning));
    return format === 'glb' ? packGlb(contents) : packGltf(contents);
  }
  const file = yield* readMeshFile(bytes, path);
  for (const warning of file.warnings) onWarning(warning);
  if (isSameKind) onWarning('Repair keeps the shapes and their colours, but not the rest of the file');
  else if (file.animated && WRITERS[format].shaded) onWarning('The animations are left out');
  const change = changeFor(file, source, options);
  const meshes = file.placed
    .filter(({ indices }) => indices.length > 0)
    .map((mesh) => moveMesh(mesh, change));
  if (meshes.length === 0) fail('The file holds no triangles');
  if (!meshes.every(({ positions }) => positions.every(Number.isFinite)))
    fail('Its coordinates are too large for the output');
  const written = WRITERS[format].write(onRepair ? repaired(meshes, options) : meshes, options);
  return ArrayBuffer.isView(written) ? written : yield* written;
}
