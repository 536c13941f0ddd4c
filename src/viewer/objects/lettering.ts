import {
  BufferAttribute,
  DataTexture,
  FloatType,
  Matrix4,
  Mesh,
  RGBAFormat,
  Vector4,
  type BufferGeometry,
  type Camera,
  type ShaderMaterial,
  type WebGLRenderer,
} from 'three';
import { MODES } from '../../../layouts/modes';
import { normalize, vec } from '../../geometry/vector';
import { LEGIBLE_SIZE } from '../../scene/look';
import type { Scene } from '../../scene/types';
import type { Plane } from '../../text/placed-text';
import { linesOf } from '../../text/spans';
import { farNames } from './far-names';
import { TextAtlas, type Writing } from './text-atlas';
import { quadCount, textGeometry, textsOf, type OwnedText } from './text-geometry';
import { SLOTS_ACROSS, textMaterial } from './text-material';
import { imageOf } from './write-line';

/** Text up to this many device pixels is written twice as big and filtered down. Bigger text is smooth enough. */
const OVERSAMPLED = 40;
/** While the camera moves, what was written serves until it is this many times too big or too small. */
const SLACK = { moving: 1.6, atRest: 1.02 };
/** Text is written this many half-viewports from the middle, so that a short pan needs no more. */
const AHEAD = 1.5;

const [toClip, point, viewport] = [new Matrix4(), new Vector4(), new Vector4()];

const pictureAxes = ({ elements: at }: Matrix4): Plane => ({
  right: normalize(vec(at[0], at[4], at[8])),
  up: normalize(vec(at[1], at[5], at[9])),
});

/** All of a scene's text as one mesh. Before each frame it writes what is in sight, at the size that it is seen. */
export class Lettering {
  readonly mesh: Mesh<BufferGeometry, ShaderMaterial>;
  readonly isAtRest = { value: false };
  /** If its icons and formulas are not decoded yet, it resolves when they are. */
  readonly loading?: Promise<void>;
  private texts: OwnedText[];
  private readonly atlas: TextAtlas;
  /** For each quad, its cell of the atlas. Attributes would reach the GPU a frame late; a texture does not. */
  private readonly cells: DataTexture;
  private readonly opacities: BufferAttribute;
  /** The font size that each text is written at, or 0. */
  private written: number[] = [];
  /** These have no halo, which would show against a faded face. */
  private faded: boolean[] = [];

  /** Undefined if there is nothing to write, or nothing to write on. */
  static of(scene: Scene): Lettering | undefined {
    const texts = textsOf(scene);
    const atlas = texts.length > 0 ? TextAtlas.open() : undefined;
    return atlas && new Lettering(texts, atlas, MODES[scene.mode].hasObjects === true);
  }

  private constructor(texts: OwnedText[], atlas: TextAtlas, isOnGround: boolean) {
    [this.texts, this.atlas] = [texts, atlas];
    const geometry = textGeometry(texts);
    const { count } = geometry.attributes.position;
    const rows = Math.ceil(count / 4 / SLOTS_ACROSS);
    const slots = new Float32Array(4 * SLOTS_ACROSS * rows);
    this.cells = new DataTexture(slots, SLOTS_ACROSS, rows, RGBAFormat, FloatType);
    this.opacities = new BufferAttribute(new Float32Array(count), 1);
    geometry.setAttribute('opacity', this.opacities);
    this.mesh = new Mesh(geometry, textMaterial(atlas.texture, this.cells, this.isAtRest, isOnGround));
    Object.assign(this.mesh, { name: 'names', frustumCulled: false, raycast: () => {} });
    this.mesh.onBeforeRender = (renderer, _, camera) => this.follow(renderer, camera);
    const pending = texts
      .flatMap(
        ({ text }) =>
          text.styled?.flatMap(({ spans }) => spans.flatMap((span) => imageOf(span, text) ?? [])) ?? [],
      )
      .filter(({ complete }) => !complete);
    if (pending.length > 0)
      this.loading = Promise.allSettled([...new Set(pending)].map((image) => image.decode())).then(() =>
        this.forget(),
      );
  }

