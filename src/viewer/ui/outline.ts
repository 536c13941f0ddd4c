import { insideOf } from '../../measure/marks';
import { toldHop } from '../../scene/flows/words';
import { isOwn } from '../../scene/owners';
import type { Scene, SceneConnection, SceneFlow, SceneNode } from '../../scene/types';
import { kindOf } from './details';
import { html, pagedList } from './dom';

const PAGE = 300;

const sentence = (head: string, tail?: string): string[] => [tail ? `${head}: ${tail}` : head];

/** The whole diagram as text, for screen readers and for when it cannot be drawn. */
export function outlineOf(scene: Scene): (HTMLElement | false)[] {
  const nameOf = (index: number): string => scene.nodes[index].name;
  const node = (item: SceneNode): string[] =>
    sentence(
      `${item.name} (${kindOf(item)}${item.holds ? `, ${insideOf(item.holds)}` : ''}${item.parent < 0 ? '' : `, in ${nameOf(item.parent)}`})`,
      item.description,
    );
  const connection = ({ source, target, arrowStart, arrowEnd, type, label }: SceneConnection): string[] => {
    const word = arrowStart ? (arrowEnd ? 'to and from' : 'from') : arrowEnd ? 'to' : 'with';
    return sentence(`${nameOf(source)} ${word} ${nameOf(target)} (${type})`, label);
  };
  const flow = ({ name, description, hops }: SceneFlow): string[] =>
    sentence(
      description ? `${name} (${description})` : name,
      hops.map((hop) => toldHop(scene, hop)).join(', '),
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
