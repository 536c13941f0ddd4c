// A flow's steps in words, beside its picture or under it.
import type { Rect } from '../../geometry/rects';
import { numberPaint } from '../../scene/flows/numbers';
import type { Stop } from '../../scene/flows/stops';
import { branchesOf, numberOfHop, placeOfNote, wayOf } from '../../scene/flows/words';
import type { Viewport } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { RIGHT_TO_LEFT } from '../../text/direction';
import { captionLines, captionText, MARGIN } from './captions';
import { drawNumber, numberWidth } from './step-numbers';

export interface ListedStep extends Rect {
  /** With the corner of its rectangle at 0, 0. */
  markup: string;
}

export interface StepList extends Viewport {
  /** It stands to the right of the drawing, and not under it. */
  isBeside: boolean;
  /** From the list's top left corner. */
  steps: ListedStep[];
}

/** In pixels. A column holds about fifty letters of a note. */
const COLUMN = 330;
const PADDING = { x: 8, y: 5 };
const LABEL = { size: 14, weight: 700, row: 19 };
const WAY = { size: 12, row: 16 };
const NOTE = { size: 13, row: 17 };
/** Of a slide. */
const ASPECT = 16 / 9;

/** Two names that run from the right would change places around their arrow, and turn the step round. */
const setApart = (name: string): string => (RIGHT_TO_LEFT.test(name) ? `\u200e${name}\u200e` : name);

function listed(scene: Scene, stop: Stop, width: number, indent: number): ListedStep {
  const [{ theme }, { hop }] = [scene, stop];
  const left = 2 * PADDING.x + indent;
  let [markup, height] = ['', PADDING.y];
  const write = (text: string, fill: string, font: typeof WAY): void => {
    for (const line of captionLines(text, (width - left - PADDING.x) / font.size, font === LABEL)) {
      markup += captionText(line, left, height + font.row / 2, fill, font);
      height += font.row;
    }
  };
  write(stop.turn ?? '', numberPaint(theme).rim, WAY);
  write(branchesOf(stop), theme.text, WAY);
  if (hop) {
    markup += drawNumber(hop, { x: PADDING.x + indent / 2, y: height + LABEL.row / 2 }, theme);
    const way = wayOf(scene, hop).map(setApart).join('');
    // The picture may have the step's label in place of its connection's.
    const { label: via = hop.label } = scene.connections[hop.connection];
    write(hop.label || way, theme.text, LABEL);
    if (hop.label) write(via === hop.label || hop.isReply ? way : `${way} · ${via}`, theme.quietText, WAY);
  } else write(placeOfNote(scene, stop), theme.quietText, WAY);
  write((hop ? hop.note : scene.nodes[stop.note!].name) ?? '', theme.text, NOTE);
  return { x: 0, y: 0, width, height: height + PADDING.y, markup };
}

/** Down each column in turn, with the columns about equally long. */
function inColumns(
  scene: Scene,
  stops: readonly Stop[],
  columns: number,
  width: number,
): Omit<StepList, 'isBeside'> {
  const inset = MARGIN - PADDING.x;
  const each = (width - 2 * inset) / columns;
  const indent = stops.reduce((most, { hop }) => Math.max(most, hop ? numberWidth(numberOfHop(hop)) : 0), 0);
  const steps = stops.map((stop) => listed(scene, stop, each, indent));
  const share = steps.reduce((sum, { height }) => sum + height, 0) / columns;
  let [before, column, y, height] = [0, 0, 0, 0];
  for (const step of steps) {
    if (y > 0 && before + step.height / 2 > (column + 1) * share) [column, y] = [column + 1, 0];
    Object.assign(step, { x: inset + column * each, y });
    [before, y] = [before + step.height, y + step.height];
    height = Math.max(height, y);
  }
  return { width, height: height + inset, steps };
}

/** Where it leaves the picture biggest on a slide. `room` is all of the picture but the list. */
export function listSteps(scene: Scene, stops: readonly Stop[], room: Viewport, aspect = ASPECT): StepList {
  const under = {
    ...inColumns(scene, stops, Math.max(1, Math.floor(room.width / COLUMN)), room.width),
    isBeside: false,
  };
  const widthOnSlide = ({ width, height, isBeside }: StepList): number =>
    isBeside
      ? Math.max(room.width + width, aspect * Math.max(room.height, height))
      : Math.max(room.width, aspect * (room.height + height));
  // A flow of very many steps is no slide, and three columns are as wide as a page.
  const beside = [1, 2, 3].map((columns) => ({
    ...inColumns(scene, stops, columns, columns * COLUMN + MARGIN),
    isBeside: true,
  }));
  return beside.reduce((best, next) => (widthOnSlide(next) < widthOnSlide(best) ? next : best), under);
}
