import { meshArea, meshBounds, meshVolume } from '../geometry/measure';
import type { TriangleMesh } from '../geometry/mesh';
import { checkTopology, describeTopology } from '../geometry/topology';
import { triangleCount, vertexCount } from '../geometry/triangles';
import type { Vec3 } from '../geometry/vector';
import { objectsOf } from './3mf/document';
import { contentsOf, meshFileOf } from './3mf/mesh-file';
import { listPackage, type PackageListing } from './3mf/parts';
import type { Problem } from './3mf/problems';
import { validate3mf } from './3mf/read';
import { closeMesh } from './edit';
import type { MeshFormat } from './names';
import { detectFormat, readMeshFile } from './read';
import { MeshFileError, type MaterialSummary, type MeshFile, type Reading } from './types';

/** A problem of 3MF, or of another format, whose rules have no sections. */
type Finding = Omit<Problem, 'rule'> & { rule: string };

/** The whole build or scene, in millimetres along the file's own axes. */
interface Measures {
  up: 'y' | 'z';
  size: Vec3;
  area: number;
  /** Null unless every mesh is closed. */
  volume: number | null;
}

export interface Inspection extends Partial<Measures>, Partial<PackageListing> {
  format: MeshFormat | 'unknown';
  valid: boolean;
  problems: Finding[];
  /** Each mesh counts once, however often it is used. */
  meshes: number;
  vertices: number;
  triangles: number;
  /** For other formats than 3MF, the meshes in the scene. */
  buildItems: number;
  materials: MaterialSummary[];
  /** The rest is for 3MF only. */
  unit?: string;
  metadata?: { name: string; value: string }[];
  objects?: {
    id: number;
    part?: string;
    name?: string;
    type: string;
    triangles?: number;
    components?: number;
    beams?: number;
  }[];
  sliceStacks?: { id: number; part?: string; slices: number; references: number }[];
  attachments?: { path: string; contentType: string; bytes: number }[];
}

const total = <Item>(items: Item[], count: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + count(item), 0);
const warning = (rule: string, message: string): Finding => ({ severity: 'warning', rule, message });

function summarize(
  format: Inspection['format'],
  problems: Finding[],
  buildItems = 0,
  { distinct, materials }: Pick<MeshFile, 'distinct' | 'materials'> = { distinct: [], materials: [] },
): Inspection {
  const valid = problems.every(({ severity }) => severity === 'warning');
  const [vertices, triangles] = [total(distinct, vertexCount), total(distinct, triangleCount)];
  return { format, valid, problems, meshes: distinct.length, vertices, triangles, buildItems, materials };
}

/** Why each mesh that is not a solid is not. */
function openMeshes(meshes: TriangleMesh[]): string[] {
  return meshes.flatMap((mesh) => {
    const topology = checkTopology(mesh);
    return describeTopology(topology.manifold ? topology : checkTopology(closeMesh(mesh))) ?? [];
  });
}

function measure({ placed, space }: MeshFile, closed: boolean): Measures {
  // Coordinates are 32-bit floats, so further digits are noise.
  const inMillimetres = (value: number, power = 1): number =>
    Number((value * space.millimetresPerUnit ** power).toPrecision(7));
  const { x, y, z } = meshBounds(placed).size;
  return {
    up: space.up,
    size: { x: inMillimetres(x), y: inMillimetres(y), z: inMillimetres(z) },
    area: inMillimetres(total(placed, meshArea), 2),
    volume: closed ? inMillimetres(total(placed, meshVolume), 3) : null,
  };
}

function inspect3mf(bytes: Uint8Array): Inspection {
  const { problems, document, readable } = validate3mf(bytes);
  if (!document) return { ...summarize('3mf', problems), ...listPackage(bytes) };
  const models = [document, ...(document.models ?? [])];
  const file = readable ? meshFileOf(document) : undefined;
  const findings = [...problems, ...(file?.warnings.map((message) => warning('left-out', message)) ?? [])];
  // The uses of one object share their indices, unless they are mirrored.
  const used = [...new Map(file?.placed.map((mesh) => [mesh.indices, mesh])).values()];
  return {
    ...summarize('3mf', findings, document.build.length, file ?? contentsOf(document)),
    ...(file && measure(file, openMeshes(used).length === 0)),
    unit: document.unit ?? 'millimeter',
    metadata: document.metadata?.map(({ name, value }) => ({ name, value })) ?? [],
    objects: models.flatMap((model) =>
      objectsOf(model).map(({ id, name, type = 'model', mesh, components }) => ({
        id,
        part: model.path,
        name,
        type,
        triangles: mesh && triangleCount(mesh),
        components: components?.length,
        beams: mesh?.beamLattice && (mesh.beamLattice.beams?.length ?? 0),
      })),
    ),
    sliceStacks: models.flatMap(({ path, resources }) =>
      resources
        .filter((resource) => resource.kind === 'sliceStack')
        .map(({ id, slices = [], references = [] }) => ({
          id,
          part: path,
          slices: slices.length,
          references: references.length,
        })),
    ),
    ...listPackage(bytes),
    attachments:
      document.attachments?.map(({ path, contentType, data }) => ({
        path,
        contentType,
        bytes: data.length,
      })) ?? [],
  };
}

/** What a 3D file holds, and what is wrong with it. */
export function* inspectFile(bytes: Uint8Array, path: string): Reading<Inspection> {
  const format = detectFormat(bytes, path) ?? 'unknown';
  if (format === '3mf') return inspect3mf(bytes);
  let file: MeshFile;
  try {
    file = yield* readMeshFile(bytes, path);
  } catch (error) {
    if (!(error instanceof MeshFileError)) throw error;
    return summarize(format, [
      { severity: 'error', rule: 'unreadable', message: error.message, line: error.line },
    ]);
  }
  const problems = file.warnings.map((message) => warning('left-out', message));
  const open = openMeshes(file.distinct);
  if (open.length > 0) {
    const which =
      file.distinct.length === 1
        ? 'The mesh is not a closed solid'
        : `${open.length} of the ${file.distinct.length} meshes are not closed solids. In the first`;
    problems.push(warning('solid', `${which}: ${open[0]}`));
  }
  if (total(file.placed, triangleCount) === 0)
    problems.push({ severity: 'error', rule: 'empty', message: 'The file holds no triangles' });
  return { ...summarize(format, problems, file.placed.length, file), ...measure(file, open.length === 0) };
}
