// A node by the names of the containers around it.
import { containersOf } from '../../layouts/nesting/members';
import { groupBy } from '../model/group-by';
import { isOwn } from './owners';
import type { Scene } from './types';

/** The names down to a node. A group that only the overview has is no part of its path. */
export const pathOf = ({ nodes }: Scene, index: number): string[] =>
  [index, ...containersOf(nodes, index).filter((at) => !nodes[at].isGroup)]
    .reverse()
    .map((at) => nodes[at].name);

/** Gives a node's name, with as much of its path as tells it from its namesakes: `validate/index.ts`. */
export function distinctNames(scene: Scene): (index: number) => string {
  const { nodes } = scene;
  const namesakes = groupBy(
    [...nodes.keys()].filter((at) => isOwn(nodes[at])),
    (at) => nodes[at].name,
  );
  return (index) => {
    const own = pathOf(scene, index);
    let others = (namesakes.get(nodes[index].name) ?? [])
      .filter((at) => at !== index)
      .map((at) => pathOf(scene, at));
    let length = 1;
    while (others.length > 0 && length < own.length) {
      length++;
      others = others.filter((path) => path.at(-length) === own.at(-length));
    }
    return own.slice(-length).join('/');
  };
}
