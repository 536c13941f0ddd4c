// The keys that are not about the camera. Those are in stage/gestures.ts.
import { MODES } from '../../layouts/modes';
import { isOwn } from '../scene/owners';
import type { Choices } from './choices';
import type { Explorer } from './explorer';

export const INSTRUCTIONS =
  'Diagram. Arrow keys move or turn it, with Shift they do the other, plus and minus zoom, slash finds a node, comma and full stop pick one after ' +
  'another, Enter opens a part, Backspace goes back up, zero resets it. In full screen, arrow keys present its flow paths.';

/** The part beside the picked one, in the part that holds both. */
function sibling({ overview, scene, node }: Choices, by: 1 | -1): number | undefined {
  const parent = node === undefined ? -1 : scene.nodes[node].parent;
  const all = parent < 0 ? overview.tops : overview.members[parent];
  const row = all.filter((part) => isOwn(scene.nodes[part]));
  return row.at(((node === undefined ? Math.min(0, -by) : row.indexOf(node)) + by) % row.length);
}

/** These mean nothing to a button, and a clicker for slides sends the last two. */
const SLIDE_KEYS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowLeft: -1, PageDown: 1, PageUp: -1 };
const PICTURE_SLIDE_KEYS: typeof SLIDE_KEYS = { ...SLIDE_KEYS, ArrowDown: 1, ArrowUp: -1, ' ': 1 };

/** Which way a key turns the slides, if it does. With Shift the arrows still move the picture. */
function slideWay(event: KeyboardEvent, isOnPicture: boolean): 1 | -1 | undefined {
  const { key, shiftKey, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || target instanceof HTMLInputElement) return undefined;
  if (shiftKey) return key === ' ' && isOnPicture ? -1 : undefined;
  return (isOnPicture ? PICTURE_SLIDE_KEYS : SLIDE_KEYS)[key];
}

/** What a key does, if anything. `isOnPicture` is false while a control has the keyboard. */
function commandFor(
  key: string,
  isOnPicture: boolean,
  choices: Choices,
  actions: Explorer,
): (() => void) | undefined {
  const { node, overview } = choices;
  if (key === 'Escape' && choices.focus) return () => actions.select(undefined);
  if (key === '/') return () => actions.openSearch();
  if (key === '0') return () => actions.reset();
  if (key === 'p' && MODES[choices.scene.mode].isOnGround) return () => actions.togglePlan();
  if (key === 'c') return () => void actions.copyCamera();
  if (key === 'f') return () => actions.toggleFullScreen();
  if ((key === '[' || key === ']') && choices.flow === undefined && choices.scene.changes)
    return () => actions.stepChange(key === ']' ? 1 : -1);
  if (key === '[' || key === ']') return () => actions.step(key === ']' ? 1 : -1);
  if (key === ',' || key === '.') return () => actions.select(sibling(choices, key === '.' ? 1 : -1), true);
  if (key === 'Backspace') return () => actions.goUp();
  if (key !== 'Enter' || !isOnPicture || node === undefined) return undefined;
  if (choices.isStack(node)) return () => actions.enter(node);
  if (overview.members[node].length === 0) return undefined;
  return () => {
    if (choices.isClosed(node)) actions.enter(node);
    actions.select(overview.members[node][0], true);
  };
}

export function listenForKeys(explorer: Explorer): void {
  const { element, stage, choices } = explorer;
  const take = (event: KeyboardEvent): void => {
    event.preventDefault();
    // Documentation sites bind the same keys to their own search.
    event.stopPropagation();
  };
  const present = (event: KeyboardEvent): void => {
    const by = slideWay(event, event.target === stage.surface);
    if (!by || !explorer.isFullScreen || choices.scene.flows.length === 0) return;
    choices.turnSlide(by);
    // A slide of a whole flow is framed anew, wherever the steps or the presenter have left the camera.
    stage.isMoved &&= choices.step !== undefined;
    explorer.respond('near');
    take(event);
  };
  // Before the picture gets them, which the arrows would turn.
  element.addEventListener('keydown', present, { capture: true });
  element.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement) return;
    const command = commandFor(event.key, event.target === stage.surface, choices, explorer);
    command?.();
    if (command) take(event);
  };
}
