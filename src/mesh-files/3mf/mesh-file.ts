// 3MF among the other 3D formats: its shapes and colours, and no more.
import { checkTopology, describeTopology } from '../../geometry/topology';
import { closeMesh } from '../edit';
import type { ColoredMesh, MaterialSummary, MeshFile, Space } from '../types';
import { indexColors, type Document3mf, type Object3mf, type Resource } from './document';
import { placeObjects } from './flatten';
import type { ColorGroup } from './materials';
import { write3mf } from './write';

export const SPACE_3MF: Space = { millimetresPerUnit: 1, up: 'z' };
/** For triangles without a colour, in a mesh where others have one. */
const NEUTRAL = '#cccccc';

function summarize(resource: Resource): MaterialSummary[] {
  if (resource.kind === 'object' || resource.kind === 'foreign' || resource.kind === 'sliceStack') return [];
  const { kind } = resource;
  if (kind === 'baseMaterials')
    return resource.entries.map(({ name, color }) => ({ kind, name, color: color.toLowerCase() }));
  if (kind === 'colorGroup') return resource.entries.map((color) => ({ kind, color: color.toLowerCase() }));
  return kind === 'textureGroup' ? [] : [{ kind, ...(kind === 'texture' && { name: resource.path }) }];
}

/** What a document holds, which can be told even when its build cannot be flattened. */
export function contentsOf(document: Document3mf): Pick<MeshFile, 'distinct' | 'materials'> {
  const resources = [document, ...(document.models ?? [])].flatMap((model) => model.resources);
  return {
    distinct: resources.flatMap((resource) => (resource.kind === 'object' && resource.mesh) || []),
    materials: resources.flatMap(summarize),
  };
}

export function meshFileOf(document: Document3mf): MeshFile {
  const warnings: string[] = [];
  const placed = placeObjects(document, { onWarning: (message) => warnings.push(message) });
  return { space: SPACE_3MF, placed, warnings, ...contentsOf(document) };
}

function colorObject(object: Object3mf, { colors }: ColoredMesh, groupId: number): ColorGroup[] {
  if (!colors?.some(Boolean)) return [];
  const filled = colors.map((color) => color ?? NEUTRAL);
  const { entries, properties } = indexColors(filled, groupId);
  Object.assign(object, { propertyId: groupId, propertyIndex: 0 });
  if (object.mesh && entries.length > 1) object.mesh.properties = properties;
  return [{ kind: 'colorGroup', id: groupId, entries }];
}

/** Several meshes become the components of one object, so that they keep their places. */
export function writeMeshes3mf(meshes: ColoredMesh[], warn: (message: string) => void): Uint8Array {
  const solids = meshes.map(closeMesh).filter(({ indices }) => indices.length > 0);
  const objects = solids.map(({ name, positions, indices }, place): Object3mf => ({
    kind: 'object',
    id: place + 1,
    name,
    mesh: { positions, indices },
  }));
  const groups = objects.flatMap((object, place) =>
    colorObject(object, solids[place], objects.length + 2 + place),
  );
  const faults = solids.flatMap((solid) => describeTopology(checkTopology(solid)) ?? []);
  if (faults.length > 0) {
    warn(
      `3MF wants closed solids, and ${faults.length} of the ${solids.length} meshes will need repair before printing (${faults[0]})`,
    );
  }
  if (objects.length > 1)
    objects.push({
      kind: 'object',
      id: objects.length + 1,
      components: objects.map(({ id }) => ({ objectId: id })),
    });
  const build = objects.slice(-1).map(({ id }) => ({ objectId: id }));
  return write3mf({ unit: 'millimeter', resources: [...groups, ...objects], build });
}
