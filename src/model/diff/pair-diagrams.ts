import type { Graph } from '../graph';
import { pushTo } from '../id-list';
import { Pairing } from './pairing';

export interface Titled {
  title?: string;
  graph: Graph;
  /** Diagrams are paired inside one file before they are paired across files. */
  file: string;
}

// Of their names and ids, this share in common makes two diagrams one that was edited, not two that are unrelated.
const LEAST_LIKENESS = 0.3;
// A word that more diagrams than this hold, such as the id A, tells none of them apart, and would cost a look at each pair.
const MOST_HOLDERS = 50;

/** An id of one or two characters is in most diagrams. */
const wordsOf = ({ graph }: Titled): Set<string> =>
  new Set([...graph.nodes.values()].flatMap(({ id, name }) => (id.length > 2 ? [name, `#${id}`] : [name])));

/** Pairs the most alike first, among those with the same key. */
function pairByContent<Item extends Titled>(
  pairing: Pairing<Item>,
  keyOf: (item: Item) => string | undefined,
  least: number,
): void {
  const keyed = (item: Item): string[] => {
    const key = keyOf(item);
    return key === undefined ? [] : [...wordsOf(item)].map((word) => `${key}\0${word}`);
  };
  const [earlier, later] = [pairing.unpaired('before'), pairing.unpaired('after')];
  if (earlier.length === 0 || later.length === 0) return;
  const holders = new Map<string, { item: Item; size: number }[]>();
  for (const item of earlier) {
    const words = keyed(item);
    const holder = { item, size: words.length };
    for (const word of words) pushTo(holders, word, holder);
  }
  const candidates = later.flatMap((after) => {
    const words = keyed(after);
    const shared = new Map<{ item: Item; size: number }, number>();
    for (const list of words.map((word) => holders.get(word) ?? [])) {
      if (list.length > MOST_HOLDERS) continue;
      for (const holder of list) shared.set(holder, (shared.get(holder) ?? 0) + 1);
    }
    return [...shared].map(([{ item, size }, count]) => ({
      before: item,
      after,
      likeness: (2 * count) / (size + words.length),
    }));
  });
  for (const { before, after, likeness } of candidates.sort((a, b) => b.likeness - a.likeness)) {
    const areFree = !pairing.partnerOf(before, 'before') && !pairing.partnerOf(after, 'after');
    if (areFree && likeness >= least) pairing.pair(before, after);
  }
}

/** Equal for two diagrams with the same nodes and links, in any order. */
function fingerprint({ graph }: Titled): string {
  const nodes = [...graph.nodes.values()].map(({ id, name }) => `${id}\0${name}`);
  const links = [...graph.connections.values()].map(
    ({ source, target, label }) => `${source.nodeId}\0${target.nodeId}\0${label}`,
  );
  return JSON.stringify([nodes.sort(), links.sort()]);
}

/** By title, then by what they hold. A file's only diagram stays that, however much of it changed. */
export function pairDiagrams<Item extends Titled>(before: Item[], after: Item[]): Pairing<Item> {
  const pairing = new Pairing(before, after);
  const titleInFile = ({ file, title }: Item): string | undefined =>
    title === undefined ? undefined : `${file}\0${title}`;
  // Several diagrams under one heading share its title.
  pairing.by((item) => `${titleInFile(item) ?? item.file}\0${fingerprint(item)}`);
  pairByContent(pairing, titleInFile, 0);
  pairing.by(titleInFile);
  pairing.by((item) => `${item.file}\0${fingerprint(item)}`);
  pairByContent(pairing, ({ file }) => file, LEAST_LIKENESS);
  pairing.by(fingerprint);

  const counts = { before: new Map<string, number>(), after: new Map<string, number>() };
  for (const side of ['before', 'after'] as const)
    for (const { file } of pairing[side]) counts[side].set(file, (counts[side].get(file) ?? 0) + 1);
  pairing.by(({ file }, side) => (counts[side].get(file) === 1 ? file : undefined));
  pairByContent(pairing, ({ title }) => title, LEAST_LIKENESS);
  return pairing;
}
