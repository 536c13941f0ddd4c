import type { Vec3 } from '../../geometry/vector';
import type { Projection } from '../../scene/projection';
import { html } from '../ui/dom';

const TAIL = 7;
const MILLISECONDS_PER_HOP = 950;
const TAIL_DELAY = 16;

/** A spark that runs along a flow path. The browser animates it, so the diagram is not drawn again for it. */
export class Pulse {
  private readonly sparks = Array.from({ length: TAIL }, () => html('i'));
  readonly element = html('div', { class: 'pulse', hidden: '' }, ...this.sparks);
  private hops: readonly Vec3[][] = [];
  private animations: Animation[] = [];

  /** Each hop's points, in the order of travel. With none, it stops. */
  run(hops: readonly Vec3[][]): void {
    this.hops = hops;
    this.element.hidden = hops.length === 0;
    for (const animation of this.animations) animation.cancel();
    this.animations = (hops.length === 0 ? [] : this.sparks).map((spark, index) => {
      const share = 1 - index / TAIL;
      Object.assign(spark.style, {
        opacity: String(share * share),
        transform: `scale(${0.35 + 0.65 * share})`,
      });
      const duration = MILLISECONDS_PER_HOP * Math.max(1.4, hops.length);
      return spark.animate(
        { offsetDistance: ['0%', '100%'] },
        { duration, delay: index * TAIL_DELAY, iterations: Infinity },
      );
    });
  }

  /** While nobody can see it, it costs nothing. */
  setPaused(isPaused: boolean): void {
    for (const animation of this.animations) animation[isPaused ? 'pause' : 'play']();
  }

  follow({ project }: Projection): void {
    const parts = this.hops.map((points) => {
      const visible = points.map(project).filter(({ depth }) => depth > 0);
      return visible
        .map(({ x, y }, index) => `${index > 0 ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`)
        .join('');
    });
    this.element.style.setProperty('--path', `path("${parts.join('') || 'M-99 -99'}")`);
  }
}
