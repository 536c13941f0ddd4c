import type { TriangleMesh } from '../../geometry/mesh';
import type { Transform } from '../../geometry/transform';
import type { BeamLattice, MESH_RESOLUTIONS, SliceStack } from './extensions';
import type { Extensible, MaterialResource } from './materials';

export const MILLIMETRES_PER_UNIT = {
  micron: 0.001,
  millimeter: 1,
  centimeter: 10,
  inch: 25.4,
  foot: 304.8,
  meter: 1000,
} as const;

export type Unit = keyof typeof MILLIMETRES_PER_UNIT;

export const OBJECT_TYPES = ['model', 'solidsupport', 'support', 'surface', 'other'] as const;

export interface Metadata extends Extensible {
  /** `Title`, `Designer` or another standard name, or one with a prefix from `namespaces`. */
  name: string;
  value: string;
  type?: string;
  preserve?: boolean;
}

export interface Mesh3mf extends TriangleMesh, Extensible {
  /** Four numbers a triangle: the id of a property group, and an index into it for each corner. -1 is unset. */
  properties?: Int32Array;
  /** Beams between its vertices. With them, it may have no triangles. */
  beamLattice?: BeamLattice;
}

/** A use of an object inside another. */
export interface Component extends Extensible {
  objectId: number;
  transform?: Transform;
  /** The model part that holds the object, when that is not this part. */
  path?: string;
  uuid?: string;
}

export interface BuildItem extends Component {
  partNumber?: string;
  metadata?: Metadata[];
}

/** Has either `mesh` or `components`. */
export interface Object3mf extends Extensible {
  kind: 'object';
  id: number;
  /** `model` unless given. */
  type?: (typeof OBJECT_TYPES)[number];
  name?: string;
  partNumber?: string;
  /** The path of an attachment. */
  thumbnail?: string;
  /** The property group, and the place in it, for triangles that name none. */
  propertyId?: number;
  propertyIndex?: number;
  uuid?: string;
  sliceStackId?: number;
  /** `lowres` if only the slices have the true shape. */
  meshResolution?: (typeof MESH_RESOLUTIONS)[number];
  metadata?: Metadata[];
  mesh?: Mesh3mf;
  components?: Component[];
}

/** A resource of an optional extension that this library does not know, kept as it was read. */
export interface ForeignResource {
  kind: 'foreign';
  id?: number;
  xml: string;
}

export type Resource = Object3mf | MaterialResource | SliceStack | ForeignResource;

export interface ModelPart extends Extensible {
  /** Its name in the package. The root's is `/3D/3dmodel.model` unless given. */
  path?: string;
  /** `millimeter` unless given. */
  unit?: Unit;
  language?: string;
  /** By prefix. `m` is always Materials and `p` Production: those two need no entry, and nor do Beam Lattice and Slice. */
  namespaces?: Record<string, string>;
  /** Prefixes. */
  requiredExtensions?: string[];
  recommendedExtensions?: string[];
  metadata?: Metadata[];
  /** Each stands after those that it refers to. */
  resources: Resource[];
  build: BuildItem[];
  buildUuid?: string;
}

/** Any other part of the package: a texture, a thumbnail, a slicer's settings. */
export interface Attachment {
  /** From the root of the package, such as `/Metadata/thumbnail.png`. */
  path: string;
  contentType: string;
  data: Uint8Array;
}

export interface Relationship {
  /** The path of a part, or `/` for the package. */
  source: string;
  type: string;
  /** The path of a part, or an address if `external`. */
  target: string;
  id?: string;
  external?: boolean;
}

/** A 3MF package: its root model, and all else that it holds. z is up. */
export interface Document3mf extends ModelPart {
  /** The Production extension's other model parts. */
  models?: (ModelPart & { path: string })[];
  attachments?: Attachment[];
  /** Those to model parts, textures and objects' thumbnails are added on writing. */
  relationships?: Relationship[];
}

export const objectsOf = ({ resources }: ModelPart): Object3mf[] =>
  resources.filter((resource) => resource.kind === 'object');

/** For a mesh with one colour for each triangle: the entries of its colour group, and its `properties`. */
export function indexColors(
  colors: string[],
  groupId: number,
): { entries: string[]; properties: Int32Array } {
  const places = new Map<string, number>();
  const properties = new Int32Array(4 * colors.length).fill(-1);
  colors.forEach((color, triangle) => {
    if (!places.has(color)) places.set(color, places.size);
    properties[4 * triangle] = groupId;
    properties[4 * triangle + 1] = places.get(color)!;
  });
  return { entries: [...places.keys()], properties };
}

/** The model parts that these resources take slices from. */
export const slicePaths = (resources: Resource[]): string[] =>
  resources
    .flatMap((resource) => (resource.kind === 'sliceStack' && resource.references) || [])
    .map(({ path }) => path);
