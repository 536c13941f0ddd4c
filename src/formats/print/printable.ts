import { meshBounds } from '../../geometry/measure';
import { scaleAndMove, Y_UP_TO_Z_UP } from '../../geometry/transform';
import { scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { moveMesh } from '../../mesh-files/edit';
import type { Graph } from '../../model/graph';
import { buildScene } from '../../scene/build-scene';
import { pictureOf } from '../../scene/overview';
import type { Scene } from '../../scene/types';
import { checkOptions, PRINT_SIZE } from '../check-options';
import { loadRasterizer } from '../lettering/raster';
import { loadTypeface, warnOfMissing } from '../lettering/typeface';
import type { ExportOptions } from '../types';
import type { Apron } from './apron';
import { standColor } from './colors';
import { setterOf, type Setter } from './letters';
import { painted, type Shell } from './measures';
import type { Model } from './model';
import { boxMesh, nodeShells } from './nodes';
import { planPrint } from './plan';
import { planPiers, planPosts, postMesh } from './posts';
import { strutShells } from './struts';
import { badgeShells, textShells } from './texts';

/** Shells that overlap, and that a slicer joins into one piece. In millimetres, with z up. */
export interface Printable {
  scene: Scene;
  shells: Shell[];
}

/** The plate under the scene and the apron, the apron's letters, and the posts. */
function standShells(model: Model, apron: Apron, set: Setter): Shell[] {
  const { bounds, room, theme, pose, isTiny } = model;
  const [front, back] = [bounds.min.y - room.margin, bounds.max.y + room.margin];
  const width = Math.max(apron.width, bounds.size.x) + 2 * room.margin;
  const size = vec(Math.min(room.size, width), back - front + apron.depth, room.plate);
  const posts = [
    ...planPosts(model),
    ...(isTiny || pose.isRelief || pose.hasObjects ? [] : planPiers(model)),
  ];
  const stand = [
    boxMesh(vec(0, back - size.y / 2, room.plate / 2), size),
    ...posts.map((post) => postMesh(post, room.plate)),
  ];
  return [...painted(stand, standColor(theme)), ...painted(apron.letters(set, front), theme.text)];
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
  const scene = pictureOf(buildScene(graph, options));
  const typeface = await loadTypeface(options.font);
  const set = setterOf(typeface, await loadRasterizer(scene, options));
  const isEmpty = scene.nodes.length === 0;
  // Slicers refuse a file with nothing in it.
  if (isEmpty) onWarning('The diagram has no nodes, so the model is only a plate.');
  const plan = planPrint(scene, size, isEmpty || (options.stand ?? true));
  const { model, apron } = plan;
  plan.warnings.forEach((message) => onWarning(message));

  const shells = [
    ...(apron ? standShells(model, apron, set) : []),
    ...strutShells(model),
    ...nodeShells(model, onWarning),
    ...textShells(plan, set),
    ...badgeShells(model, set, onWarning),
  ];
  warnOfMissing(typeface, onWarning);
  // With no plate to lie on, the scene keeps its own way up.
  return { scene, shells: standOnBed(shells, size, !apron && model.pose.isLying) };
}
