import { partingOf, type Tree } from '../nesting/tree';
import type { Direction, LayoutInput } from '../types';

/** The containers that lines from outside enter, and in which no link, pin or alignment holds between members. */
function passedThrough({ boxes, links, alignments }: LayoutInput, tree: Tree): Set<number> {
  const entered = new Set<number>();
  const linked = new Set<number>();
  for (const { source, target, implied } of links) {
    if (source === target) continue;
    const [one, other] = partingOf(tree, source, target);
    if (one === other && implied) continue;
    const level = one === other ? one : tree.parents[one];
    linked.add(level);
    for (const end of [source, target])
      for (let at = end; at !== level && tree.parents[at] !== level;) entered.add((at = tree.parents[at]));
  }
  for (const {
    boxes: [first, ...rest],
  } of alignments)
    for (const box of rest) linked.add(tree.parents[partingOf(tree, first, box)[0]]);
  boxes.forEach(({ pin }, box) => {
    for (let at = box; pin && at !== tree.root;) linked.add((at = tree.parents[at]));
  });
  for (const container of linked) entered.delete(container);
  return entered;
}

/**
 * The way that each container's ranks run. One whose members have no links among them has no arrows to point its own
 * way. So it runs as the level around it, which sets its members abreast of the lines that enter, as Mermaid does.
 */
export function directionsOf(input: LayoutInput, tree: Tree, outermost: Direction): Map<number, Direction> {
  const passed = passedThrough(input, tree);
  const written = new Map([[tree.root, outermost]]);
  const taken = new Map([[tree.root, outermost]]);
  for (const box of tree.containers) {
    if (box === tree.root) continue;
    const parent = tree.parents[box];
    written.set(box, input.boxes[box].direction ?? written.get(parent)!);
    taken.set(box, passed.has(box) ? taken.get(parent)! : written.get(box)!);
  }
  return taken;
}
