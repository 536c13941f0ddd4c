import type { Scene, SceneNode } from '../../scene/types';
import { PRINT_SIZE } from '../check-options';
import type { Typeface } from '../lettering/typeface';
import { Apron, keyEntry } from './apron';
import { cageEdges } from './cage';
import { READABLE_NODE, Room } from './measures';
import { Pose, type Model } from './model';
import { planPiers, planPosts, type Post } from './posts';
import { FRAME, SOLID, Space, STRUT } from './space';
import { placeTags, type Tagging } from './tags';

/** Where everything goes. */
export interface Plan extends Tagging {
  model: Model;
  posts: Post[];
  /** With a stand. */
  apron?: Apron;
  /** The nodes are too small for names, heads or dashes. */
  isTiny: boolean;
  warnings: string[];
}

/** Letters take a hundred triangles each, so only so many nodes are named. */
const MOST_NAMED = 1500;

const mostImportant = <Node extends SceneNode>(nodes: Node[]): Node[] =>
  nodes
    .filter(({ label }) => label.length > 0)
    .sort((a, b) => b.importance - a.importance)
    .slice(0, MOST_NAMED);

function fillSpace(model: Model, stand: boolean, withLines: boolean): { space: Space; posts: Post[] } {
  const space = new Space(model.room.size);
  for (const node of model.nodes) if (!node.enclosure) space.fill(node.box, SOLID);
  const posts = stand ? planPosts(model, space) : [];
  if (withLines) {
    for (const { points } of posts) space.draw(points, FRAME);
    for (const { points, implied } of model.connections) if (!implied) space.draw(points, STRUT);
    for (const node of model.nodes)
      if (node.enclosure) cageEdges(node, model).forEach((ends) => space.draw(ends, FRAME));
  }
  return { space, posts };
}

/** The next size that is enough, rounded up to two figures or so. */
function sizeThatIs(isEnough: (size: number) => boolean, from: number): number | undefined {
  for (let size = Math.floor(from / 10) * 10 + 10; size <= PRINT_SIZE.most;) {
    if (isEnough(size)) return size;
    size += size < 1000 ? 10 : size < 10_000 ? 100 : 1000;
  }
  return undefined;
}

export function planPrint(scene: Scene, typeface: Typeface, size: number, stand: boolean): Plan {
  const named = mostImportant(scene.nodes);
  const widestOf = (nodes: SceneNode[]): number =>
    nodes.reduce((most, node) => Math.max(most, keyEntry(typeface, node).width), 0);
  const [widest, pose, room] = [widestOf(named), new Pose(scene), new Room(size, stand)];
  const side = pose.grownSide;
  const depthFor = (within: Room, count: number): number =>
    stand ? new Apron(within, count, widest).depth : 0;
  const capacityOf = (within: Room): number => (stand ? new Apron(within, named.length, widest).capacity : 0);

  const attempt = (reserved: number): Plan => {
    const scale = room.scaleFor(pose.extent, reserved);
    const model = pose.model(room, scale, reserved);
    const isTiny = scale * side < READABLE_NODE / 2;
    const { space, posts } = fillSpace(model, stand, !isTiny);
    const tagging = placeTags(model, space, {
      nodes: isTiny ? [] : mostImportant(model.nodes),
      typeface,
      mostNumbers: capacityOf(room),
      insist: scale * side >= READABLE_NODE,
    });
    const apron = stand ? new Apron(room, tagging.numbered.length, widestOf(tagging.numbered)) : undefined;
    const piers = stand && !isTiny ? planPiers(model) : [];
    return { model, posts: [...posts, ...piers], apron, isTiny, warnings: [], ...tagging };
  };
  // A key may take room from the scene, and a smaller scene may need a longer key.
  let plan = attempt(depthFor(room, 0));
  for (
    let round = 0;
    plan.apron && room.scaleFor(pose.extent, plan.apron.depth) < plan.model.scale;
    round++
  ) {
    plan = attempt(round < 2 ? plan.apron.depth : depthFor(room, named.length));
  }

  const all = scene.nodes.filter(({ label }) => label.length > 0).length;
  const unnamed =
    plan.tags.length > 0 ? `it names only ${plan.tags.length} of its ${all} nodes` : 'it names no node';
  if (plan.model.scale * side < READABLE_NODE || (stand && plan.tags.length < named.length)) {
    const needed = sizeThatIs((larger) => {
      const within = new Room(larger, stand);
      return (
        within.scaleFor(pose.extent, depthFor(within, named.length)) * side >= READABLE_NODE &&
        (!stand || capacityOf(within) >= named.length)
      );
    }, size);
    const loss = plan.tags.length < all ? `, and ${unnamed}` : '';
    const remedy = needed
      ? `It needs ${needed} mm (--size ${needed}).`
      : `It needs over ${PRINT_SIZE.most} mm.`;
    plan.warnings.push(
      `The diagram is too dense to print at ${size} mm: its parts crowd each other${loss}. ${remedy}`,
    );
  } else if (plan.tags.length < all) {
    const cause = stand ? `A print names at most ${MOST_NAMED} nodes` : 'Without a stand there is no key';
    plan.warnings.push(`${cause}, so ${unnamed}.`);
  }
  return plan;
}
