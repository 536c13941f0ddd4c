import { labelLines } from '../../scene/label-text';
import type { Scene } from '../../scene/types';
import { oneLine } from '../parts/one-line';

const MOST_TOLD = 40;

const count = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ',');
const counted = (number: number, noun: string): string =>
  `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** The picture in words, for a reader who cannot see it. */
export function describe({ description, nodes, connections }: Scene): string {
  const nameOf = (index: number): string => oneLine(nodes[index].name);
  const links = connections.length > MOST_TOLD ? [] : connections;
  const told = links.map(({ source, target, arrowStart, arrowEnd, label }) => {
    const [from, to] = arrowStart && !arrowEnd ? [target, source] : [source, target];
    const said = label ? `: ${labelLines(label).join(' ')}` : '';
    return `${nameOf(from)} ${arrowStart === arrowEnd ? 'and' : 'to'} ${nameOf(to)}${said}.`;
  });
  const size = `A 3D diagram of ${counted(nodes.length, 'node')} and ${counted(connections.length, 'connection')}.`;
  return [description?.replace(/[^.!?]$/u, '$&.'), size, ...told].filter(Boolean).join(' ');
}

/** What a crowded picture leaves out, or nothing. Each entry is how many are shown, of how many. */
export function omissions(shown: Record<string, [number, number]>): string | undefined {
  const parts = Object.entries(shown)
    .filter(([, [some, all]]) => some < all)
    .map(([noun, [some, all]]) => `${count(some)} of ${counted(all, noun)}`);
  return parts.length > 0 ? `This picture shows ${parts.join(', ')}.` : undefined;
}
