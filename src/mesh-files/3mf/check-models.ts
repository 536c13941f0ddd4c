import { quote } from '../../../grammar/diagnostic';
import { determinant } from '../../geometry/transform';
import { checkLattice } from './check-lattice';
import { checkMaterial } from './check-materials';
import { checkMesh } from './check-mesh';
import { checkSlicedObject, checkSliceStack, checkUpright } from './check-slices';
import { objectsOf, type Component, type Metadata, type Object3mf } from './document';
import { describeResource, linkKey, ModelCheck } from './model-check';
import { RELATIONSHIP_TYPES } from './names';
import { describeCycle, describeMissing, type ObjectGraph, type ScopedObject } from './object-graph';
import type { ReadModel } from './read-model';
import type { Package } from './read-package';

const STANDARD_NAME =
  /^(Title|Designer|Description|Copyright|LicenseTerms|Rating|CreationDate|ModificationDate|Application)$/;

function checkMetadata(check: ModelCheck, metadata: Metadata[] = []): void {
  const names = new Set<string>();
  for (const entry of metadata) {
    if (!/^[^\s:]+(:[^\s:]+)?$/.test(entry.name))
      check.report('metadata', `${quote(entry.name)} is not a valid name for metadata`, entry);
    else if (names.has(entry.name))
      check.report('metadata', `The metadata ${quote(entry.name)} is given twice`, entry);
    else if (!entry.name.includes(':') && !STANDARD_NAME.test(entry.name)) {
      check.report(
        'unknown-metadata',
        `${quote(entry.name)} is not a standard name, so it should have a prefix`,
        entry,
      );
    }
    names.add(entry.name);
  }
}

/** Checks a component or a build item. */
function checkReference(check: ModelCheck, reference: Component): ScopedObject | undefined {
  const { objectId, path, transform } = reference;
  const found = check.graph.find(check.scope, reference);
  if (!found && objectId) check.report('missing-object', describeMissing(reference), reference);
  if (found?.scope === check.scope) check.checkOrder(found.object, reference);
  else if (found && path !== undefined) {
    const fault =
      check.scope === check.graph.root
        ? check.faultOfLink(path, RELATIONSHIP_TYPES.model)
        : 'may be named only from the root model';
    if (fault) check.report('model-path', `The part ${quote(path)} ${fault}`, reference);
  }
  if (transform && determinant(transform) === 0)
    check.report('singular-transform', 'The transform flattens the object', reference);
  if (found?.object.sliceStackId) checkUpright(check, reference);
  return found;
}

function checkObject(check: ModelCheck, object: Object3mf, thorough: boolean): void {
  const { id, mesh, components, thumbnail } = object;
  if (!mesh === !components)
    check.report('object-content', `Object ${id} must hold either a <mesh> or <components>`, object);
  if (components && (object.propertyId ?? object.propertyIndex) !== undefined) {
    check.report('object-content', `Object ${id} holds components, so it may have no pid or pindex`, object);
  }
  const fault =
    thumbnail && check.faultOfLink(thumbnail, RELATIONSHIP_TYPES.thumbnail, RELATIONSHIP_TYPES.texture);
  if (fault) check.report('missing-part', `The thumbnail ${quote(thumbnail)} ${fault}`, object);
  checkMetadata(check, object.metadata);
  if (mesh) checkMesh(check, object, mesh, thorough);
  if (mesh) checkLattice(check, object, mesh);
  checkSlicedObject(check, object);
  for (const component of components ?? []) checkReference(check, component);
}

function checkResources(check: ModelCheck, thorough: boolean): void {
  for (const resource of check.scope.model.resources) {
    const first = check.scope.resources.get(resource.id ?? 0);
    if (first && first !== resource) {
      const message = `The id ${resource.id} is taken by ${describeResource(first)}, on line ${check.read.lineOf(first)}`;
      check.report('duplicate-id', message, resource);
    }
    if (resource.kind === 'object') checkObject(check, resource, thorough);
    else if (resource.kind === 'sliceStack') checkSliceStack(check, resource);
    else if (resource.kind !== 'foreign') checkMaterial(check, resource);
    check.defined.add(resource);
  }
}

/** Production wants a UUID on the build, and on every item, object and component. */
function checkUuids(checks: ModelCheck[]): void {
  const { model: root } = checks[0].scope;
  const elementsOf = ({ scope: { model } }: ModelCheck): (Object3mf | Component)[] => [
    ...objectsOf(model).flatMap((object) => [object, ...(object.components ?? [])]),
    ...(model === root ? root.build : []),
  ];
  const hasAny = root.buildUuid || checks.flatMap(elementsOf).some(({ uuid }) => uuid);
  if (!hasAny && !root.requiredExtensions?.includes('p')) return;
  const seen = new Set<string>();
  for (const check of checks) {
    const checkUuid = (uuid: string | undefined, name: string, at: object): void => {
      if (!uuid)
        check.report('uuid', `The file uses the Production extension, so this ${name} needs a p:UUID`, at);
      else if (seen.size === seen.add(uuid.toLowerCase()).size)
        check.report('uuid', `The UUID ${uuid} is used twice`, at);
    };
    for (const element of elementsOf(check)) checkUuid(element.uuid, 'element', element);
    if (check === checks[0]) checkUuid(root.buildUuid, 'build', root.build);
  }
}

/** `models` starts with the root. */
export function checkModels(
  models: ReadModel[],
  graph: ObjectGraph,
  opened: Package,
  thorough: boolean,
): void {
  const links = new Set(Array.from(opened.relationships.keys(), linkKey));
  const checks = models.map((read) => new ModelCheck(read, graph, opened.parts, links));
  const byScope = new Map(checks.map((check) => [check.scope, check]));
  const onCycle = (component: Component, holder: ScopedObject): void =>
    byScope.get(holder.scope)!.report('component-cycle', describeCycle(component, holder), component);
  for (const check of checks) {
    checkResources(check, thorough);
    for (const object of objectsOf(check.scope.model)) graph.measure({ object, scope: check.scope }, onCycle);
  }
  // Only the root's metadata and build count.
  const [root] = checks;
  const { metadata, build } = root.scope.model;
  checkMetadata(root, metadata);
  if (build.length === 0)
    root.report('empty-build', 'The build has no items, so nothing would be made', build);
  for (const item of build) {
    checkMetadata(root, item.metadata);
    const found = checkReference(root, item);
    const otherId = found && graph.measure(found, onCycle).otherId;
    if (otherId)
      root.report('unbuildable-object', `The item builds object ${otherId}, whose type is "other"`, item);
  }
  checkUuids(checks);
}
