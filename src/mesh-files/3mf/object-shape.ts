import { toHex } from '../../geometry/rgb';
import { triangleCount } from '../../geometry/triangles';
import { once } from '../../text/memoize';
import { mergeColored } from '../edit';
import type { ColoredMesh, PlacedMesh } from '../types';
import { triangleColors, type Painter } from './colors';
import type { Mesh3mf, Object3mf } from './document';
import type { BeamLattice } from './extensions';
import { clipLattice } from './lattice-clip';
import { meshSolids, solidsOf } from './lattice-mesh';
import { paintedSurfaces, variesWithinTriangles } from './surfaces';

export type Warn = (message: string) => void;

function latticeShape(
  object: Object3mf,
  mesh: Mesh3mf,
  lattice: BeamLattice,
  painter: Painter,
  warn: Warn,
): ColoredMesh {
  let solids = solidsOf(mesh, lattice);
  const { clippingMode = 'none', clippingMeshId = 0 } = lattice;
  if (clippingMode !== 'none') {
    const clipper = painter.scope.resources.get(clippingMeshId);
    const clipped =
      clipper?.kind === 'object' && clipper.mesh && clipLattice(solids, clipper.mesh, clippingMode);
    if (clipped) solids = clipped;
    warn(
      clipped
        ? `The beams of object ${object.id} are cut square where their axes leave the clipping mesh, not along its surface`
        : `The lattice of object ${object.id} is not clipped: its clipping mesh is missing, or the two are too large`,
    );
  }
  const { mesh: shape, counts } = meshSolids(solids, lattice);
  const colors = solids.flatMap(({ propertyId, propertyIndices }, place) => {
    const usual = lattice.propertyIndex ?? object.propertyIndex ?? 0;
    const color = painter.paint(
      propertyId ?? lattice.propertyId ?? object.propertyId ?? 0,
      propertyIndices ?? [usual],
    );
    return new Array<string | undefined>(counts[place]).fill(color && toHex(color));
  });
  return { ...shape, ...(colors.some(Boolean) && { colors }) };
}

/** The triangles of a mesh object, those of its lattice after them, and their colours. */
export function shapeOf(object: Object3mf, mesh: Mesh3mf, painter: Painter, warn: Warn): PlacedMesh {
  if (object.meshResolution === 'lowres')
    warn(`Object ${object.id} is read from its coarse mesh: only its slices have the true shape`);
  const { positions, indices, beamLattice } = mesh;
  const own = { positions, indices, colors: triangleColors(object, mesh, painter) };
  const beams = beamLattice && latticeShape(object, mesh, beamLattice, painter, warn);
  const shape = !beams ? own : triangleCount(own) > 0 ? mergeColored([own, beams]) : beams;
  if (!variesWithinTriangles(object, mesh, painter)) return shape;
  return { ...shape, surfaces: once(() => paintedSurfaces(object, mesh, shape, painter)) };
}
