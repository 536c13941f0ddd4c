import { meshBounds } from '../../geometry/measure';
import type { TriangleMesh } from '../../geometry/mesh';
import { compose, scaleAndMove, Y_UP_TO_Z_UP } from '../../geometry/transform';
import { add, scale, vec, type Vec3 } from '../../geometry/vector';
import type { Graph } from '../../model/graph';
import { buildScene } from '../../scene/build-scene';
import { mixColors } from '../../scene/colors';
import type { Scene } from '../../scene/types';
import { PRINT_SIZE } from '../check-options';
import { loadTypeface, warnOfMissing, type Typeface } from '../lettering/typeface';
import { moveMesh } from '../meshes/edit';
import type { ExportOptions } from '../types';
import type { Apron } from './apron';
import { raisedLetters } from './letters';
import type { Shell } from './measures';
import { boxMesh, nodeShells } from './nodes';
import { planPrint, type Plan } from './plan';
import { postMesh } from './posts';
import { strutShells } from './struts';
import { tagMeshes } from './tags';

/** Shells that overlap, and that a slicer joins into one piece. In millimetres, with z up. */
export interface Printable {
  scene: Scene;
  shells: Shell[];
  colors: { stand: string; letters: string };
}

const FRONT = vec(0, 0, 1);
/** So that it does not topple, a plate is at least this share of the model's height each way. */
const FOOTING = 0.35;

function plateWithLetters(plan: Plan, apron: Apron, typeface: Typeface): [TriangleMesh, TriangleMesh[]] {
  const { bounds, room, title } = plan.model;
  const front = bounds.max.z + room.margin + apron.depth;
  const { meshes, width } = apron.letter(typeface, title, plan.numbered, bounds.max.z + room.margin);
  const least = FOOTING * bounds.max.y;
  const across = Math.max(least, Math.max(width, bounds.size.x) + 2 * room.margin);
  const depth = Math.max(least, bounds.size.z + 2 * room.margin + apron.depth);
  return [boxMesh(vec(0, room.plate / 2, front - depth / 2), vec(across, room.plate, depth)), meshes];
}

/**
 * Programs that join vertices by position would fuse shells that share one into a mesh that is not
 * manifold. So each shell is moved by its own few microns, along a sequence that never repeats.
 */
const nudge = (index: number, size: number): Vec3 =>
  scale(
    vec((index * 0.8191725134) % 1, (index * 0.6710436067) % 1, (index * 0.5497004779) % 1),
    size / 20_000,
  );

/** Turns z up, stretches the longest side to `size`, and sets the lowest corner at the origin. */
function standOnBed(shells: Shell[], size: number): Shell[] {
  const { min, max, size: extent } = meshBounds(shells.map(({ mesh }) => mesh));
  // Never shrunk, as that would thin the parts. The nudges need a little room.
  const stretch = Math.max(1, (0.9999 * size) / Math.max(extent.x, extent.y, extent.z));
  const corner = scale(vec(min.x, min.y, max.z), -stretch);
  return shells.map(({ mesh, color }, index) => {
    const { x, y, z } = nudge(index, size);
    const move = scaleAndMove(stretch, add(corner, vec(x, y, -z)));
    return { mesh: moveMesh(mesh, compose(move, Y_UP_TO_Z_UP)), color };
  });
}

export async function buildPrintable(graph: Graph, options: ExportOptions): Promise<Printable> {
  const { size = PRINT_SIZE.usual, onWarning = () => {} } = options;
  const scene = buildScene(graph, options);
  const typeface = await loadTypeface(options.font);
  const isEmpty = scene.nodes.length === 0;
  // Slicers refuse a file with nothing in it.
  if (isEmpty) onWarning('The diagram has no nodes, so the model is only a plate.');
  const plan = planPrint(scene, typeface, size, isEmpty || (options.stand ?? true));
  const { model, apron, tags } = plan;
  plan.warnings.forEach((message) => onWarning(message));

  const colors = {
    stand: mixColors(scene.theme.background, scene.theme.quietText, 0.3),
    letters: scene.theme.text,
  };
  const [plate, plateLetters] = apron ? plateWithLetters(plan, apron, typeface) : [undefined, []];
  const stand = [
    ...(plate ? [plate] : []),
    ...plan.posts.map((post) => postMesh(post, model.room.plate)),
    ...tags.flatMap(tagMeshes),
  ];
  const tagLetters = tags.flatMap(({ block, em, box }) =>
    raisedLetters(block, em, vec(box.center.x, box.center.y, box.max.z), FRONT),
  );
  const shells = [
    ...stand.map((mesh) => ({ mesh, color: colors.stand })),
    ...strutShells(model, plan.isTiny),
    ...nodeShells(model, onWarning),
    ...[...plateLetters, ...tagLetters].map((mesh) => ({ mesh, color: colors.letters })),
  ];
  warnOfMissing(typeface, onWarning);
  return { scene, shells: standOnBed(shells, size), colors };
}
