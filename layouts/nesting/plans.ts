import type { Arrange, Group, Planner, Room } from '../arrangement';
import { planCircle } from '../circular';
import { planForces } from '../force-directed';
import { buildGraph, type Edge, type Graph } from '../graph/graph';
import { planGrid } from '../grid';
import { isSideways, planHierarchy } from '../hierarchical';
import { boundsOf } from '../space/boxes';
import { isCuboid } from '../space/solid';
import { vec } from '../space/vector';
import type { Algorithm, LayoutInput, LayoutOptions } from '../types';
import { planFill, type Lattices } from './fill';
import { liftLinks, partingOf, type Tree } from './tree';

const PLANNERS: Record<Algorithm, Planner> = {
  hierarchical: planHierarchy,
  'force-directed': planForces,
  circular: planCircle,
  grid: planGrid,
};

/** A member of a container, and a box outside that container that it is linked to. */
type Tie = readonly [member: number, outsider: number];

function tiesByContainer(tree: Tree, { links }: LayoutInput): Map<number, Tie[]> {
  const ties = new Map<number, Tie[]>();
  const climb = (from: number, top: number, outsider: number): void => {
    for (let member = from; member !== top; member = tree.parents[member]) {
      const container = tree.parents[member];
      if (!ties.get(container)?.push([member, outsider])) ties.set(container, [[member, outsider]]);
    }
  };
  for (const { source, target } of links) {
    const [one, other] = partingOf(tree, source, target);
    if (one === other) continue;
    climb(source, one, target);
    climb(target, other, source);
  }
  return ties;
}

const SKETCH_ROOM: Room = {
  gap: 2,
  width: 160,
  height: 100,
  spare: false,
  widen: 1,
  airiness: 160,
  label: () => [0, 0],
  port: () => vec(0, 0, 0),
};

/** Roughly where boxes will stand across the flow, known before any size is: enough to order members by. */
class Sketch {
  private readonly tree: Tree;
  private readonly axis: number;
  private readonly places = new Map<number, { middle: number; breadth: number }>();

  constructor(tree: Tree, sideways: boolean) {
    this.tree = tree;
    this.axis = sideways ? 1 : 0;
    this.places.set(tree.root, { middle: 0, breadth: 1 });
  }

  draw(container: number, arrange: Arrange): void {
    const { tree, axis, places } = this;
    const members = tree.members.get(container)!;
    const cells = new Float64Array(3 * members.length).map(
      (_, slot) => 3 * Math.sqrt(1 + tree.held[members[Math.floor(slot / 3)]]),
    );
    const positions = arrange({ sizes: cells, cells }, SKETCH_ROOM);
    const { center, extent } = boundsOf(positions, cells);
    const { middle, breadth } = places.get(container)!;
    const scale = breadth / (axis === 0 ? extent.x : extent.y);
    members.forEach((member, seat) => {
      const offset = axis === 0 ? positions[3 * seat] - center.x : center.y - positions[3 * seat + 1];
      places.set(member, { middle: middle + offset * scale, breadth: cells[3 * seat] * scale });
    });
  }

  /** For each member, the mean offset from the container of the outsiders that it is tied to. */
  pulls(container: number, ties: readonly Tie[]): number[] {
    const sums = this.tree.members.get(container)!.map(() => ({ offset: 0, count: 0 }));
    for (const [member, outsider] of ties) {
      const sum = sums[this.tree.seats[member]];
      sum.offset += this.middleOf(outsider) - this.middleOf(container);
      sum.count++;
    }
    return sums.map(({ offset, count }) => offset / count);
  }

  private middleOf(box: number): number {
    while (!this.places.has(box)) box = this.tree.parents[box];
    return this.places.get(box)!.middle;
  }
}

/** For each container, the sets of its members that an alignment puts on one level of a hierarchy. */
function levelMatesByContainer(
  tree: Tree,
  input: LayoutInput,
  options: LayoutOptions,
): Map<number, number[][]> {
  const mates = new Map<number, number[][]>();
  const mode = isSideways(options.direction) ? 'column' : 'row';
  for (const { boxes } of input.alignments.filter((alignment) => alignment.mode === mode)) {
    for (let index = 1; index < boxes.length; index++) {
      const [one, other] = partingOf(tree, boxes[index - 1], boxes[index]);
      const pair = [tree.seats[one], tree.seats[other]];
      if (one !== other && !mates.get(tree.parents[one])?.push(pair)) mates.set(tree.parents[one], [pair]);
    }
  }
  return mates;
}

/**
 * How each container's members are to be arranged. Outer ones come first, so that inner ones can
 * face their outside connections. That is only done where the diagram is small enough to be `named`.
 */
export function planGroups(
  tree: Tree,
  input: LayoutInput,
  options: LayoutOptions,
  named: boolean,
): Map<number, Arrange> {
  const edges = liftLinks(tree, input.links, named);
  const ties = named ? tiesByContainer(tree, input) : new Map<number, Tie[]>();
  const mates = levelMatesByContainer(tree, input, options);
  const sketch = new Sketch(tree, options.algorithm === 'hierarchical' && isSideways(options.direction));
  const lattices: Lattices = new Map();
  // Most containers of a big diagram have no edges inside, and can share a graph.
  const edgeless: Graph[] = [];
  const graphOf = (count: number, inside?: Edge[]): Graph =>
    inside ? buildGraph(count, inside) : (edgeless[count] ??= buildGraph(count, []));
  const plans = new Map<number, Arrange>();
  for (const container of tree.containers) {
    const members = tree.members.get(container)!;
    const group: Group = {
      graph: graphOf(members.length, edges.get(container)),
      nested: container !== tree.root,
      kinds: members.map((member) => input.boxes[member].kind),
      pulls: sketch.pulls(container, ties.get(container) ?? []),
      levelMates: mates.get(container) ?? [],
    };
    const shape = group.nested ? input.boxes[container].shape : undefined;
    const hasFlow = group.graph.edges.length >= (named ? 1 : members.length / 2);
    const fills = shape && !isCuboid(shape) && !hasFlow;
    const arrange = fills
      ? planFill(group, shape, named, lattices)
      : PLANNERS[options.algorithm](group, options);
    plans.set(container, arrange);
    if (ties.size > 0) sketch.draw(container, arrange);
  }
  return plans;
}
