// What a picture of one flow has besides its drawing: the steps' numbers, their list, and the layers that play them.
import { MODES } from '../../../layouts/modes';
import { overlapArea } from '../../geometry/rects';
import { mixColors } from '../../scene/colors';
import type { Stop } from '../../scene/flows/stops';
import type { Scene, SceneHop, SceneNode } from '../../scene/types';
import { drawAnimation, drawBranches, drawSpark, noteAlone, stepAlone, type Frame } from './animation';
import { drawBody } from './body';
import type { Canvas } from './canvas';
import { element, pixels, type Point } from './markup';
import { drawStanding } from './standing';
import type { ListedStep, StepList } from './step-list';
import { drawNumber, placeNumbers } from './step-numbers';
import { inWindow } from './window';

export interface FlowPicture {
  /** The scene that the stops are of. Those inside a closed part have no line in the picture. */
  whole: Scene;
  stops: readonly Stop[];
  list?: StepList;
  /** Of the list. */
  corner: Point;
  /** Of the captions. */
  zoom: number;
  /** The heading's foot. */
  top: number;
  animate?: boolean;
}

export const drawScene = (scene: Scene, canvas: Canvas): string =>
  (MODES[scene.mode].hasObjects ? drawStanding : drawBody)(scene, canvas);

export function drawFlow(
  scene: Scene,
  canvas: Canvas,
  { whole, stops, list, corner, zoom, top, animate }: FlowPicture,
): string[] {
  const { theme } = scene;
  const drawn = scene.flows[scene.flow!].hops;
  const places = placeNumbers(scene, drawn, canvas, zoom);
  // A close-up has only the numbers that are in its window.
  const { window } = canvas;
  for (const [hop, { x, y }] of window ? places : [])
    if (overlapArea({ x, y, width: 1, height: 1 }, window!) === 0) places.delete(hop);
  const numberOf = (hop: SceneHop): string =>
    places.has(hop) ? drawNumber(hop, places.get(hop)!, theme, zoom) : '';
  const entryOf = ({ x, y, markup }: ListedStep, backing = ''): string => {
    const transform = `translate(${pixels(corner.x + zoom * x)} ${pixels(corner.y + zoom * y)})`;
    return element(
      'g',
      { transform: zoom > 1 ? `${transform} scale(${zoom.toFixed(3)})` : transform },
      backing + markup,
    );
  };
  const still = [drawn.map(numberOf).join(''), ...(list?.steps ?? []).map((step) => entryOf(step))];
  if (!animate) return still;

  const byNumber = new Map(drawn.map((hop) => [hop.number, hop]));
  const tint = mixColors(theme.background, theme.accent, 0.12);
  const frames = stops.map((stop, at): Frame => {
    const [{ hop, turn }, note] = [stop, whole.nodes[stop.note ?? -1] as SceneNode | undefined];
    const [own, entry] = [hop && byNumber.get(hop.number), list?.steps[at]];
    const line = own
      ? drawSpark(scene, own, canvas) + drawScene(stepAlone(scene, own, canvas), canvas) + numberOf(own)
      : note && scene.nodes.some(({ id }) => id === note.id)
        ? drawScene(noteAlone(scene, note), canvas)
        : '';
    const backing = entry && element('rect', { width: entry.width, height: entry.height, rx: 8, fill: tint });
    return {
      number: hop?.number,
      text: [turn, hop?.label, hop?.note, note?.name].join(''),
      markup:
        inWindow(drawBranches(stop, stops, canvas) + line, canvas) + (entry ? entryOf(entry, backing) : ''),
    };
  });
  const { width, height } = canvas.projection;
  // A sequence has no list: its own notes have to stay readable.
  return [...still, drawAnimation(frames, list && { x: 0, y: top, width, height: height - top }, scene)];
}
