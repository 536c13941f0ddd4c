import type { Link } from '../common/draft';
import type { Head } from '../vocabulary';

/** `->>` and its kin, the half arrows, and those turned round, such as `/|-`. */
export const ARROW = String.raw`(?:<<--?>>|--?(?:>>?|[xX)]|\|[\\/]|\\\\|//)|(?:[\\/]\||\\\\|//)--?)`;

const HEADS = new Map<string, Head | undefined>([
  ['>', 'none'],
  ['x', 'cross'],
  [')', 'open'],
  ...['|\\', '/|'].map((tip) => [tip, 'upper-half'] as const),
  ...['|/', '\\|'].map((tip) => [tip, 'lower-half'] as const),
]);

export function meaningOf(arrow: string): Pick<Link, 'type' | 'headAtStart' | 'headAtEnd' | 'values'> {
  const [before, after] = arrow.toLowerCase().split(/-+/);
  const isTurned = after === '';
  const tip = isTurned ? before : after;
  const isStick = tip === '//' || tip === '\\\\';
  const head = isStick ? ((tip === '//') === isTurned ? 'upper-barb' : 'lower-barb') : HEADS.get(tip);
  return {
    type: arrow.includes('--') ? 'controlflow' : 'dataflow',
    headAtStart: before !== '',
    headAtEnd: !isTurned,
    values: { [isTurned ? 'sourceHead' : 'targetHead']: head },
  };
}
