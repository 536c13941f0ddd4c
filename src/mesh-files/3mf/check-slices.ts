import { quote } from '../../../grammar/diagnostic';
import type { Component, Object3mf } from './document';
import type { Slice, SliceStack } from './extensions';
import { describeStrayVertex, isSolid, PROPERTY_KINDS, type ModelCheck } from './model-check';
import { NAMESPACES, partKey, RELATIONSHIP_TYPES, resolvePart } from './names';

type Reference = NonNullable<SliceStack['references']>[number];

function stackAt({ graph, scope }: ModelCheck, { path, sliceStackId }: Reference): SliceStack | undefined {
  const found = graph.scopes.get(partKey(resolvePart(scope.path, path)))?.resources.get(sliceStackId);
  return found?.kind === 'sliceStack' ? found : undefined;
}

function checkPolygons(check: ModelCheck, { vertices = [], polygons = [] }: Slice): void {
  for (const polygon of polygons) {
    const checkVertex = (vertex: number, holder: object): void => {
      if (vertex >= vertices.length)
        check.report('slices', describeStrayVertex(vertex, 'slice', vertices.length), holder);
    };
    checkVertex(polygon.start, polygon);
    let previous = polygon.start;
    for (const segment of polygon.segments ?? []) {
      checkVertex(segment.end, segment);
      if (segment.end === previous) check.report('slices', 'The segment ends where it starts', segment);
      previous = segment.end;
      const group = check.refer('pid', segment.propertyId, PROPERTY_KINDS, segment);
      for (const name of ['p1', 'p2'] as const)
        if (group) check.checkIndex(name, segment[name] ?? 0, group, segment);
    }
  }
}

export function checkSliceStack(check: ModelCheck, stack: SliceStack): void {
  const { slices = [], references = [], zBottom = 0 } = stack;
  if (slices.length > 0 && references.length > 0)
    check.report('slices', 'A slice stack may not hold both slices and references', stack);
  let below: number | undefined;
  const rise = ({ zTop }: Slice, at: object): void => {
    if (below === undefined ? zTop < zBottom : zTop <= below)
      check.report('slices', `The ztop ${zTop} must be above ${below ?? zBottom}`, at);
    below = zTop;
  };
  for (const slice of slices) {
    rise(slice, slice);
    checkPolygons(check, slice);
  }
  for (const reference of references) {
    const { path, sliceStackId } = reference;
    const found = stackAt(check, reference);
    const fault =
      partKey(path) === partKey(check.scope.path)
        ? 'is the part that refers to it'
        : (check.faultOfLink(path, RELATIONSHIP_TYPES.model) ??
          (found ? found.references && 'refers to further stacks' : `has no slice stack ${sliceStackId}`));
    if (fault) check.report('slices', `The part ${quote(path)} ${fault}`, reference);
    if (fault || !found?.slices?.length) continue;
    rise(found.slices[0], reference);
    below = found.slices.at(-1)!.zTop;
  }
}

const closedStacks = new WeakMap<SliceStack, boolean>();

/** Many objects may share a stack, so it is judged once. */
function isClosed(stack: SliceStack): boolean {
  if (!closedStacks.has(stack)) {
    const closed = (stack.slices ?? []).every(({ polygons = [] }) =>
      polygons.every(({ start, segments }) => segments?.at(-1)?.end === start),
    );
    closedStacks.set(stack, closed);
  }
  return closedStacks.get(stack)!;
}

export function checkSlicedObject(check: ModelCheck, object: Object3mf): void {
  const { id, meshResolution, sliceStackId } = object;
  if (meshResolution === 'lowres' && !check.requires(NAMESPACES.slice))
    check.report(
      'slices',
      'A model with a lowres mesh must list the prefix of slices in requiredextensions',
      object,
    );
  const stack = check.refer('slicestackid', sliceStackId, ['sliceStack'], object);
  if (!stack || !isSolid(object)) return;
  const stacks = [stack, ...(stack.references ?? []).flatMap((reference) => stackAt(check, reference) ?? [])];
  if (!stacks.every(isClosed))
    check.report(
      'slices',
      `Object ${id} is a solid, so each polygon of its slices must end where it starts`,
      object,
    );
}

/** For a use of an object that has slices. */
export function checkUpright(check: ModelCheck, reference: Component): void {
  const { transform } = reference;
  if (transform && ([2, 5, 6, 7].some((place) => transform[place] !== 0) || transform[8] !== 1))
    check.report(
      'slices',
      'The transform of an object with slices must keep them level, and as thick',
      reference,
    );
}
