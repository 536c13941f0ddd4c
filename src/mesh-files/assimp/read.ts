// FBX and COLLADA. Assimp turns them into GLB, and the reader of glTF does the rest.
import { toLinear } from '../../geometry/rgb';
import { GltfData } from '../gltf/data';
import { GLTF_SPACE, readScene, withinSchema } from '../gltf/read';
import { textEncoding } from '../lines';
import { loadStrayImage, runDecoder } from '../reading';
import { viewOf } from '../text-bytes';
import { fail, type MeshFile, type Reading, type Space } from '../types';
import { cutCollada } from './collada-polygons';
import { Cutter } from './cutter';
import { readBinaryFbx } from './fbx-binary';
import { cutFbx } from './fbx-polygons';
import { readTextFbx } from './fbx-text';

/** The settings follow the header and its thumbnail, and come before all geometry. */
const SETTINGS_WITHIN = 4 << 20;
const OLDEST_FBX = 7100;

const startOf = (bytes: Uint8Array): string =>
  new TextDecoder('latin1').decode(bytes.subarray(0, SETTINGS_WITHIN));

export const FBX_SIGNATURE = 'Kaydara FBX Binary';

/** One of the global settings, in either encoding. In binary, its number follows a run of strings. */
function fbxSetting(bytes: Uint8Array, start: string, name: string): number | undefined {
  if (!start.startsWith(FBX_SIGNATURE)) {
    const found = new RegExp(`"${name}"(?:\\s*,\\s*"[^"]*")+\\s*,\\s*([-+.\\de]+)`, 'i').exec(start);
    return found ? Number(found[1]) : undefined;
  }
  const view = viewOf(bytes);
  let at = start.indexOf(`S${String.fromCharCode(name.length)}\0\0\0${name}`);
  while (start[at] === 'S' && at + 5 <= bytes.length) at += 5 + view.getUint32(at + 1, true);
  if (at < 0 || at + 9 > bytes.length) return undefined;
  if (start[at] === 'I') return view.getInt32(at + 1, true);
  return start[at] === 'D' ? view.getFloat64(at + 1, true) : undefined;
}

function* readThroughAssimp(
  bytes: Uint8Array,
  path: string,
  extension: 'fbx' | 'dae',
  { warnings }: Cutter,
): Reading<MeshFile> {
  const failure = `The ${extension === 'fbx' ? 'FBX' : 'COLLADA'} file cannot be read`;
  const glb = yield* runDecoder({ decoder: 'assimp', bytes, extension }, failure);
  const data = new GltfData(glb, (uri) => loadStrayImage(path, uri));
  for (const material of data.json.materials ?? []) {
    const base = material.pbrMetallicRoughness?.baseColorFactor;
    // Exporters disagree on whether a transparency of 1 means clear or opaque, and nobody models the invisible.
    if (base?.[3] === 0) material.alphaMode = 'OPAQUE';
    // Assimp passes colours on as written. They are sRGB, as an OBJ's are, where glTF's are linear.
    for (const color of [base, material.emissiveFactor]) color?.splice(0, 3, ...toLinear(color.slice(0, 3)));
  }
  const file = yield* withinSchema(readScene(data));
  return { ...file, warnings: [...new Set([...warnings, ...file.warnings])] };
}

export function* readFbx(bytes: Uint8Array, path: string): Reading<MeshFile> {
  const start = startOf(bytes);
  const version =
    start.startsWith(FBX_SIGNATURE) && bytes.length >= 27
      ? viewOf(bytes).getUint32(23, true)
      : Number(/FBXVersion:\s*(\d+)/.exec(start)?.[1]);
  if (version < OLDEST_FBX) fail(`Only FBX 7.1 (2011) and later is read, not ${(version / 1000).toFixed(1)}`);
  // Assimp leaves the numbers as they are. The factor counts in centimetres.
  const factor = fbxSetting(bytes, start, 'UnitScaleFactor') ?? 1;
  if (!(factor > 0 && factor < Infinity)) fail(`The UnitScaleFactor of an FBX file may not be ${factor}`);
  const space: Space = {
    millimetresPerUnit: 10 * factor,
    up: fbxSetting(bytes, start, 'UpAxis') === 2 ? 'z' : 'y',
  };
  const cutter = new Cutter();
  const cut = cutFbx(
    start.startsWith(FBX_SIGNATURE) ? readBinaryFbx(bytes, version) : readTextFbx(bytes),
    cutter,
  );
  return { ...(yield* readThroughAssimp(cut, path, 'fbx', cutter)), space };
}

const ANIMATIONS = /<(library_animations|library_animation_clips)\b[^<>/]*>[^]*?(<\/\1>|$)/g;

/** Assimp takes a space before an element's first number for a number. */
const SPACE_BEFORE_NUMBER = />\s+(?=[-+.\d])/g;
/** The material of the pyramids that Assimp makes up for a scene of only cameras, lights or joints. */
const MADE_UP = 'SkeletonMaterial';

/** Assimp applies the file's unit and up axis, which gives metres with y up. */
export function* readCollada(bytes: Uint8Array, path: string): Reading<MeshFile> {
  // It fails on UTF-16 and on many animations, which are not used here anyway.
  const text = new TextDecoder(textEncoding(bytes)).decode(bytes);
  const cutter = new Cutter();
  const still = cutCollada(text.replace(ANIMATIONS, ''), cutter).replace(SPACE_BEFORE_NUMBER, '>');
  const utf8 = new TextEncoder().encode(still.replace(/^<\?xml[^>]*>/, ''));
  const file = yield* readThroughAssimp(utf8, path, 'dae', cutter);
  if (file.materials.some(({ name }) => name === MADE_UP) && !text.includes(MADE_UP))
    Object.assign(file, { placed: [], distinct: [], materials: [] });
  return { ...file, space: GLTF_SPACE, animated: /<animation[\s>]/.test(text) };
}
