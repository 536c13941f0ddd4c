import { compose, IDENTITY, scaleAndMove, transformMesh, type Transform } from '../../geometry/transform';
import { messageOf } from '../../model/message-of';
import { decodeTexture, type Sampler } from '../meshes/texture';
import type { ColoredMesh } from '../meshes/types';
import { triangleColors } from './colors';
import { MILLIMETRES_PER_UNIT, type Component, type Document3mf, type Object3mf } from './document';
import { partKey } from './names';
import { describeCycle, describeMissing, ObjectGraph, type Scope, type ScopedObject } from './object-graph';
import { limitsWith, type Limits } from './limits';
import { refuse } from './problems';

export interface FlattenOptions extends Partial<Pick<Limits, 'triangles' | 'instances'>> {
  /** Hears of each texture that cannot be decoded. Its triangles get no colour. */
  onWarning?: (message: string) => void;
}

/** Decodes each texture when it is first needed. */
function samplers(
  { attachments = [] }: Document3mf,
  { onWarning }: FlattenOptions,
): (path: string) => Sampler | undefined {
  const images = new Map(attachments.map(({ path, data }) => [partKey(path), data]));
  const decoded = new Map<string, Sampler | undefined>();
  const decode = (path: string): Sampler | undefined => {
    try {
      return decodeTexture(images.get(partKey(path)) ?? new Uint8Array());
    } catch (error) {
      onWarning?.(
        `The texture ${path} is left out: ${images.has(partKey(path)) ? messageOf(error) : 'it is not in the package'}`,
      );
      return undefined;
    }
  };
  return (path) => (decoded.has(path) ? decoded : decoded.set(path, decode(path))).get(path);
}

const millimetresIn = ({ model }: Scope): number => MILLIMETRES_PER_UNIT[model.unit ?? 'millimeter'];

/**
 * A mesh for each use of a mesh object in the build, in its place, in millimetres and with z up.
 * Each triangle gets the colour that it has at its middle.
 */
export function flatten3mf(document: Document3mf, options: FlattenOptions = {}): ColoredMesh[] {
  const graph = new ObjectGraph(document);
  const find = (scope: Scope, reference: Component): ScopedObject =>
    graph.find(scope, reference) ?? refuse('missing-object', describeMissing(reference), scope.path);
  for (const item of document.build) {
    graph.measure(find(graph.root, item), (component, holder) =>
      refuse('component-cycle', describeCycle(component, holder), holder.scope.path),
    );
  }
  graph.checkLimits(limitsWith({ triangles: options.triangles, instances: options.instances }));

  const samplerOf = samplers(document, options);
  const painted = new Map<Object3mf, ColoredMesh['colors']>();
  const meshes: ColoredMesh[] = [];
  const pending: { from: Scope; reference: Component; outer: Transform; name?: string }[] = document.build
    .map((reference) => ({ from: graph.root, reference, outer: scaleAndMove(millimetresIn(graph.root)) }))
    .reverse();
  for (let next; (next = pending.pop());) {
    const found = find(next.from, next.reference);
    const { object, scope } = found;
    const rescale = scaleAndMove(millimetresIn(scope) / millimetresIn(next.from));
    const outer = compose(rescale, compose(next.reference.transform ?? IDENTITY, next.outer));
    const name = object.name ?? next.name;
    if (object.mesh) {
      if (!painted.has(object)) painted.set(object, triangleColors(found, object.mesh, samplerOf));
      meshes.push({ ...transformMesh(object.mesh, outer), name, colors: painted.get(object) });
    }
    for (const reference of object.components?.toReversed() ?? [])
      pending.push({ from: scope, reference, outer, name });
  }
  return meshes;
}
