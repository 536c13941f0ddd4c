// The picture is a blend of the newest scene and of those that it replaces. In a glide each moves towards the other.
import { boxAround, type BoundingBox } from '../../geometry/box';
import type { Scene } from '../../scene/types';
import { poseTowards, type Pose } from '../glide/pose';
import type { DiagramObject } from '../objects/diagram-object';

/** How long one picture takes to become the next, in milliseconds. */
const DURATIONS = { cut: 0, fade: 240, glide: 560 };

export type Arrival = keyof typeof DURATIONS;

/** A glide builds the lines and texts of both scenes anew for each frame. With more nodes and lines than this, it would stutter. */
const MOST_GLIDING = 600;
/** Of those that are being replaced. Changes that come faster drop the faintest. */
const MOST_LAYERS = 2;

interface Layer {
  object: DiagramObject;
  /** Of the last frame, and of the one before the newest scene came. */
  share: number;
  before: number;
  pose?: Pose;
}

const sizeOf = ({ nodes, connections }: Scene): number =>
  nodes.filter(({ hidden }) => !hidden).length + connections.filter(({ implied }) => !implied).length;

export class Layers {
  private all: Layer[] = [];
  private arrival: Arrival = 'cut';
  /** Set after the first frame, since the work up to there may take as long as the change itself. */
  private start?: number;

  get isGliding(): boolean {
    return this.isChanging && this.arrival === 'glide';
  }

  get isChanging(): boolean {
    return this.all.length > 1 && this.left > 0;
  }

  /** The share of the change that is still to come. */
  get left(): number {
    return 1 - this.all[this.all.length - 1].share;
  }

  get bounds(): BoundingBox {
    return boxAround(this.all.flatMap(({ object: { scene } }) => [scene.bounds.min, scene.bounds.max]));
  }

  /** Those before it live until the next frame at least, which keeps the shaders from being compiled again. */
  add(object: DiagramObject, wanted: Arrival): void {
    const seen = this.all.filter(({ share }) => share > 0).sort((a, b) => a.share - b.share);
    const kept = seen.slice(-MOST_LAYERS);
    const scenes = kept.map((layer) => layer.object.scene);
    const isSmall = [...scenes, object.scene].every((scene) => sizeOf(scene) <= MOST_GLIDING);
    const glides = wanted === 'glide' || (wanted === 'fade' && this.isGliding);
    this.arrival = glides ? (isSmall ? 'glide' : 'fade') : wanted;
    this.start = undefined;
    this.keep(kept);
    const sum = kept.reduce((total, { share }) => total + share, 0);
    const towards = (scene: Scene, others: Scene[]): Pose | undefined =>
      this.arrival === 'glide' && kept.length > 0 ? poseTowards(scene, others) : undefined;
    for (const layer of kept)
      Object.assign(layer, { before: layer.share / sum, pose: towards(layer.object.scene, [object.scene]) });
    this.all.push({ object, share: 0, before: 0, pose: towards(object.scene, scenes) });
  }

  /** What to draw at this time. Call `drawn` afterwards. */
  at(time: number): Layer[] {
    const passed = Math.min(1, (time - (this.start ?? time)) / DURATIONS[this.arrival]);
    const done = this.isChanging && this.arrival !== 'cut' ? passed * passed * (3 - 2 * passed) : 1;
    this.all.forEach((layer, index) => {
      const isNewest = index === this.all.length - 1;
      layer.share = isNewest ? done : layer.before * (1 - done);
      if (layer.pose && (isNewest || done < 1)) layer.object.pose(layer.pose, isNewest ? 1 - done : done);
      if (done === 1) layer.pose = undefined;
    });
    return this.all.filter(({ share }) => share > 0);
  }

  drawn(time: number): void {
    this.start ??= time;
    if (!this.isChanging) this.keep(this.all.slice(-1));
  }

  dispose(): void {
    this.keep([]);
  }

  private keep(kept: Layer[]): void {
    for (const layer of this.all) if (!kept.includes(layer)) layer.object.dispose();
    this.all = [...kept];
  }
}
