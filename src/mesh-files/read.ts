// A reader is a generator. It yields each further file that it needs, and each job for a WebAssembly decoder, so one
// reader serves blocking and async callers. The commands and the markdown-it plugin block on a thread that runs the
// decoders, and `attachModels` awaits them. Each decoder is one module in dist/browser/wasm/, with its binary.
import { meshFileOf } from './3mf/mesh-file';
import { read3mf } from './3mf/read';
import { looksLikeZip } from './3mf/zip';
import { FBX_SIGNATURE, readCollada, readFbx } from './assimp/read';
import { readPly } from './ply/read';
import { FIRST_TRIANGLE } from './stl/layout';
import { readBinaryStl, readTextStl, surplusBytes } from './stl/read';
import { isGlb } from './gltf/data';
import { textEncoding } from './lines';
import { readGltf } from './gltf/read';
import { formatOfName, type MeshFormat } from './names';
import { readObj } from './obj/read';
import { fail, type MeshFile, type Reading } from './types';

const SNIFFED_BYTES = 1 << 16;

const startOf = (bytes: Uint8Array): string =>
  new TextDecoder(textEncoding(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES));

/** The header of a binary file may start with "solid" too, but text holds no zero byte. */
const isTextStl = (bytes: Uint8Array): boolean =>
  surplusBytes(bytes) !== 0 && /^\s*solid[^\0]*$/i.test(startOf(bytes));

/** A USDZ is a zip whose first entry is the scene. Its name's length is at byte 26, and the name at 30. */
const isUsdz = (bytes: Uint8Array): boolean =>
  looksLikeZip(bytes) && /\.usd[ac]?$/.test(startOf(bytes.subarray(30, 30 + bytes[26] + 256 * bytes[27])));

/** Told from the content. The name only decides which reader explains a file that looks like nothing. */
export function detectFormat(bytes: Uint8Array, path: string): MeshFormat | undefined {
  if (looksLikeZip(bytes)) return isUsdz(bytes) ? undefined : '3mf';
  if (surplusBytes(bytes) === 0 || isTextStl(bytes)) return 'stl';
  if (isGlb(bytes)) return 'glb';
  const start = startOf(bytes);
  if (/^ply[ \t]*[\r\n]/i.test(start)) return 'ply';
  if (start.startsWith(FBX_SIGNATURE) || /^FBXHeaderExtension:/m.test(start)) return 'fbx';
  if (/^\s*</.test(start) && /<COLLADA[\s>]/.test(start)) return 'dae';
  if (/^\s*\{/.test(start)) return 'gltf';
  if (/^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/m.test(start)) return 'obj';
  // Binary STL has no signature. Some programs leave bytes after its last triangle, and a file that
  // was cut short still has a believable count.
  const surplus = surplusBytes(bytes);
  const isBinary = start.includes('\0');
  if (isBinary && bytes.length > FIRST_TRIANGLE + 50 && surplus < 50 && surplus > -bytes.length) return 'stl';
  const named = formatOfName(path);
  const fits = named === '3mf' || named === (isBinary ? 'stl' : 'obj');
  return fits && bytes.length > 0 ? named : undefined;
}

/** Of the formats that may need further files or a decoder. */
const READERS = { glb: readGltf, gltf: readGltf, obj: readObj, ply: readPly, fbx: readFbx, dae: readCollada };

/** Further files are asked for by their paths as seen from where `path` starts. */
export function* readMeshFile(bytes: Uint8Array, path: string): Reading<MeshFile> {
  const format = detectFormat(bytes, path);
  if (format === '3mf') return meshFileOf(read3mf(bytes));
  if (format === 'stl') return isTextStl(bytes) ? readTextStl(bytes) : readBinaryStl(bytes);
  if (format) return yield* READERS[format](bytes, path);
  if (isUsdz(bytes)) fail('The file is a USDZ, which can be written but not read');
  if (startOf(bytes).startsWith('version https://git-lfs'))
    fail('The file is a Git LFS pointer: run git lfs pull');
  if (bytes.length === 0) fail('The file is empty');
  return fail('The file is not 3MF, GLB, glTF, STL, OBJ, PLY, FBX or COLLADA');
}
