import { fail } from '../types';
import { MissingDecoder, type AssimpJob } from './jobs';
import { QUIET } from './unpack';

/** At 4 MB it is an optional peer. Named by a variable, it is left alone by the bundlers of those who lack it. */
const PEER: string = 'assimpjs';

interface Assimp {
  ConvertFile(
    name: string,
    format: 'glb2',
    bytes: Uint8Array,
    exists: () => boolean,
    load: () => number[],
  ): {
    IsSuccess(): boolean;
    GetFile(index: number): { GetContent(): Uint8Array; delete(): void };
    delete(): void;
  };
}

async function loadPeer(): Promise<(options: object) => Promise<Assimp>> {
  try {
    const peer: unknown = await import(/* @vite-ignore */ /* webpackIgnore: true */ PEER);
    return (peer as { default: (options: object) => Promise<Assimp> }).default;
  } catch (error) {
    throw new MissingDecoder(
      `FBX and COLLADA files are read by a package that is not installed. Add it beside merfolk-3d: npm install ${PEER}`,
      { cause: error },
    );
  }
}

/** An answer is a GLB file. It names the images that the file does not hold, and no other file is opened. */
export async function start(): Promise<(job: AssimpJob) => Uint8Array> {
  const assimp = await (await loadPeer())(QUIET);
  return ({ bytes, extension }) => {
    const result = assimp.ConvertFile(
      `model.${extension}`,
      'glb2',
      bytes,
      () => false,
      () => [],
    );
    const file = result.IsSuccess() ? result.GetFile(0) : undefined;
    const glb = file?.GetContent().slice();
    file?.delete();
    result.delete();
    return glb ?? fail('it is damaged, or holds no scene');
  };
}
