export { flatten3mf, type FlattenOptions } from './formats/3mf/flatten';
export { parse3mf, stringify3mf } from './formats/3mf/json';
export type { Limits } from './formats/3mf/limits';
export { Error3mf, type Problem } from './formats/3mf/problems';
export { read3mf, validate3mf, type Validation } from './formats/3mf/read';
export { uuidFrom } from './formats/3mf/uuid';
export { write3mf } from './formats/3mf/write';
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
} from './formats/3mf/document';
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
} from './formats/3mf/materials';
export type { ColoredMesh } from './formats/meshes/types';

export type { BoundingBox } from './geometry/box';
export { meshArea, meshBounds, meshVolume } from './geometry/measure';
export type { PolygonMesh, TriangleMesh } from './geometry/mesh';
export { mergeMeshes, weldVertices } from './geometry/mesh-edit';
export { flatNormals, smoothNormals } from './geometry/normals';
export { checkTopology, edgeAdjacency, type Topology } from './geometry/topology';
export { transformMesh, type Transform } from './geometry/transform';
export { triangulate } from './geometry/triangulate';
export type { Vec3 } from './geometry/vector';
