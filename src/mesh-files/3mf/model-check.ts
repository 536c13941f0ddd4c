import type { Object3mf, Resource } from './document';
import type { PropertyGroup } from './materials';
import { partKey, resolvePart } from './names';
import type { ObjectGraph, Scope } from './object-graph';
import type { Rule } from './problems';
import type { ReadModel } from './read-model';
import type { Package } from './read-package';
import { RESOURCE_RULES } from './schema';

type Kind = Resource['kind'];

export const PROPERTY_KINDS = [
  'baseMaterials',
  'colorGroup',
  'textureGroup',
  'compositeMaterials',
  'multiProperties',
] as const satisfies Kind[];

/** Objects of the other types need enclose nothing. */
export const isSolid = ({ type = 'model' }: Object3mf): boolean =>
  type === 'model' || type === 'solidsupport';

export const describeStrayVertex = (vertex: number, holder: 'mesh' | 'slice', count: number): string =>
  `The vertex index ${vertex} is out of range: the ${holder} has ${count} vertices`;

export const describeResource = ({ kind, id }: Resource): string =>
  `<${RESOURCE_RULES.get(kind)?.name ?? 'resource'}> ${id}`;

/** What the checks of one model part share. A fault is reported at the line of the record `at`, or of its `entry`. */
export class ModelCheck {
  readonly graph: ObjectGraph;
  readonly scope: Scope;
  readonly read: ReadModel;
  /** The resources before the one that is being checked. */
  readonly defined = new Set<Resource>();
  private readonly parts: Package['parts'];
  private readonly links: Set<string>;

  /** `links` holds the `linkKey` of each relationship in the package. */
  constructor(read: ReadModel, graph: ObjectGraph, parts: Package['parts'], links: Set<string>) {
    this.graph = graph;
    this.scope = graph.scopes.get(partKey(read.model.path))!;
    this.read = read;
    this.parts = parts;
    this.links = links;
  }

  report(rule: Rule, message: string, at: object, entry?: number): void {
    this.read.report(rule, message, this.read.lineOf(at, entry));
  }

  /** The resource that an attribute names, if it is of a right kind. A foreign one cannot be judged. */
  refer<Wanted extends Kind>(
    attribute: string,
    id: number | undefined,
    kinds: readonly Wanted[],
    at: object,
    entry?: number,
  ): Extract<Resource, { kind: Wanted }> | undefined {
    if (!id) return undefined;
    const found = this.scope.resources.get(id);
    const fault = (message: string): void => this.report('missing-resource', message, at, entry);
    if (!found) fault(`${attribute} is ${id}, and there is no such resource`);
    if (!found || found.kind === 'foreign') return undefined;
    if (!kinds.includes(found.kind as Wanted)) {
      const wanted = kinds.map((kind) => `<${RESOURCE_RULES.get(kind)?.name}>`).join(' or ');
      fault(`${attribute} names ${describeResource(found)}, and must name ${wanted}`);
      return undefined;
    }
    this.checkOrder(found, at, entry);
    return found as Extract<Resource, { kind: Wanted }>;
  }

  requires(namespace: string): boolean {
    const { requiredExtensions = [], namespaces = {} } = this.scope.model;
    return requiredExtensions.some((prefix) => namespaces[prefix] === namespace);
  }

  checkOrder(used: Resource, at: object, entry?: number): void {
    if (!this.defined.has(used))
      this.report('forward-reference', `${describeResource(used)} is used before it is defined`, at, entry);
  }

  checkIndex(attribute: string, index: number, group: PropertyGroup, at: object, entry?: number): void {
    const { length } = group.entries;
    if (index < length) return;
    const size = `${describeResource(group)} has ${length} ${length === 1 ? 'entry' : 'entries'}`;
    this.report('index-range', `${attribute} ${index} is out of range: ${size}`, at, entry);
  }

  /** Why this model may not use the part at `path`, which needs a relationship of one of `types`. */
  faultOfLink(path: string, ...types: string[]): string | undefined {
    const target = resolvePart(this.scope.path, path);
    if (!this.parts.has(partKey(target))) return 'is not in the package';
    if (!path.startsWith('/')) return 'must be named by a path that starts with /';
    const linked = types.some((type) => this.links.has(linkKey({ source: this.scope.path, type, target })));
    return linked ? undefined : `needs a relationship of the type ${types[0]} from this part`;
  }
}

export const linkKey = ({ source, type, target }: { source: string; type: string; target: string }): string =>
  [partKey(source), type, partKey(target)].join('\n');
