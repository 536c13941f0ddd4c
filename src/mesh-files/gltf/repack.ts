import type { GLTF } from '@gltf-transform/core';
import { messageOf } from '../../model/message-of';
import { imageHeader } from '../../model/image-header';
import { concatBytes } from '../text-bytes';
import { fail, type Reading } from '../types';
import type { GltfContents } from './container';
import { meshoptOf, type GltfData } from './data';
import { readScene } from './read';

const MEDIA_TYPES = new Map([
  ['ktx2', 'image/ktx2'],
  ['avif', 'image/avif'],
]);

/** A view of an image needs its type, which a file beside the model may leave to its name. */
function mediaTypeOf(bytes: Uint8Array, { uri = '', mimeType }: GLTF.IImage): string {
  const format = imageHeader(bytes)?.format;
  if (format) return `image/${format}`;
  const named = /^data:(image\/[\w.+-]+)/.exec(uri)?.[1] ?? MEDIA_TYPES.get(uri.split('.').at(-1)!);
  return mimeType ?? named ?? fail('its format is not one that glTF allows');
}

/**
 * The same file with all its buffers and images in one buffer, ready for either container. Nothing else
 * changes, so hierarchy, animation, compression and unknown extensions are all kept.
 */
export function* repack(data: GltfData, warn: (message: string) => void): Reading<GltfContents> {
  // A broken file is refused here as anywhere else.
  yield* readScene(data);
  const { buffers = [], ...json } = data.json;
  const chunks: Uint8Array[] = [];
  let length = 0;
  const append = (bytes: Uint8Array): number => {
    const offset = length;
    chunks.push(bytes, new Uint8Array(-bytes.length & 3));
    length += bytes.length + (-bytes.length & 3);
    return offset;
  };
  const fallbacks: GLTF.IBuffer[] = [];
  const homes = buffers.map((buffer, index) =>
    meshoptOf(buffer)?.fallback
      ? { buffer: fallbacks.push({ ...buffer, uri: undefined }), offset: 0 }
      : { buffer: 0, offset: append(data.buffers[index]) },
  );
  for (const view of (json.bufferViews ?? []).flatMap((view) => [view, meshoptOf(view) ?? []].flat())) {
    // A view that names no buffer was used by no mesh, and goes on naming none.
    const { buffer, offset } = homes[view.buffer] ?? { buffer: fallbacks.length + 1, offset: 0 };
    Object.assign(view, { buffer, byteOffset: offset + (view.byteOffset ?? 0) });
  }
  // Without their files, the fallbacks serve no reader.
  const compression = fallbacks.flatMap(({ extensions = {} }) => Object.keys(extensions));
  json.extensionsRequired = [...new Set([...(json.extensionsRequired ?? []), ...compression])];

  for (const image of json.images ?? []) {
    if (image.uri === undefined) continue;
    try {
      const bytes = yield* data.load(image.uri);
      const mimeType = mediaTypeOf(bytes, image);
      const view = { buffer: 0, byteOffset: append(bytes), byteLength: bytes.length };
      Object.assign(image, {
        uri: undefined,
        mimeType,
        bufferView: (json.bufferViews ??= []).push(view) - 1,
      });
    } catch (error) {
      warn(
        `The image ${String(image.uri).slice(0, 200)} is only named, and not put inside: ${messageOf(error)}`,
      );
    }
  }
  return { json: { ...json, buffers: fallbacks }, binary: () => concatBytes(chunks) };
}
