// What an overview sums up and leaves out, in words. Each figure is counted from what is drawn.
import { counted, withCommas } from '../../text/count';
import { isOwn } from '../owners';
import type { Scene, SceneConnection } from '../types';
import { warmthOf } from './hues';
import type { Line, Overview } from './types';

/** How warm a part has to be to look green, and to look amber. */
const LOOKS = { green: 0.4, warm: 0.65 };

const WAYS = {
  still: 'To see it whole, use --detail all, or detail=all on its fence.',
  viewer: 'Open or pick a part to see more. The option detail=all draws it whole.',
};

/** The parts and the lines as they are drawn. */
type Picture = Pick<Scene, 'nodes' | 'connections'>;

const listed = (items: readonly string[]): string =>
  [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');

const isPlain = ({ head = 'arrow' }: SceneConnection['end']): boolean => head === 'arrow';

const isConnection = (connection: SceneConnection): boolean =>
  isOwn(connection) && connection.stepOf === undefined;

function summaryOf(
  { scene, firstGroup, root, tops, held }: Overview,
  shown: readonly number[],
  lines: readonly Line[],
): string {
  const all = scene.nodes.slice(0, firstGroup).filter(isOwn).length;
  // As the plates count, of which one may be under all the rest.
  const nodes = (tops.length === 1 && held[tops[0]]) || held[root];
  const whole = listed([
    counted(nodes, 'node'),
    ...(all > nodes ? [counted(all - nodes, 'container')] : []),
    counted(scene.connections.filter(isConnection).length, 'connection'),
  ]);
  const parts = shown.filter((part) => isOwn(scene.nodes[part]));
  const drawn = lines.filter(({ isPruned }) => !isPruned);
  return `${whole}, shown as ${counted(parts.length, 'part')} and ${counted(drawn.length, 'line')}.`;
}

/** Where no one plate holds the rest, the reader would have to add up the roofs. */
function heldOf({ firstGroup, root, tops, held }: Overview, { nodes }: Picture): string {
  const own = nodes.slice(0, firstGroup).filter(isOwn);
  const inside = own.filter(({ hidden }) => hidden).length;
  if (tops.length === 1 || inside === 0) return '';
  const kinds = own.length > held[root] ? 'nodes and containers' : 'nodes';
  return `Closed parts hold ${inside < own.length ? withCommas(inside) : 'all'} of the ${withCommas(own.length)} ${kinds}.`;
}

/** What is not in the `picture`. */
function omissionsOf({ scene, firstGroup }: Overview, picture: Picture, lines: readonly Line[]): string {
  const all = scene.connections.filter(isConnection);
  const drawn = lines.filter(({ isPruned }) => !isPruned);
  const [shown, between] = [drawn, lines].map(
    (some) =>
      some.flatMap(({ connections }) => connections).filter((at) => isConnection(scene.connections[at]))
        .length,
  );
  const lost = (count: (connection: SceneConnection) => number): number =>
    all.reduce((sum, each) => sum + (each.implied ? 0 : count(each)), 0) -
    drawn.reduce((sum, { index }) => sum + count(picture.connections[index]), 0);
  const labels = lost(({ texts }) => texts.length);
  const heads = lost(({ start, end }) => Number(!isPlain(start)) + Number(!isPlain(end)));
  const withoutRows = scene.nodes.slice(0, firstGroup).filter(({ texts }, part) => {
    const look = picture.nodes[part];
    return texts.length > 1 && (look.hidden || look.texts.length < texts.length);
  }).length;
  const leftOut = [
    all.length > between && `${counted(all.length - between, 'connection')} inside parts`,
    between > shown && `${counted(between - shown, 'connection')} between parts`,
    labels > 0 && counted(labels, 'label'),
    heads > 0 && `${counted(heads, 'symbol')} at the ends of lines`,
    withoutRows > 0 && `the rows of ${counted(withoutRows, 'node')}`,
  ].filter((item) => item !== false);
  return leftOut.length > 0 ? `Left out: ${listed(leftOut)}.` : '';
}

/** Only of colours that are in the picture. */
function coloursOf(overview: Overview, closed: readonly number[]): string {
  const warmth = warmthOf(overview);
  const most = closed.reduce((highest, part) => Math.max(highest, warmth(part) ?? 0), 0);
  if (most < LOOKS.green) return '';
  return `The ${most < LOOKS.warm ? 'greener' : 'warmer'} a part, the more of the rest leads to it.`;
}

export function noteOf(
  overview: Overview,
  picture: Picture,
  shown: readonly number[],
  lines: readonly Line[],
  isStill?: boolean,
): Pick<Scene, 'summary' | 'note'> {
  const [{ prefix, firstGroup }, { nodes }] = [overview, picture];
  const own = lines.filter(({ index }) => isConnection(overview.scene.connections[index]));
  const summary = summaryOf(overview, shown, own);
  const sentences = [
    summary,
    heldOf(overview, picture),
    omissionsOf(overview, picture, own),
    coloursOf(
      overview,
      shown.filter((part) => !nodes[part].part?.open),
    ),
    prefix &&
      shown.some((part) => part >= firstGroup || nodes[part].name.startsWith(prefix)) &&
      `Names leave out “${prefix}”.`,
    isStill ? WAYS.still : WAYS.viewer,
  ];
  return { summary, note: sentences.filter(Boolean).join(' ') };
}
