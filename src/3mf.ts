export { flatten3mf, type FlattenOptions } from './mesh-files/3mf/flatten';
export { parse3mf, stringify3mf } from './mesh-files/3mf/json';
export type { Limits } from './mesh-files/3mf/limits';
export { Error3mf, type Problem } from './mesh-files/3mf/problems';
export { read3mf, validate3mf, type Validation } from './mesh-files/3mf/read';
export { uuidFrom } from './mesh-files/3mf/uuid';
export { write3mf } from './mesh-files/3mf/write';
export type {
  Attachment,
  BuildItem,
  Component,
  Document3mf,
  ForeignResource,
  Mesh3mf,
  Metadata,
  ModelPart,
  Object3mf,
  Relationship,
  Resource,
  Unit,
} from './mesh-files/3mf/document';
export type {
  Ball,
  Beam,
  BeamLattice,
  BeamSet,
  Slice,
  SlicePolygon,
  SliceStack,
} from './mesh-files/3mf/extensions';
export type {
  BaseMaterials,
  ColorGroup,
  CompositeMaterials,
  MetallicDisplay,
  MetallicTextureDisplay,
  MultiProperties,
  SpecularDisplay,
  SpecularTextureDisplay,
  Texture,
  TextureGroup,
  TranslucentDisplay,
} from './mesh-files/3mf/materials';
export type { ColoredMesh } from './mesh-files/types';

export type { BoundingBox } from './geometry/box';
export { meshArea, meshBounds, meshVolume } from './geometry/measure';
export type { PolygonMesh, TriangleMesh } from './geometry/mesh';
export { mergeMeshes, weldVertices } from './geometry/mesh-edit';
export { flatNormals, smoothNormals } from './geometry/normals';
export { checkTopology, edgeAdjacency, type Topology } from './geometry/topology';
export { transformMesh, type Transform } from './geometry/transform';
export { triangulate } from './geometry/triangulate';
export type { Vec3 } from './geometry/vector';
