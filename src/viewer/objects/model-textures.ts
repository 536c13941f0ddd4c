import {
  ClampToEdgeWrapping,
  DataTexture,
  LinearFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  RepeatWrapping,
  Texture,
  type IUniform,
} from 'three';
import type { EncodedImage, TextureMap } from '../../geometry/surface';

const WRAPPINGS = { wrap: RepeatWrapping, mirror: MirroredRepeatWrapping, clamp: ClampToEdgeWrapping };
/** Keeps a texture sharp on a face that is seen at a slant. three.js lowers it to what the device has. */
const ANISOTROPY = 8;

/** A texture that is decoded off the main thread. It holds one plain pixel until then. */
export class ModelTexture {
  /** So that a diagram which is built again, in another theme, takes over the textures of the one before. */
  private static readonly inUse = new WeakMap<EncodedImage, Map<string, ModelTexture>>();

  readonly uniform: IUniform<Texture>;
  /** Resolves when `state` changes. */
  readonly loaded: Promise<unknown>;
  state: 'loading' | 'ready' | 'broken' = 'loading';
  private users = 0;
  private bitmap?: ImageBitmap;
  private readonly forget: () => void;

  /** `standIn` is red, green, blue and alpha. Each claim needs its release. */
  static claim(map: TextureMap, standIn: readonly number[]): ModelTexture {
    const key = [map.wrapU, map.wrapV, map.nearest, standIn].join();
    const ofImage = this.inUse.get(map.image) ?? new Map<string, ModelTexture>();
    const texture = ofImage.get(key) ?? new ModelTexture(map, standIn, () => ofImage.delete(key));
    this.inUse.set(map.image, ofImage.set(key, texture));
    texture.users++;
    return texture;
  }

  private constructor(map: TextureMap, standIn: readonly number[], forget: () => void) {
    this.forget = forget;
    this.uniform = { value: Object.assign(new DataTexture(Uint8Array.from(standIn)), { needsUpdate: true }) };
    this.loaded = this.decode(map).then(
      () => (this.state = 'ready'),
      () => (this.state = 'broken'),
    );
  }

  release(): void {
    if (--this.users > 0) return;
    this.forget();
    this.uniform.value.dispose();
    this.bitmap?.close();
  }

  private async decode({ image, wrapU, wrapV, nearest }: TextureMap): Promise<void> {
    const blob = new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type: image.mediaType });
    const bitmap = await createImageBitmap(blob, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' });
    if (this.users === 0) return bitmap.close();
    this.bitmap = bitmap;
    this.uniform.value.dispose();
    this.uniform.value = Object.assign(new Texture(bitmap), {
      wrapS: WRAPPINGS[wrapU],
      wrapT: WRAPPINGS[wrapV],
      magFilter: nearest ? NearestFilter : LinearFilter,
      anisotropy: nearest ? 1 : ANISOTROPY,
      flipY: false,
      needsUpdate: true,
    });
  }
}
