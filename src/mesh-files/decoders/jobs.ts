// What readers ask of the WebAssembly decoders. Jobs and answers are plain data, so they can cross threads.

export interface DracoJob {
  decoder: 'draco';
  bytes: Uint8Array;
  attributes: { id: number; componentType: number; width: number }[];
}

export interface MeshoptJob {
  decoder: 'meshopt';
  bytes: Uint8Array;
  count: number;
  byteStride: number;
  mode: string;
  filter?: string;
}

export interface WebpJob {
  decoder: 'webp';
  bytes: Uint8Array;
}

export interface AssimpJob {
  decoder: 'assimp';
  bytes: Uint8Array;
  extension: 'fbx' | 'dae';
}

export type DecoderJob = DracoJob | MeshoptJob | WebpJob | AssimpJob;

/** The file may be sound, but a package that reads it is not installed. */
export class MissingDecoder extends Error {
  override readonly name = 'MissingDecoder';
}
