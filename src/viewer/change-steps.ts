import type { Choices } from './choices';

/** Picks the change beside the one last stepped to; past either end, none. `showBoth` is for one that the version on show lacks. */
export function stepChange(choices: Choices, by: 1 | -1, showBoth: () => void): void {
  const { steps = [] } = choices.scene.changes ?? {};
  const next = (choices.changePlace ?? (by > 0 ? -1 : steps.length)) + by;
  choices.changePlace = next in steps ? next : undefined;
  if (steps[next]?.isAbsent) showBoth();
  choices.pick({ change: choices.changePlace });
}
