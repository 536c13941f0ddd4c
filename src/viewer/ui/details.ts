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

/** Nodes, each with the labels of the connections that lead to it. */
type Neighbours = Map<number, Set<string>>;

function valueText(value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** The type word that the author wrote, or else the type. */
export function kindOf({ properties: { typeWord, implicit }, type }: SceneNode): string {
  return implicit === true ? 'not declared' : typeof typeWord === 'string' ? typeWord : type;
}

function neighboursOf({ nodes, connections }: Scene, index: number): [string, Neighbours][] {
  const [inside, members, incoming, outgoing, linked] = Array.from(
    { length: 5 },
    (): Neighbours => new Map(),
  );
  if (nodes[index].parent >= 0) inside.set(nodes[index].parent, new Set());
  nodes.forEach(({ parent }, member) => parent === index && members.set(member, new Set()));
  for (const { source, target, label, arrowStart, arrowEnd, implied } of connections) {
    if (implied || (source !== index && target !== index)) continue;
    const group = arrowStart === arrowEnd ? linked : (source === index) === arrowEnd ? outgoing : incoming;
    const other = source === index ? target : source;
    const labels = group.get(other) ?? new Set();
    group.set(other, label ? labels.add(label) : labels);
  }
  return Object.entries({
    Inside: inside,
    Members: members,
    Incoming: incoming,
    Outgoing: outgoing,
    Connected: linked,
  });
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
  const groups = neighboursOf(scene, index).filter(([, list]) => list.size > 0);
  const neighbour = ([other, labels]: [number, Set<string>]): HTMLElement[] => {
    const note = [...labels].join(', ');
    const parts = [
      shapeIcon(nodes[other], theme),
      isolated(nodes[other].name),
      note && html('small', { title: note }, note),
    ];
    return [button({ class: 'row' }, () => actions.select(other, true), ...parts)];
  };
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
    ...groups.map(([title, list]) => section(title, pagedList([...list], PAGE, neighbour))),
    node.flows.length > 0 && section('Flow paths', pagedList(node.flows, PAGE, flow)),
  ];
}
