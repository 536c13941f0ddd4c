// How big the diagram comes out, and which of its texts are then too small to stand in their places.
import { MODES } from '../../../layouts/modes';
import { UNTITLED } from '../../compiler/assemble';
import type { Vec3 } from '../../geometry/vector';
import { isWritten } from '../../scene/texts';
import type { Scene, SceneConnection, SceneNode } from '../../scene/types';
import { EM } from '../../text/measure';
import { PRINT_SIZE } from '../check-options';
import { Apron } from './apron';
import { GOOD_EM, LEAST_EM, READABLE_NODE, Room } from './measures';
import { flattenSequence } from './flatten';
import { modelOf, type Model } from './model';
import { layNamesDown } from './objects';
import { Pose } from './pose';
import { roomOnRoof } from './roofs';

/** A node or a connection that has something to say. */
export interface Caption {
  of: 'nodes' | 'connections';
  index: number;
  /** All of it, as an entry of the key. */
  entry: string;
  /** The most that its first text can have, in world units. A label counts as a name, so that the two are spelt out together. */
  size: number;
}

export interface Plan {
  model: Model;
  /** With a stand. */
  apron?: Apron;
  /** Those that stand in their places, and those that a number stands in for. */
  spelt: Caption[];
  numbered: Caption[];
  warnings: string[];
}

/** Letters take a hundred triangles each. */
const MOST_CAPTIONS = 1500;

/** The most important first, and names before labels. */
function captionsOf({ nodes, connections, textScale }: Scene): Caption[] {
  const caption = (
    of: Caption['of'],
    index: number,
    { texts }: SceneNode | SceneConnection,
    whole?: string,
    room = 1,
  ): Caption[] => {
    const said = texts.filter(isWritten);
    // Lines that were broken inside a word are joined again.
    const bare = (text: string): string => text.replace(/\s/g, '');
    const entry = said
      .map(({ lines }) => (whole && bare(whole) === bare(lines.join('')) ? whole : lines.join(' ')))
      .join(' · ');
    return said.length > 0 ? [{ of, index, entry, size: Math.max(textScale * EM, room * said[0].size) }] : [];
  };
  return [
    ...nodes
      .flatMap((node, index) => caption('nodes', index, node, node.name, roomOnRoof(node)))
      .sort((a, b) => nodes[b.index].importance - nodes[a.index].importance),
    ...connections.flatMap((line, index) =>
      line.implied ? [] : caption('connections', index, line, line.label),
    ),
  ];
}

interface Fit extends Pick<Plan, 'apron' | 'spelt' | 'numbered'> {
  room: Room;
  scale: number;
  /** What is wrong at this size, if anything. */
  fault?: 'dense' | 'fine';
}

function fitAt(size: number, stand: boolean, scene: Scene, pose: Pose, captions: Caption[]): Fit {
  const room = new Room(size, stand, pose.isRelief);
  // A flowchart is unreadable by a key, so its blocks carry their text for as long as any nozzle can print that.
  const isFlowchart = !pose.isCity && !pose.hasObjects && scene.nodes.some(({ block }) => block);
  const leastEm = stand && !isFlowchart ? GOOD_EM : LEAST_EM;
  const title = [scene.title === UNTITLED ? '' : scene.title, scene.summary].filter(Boolean).join(' · ');
  // A key takes room from the scene, and a smaller scene may need a longer key.
  for (let small: Caption[] = []; ;) {
    // Numbers on a model so small would hide it.
    const isTiny = room.scaleFor(pose.extent, 0) * pose.side < READABLE_NODE / 2;
    const entries = isTiny ? [] : [...new Set(small.map(({ entry }) => entry))];
    const apron = stand ? new Apron(room, title, entries) : undefined;
    const scale = room.scaleFor(pose.extent, apron?.depth ?? 0);
    const tooSmall = captions.filter((caption) => caption.size * scale < leastEm);
    if (tooSmall.length > small.length) {
      small = tooSmall;
      continue;
    }
    const isSmall = new Set(small);
    const spelt = captions.filter((caption) => !isSmall.has(caption));
    const numbered = small.filter(({ entry }) => apron?.entries.has(entry));
    const isDense = scale * pose.side < READABLE_NODE || numbered.length < small.length;
    const fault = isDense
      ? 'dense'
      : spelt.some((caption) => caption.size * scale < GOOD_EM)
        ? 'fine'
        : undefined;
    return { room, scale, apron, spelt, numbered, fault };
  }
}

/** The next size that is enough, in steps of a few per cent, to two figures. */
function sizeThatIs(isEnough: (size: number) => boolean, from: number): number | undefined {
  for (let size = from; size < PRINT_SIZE.most;) {
    const step = 10 ** Math.max(1, Math.floor(Math.log10(size)) - 1);
    size = Math.min(PRINT_SIZE.most, step * Math.ceil((1.03 * size) / step));
    if (isEnough(size)) return size;
  }
  return undefined;
}

/** Names before labels, and each from the far side to the near one. */
function inReadingOrder(captions: Caption[], model: Model): Caption[] {
  const place = ({ of, index }: Caption): Vec3 => model[of][index].texts[0].origin;
  return captions.toSorted(
    (a, b) =>
      Number(b.of === 'nodes') - Number(a.of === 'nodes') ||
      place(b).y - place(a).y ||
      place(a).x - place(b).x,
  );
}

export function planPrint(drawn: Scene, size: number, stand: boolean): Plan {
  const scene = MODES[drawn.mode].hasObjects ? layNamesDown(drawn) : flattenSequence(drawn);
  const [pose, all] = [new Pose(scene), captionsOf(scene)];
  const captions = all.slice(0, MOST_CAPTIONS);
  const { room, scale, fault, apron, spelt, numbered } = fitAt(size, stand, scene, pose, captions);

  const warnings: string[] = [];
  const shown = `it has ${spelt.length + numbered.length} of its ${all.length} names and labels`;
  if (fault) {
    const needed = sizeThatIs((larger) => !fitAt(larger, stand, scene, pose, captions).fault, size);
    const remedy = needed
      ? `It needs ${needed} mm (--size ${needed}).`
      : `It needs over ${PRINT_SIZE.most} mm.`;
    const em = scale * spelt.reduce((least, caption) => Math.min(least, caption.size), Infinity);
    const loss = spelt.length + numbered.length < all.length ? `, and ${shown}` : '';
    warnings.push(
      fault === 'dense'
        ? `The diagram is too dense to print at ${size} mm: its parts crowd each other${loss}. ${remedy}`
        : `At ${size} mm the letters are ${(Math.floor(10 * em) / 10).toFixed(1)} mm, which takes a 0.2 mm nozzle or resin. ${remedy.replace('It', 'For a 0.4 mm nozzle it')}`,
    );
  }
  if (fault !== 'dense' && captions.length < all.length)
    warnings.push(`A print holds at most ${MOST_CAPTIONS} names and labels, so ${shown}.`);
  const model = modelOf(scene, pose, room, scale, apron?.depth ?? 0);
  apron?.sort(inReadingOrder(numbered, model).map(({ entry }) => entry));
  return { model, apron, spelt, numbered, warnings };
}
