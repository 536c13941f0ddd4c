import { meshVolume } from '../../geometry/measure';
import { checkTopology, describeTopology } from '../../geometry/topology';
import { triangleCount, vertexCount } from '../../geometry/triangles';
import type { Mesh3mf, Object3mf } from './document';
import type { PropertyGroup } from './materials';
import { PROPERTY_KINDS, type ModelCheck } from './model-check';

/** Whether every index names a vertex. */
function checkIndices(check: ModelCheck, mesh: Mesh3mf): boolean {
  const { indices } = mesh;
  const count = vertexCount(mesh);
  let sound = true;
  for (let i = 0; i < indices.length; i += 3) {
    const highest = Math.max(indices[i], indices[i + 1], indices[i + 2]);
    if (highest >= count) {
      sound = false;
      check.report(
        'index-range',
        `The vertex index ${highest} is out of range: the mesh has ${count} vertices`,
        check.lineOf(mesh, i / 3),
      );
    } else if (
      indices[i] === indices[i + 1] ||
      indices[i] === indices[i + 2] ||
      indices[i + 1] === indices[i + 2]
    ) {
      check.report('degenerate-triangle', 'The triangle uses one vertex twice', check.lineOf(mesh, i / 3));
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
      check.lineOf(object),
    );
  }
  const groups = new Map<number, PropertyGroup | undefined>([[-1, fallback]]);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const id = properties[4 * triangle];
    const first = properties[4 * triangle + 1];
    const line = check.lineOf(mesh, triangle);
    if (!groups.has(id)) groups.set(id, check.refer('pid', id, PROPERTY_KINDS, line));
    const group = groups.get(id);
    if (id < 0 && first >= 0 && object.propertyId === undefined) {
      check.report(
        'missing-resource',
        'The triangle has a p1, but neither it nor its object has a pid',
        line,
      );
    }
    if (!group) continue;
    let blends = false;
    for (const [corner, name] of ['p1', 'p2', 'p3'].entries()) {
      const index = properties[4 * triangle + 1 + corner];
      check.checkIndex(name, index, group, line);
      blends ||= index >= 0 && index !== first;
    }
    if (blends && group.kind === 'baseMaterials')
      check.report('gradient', 'Base materials cannot blend across a triangle: p1 is used', line);
  }
}

function checkSolid(check: ModelCheck, object: Object3mf, mesh: Mesh3mf): void {
  const fault =
    triangleCount(mesh) < 4
      ? 'it has fewer than four triangles'
      : (describeTopology(checkTopology(mesh)) ??
        (meshVolume(mesh) < 0 ? 'its triangles face inwards' : undefined));
  if (fault)
    check.report('solid', `Object ${object.id} is not a closed solid: ${fault}`, check.lineOf(object));
}

/** Only a `thorough` check asks whether the mesh is a solid: no reading depends on that. */
export function checkMesh(check: ModelCheck, object: Object3mf, mesh: Mesh3mf, thorough: boolean): void {
  const line = check.lineOf(object);
  const { propertyId, propertyIndex, type = 'model' } = object;
  const group = check.refer('pid', propertyId, PROPERTY_KINDS, line);
  if (group) check.checkIndex('pindex', propertyIndex ?? 0, group, line);
  if (propertyId === undefined && propertyIndex !== undefined)
    check.report('object-content', 'An object with a pindex must have a pid', line);
  checkProperties(check, object, mesh, group);
  const isBareLattice = mesh.beamLattice && triangleCount(mesh) === 0;
  if (
    checkIndices(check, mesh) &&
    thorough &&
    !isBareLattice &&
    (type === 'model' || type === 'solidsupport')
  )
    checkSolid(check, object, mesh);
}
