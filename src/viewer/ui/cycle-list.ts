import { distinctNames } from '../../scene/paths';
import { counted, withCommas } from '../../text/count';
import type { Choices } from '../choices';
import type { Cycles } from '../trace';
import type { Actions } from './actions';
import { button, html, isolated } from './dom';
import { iconButton } from './icons';
import { pagedList } from './paged-list';
import { shareButton } from './share-button';

const PAGE = 10;
/** A longer cycle is cut short until it is chosen. */
const MOST_NAMED = 8;

/** How many there are, and what the list leaves out. */
function extentOf({ list, extent }: Cycles, isOfPart: boolean): string {
  const count = counted(list.length, 'cycle');
  if (extent === 'all') return count;
  if (extent === 'some') return `${count}. There are more, which are neither listed nor lit.`;
  const covered = isOfPart ? 'way out of it that leads back' : 'connection that is on one';
  return `${count}, enough to take every ${covered}. There may be others.`;
}

/** The cycles through the picked part, or all of them. Choosing one lights it alone, and choosing it again all. */
export function cycleList({ scene, tracer, node, cycle }: Choices, actions: Actions): HTMLElement[] {
  const [cycles, nameOf] = [tracer.cycles(node), distinctNames(scene)];
  const rows = pagedList(cycles.list, PAGE, ({ nodes }, at) => {
    const left = at === cycle || nodes.length <= MOST_NAMED + 1 ? 0 : nodes.length - MOST_NAMED;
    const names = nodes.slice(0, nodes.length - left).map(nameOf);
    if (left > 0) names.push(`${withCommas(left)} more`);
    return [
      button(
        { class: 'cycle', 'aria-pressed': String(at === cycle) },
        () => actions.go({ node, trace: 'cycles', cycle: at === cycle ? undefined : at }),
        ...names.flatMap((name) => [isolated(name), '\u00a0→ ']),
        isolated(names[0]),
      ),
    ];
  });
  return [html('p', { class: 'extent' }, extentOf(cycles, node !== undefined)), rows];
}

export const cyclesPanelOf = (choices: Choices, actions: Actions): HTMLElement[] => [
  html(
    'header',
    {},
    html('div', {}, html('h2', {}, 'Cycles')),
    shareButton(actions),
    iconButton('close', 'Close', () => actions.select(undefined)),
  ),
  ...cycleList(choices, actions),
];
