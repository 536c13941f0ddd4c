import type { Component, Document3mf, ModelPart, Object3mf, Resource } from './document';
import { latticeSize } from './lattice-mesh';
import { partKey, resolvePart, ROOT_MODEL_PATH } from './names';
import type { Limits } from './limits';
import { formatCount, refuse } from './problems';

/** Where an id is looked up. */
export interface Scope {
  model: ModelPart;
  path: string;
  resources: Map<number, Resource>;
}

export interface ScopedObject {
  object: Object3mf;
  scope: Scope;
}

/** What one use of an object comes to, with all that is inside it. */
interface Totals {
  instances: number;
  triangles: number;
  vertices: number;
  /** The id of an object of the type `other` in it. */
  otherId?: number;
}

/** The objects of all the model parts, and how they use each other. */
export class ObjectGraph {
  readonly root: Scope;
  /** By `partKey`. */
  readonly scopes = new Map<string, Scope>();
  private readonly totals = new Map<Object3mf, Totals>();

  constructor(document: Document3mf) {
    [this.root] = [document, ...(document.models ?? [])].map((model) => {
      const scope: Scope = { model, path: model.path ?? ROOT_MODEL_PATH, resources: new Map() };
      for (const resource of model.resources) {
        if (resource.id && !scope.resources.has(resource.id)) scope.resources.set(resource.id, resource);
      }
      this.scopes.set(partKey(scope.path), scope);
      return scope;
    });
  }

  find(from: Scope, { objectId, path }: Component): ScopedObject | undefined {
    const scope = path === undefined ? from : this.scopes.get(partKey(resolvePart(from.path, path)));
    const object = scope?.resources.get(objectId);
    return scope && object?.kind === 'object' ? { object, scope } : undefined;
  }

  /** Each object is added up once, without recursion. A component that closes a cycle counts for nothing. */
  measure(start: ScopedObject, onCycle: (component: Component, holder: ScopedObject) => void): Totals {
    const open = new Set<Object3mf>();
    const stack = [{ ...start, next: 0 }];
    for (let top; (top = stack.at(-1)) && !this.totals.has(start.object);) {
      const { object, scope } = top;
      open.add(object);
      const component = object.components?.[top.next++];
      if (component) {
        const child = this.find(scope, component);
        if (child && open.has(child.object)) onCycle(component, top);
        else if (child && !this.totals.has(child.object)) stack.push({ ...child, next: 0 });
        continue;
      }
      const totals = this.sum(scope, object.components ?? []);
      totals.instances++;
      totals.triangles += (object.mesh?.indices.length ?? 0) / 3;
      totals.vertices += (object.mesh?.positions.length ?? 0) / 3;
      if (object.mesh?.beamLattice) totals.triangles += latticeSize(object.mesh.beamLattice);
      if (object.mesh && object.type === 'other') totals.otherId = object.id;
      this.totals.set(object, totals);
      open.delete(object);
      stack.pop();
    }
    return this.totals.get(start.object)!;
  }

  /** Refuses a build too large to flatten. Its objects must have been measured. */
  checkLimits(limits: Limits): void {
    const totals = this.sum(this.root, this.root.model.build);
    const demand = (count: number, limit: number, what: string): void => {
      if (count <= limit) return;
      const size = count < 1e15 ? formatCount(count) : 'over 10^15';
      refuse(
        'limit',
        `The build flattens to ${size} ${what}, past the limit of ${formatCount(limit)}`,
        this.root.path,
      );
    };
    demand(totals.triangles, limits.triangles, 'triangles');
    demand(totals.vertices, limits.triangles, 'vertices');
    demand(totals.instances, limits.instances, 'objects');
  }

  private sum(scope: Scope, references: Component[]): Totals {
    const sum: Totals = { instances: 0, triangles: 0, vertices: 0 };
    for (const reference of references) {
      const found = this.find(scope, reference);
      const totals = found && this.totals.get(found.object);
      if (!totals) continue;
      sum.instances += totals.instances;
      sum.triangles += totals.triangles;
      sum.vertices += totals.vertices;
      sum.otherId ??= totals.otherId;
    }
    return sum;
  }
}

export const describeCycle = ({ objectId }: Component, { object }: ScopedObject): string =>
  objectId === object.id
    ? `Components form a cycle: object ${objectId} holds itself`
    : `Components form a cycle: object ${object.id} holds object ${objectId}, which leads back to it`;

export const describeMissing = ({ objectId, path }: Component): string =>
  `There is no object ${objectId}${path === undefined ? '' : ` in ${path}`}`;
