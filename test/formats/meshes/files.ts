import { strToU8 } from 'fflate';
import { convertFile, type ConvertOptions } from '../../../src/formats/meshes/convert';
import { inspectFile } from '../../../src/formats/meshes/inspect';
import { readMeshFile, type MeshFormat } from '../../../src/formats/meshes/read';
import { runReading } from '../../../src/formats/meshes/reading';

export type Files = Record<string, Uint8Array | string>;

export const bytesOf = (content: Uint8Array | string) =>
  typeof content === 'string' ? strToU8(content) : content;

const loaderOf = (files: Files) => (path: string) => {
  if (!Object.hasOwn(files, path)) throw new Error('There is no such file');
  return bytesOf(files[path]);
};

// The name has no extension, so the content alone tells the format.
export const read = (content: Uint8Array | string, files: Files = {}) =>
  runReading(readMeshFile(bytesOf(content), 'model'), loaderOf(files));

export const inspect = (content: Uint8Array | string, files: Files = {}) =>
  runReading(inspectFile(bytesOf(content), 'model'), loaderOf(files));

export function convert(
  content: Uint8Array | string,
  format: MeshFormat,
  files: Files = {},
  more: Partial<ConvertOptions> = {},
) {
  const [companions, warnings]: [Files, string[]] = [{}, []];
  const options: ConvertOptions = {
    format,
    name: 'out',
    onWarning: (message) => warnings.push(message),
    onCompanion: (name, bytes) => (companions[name] = bytes),
    ...more,
  };
  return {
    bytes: runReading(convertFile(bytesOf(content), 'model', options), loaderOf(files)),
    companions,
    warnings,
  };
}

/** A closed wedge, 1 wide, 2 high and 3 deep. */
export const WEDGE_OBJ = 'v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';
