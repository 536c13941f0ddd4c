import type { Scene, SceneNode } from '../../scene/types';
import type { Actions } from './actions';
import { button, html, isolated, pagedList } from './dom';
import { icon, iconButton, shapeIcon } from './icons';
import { shareButton } from './share-button';

const PAGE = 12;
/** These show in the picture, or elsewhere in the panel. */
const SHOWN_ELSEWHERE = new Set([
  'description',
  'link',
  'color',
  'opacity',
  'scale',
  'position',
  'typeWord',
  'implicit',
]);

interface Neighbour {
  index: number;
  label?: string;
}

function valueText(value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** The type word that the author wrote, or else the type. */
export function kindOf({ properties: { typeWord, implicit }, type }: SceneNode): string {
  return implicit === true ? 'not declared' : typeof typeWord === 'string' ? typeWord : type;
}

function neighboursOf({ nodes, connections }: Scene, index: number): [string, Neighbour[]][] {
  const [members, incoming, outgoing, linked]: Neighbour[][] = [[], [], [], []];
  nodes.forEach(({ parent }, member) => parent === index && members.push({ index: member }));
  for (const { source, target, label, arrowStart, arrowEnd, implied } of connections) {
    if (implied || (source !== index && target !== index)) continue;
    const leaves = (source === index) === arrowEnd;
    (arrowStart === arrowEnd ? linked : leaves ? outgoing : incoming).push({
      index: source === index ? target : source,
      label,
    });
  }
  const { parent } = nodes[index];
  return [
    ['Inside', parent < 0 ? [] : [{ index: parent }]],
    ['Members', members],
    ['Incoming', incoming],
    ['Outgoing', outgoing],
    ['Connected', linked],
  ];
}

const section = (title: string, body: HTMLElement): HTMLElement =>
  html('section', {}, html('h3', {}, title), body);

/** What the panel says about a node. */
export function detailsOf(
  scene: Scene,
  index: number,
  isCollapsed: boolean,
  actions: Actions,
): (HTMLElement | false)[] {
  const { nodes, flows, theme } = scene;
  const node = nodes[index];
  const properties = Object.entries(node.properties).filter(([key]) => !SHOWN_ELSEWHERE.has(key));
  const groups = neighboursOf(scene, index).filter(([, list]) => list.length > 0);
  const neighbour = ({ index, label }: Neighbour): HTMLElement[] => [
    button(
      { class: 'row' },
      () => actions.select(index, true),
      shapeIcon(nodes[index], theme),
      isolated(nodes[index].name),
      label && html('small', { title: label }, label),
    ),
  ];
  const flow = (at: number): HTMLElement[] => [
    button({ class: 'row' }, () => actions.showFlow(at), icon('flow'), isolated(flows[at].name)),
  ];
  const linkTo = (href: string): HTMLElement =>
    html(
      'a',
      { class: 'action', href, title: href, target: '_blank', rel: 'noopener noreferrer' },
      'Open link',
      icon('open'),
    );
  return [
    html(
      'header',
      {},
      shapeIcon(node, theme),
      html('div', {}, html('h2', { dir: 'auto' }, node.name), html('small', {}, kindOf(node))),
      shareButton(actions),
      iconButton('close', 'Close', () => actions.select(undefined)),
    ),
    !!node.description && html('p', { dir: 'auto' }, node.description),
    properties.length > 0 &&
      html(
        'dl',
        {},
        ...properties.map(([key, value]) =>
          html('div', {}, html('dt', {}, key), html('dd', { dir: 'auto' }, valueText(value))),
        ),
      ),
    node.link !== undefined && linkTo(node.link),
    groups.some(([title]) => title === 'Members') &&
      button({ class: 'action' }, () => actions.toggleCollapsed(index), isCollapsed ? 'Expand' : 'Collapse'),
    ...groups.map(([title, list]) => section(title, pagedList(list, PAGE, neighbour))),
    node.flows.length > 0 && section('Flow paths', pagedList(node.flows, PAGE, flow)),
  ];
}
