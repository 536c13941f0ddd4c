export const MESH_FORMATS = ['3mf', 'glb', 'gltf', 'stl', 'obj', 'ply', 'fbx', 'dae'] as const;
export type MeshFormat = (typeof MESH_FORMATS)[number];

export const formatOfName = (path: string): MeshFormat | undefined =>
  MESH_FORMATS.find((format) => path.toLowerCase().endsWith(`.${format}`));
