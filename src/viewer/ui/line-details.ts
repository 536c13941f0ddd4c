import type { Line } from '../../scene/overview';
import { pathOf } from '../../scene/paths';
import type { Scene } from '../../scene/types';
import { counted } from '../../text/count';
import type { Actions } from './actions';
import { button, html, isolated } from './dom';
import { iconButton } from './icons';
import { pagedList } from './paged-list';
import { shareButton } from './share-button';

const PAGE = 20;

/** Its two ends in the order in which it is read, and the sign between them. */
function reading({ connections }: Scene, index: number): [from: number, sign: string, to: number] {
  const { source, target, arrowStart, arrowEnd } = connections[index];
  if (arrowStart === arrowEnd) return [source, arrowStart ? ' ↔ ' : ' – ', target];
  return arrowEnd ? [source, ' → ', target] : [target, ' → ', source];
}

/** For a line of the scene that is shown. */
export function titleOfLine(shown: Scene, index: number): (HTMLElement | string)[] {
  const [from, sign, to] = reading(shown, index);
  return [isolated(shown.nodes[from].name), sign, isolated(shown.nodes[to].name)];
}

/** What the panel says about a line: the connections that it stands for. */
export function lineDetailsOf(scene: Scene, line: Line, actions: Actions): HTMLElement[] {
  const end = (node: number): HTMLElement =>
    button(
      { title: pathOf(scene, node).join('/') },
      () => actions.select(node, true),
      isolated(scene.nodes[node].name),
    );
  const row = (index: number): HTMLElement[] => {
    const [from, sign, to] = reading(scene, index);
    const { label, provenance } = scene.connections[index];
    return [
      html(
        'div',
        { class: 'pair' },
        end(from),
        sign,
        end(to),
        label && html('small', { dir: 'auto' }, label),
        provenance && html('small', { dir: 'auto' }, `From ${provenance}`),
      ),
    ];
  };
  const [from, to] = [line.source, line.target].map((part) => isolated(scene.nodes[part].name));
  const title =
    line.connections.length > 1 ? [from, reading(scene, line.index)[1], to] : titleOfLine(scene, line.index);
  return [
    html(
      'header',
      {},
      html(
        'div',
        {},
        html('h2', {}, ...title),
        html('small', {}, counted(line.connections.length, 'connection')),
      ),
      shareButton(actions),
      iconButton('close', 'Close', () => actions.select(undefined)),
    ),
    pagedList(line.connections, PAGE, row),
  ];
}
