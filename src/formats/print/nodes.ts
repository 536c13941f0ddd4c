import { meshVolume } from '../../geometry/measure';
import type { Model as UserModel, TriangleMesh } from '../../geometry/mesh';
import { CUBE } from '../../geometry/polyhedra';
import { checkTopology, splitShells } from '../../geometry/topology';
import { scaleAndMove, transformMesh } from '../../geometry/transform';
import { areaVector, triangleCount, vertexAt } from '../../geometry/triangles';
import { triangulate } from '../../geometry/triangulate';
import { bar, tube } from '../../geometry/tube';
import { average, length, normalize, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { glassColor } from '../../scene/look';
import { closeMesh, mergeColored, moveMesh } from '../../mesh-files/edit';
import type { ColoredMesh } from '../../mesh-files/types';
import { solidMesh } from '../parts/node-parts';
import { oneLine } from '../parts/one-line';
import { blockShell } from './blocks';
import { cageEdges } from './cage';
import { painted, THINNEST, type Shell } from './measures';
import type { Model } from './model';
import { footShells, objectShells } from './objects';

const MOST_PIECES = 64;
const UNIT_BOX = triangulate(CUBE);

export const boxMesh = (center: Vec3, size: Vec3): TriangleMesh =>
  transformMesh(UNIT_BOX, scaleAndMove(size, center));

/** A user's model as a closed mesh, and for each of its pieces the spot nearest the centre. */
interface ClosedModel {
  mesh: ColoredMesh;
  grips: { point: Vec3; outwards: Vec3 }[];
}

function gripOn(piece: TriangleMesh): ClosedModel['grips'][number] {
  let best = { point: vec(Infinity, 0, 0), outwards: vec(0, 0, 0) };
  for (let triangle = 0; triangle < triangleCount(piece); triangle++) {
    const point = average([0, 1, 2].map((corner) => vertexAt(piece, piece.indices[3 * triangle + corner])));
    if (length(point) < length(best.point))
      best = { point, outwards: normalize(areaVector(piece, triangle)) };
  }
  return best;
}

/** Or why it cannot be printed. */
function closeModel({ parts }: UserModel): ClosedModel | string {
  const colored = parts.map(({ mesh, color }) => ({
    ...mesh,
    colors: new Array<string | undefined>(triangleCount(mesh)).fill(color),
  }));
  const mesh = closeMesh(mergeColored(colored));
  const { manifold, oriented } = checkTopology(mesh);
  if (!manifold || !oriented || !(meshVolume(mesh) > 0)) return 'it is not a closed solid';
  // A piece that faces inwards is a hollow inside another.
  const pieces = splitShells(mesh).filter((piece) => meshVolume(piece) > 0);
  if (pieces.length > MOST_PIECES) return `it has more than ${MOST_PIECES} separate pieces`;
  return { mesh, grips: pieces.map(gripOn) };
}

/** Posts and struts meet at a node's centre, where a model may be hollow: a hub there holds each piece by a spoke. */
function modelMeshes({ mesh, grips }: ClosedModel, factor: number): ColoredMesh[] {
  const center = vec(0, 0, 0);
  const spokes = grips.flatMap(({ point, outwards }) => {
    const inside = subtract(scale(point, factor), scale(outwards, THINNEST / 3));
    const reach = scale(normalize(inside), Math.max(length(inside), THINNEST));
    return length(inside) < THINNEST / 2 ? [] : [tube([center, reach], THINNEST / 2, 6)];
  });
  const hub = boxMesh(center, scale(vec(1, 1, 1), 1.25 * THINNEST));
  return [moveMesh(mesh, scaleAndMove(factor)), hub, ...spokes];
}

export function nodeShells(model: Model, warn: (message: string) => void): Shell[] {
  const closed = new Map<string, ClosedModel | string>();
  const refusals = new Set<string>();
  const shells = model.nodes.flatMap((node): Shell[] => {
    if (node.block) return [blockShell(node, node.block, model)];
    if (node.object) return objectShells(node, node.object, model);
    if (node.enclosure) {
      const bars = cageEdges(node, model).map((ends) => bar(ends, model.radius));
      return painted(bars, glassColor(node.color, model.theme));
    }
    const transform = model.pose.at(node.position);
    const placed = (mesh: ColoredMesh): Shell => ({ mesh: moveMesh(mesh, transform), color: node.color });
    if (node.model) {
      const { path, model: shape, scale: factor } = node.model;
      if (!closed.has(path)) closed.set(path, closeModel(shape));
      const isThin = Math.min(shape.extent.x, shape.extent.y, shape.extent.z) * factor < THINNEST;
      const found = isThin ? `at this size it is thinner than ${THINNEST} mm` : closed.get(path)!;
      if (typeof found !== 'string') return modelMeshes(found, factor).map(placed);
      refusals.add(`The model "${oneLine(path)}" cannot be printed, as ${found}. A plain solid stands in.`);
    }
    return [placed(solidMesh(node))];
  });
  refusals.forEach((message) => warn(message));
  const standing = model.pose.hasObjects ? model.nodes.filter(({ block }) => !block) : [];
  return [...shells, ...standing.flatMap((node) => footShells(node, model))];
}
