import { insideOf } from '../../measure/marks';
import { stopsOf } from '../../scene/flows/stops';
import { toldStops } from '../../scene/flows/words';
import { isOwn } from '../../scene/owners';
import type { Scene, SceneConnection, SceneFlow, SceneNode } from '../../scene/types';
import { toldKindOf } from './details';
import { html } from './dom';
import { pagedList } from './paged-list';

const PAGE = 300;

const sentence = (head: string, tail?: string): string[] => [tail ? `${head}: ${tail}` : head];

/** The whole diagram as text, for screen readers and for when it cannot be drawn. */
export function outlineOf(scene: Scene): (HTMLElement | false)[] {
  const nameOf = (index: number): string => scene.nodes[index].name;
  const node = (item: SceneNode): string[] => {
    const { name, holds, parent, description } = item;
    const facts = [toldKindOf(scene, item), holds && insideOf(holds), parent >= 0 && `in ${nameOf(parent)}`];
    const told = facts.filter(Boolean).join(', ');
    return sentence(told ? `${name} (${told})` : name, description);
  };
  const connection = ({ source, target, arrowStart, arrowEnd, type, label }: SceneConnection): string[] => {
    const word = arrowStart ? (arrowEnd ? 'to and from' : 'from') : arrowEnd ? 'to' : 'with';
    return sentence(`${nameOf(source)} ${word} ${nameOf(target)} (${type})`, label);
  };
  const flow = (own: SceneFlow): string[] =>
    sentence(
      own.description ? `${own.name} (${own.description})` : own.name,
      toldStops(scene, stopsOf(scene, own)).join(scene.timeline ? '. ' : ', '),
    );
  const part = <Item>(title: string, items: Item[], render: (item: Item) => string[]): HTMLElement | false =>
    items.length > 0 &&
    html(
      'section',
      { 'aria-label': title },
      html('strong', {}, `${title} (${items.length})`),
      pagedList(items, PAGE, render),
    );
  return [
    html('p', {}, ...sentence(scene.title, scene.description)),
    part('Nodes', scene.nodes.filter(isOwn), node),
    part('Connections', scene.connections.filter(isOwn), connection),
    part('Flow paths', scene.flows, flow),
  ];
}
