import { compose, IDENTITY, scaleAndMove, type Transform } from '../../geometry/transform';
import { messageOf } from '../../model/message-of';
import { moveMesh } from '../edit';
import { decodeTexture, type Texture } from '../texture';
import type { ColoredMesh, PlacedMesh } from '../types';
import { Painter } from './colors';
import { MILLIMETRES_PER_UNIT, type Component, type Document3mf, type Object3mf } from './document';
import { partKey } from './names';
import { describeCycle, describeMissing, ObjectGraph, type Scope, type ScopedObject } from './object-graph';
import { limitsWith, type Limits } from './limits';
import { shapeOf, type Warn } from './object-shape';
import { refuse } from './problems';
import { SlicerHelpers } from './slicer-helpers';

export interface FlattenOptions extends Partial<Pick<Limits, 'triangles' | 'instances'>> {
  /** Hears of what is left out or only approximated, such as a texture that cannot be decoded. */
  onWarning?: (message: string) => void;
}

/** Decodes each texture when it is first needed. */
function textures({ attachments = [] }: Document3mf, warn: Warn): (path: string) => Texture | undefined {
  const images = new Map(attachments.map(({ path, data }) => [partKey(path), data]));
  const decoded = new Map<string, Texture | undefined>();
  const decode = (path: string): Texture | undefined => {
    try {
      return decodeTexture(images.get(partKey(path)) ?? new Uint8Array());
    } catch (error) {
      const reason = images.has(partKey(path)) ? messageOf(error) : 'it is not in the package';
      warn(`The texture ${path} is left out: ${reason}`);
      return undefined;
    }
  };
  return (path) => (decoded.has(path) ? decoded : decoded.set(path, decode(path))).get(path);
}

const millimetresIn = ({ model }: Scope): number => MILLIMETRES_PER_UNIT[model.unit ?? 'millimeter'];

/** As `flatten3mf`, with the surfaces of those meshes that have textures or gradients. */
export function placeObjects(document: Document3mf, options: FlattenOptions): PlacedMesh[] {
  const graph = new ObjectGraph(document);
  const find = (scope: Scope, reference: Component): ScopedObject =>
    graph.find(scope, reference) ?? refuse('missing-object', describeMissing(reference), scope.path);
  for (const item of document.build) {
    graph.measure(find(graph.root, item), (component, holder) =>
      refuse('component-cycle', describeCycle(component, holder), holder.scope.path),
    );
  }
  graph.checkLimits(limitsWith({ triangles: options.triangles, instances: options.instances }));

  const warn = options.onWarning ?? ((): void => undefined);
  const textureAt = textures(document, warn);
  const helpers = new SlicerHelpers(document, warn);
  const shapes = new Map<Object3mf, PlacedMesh>();
  const meshes: PlacedMesh[] = [];
  const pending: { from: Scope; reference: Component; outer: Transform; name?: string }[] = document.build
    .map((reference) => ({ from: graph.root, reference, outer: scaleAndMove(millimetresIn(graph.root)) }))
    .reverse();
  for (let next; (next = pending.pop());) {
    const found = find(next.from, next.reference);
    const { object, scope } = found;
    const rescale = scaleAndMove(millimetresIn(scope) / millimetresIn(next.from));
    const outer = compose(rescale, compose(next.reference.transform ?? IDENTITY, next.outer));
    const name = object.name ?? next.name;
    if (helpers.isHelper(object)) continue;
    if (object.mesh) {
      if (!shapes.has(object)) {
        const mesh = scope === graph.root ? helpers.withoutHelpers(object.id, object.mesh) : object.mesh;
        shapes.set(object, shapeOf(object, mesh, new Painter(scope, textureAt), warn));
      }
      meshes.push({ ...moveMesh(shapes.get(object)!, outer), name });
    }
    for (const reference of object.components?.toReversed() ?? []) {
      if (scope !== graph.root || !helpers.isHelperPart(object.id, reference.objectId))
        pending.push({ from: scope, reference, outer, name });
    }
  }
  helpers.report();
  return meshes;
}

/**
 * A mesh for each use of a mesh object in the build, in its place, in millimetres and with z up. Each
 * triangle gets the colour that it has at its middle. Beams become triangles, and a slicer's modifiers
 * and support blockers are left out.
 * For one object, pass `{ ...document, build: [{ objectId }] }`.
 */
export const flatten3mf = (document: Document3mf, options: FlattenOptions = {}): ColoredMesh[] =>
  placeObjects(document, options).map(({ positions, indices, name, colors }) => ({
    positions,
    indices,
    name,
    colors,
  }));
