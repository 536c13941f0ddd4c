// What the pointer means: a hover, a click or a double click on a node, a part or a line.
import type { Point } from '../scene/pick';
import type { Choices } from './choices';
import { gap, type Pointed, type WheelUse } from './stage/gestures';
import type { Hit, Stage } from './stage/stage';
import type { Actions } from './ui/actions';

export interface PointerHost extends Actions {
  readonly choices: Choices;
  readonly stage: Stage;
  hover(hit?: Hit, at?: Point): void;
  wheeled(use: WheelUse): void;
}

/** Two taps this near in milliseconds and in pixels are a double click. */
const DOUBLE = { time: 400, gap: 5 };

export function pointerOf(host: PointerHost): Pointed {
  const { stage, choices } = host;
  // The first click of a double click may open a part and move the camera, so the second goes by what the first hit.
  let first: { hit: Hit; wasClosed: boolean; at: Point; time: number } | undefined;

  const choose = ({ node, line, isGlass }: Hit): void => {
    if (line !== undefined) host.pickLine(choices.detail.lineOf(line));
    else if (node !== undefined && choices.isClosed(node)) host.enter(node);
    else if (node !== undefined && !isGlass) host.select(node);
    // Glass fills much of the picture, so while something is picked a click on it only lets go.
    else if (choices.flow === undefined) host.select(choices.focus ? undefined : node);
  };
  return {
    hover: (at) => {
      const hit = at && stage.pick(at);
      host.hover(hit?.isGlass ? undefined : hit, at);
    },
    wheeled: (use) => host.wheeled(use),
    tap: (at, time) => {
      const isDouble = !!first && time - first.time < DOUBLE.time && gap(at, first.at) < DOUBLE.gap;
      if (isDouble) return;
      const hit = stage.pick(at);
      first = { hit, wasClosed: hit.node !== undefined && choices.isClosed(hit.node), at, time };
      choose(hit);
    },
    doubleTap: (at) => {
      const node = first?.hit.node;
      if (node === undefined) return stage.zoom(2, at);
      if (first?.wasClosed) return;
      if (choices.overview.members[node].length === 0) host.select(node, true);
      else host.setOpen(node, false);
    },
  };
}
