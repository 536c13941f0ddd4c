import { withMembers } from '../../../layouts/nesting/members';
import { pushTo } from '../../model/id-list';
import { isSafeLink } from '../../model/link';
import { factsOf } from '../../model/node-facts';
import type { Line } from '../../scene/overview';
import { isOwn } from '../../scene/owners';
import type { Scene, SceneConnection, SceneNode } from '../../scene/types';
import { capitalized } from '../../text/capitalized';
import { counted } from '../../text/count';
import { leave, type DiagramLink } from '../address';
import type { Choices } from '../choices';
import type { Trace } from '../trace';
import type { Actions } from './actions';
import { cycleList } from './cycle-list';
import { button, html, isolated } from './dom';
import { icon, iconButton, shapeIcon } from './icons';
import { pagedList } from './paged-list';
import { shareButton } from './share-button';

const PAGE = 12;
/** Each takes two lines, and they stand above the neighbours. */
const LINKS_PAGE = 4;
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
  'tags',
  'technology',
]);

/** Nodes, each with the connections that lead to it. */
type Neighbours = Map<number, SceneConnection[]>;

function valueText(value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** The type word that the author wrote, or else what it looks like, or its type. */
function kindOf({ properties: { typeWord, implicit }, type, object }: SceneNode): string {
  const usual = object?.figure.kind === 'thing' && object.figure.name !== 'cloud' ? object.figure.name : type;
  return implicit === true ? 'not declared' : typeof typeWord === 'string' ? typeWord : usual;
}

/** The same, unless it is a block of a Mermaid diagram, whose types are ours and say nothing. */
export const toldKindOf = ({ legend }: Scene, node: SceneNode): string =>
  node.block && legend.length === 0 ? '' : kindOf(node);

/** What a node is; for a part of an overview, how much it holds. */
export function captionOf({ scene, shown, overview }: Choices, index: number): string {
  const { part, block } = shown.nodes[index];
  if (overview.isBig && part) return `${part.isGroup ? 'group of ' : ''}${counted(part.held, 'node')}`;
  return toldKindOf(scene, { ...scene.nodes[index], block });
}

/** The lines that join a part of an overview to the rest, the strongest first. */
function linesOf(
  { overview, detail }: Choices,
  part: number,
): [title: string, lines: Line[], far: 'source' | 'target'][] {
  const own = new Set(withMembers(overview.members, [part]));
  const crossing = detail.lines
    .filter(({ source, target }) => own.has(source) !== own.has(target))
    .sort((a, b) => b.connections.length - a.connections.length);
  return [
    ['Incoming', crossing.filter(({ target }) => own.has(target)), 'source'],
    ['Outgoing', crossing.filter(({ source }) => own.has(source)), 'target'],
  ];
}

/** Only those that would light something. */
function traceButtons({ tracer, trace }: Choices, index: number, actions: Actions): HTMLElement[] {
  return (['upstream', 'downstream', 'cycles'] satisfies Trace[]).flatMap((kind) => {
    const count = kind === 'cycles' ? Number(tracer.hasCycles(index)) : tracer.reach(kind, index).count;
    const attributes = {
      class: `action ${kind}`,
      'aria-pressed': String(kind === trace),
      title: kind === 'cycles' ? 'List the cycles through it' : counted(count, 'node'),
    };
    return count > 0 ? button(attributes, () => actions.toggleTrace(kind), capitalized(kind)) : [];
  });
}

function neighboursOf({ nodes, connections }: Scene, index: number): [string, Neighbours][] {
  const [inside, members, incoming, outgoing, linked] = Array.from(
    { length: 5 },
    (): Neighbours => new Map(),
  );
  if (nodes[index].parent >= 0) inside.set(nodes[index].parent, []);
  nodes.forEach(({ parent }, member) => parent === index && members.set(member, []));
  for (const connection of connections.filter(isOwn)) {
    const { source, target, arrowStart, arrowEnd, implied } = connection;
    if (implied || (source !== index && target !== index)) continue;
    const group = arrowStart === arrowEnd ? linked : (source === index) === arrowEnd ? outgoing : incoming;
    pushTo(group, source === index ? target : source, connection);
  }
  return Object.entries({
    Inside: inside,
    Members: members,
    Incoming: incoming,
    Outgoing: outgoing,
    Connected: linked,
  });
}

const section = (title: string, ...body: HTMLElement[]): HTMLElement =>
  html('section', {}, html('h3', { class: title.toLowerCase() }, title), ...body);

function diagramLink({ href, title, page }: DiagramLink, actions: Actions): HTMLElement {
  const texts = html('span', {}, isolated(title), !!page && html('small', { dir: 'auto' }, page));
  const link = html('a', { class: 'row elsewhere', href, title }, icon('diagram'), texts);
  link.onclick = (event) => leave(actions.address(), event);
  return link;
}

/** What the panel says about a node. */
export function detailsOf(choices: Choices, index: number, actions: Actions): (HTMLElement | false)[] {
  const { scene, shown, overview } = choices;
  const { nodes, flows, theme } = shown;
  const node = nodes[index];
  const properties = Object.entries(node.properties).filter(([key]) => !SHOWN_ELSEWHERE.has(key));
  const { tags, technology } = factsOf(node, node.properties);
  // A group is only in the picture, so a host could not look it up.
  const links = node.part?.isGroup ? [] : actions.linksOf(node.id).filter(({ href }) => isSafeLink(href));
  const [isPart, isClosed] = [overview.members[index].length > 0, choices.isClosed(index)];
  const merged =
    overview.isBig && isPart ? linesOf(choices, index).filter(([, lines]) => lines.length > 0) : [];
  const groups = neighboursOf(scene, index).filter(
    ([title, list]) => list.size > 0 && !merged.some(([other]) => other === title),
  );
  const row = (other: number, action: () => void, ...notes: (HTMLElement | '')[]): HTMLElement[] => [
    button({ class: 'row' }, action, shapeIcon(nodes[other], theme), isolated(nodes[other].name), ...notes),
  ];
  const lineTo =
    (far: 'source' | 'target') =>
    (line: Line): HTMLElement[] =>
      row(line[far], () => actions.pickLine(line), html('small', {}, String(line.connections.length)));
  const neighbour = ([other, connections]: [number, SceneConnection[]]): HTMLElement[] => {
    const [note, found] = (['label', 'provenance'] as const).map((key) =>
      [...new Set(connections.flatMap((each) => each[key] || []))].join(', '),
    );
    return row(
      other,
      () => actions.select(other, true),
      note && html('small', { title: note }, note),
      found && html('small', { class: 'reason' }, found),
    );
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
      html(
        'div',
        {},
        html('h2', { dir: 'auto' }, node.name),
        html('small', {}, captionOf(choices, index)),
        technology && html('small', { class: 'technology', dir: 'auto', title: 'Technology' }, technology),
      ),
      shareButton(actions),
      iconButton('close', 'Close', () => actions.select(undefined)),
    ),
    !!node.description && html('p', { dir: 'auto' }, node.description),
    !!tags &&
      html(
        'ul',
        { class: 'tags', 'aria-label': 'Tags' },
        ...tags.map((tag) =>
          html(
            'li',
            {},
            button(
              { title: 'Find the nodes with this tag' },
              () => actions.openSearch(`#${tag}`),
              isolated(`#${tag}`),
            ),
          ),
        ),
      ),
    properties.length > 0 &&
      html(
        'dl',
        {},
        ...properties.map(([key, value]) =>
          html('div', {}, html('dt', {}, key), html('dd', { dir: 'auto' }, valueText(value))),
        ),
      ),
    node.link !== undefined && linkTo(node.link),
    html(
      'div',
      { class: 'traces' },
      (isPart || isClosed) &&
        button({ class: 'action' }, () => actions.setOpen(index, isClosed), isClosed ? 'Expand' : 'Collapse'),
      ...traceButtons(choices, index, actions),
    ),
    choices.trace === 'cycles' && section('Cycles', ...cycleList(choices, actions)),
    links.length > 0 &&
      section(
        'Also shown in',
        pagedList(links, LINKS_PAGE, (link) => [diagramLink(link, actions)]),
      ),
    ...merged.map(([title, lines, far]) => section(title, pagedList(lines, PAGE / 2, lineTo(far)))),
    ...groups.map(([title, list]) => section(title, pagedList([...list], PAGE, neighbour))),
    node.flows.length > 0 && section('Flow paths', pagedList(node.flows, PAGE, flow)),
  ];
}
