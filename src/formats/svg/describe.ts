import { isOwn } from '../../scene/owners';
import type { Scene } from '../../scene/types';
import { counted } from '../../text/count';
import { oneLine } from '../parts/one-line';

const MOST_TOLD = 40;

/** The picture in words, for a reader who cannot see it. A flow's `steps` stand for its connections. */
export function describe(
  { description, note, nodes: drawn, connections: lines }: Scene,
  steps?: string[],
): string {
  const [nodes, connections] = [drawn.filter(isOwn), lines.filter(isOwn)];
  const nameOf = (index: number): string => oneLine(nodes[index].name);
  const links = !note && connections.length > MOST_TOLD ? [] : connections;
  const told = links.slice(0, MOST_TOLD).map(({ source, target, arrowStart, arrowEnd, label }) => {
    const [from, to] = arrowStart && !arrowEnd ? [target, source] : [source, target];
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
