import { stopsOf } from '../../scene/flows/stops';
import { toldStops } from '../../scene/flows/words';
import { isOwn } from '../../scene/owners';
import type { Scene, SceneFlow } from '../../scene/types';
import { counted } from '../../text/count';
import { oneLine } from '../parts/one-line';

const MOST_TOLD = 40;

/** A flow's stops, each as a sentence. */
export const stepsOf = (scene: Scene, flow: SceneFlow): string[] =>
  toldStops(scene, stopsOf(scene, flow), true).map((step) => `${step}.`);

/** The picture in words, for a reader who cannot see it. A flow's `steps` stand for its connections. */
export function describe(scene: Scene, given?: string[]): string {
  const { description, note, nodes: drawn, connections: lines, timeline, flows } = scene;
  // A bare list of a sequence's messages would tell its alternatives as one story.
  const story = timeline && flows.find(({ hops }) => hops.length === lines.filter(isOwn).length);
  const steps = given ?? (story && story.hops.length <= MOST_TOLD ? stepsOf(scene, story) : undefined);
  const [nodes, connections] = [drawn.filter(isOwn), lines.filter(isOwn)];
  const names: string[] = [];
  const nameOf = (index: number): string => (names[index] ??= oneLine(nodes[index].name));
  const links = !note && connections.length > MOST_TOLD ? [] : connections;
  const told = links.slice(0, MOST_TOLD).map(({ source, target, arrowStart, arrowEnd, label }) => {
    const from = arrowStart && !arrowEnd ? target : source;
    const to = arrowStart && !arrowEnd ? source : target;
    const said = label ? `: ${oneLine(label)}` : '';
    return `${nameOf(from)} ${arrowStart === arrowEnd ? 'and' : 'to'} ${nameOf(to)}${said}.`;
  });
  const size =
    note ??
    `A 3D diagram of ${counted(nodes.length, 'node')} and ${counted(connections.length, 'connection')}.`;
  return [description?.replace(/[^.!?]$/u, '$&.'), size, ...(steps?.map((step) => oneLine(step)) ?? told)]
    .filter(Boolean)
    .join(' ');
}
