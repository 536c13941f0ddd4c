import { overlapArea, type Rect } from '../../geometry/rects';
import { add, addScaled, clamp, type Vec3 } from '../../geometry/vector';
import { fitPoints } from '../../scene/fit';
import { rayThrough, type Point } from '../../scene/pick';
import { axesOf, blockPoint, projectionOf, screenRect, type Projection } from '../../scene/projection';
import type { Scene, SceneNode, View } from '../../scene/types';
import type { Director } from '../director';
import type { Room } from '../room';
import type { Steering } from '../steering';
import { pointIn } from '../stage/gestures';
import { depthOf } from '../stage/orbit';
import { fill, html, svg } from './dom';
import { iconButton } from './icons';

/** The map's longer side is this share of the picture's shorter one, within limits in pixels. Its shorter side takes a finger. */
const SIDE = { share: 0.24, least: 96, most: 168, narrowest: 40 };
const MARGIN = { top: 4, right: 4, bottom: 4, left: 4 };
/** With this share of the drawing's rectangle in view there is no map. A turn alone may push its empty corners out. */
const SEEN = { zoomed: 0.999, turned: 0.8 };
/** In pixels, between it and another card. */
const GAP = 8;
/** More lines would only make the map grey. */
const MOST_LINES = 400;

const pathOf = (points: readonly Point[]): string =>
  `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ')}`;

const cornersOf = ({ x, y, width, height }: Rect): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

function outlineOf(node: SceneNode, projection: Projection): Point[] {
  const { block, position } = node;
  const rect = block ? undefined : screenRect(node, projection);
  if (!block) return rect ? cornersOf(rect) : [];
  return block.outline.map(([x, y]) =>
    projection.project(add(position, blockPoint(block, x, y, block.front))),
  );
}

function sketchOf({ nodes, connections }: Scene, projection: Projection): SVGElement[] {
  const lines = connections.filter(({ implied }) => !implied).slice(0, MOST_LINES);
  const paths = new Map<string, string>();
  for (const node of nodes) {
    const outline = node.hidden ? [] : outlineOf(node, projection);
    const ink = node.enclosure || node.part?.open ? '' : (node.block?.side ?? node.color);
    if (outline.length > 0) paths.set(ink, `${paths.get(ink) ?? ''}${pathOf(outline)}z`);
  }
  return [
    svg('path', {
      class: 'ways',
      d: lines.map(({ points }) => pathOf(points.map(projection.project))).join(''),
    }),
    ...Array.from(paths, ([ink, d]) => svg('path', ink ? { d, fill: ink } : { d, class: 'areas' })),
  ];
}

/** A small map of the whole diagram, with the part that is in view marked on it. */
export class Minimap {
  private readonly sketch = svg('g');
  private readonly mark = svg('path', { class: 'seen' });
  private readonly picture = svg('svg', {}, this.sketch, this.mark);
  private readonly map = html('div', { class: 'map', 'aria-hidden': 'true' }, this.picture);
  readonly element: HTMLElement;
  readonly tools: HTMLElement;
  private readonly director: Director;
  private drawn?: { nodes: Scene['nodes']; key: string; projection: Projection };
  /** The middle of the mark, and how many pixels of the picture each of the map's stands for. */
  private seen = { x: 0, y: 0, ratio: 1 };

  constructor(director: Director, steering: Steering) {
    this.director = director;
    this.tools = html(
      'div',
      {},
      iconButton('whole', 'Show the whole diagram', () => steering.showWhole()),
    );
    this.element = html(
      'div',
      { class: 'card minimap', role: 'group', 'aria-label': 'Map', hidden: '' },
      this.map,
      this.tools,
    );
    let last: Point | undefined;
    const moveTo = (event: PointerEvent): void => {
      const [from, to, { ratio }] = [last, pointIn(this.map, event), this.seen];
      if (from) steering.scroll((from.x - to.x) * ratio, (from.y - to.y) * ratio);
      last &&= to;
    };
    this.map.onpointerdown = (event) => {
      last = this.seen;
      this.map.setPointerCapture(event.pointerId);
      moveTo(event);
    };
    this.map.onpointermove = moveTo;
    this.map.onlostpointercapture = () => (last = undefined);
  }

  /** It is there while part of the diagram is out of view. One that opens in part keeps it once it is moved, to come back by. */
  follow(view: View, room: Room, isZoomed: boolean, isMoved: boolean): void {
    const { director } = this;
    const frame = { x: 0, y: 0, ...room.viewport };
    const whole = director.extent(view);
    const seen = whole ? overlapArea(whole, frame) / (whole.width * whole.height) : 0;
    const isCut = seen < (isZoomed ? SEEN.zoomed : SEEN.turned);
    this.element.hidden = !isCut && !(isMoved && director.opensInPart);
    if (this.element.hidden) return;
    const { project, width, height } = this.drawnFor(view, frame);
    const behind = (corner: Point): Vec3 =>
      addScaled(view.position, rayThrough(corner, view, frame), depthOf(view));
    const [from, , to] = cornersOf(frame).map((corner) => project(behind(corner)));
    this.seen = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, ratio: frame.width / (to.x - from.x) };
    const [left, right] = [from.x, to.x].map((x) => clamp(x, 1, width - 1));
    const [top, bottom] = [from.y, to.y].map((y) => clamp(y, 1, height - 1));
    const marked = cornersOf({ x: left, y: top, width: right - left, height: bottom - top });
    this.mark.setAttribute('d', `${pathOf(marked)}z`);
    this.standIn(room);
  }

  /** In the corner, or on whatever card is there. */
  private standIn({ viewport, insets, covered }: Room): void {
    const { element } = this;
    element.style.right = insets.right > 0 ? `${insets.right + GAP}px` : '';
    const under = covered.filter(
      ({ x, y, width }) =>
        y > insets.top && x + width > element.offsetLeft && x < element.offsetLeft + element.offsetWidth,
    );
    element.style.bottom =
      under.length > 0 ? `${viewport.height - Math.min(...under.map(({ y }) => y)) + GAP}px` : '';
  }

  /** It is drawn from the reader's side, so that the mark moves the way that the picture does. */
  private drawnFor(view: View, frame: Rect): Projection {
    const { home, points } = this.director;
    const { right, up } = axesOf(view);
    const key = [frame.width, frame.height, right.x, right.z, up.y].map((own) => own.toFixed(2)).join();
    if (this.drawn?.nodes === home.nodes && this.drawn.key === key) return this.drawn.projection;
    const side = clamp(SIDE.share * Math.min(frame.width, frame.height), SIDE.least, SIDE.most);
    const whole = this.director.extent(fitPoints(points, view, frame, MARGIN)) ?? frame;
    const [width, height] = [whole.width, whole.height].map((own) =>
      Math.round(Math.max(SIDE.narrowest, (side * own) / Math.max(1, whole.width, whole.height))),
    );
    const projection = projectionOf(fitPoints(points, view, { width, height }, MARGIN), { width, height });
    Object.assign(this.picture.style, { width: `${width}px`, height: `${height}px` });
    fill(this.sketch, sketchOf(home, projection));
    this.drawn = { nodes: home.nodes, key, projection };
    return projection;
  }
}