  fade(opacityOf: (text: OwnedText) => number): void {
    let at = 0;
    this.faded = this.texts.map((owned) => {
      const opacity = opacityOf(owned);
      this.opacities.array.fill(opacity, at, (at += 4 * quadCount(owned.text)));
      return opacity < 1;
    });
    this.forget();
    this.opacities.needsUpdate = true;
  }

  /** To the same texts in other places. They are written at their own size, however they grow or shrink. */
  move(scene: Scene): void {
    const moved = textsOf(scene);
    this.texts = this.texts.map((own, at) => ({
      ...own,
      text: { ...own.text, origin: moved[at].text.origin },
    }));
    this.mesh.geometry.dispose();
    this.mesh.geometry = textGeometry(moved).setAttribute('opacity', this.opacities);
  }

  /** Everything is written again before the next frame, as it must be when the fonts have changed. */
  forget(): void {
    this.written = [];
  }

  dispose(): void {
    for (const held of [this.mesh.geometry, this.mesh.material, this.cells, this.atlas.texture])
      held.dispose();
    this.mesh.removeFromParent();
  }

  private follow(renderer: WebGLRenderer, camera: Camera): void {
    const { width, height } = renderer.getCurrentViewport(viewport);
    const { matrixWorld } = this.mesh;
    toClip.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).multiply(matrixWorld);
    const focal = (matrixWorld.getMaxScaleOnAxis() * camera.projectionMatrix.elements[5] * height) / 2;
    const least = LEGIBLE_SIZE * renderer.getPixelRatio();
    const slack = SLACK[this.isAtRest.value ? 'atRest' : 'moving'];
    const isParallel = camera.projectionMatrix.elements[15] === 1;
    const far = isParallel
      ? farNames(this.texts, focal / renderer.getPixelRatio(), pictureAxes(toClip))
      : undefined;
    this.mesh.material.uniforms.zoom.value = far?.zoom ?? 1;
    let isStale = false;
    const sizes = this.texts.map((owned, index) => {
      const { text } = owned;
      const zoom = !far || text.plane ? 1 : far.shown.has(owned) ? far.zoom : 0;
      const { origin, offset } = text;
      const { x, y, w } = point.set(origin.x, origin.y, origin.z, 1).applyMatrix4(toClip);
      const pixels = (zoom * text.size * focal) / w;
      const reach = ((Math.hypot(...offset) + text.width + text.height) * focal) / w;
      const away = Math.max(Math.abs(x / w) - (2 * reach) / width, Math.abs(y / w) - (2 * reach) / height);
      const size = pixels >= least ? Math.max(pixels, Math.min(2 * pixels, 2 * OVERSAMPLED)) : 0;
      const had = this.written[index] ?? 0;
      if (away < 1 && (size > had * slack || size < had / slack)) isStale = true;
      return away < AHEAD ? size : 0;
    });
    if (isStale) this.write(sizes);
  }

  private write(sizes: number[]): void {
    const writings = this.texts.flatMap(({ text, halo }, index): Writing[] =>
      sizes[index] > 0
        ? linesOf(text).map((line, at) => ({
            text,
            line,
            width: text.widths[at] / text.size,
            halo: this.faded[index] ? undefined : halo,
            size: sizes[index],
          }))
        : [],
    );
    const cells = this.atlas.write(writings);
    const slots = (this.cells.image.data as Float32Array).fill(0);
    let [slot, next] = [0, 0];
    this.texts.forEach(({ text }, index) => {
      if (sizes[index] === 0) return void (slot += quadCount(text));
      if (text.plate) slots.set(cells[next], 4 * slot++);
      text.lines.forEach(() => slots.set(cells[next++], 4 * slot++));
    });
    this.cells.needsUpdate = true;
    this.written = sizes;
  }
}
