import { UNTITLED } from '../../compiler/assemble';
import { meshBounds } from '../../geometry/measure';
import type { TriangleMesh } from '../../geometry/mesh';
import { scaleAndMove, Y_UP_TO_Z_UP } from '../../geometry/transform';
import { scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { Graph } from '../../model/graph';
import { buildScene } from '../../scene/build-scene';
import { mixColors } from '../../scene/colors';
import type { Scene } from '../../scene/types';
import { checkOptions, PRINT_SIZE } from '../check-options';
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

/** The plate under the scene, its tags and the apron, and the apron's letters. */
function plateWithLetters(plan: Plan, apron: Apron, typeface: Typeface): [TriangleMesh, TriangleMesh[]] {
  const { bounds, room, title } = plan.model;
  const [front, back] = [bounds.min.y - room.margin, bounds.max.y + room.margin];
  const { meshes, width } = apron.letter(typeface, title === UNTITLED ? '' : title, plan.numbered, front);
  const half = plan.tags.reduce(
    (most, { box }) => Math.max(most, room.margin / 2 + Math.max(box.max.x, -box.min.x)),
    Math.max(width / 2, bounds.max.x) + room.margin,
  );
  const size = vec(Math.min(room.size, 2 * half), back - front + apron.depth, room.plate);
  return [boxMesh(vec(0, back - size.y / 2, room.plate / 2), size), meshes];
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

/** Stretches the longest side to `size`, and sets the lowest corner at the origin. `raise` stands it up first. */
function standOnBed(lying: Shell[], size: number, raise: boolean): Shell[] {
  const shells = raise
    ? lying.map(({ mesh, color }) => ({ mesh: moveMesh(mesh, Y_UP_TO_Z_UP), color }))
    : lying;
  const { min, size: extent } = meshBounds(shells.map(({ mesh }) => mesh));
  // Never shrunk, as that would thin the parts. The nudges need a little room.
  const stretch = Math.max(1, (0.9999 * size) / Math.max(extent.x, extent.y, extent.z));
  return shells.map(({ mesh, color }, index) => ({
    mesh: moveMesh(mesh, scaleAndMove(stretch, subtract(nudge(index, size), scale(min, stretch)))),
    color,
  }));
}

export async function buildPrintable(graph: Graph, options: ExportOptions): Promise<Printable> {
  checkOptions(options);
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
    ...tags.flatMap((tag) => tagMeshes(tag, model)),
  ];
  const tagLetters = tags.flatMap(({ block, em, box }) =>
    raisedLetters(block, em, vec(box.center.x, box.center.y, box.max.z)),
  );
  const shells = [
    ...stand.map((mesh) => ({ mesh, color: colors.stand })),
    ...strutShells(model, plan.isTiny),
    ...nodeShells(model, onWarning),
    ...[...plateLetters, ...tagLetters].map((mesh) => ({ mesh, color: colors.letters })),
  ];
  warnOfMissing(typeface, onWarning);
  // With no plate to lie on, the scene keeps its own way up.
  return { scene, shells: standOnBed(shells, size, !apron && model.pose.isLying), colors };
}
