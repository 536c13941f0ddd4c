import { endsOfHop } from '../focus';
import type { Scene, SceneBranch, SceneHop } from '../types';
import type { Stop } from './stops';

/** The number that the picture gives it. */
export const numberOfHop = ({ autonumber, number }: SceneHop): number => autonumber ?? number;

/** `alt`, or `alt, else`: a further branch also names its fragment. */
export const wordsOfBranch = ({ kind, opener }: SceneBranch): string =>
  kind === opener ? kind : `${opener}, ${kind}`;

/** `loop [daily] › alt, else [sold out]`, or nothing outside all fragments. */
export const branchesOf = ({ within }: Stop): string =>
  within.map((branch) => wordsOfBranch(branch) + (branch.guard && ` [${branch.guard}]`)).join(' › ');

/** `Note over Shop and Orders`. */
export function placeOfNote({ nodes }: Scene, { note, about = [] }: Stop): string {
  const { side } = nodes[note!].properties;
  const word = side === 'left' || side === 'right' ? `${side} of` : 'over';
  return about.length > 0 ? `Note ${word} ${about.map((at) => nodes[at].name).join(' and ')}` : 'Note';
}

function toldHop(scene: Scene, hop: SceneHop): string {
  const [from, to] = endsOfHop(scene, hop).map((node) => scene.nodes[node].name);
  const said = [hop.label, hop.note].filter(Boolean).join('. ');
  return `${from} ${hop.isReply ? 'replies to' : 'to'} ${to}${said && ` (${said})`}`;
}

/** Each stop in words, for a reader who cannot see them. Branches are named wherever they change. */
export const toldStops = (scene: Scene, stops: readonly Stop[], isNumbered = false): string[] =>
  stops.map((stop, at) => {
    const { hop, note, turn, within } = stop;
    const before = stops[at - 1]?.within.at(-1);
    const place =
      within.at(-1) !== before &&
      (within.length > 0 ? `In ${branchesOf(stop)}` : turn || `After the ${stops[at - 1].within[0].opener}`);
    const lead = [...new Set([turn, place])].filter(Boolean).join('. ');
    const told = hop ? toldHop(scene, hop) : `${placeOfNote(scene, stop)} (${scene.nodes[note!].name})`;
    return `${lead && `${lead}: `}${hop && isNumbered ? `${numberOfHop(hop)}. ` : ''}${told}`;
  });

/** Where a step goes: a name, an arrow, a name, and what else is to be said of its way. */
export function wayOf(scene: Scene, hop: SceneHop): string[] {
  const [from, to] = endsOfHop(scene, hop).map((node) => scene.nodes[node].name);
  const isUnconnected = scene.connections[hop.connection].stepOf !== undefined;
  return [from, ' → ', to, `${hop.isReply ? ' · reply' : ''}${isUnconnected ? ' · no connection' : ''}`];
}
