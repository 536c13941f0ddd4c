import { quote } from '../../../grammar/diagnostic';
import { vertexCount } from '../../geometry/triangles';
import type { Mesh3mf, Object3mf } from './document';
import type { BeamLattice } from './extensions';
import { describeStrayVertex, isSolid, PROPERTY_KINDS, type ModelCheck } from './model-check';
import { NAMESPACES } from './names';

function checkAttributes(check: ModelCheck, object: Object3mf, lattice: BeamLattice): void {
  const fault = (message: string): void => check.report('lattice', message, lattice);
  if (!isSolid(object)) fault(`An object of the type ${object.type} may have no beam lattice`);
  if (!check.requires(NAMESPACES.beamLattice))
    fault('A model with a lattice must list its prefix in requiredextensions');
  if ((lattice.ballMode ?? 'none') !== 'none' && lattice.ballRadius === undefined)
    fault(`The ballmode ${lattice.ballMode} needs a ballradius`);
  if ((lattice.clippingMode ?? 'none') !== 'none' && !lattice.clippingMeshId)
    fault(`The clippingmode ${lattice.clippingMode} needs a clippingmesh`);
  const meshes = { clippingmesh: lattice.clippingMeshId, representationmesh: lattice.representationMeshId };
  for (const [attribute, id] of Object.entries(meshes)) {
    const found = check.refer(attribute, id, ['object'], lattice);
    if (found && (!found.mesh || found.mesh.beamLattice || (found.type ?? 'model') !== 'model'))
      fault(`${attribute} must name a mesh object of the type model that has no lattice`);
  }
}

function checkSets(check: ModelCheck, lattice: BeamLattice): void {
  const identifiers = new Set<string>();
  for (const set of lattice.beamSets ?? []) {
    const fault = (message: string): void => check.report('lattice', message, set);
    if (set.identifier && identifiers.size === identifiers.add(set.identifier).size)
      fault(`Two beam sets have the identifier ${quote(set.identifier)}`);
    for (const list of ['beams', 'balls'] as const) {
      const { length } = lattice[list] ?? [];
      const stray = set[list]?.find((index) => index >= length);
      if (stray !== undefined)
        fault(`The set's index ${stray} is out of range: the lattice has ${length} ${list}`);
    }
  }
}

export function checkLattice(check: ModelCheck, object: Object3mf, mesh: Mesh3mf): void {
  const lattice = mesh.beamLattice;
  if (!lattice) return;
  checkAttributes(check, object, lattice);
  checkSets(check, lattice);
  const usualId = lattice.propertyId ?? object.propertyId;
  const checkProperties = (
    holder: object,
    id: number | undefined,
    indices: Record<string, number | undefined>,
  ): void => {
    if (id === undefined && Object.values(indices).every((index) => index === undefined)) return;
    if (usualId === undefined)
      check.report('lattice', 'For these properties, the lattice or its object needs a pid', holder);
    const group = check.refer('pid', id ?? usualId, PROPERTY_KINDS, holder);
    for (const [name, index] of Object.entries(indices))
      if (group && index !== undefined) check.checkIndex(name, index, group, holder);
  };
  checkProperties(lattice, lattice.propertyId, { pindex: lattice.propertyIndex });

  const ends = new Set<number>();
  for (const beam of lattice.beams ?? []) {
    const { v1, v2, r1, r2, p1, p2 } = beam;
    const [highest, count] = [Math.max(v1, v2), vertexCount(mesh)];
    if (highest >= count) check.report('lattice-index', describeStrayVertex(highest, 'mesh', count), beam);
    else if (v1 === v2) check.report('lattice', 'The beam uses one vertex twice', beam);
    if (r1 === undefined && r2 !== undefined)
      check.report('lattice', 'A beam with an r2 must have an r1', beam);
    checkProperties(beam, beam.propertyId, { p1, p2 });
    ends.add(v1).add(v2);
  }
  for (const ball of lattice.balls ?? []) {
    if (!ends.has(ball.vertex))
      check.report('lattice', `The ball's vertex ${ball.vertex} is not the end of a beam`, ball);
    checkProperties(ball, ball.propertyId, { p: ball.propertyIndex });
  }
}
