import { meshVolume } from '../../geometry/measure';
import { checkTopology, describeTopology } from '../../geometry/topology';
import { triangleCount, vertexCount } from '../../geometry/triangles';
import { repeatsVertex } from '../edit';
import type { Mesh3mf, Object3mf } from './document';
import type { PropertyGroup } from './materials';
import { describeStrayVertex, isSolid, PROPERTY_KINDS, type ModelCheck } from './model-check';

/** Whether every index names a vertex. */
function checkIndices(check: ModelCheck, mesh: Mesh3mf): boolean {
  const { indices } = mesh;
  const count = vertexCount(mesh);
  let sound = true;
  for (let i = 0; i < indices.length; i += 3) {
    const highest = Math.max(indices[i], indices[i + 1], indices[i + 2]);
    if (highest >= count) {
      sound = false;
      check.report('index-range', describeStrayVertex(highest, 'mesh', count), mesh, i / 3);
    } else if (repeatsVertex(indices, i)) {
      check.report('degenerate-triangle', 'The triangle uses one vertex twice', mesh, i / 3);
    }
  }
  return sound;
}

function checkProperties(
  check: ModelCheck,
  object: Object3mf,
  mesh: Mesh3mf,
  fallback?: PropertyGroup,
): void {
  const { properties } = mesh;
  if (!properties) return;
  if (object.propertyId === undefined) {
    check.report(
      'default-property',
      `Object ${object.id} has properties on its triangles, so it should have a pid and a pindex`,
      object,
    );
  }
  const groups = new Map<number, PropertyGroup | undefined>([[-1, fallback]]);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const id = properties[4 * triangle];
    const first = properties[4 * triangle + 1];
    if (!groups.has(id)) groups.set(id, check.refer('pid', id, PROPERTY_KINDS, mesh, triangle));
    const group = groups.get(id);
    if (id < 0 && first >= 0 && object.propertyId === undefined) {
      check.report(
        'missing-resource',
        'The triangle has a p1, but neither it nor its object has a pid',
        mesh,
        triangle,
      );
    }
    if (!group) continue;
    let blends = false;
    for (const [corner, name] of ['p1', 'p2', 'p3'].entries()) {
      const index = properties[4 * triangle + 1 + corner];
      check.checkIndex(name, index, group, mesh, triangle);
      blends ||= index >= 0 && index !== first;
    }
    if (blends && group.kind === 'baseMaterials')
      check.report('gradient', 'Base materials cannot blend across a triangle: p1 is used', mesh, triangle);
  }
}

function checkSolid(check: ModelCheck, object: Object3mf, mesh: Mesh3mf): void {
  const fault =
    triangleCount(mesh) < 4
      ? 'it has fewer than four triangles'
      : (describeTopology(checkTopology(mesh)) ??
        (meshVolume(mesh) < 0 ? 'its triangles face inwards' : undefined));
  if (fault) check.report('solid', `Object ${object.id} is not a closed solid: ${fault}`, object);
}

/** Only a `thorough` check asks whether the mesh is a solid: no reading depends on that. */
export function checkMesh(check: ModelCheck, object: Object3mf, mesh: Mesh3mf, thorough: boolean): void {
  const { propertyId, propertyIndex } = object;
  const group = check.refer('pid', propertyId, PROPERTY_KINDS, object);
  if (group) check.checkIndex('pindex', propertyIndex ?? 0, group, object);
  if (propertyId === undefined && propertyIndex !== undefined)
    check.report('object-content', 'An object with a pindex must have a pid', object);
  checkProperties(check, object, mesh, group);
  const isBareLattice = mesh.beamLattice && triangleCount(mesh) === 0;
  if (checkIndices(check, mesh) && thorough && !isBareLattice && isSolid(object))
    checkSolid(check, object, mesh);
}
