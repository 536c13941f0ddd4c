import { AST3DGenerator, type Graph } from '../../src/index';
import { seededRandom } from '../bench/generate-diagram';

export const generator = new AST3DGenerator({ layout: { algorithm: 'none' } });

export const compileWith = (text: string, files: Record<string, string> = {}, path = 'view.merfolk') =>
  generator.generate(text, { path, load: (name) => files[name] });

export const idsOf = (graph: Graph) => [...graph.nodes.keys()];

export const linesOf = (graph: Graph) =>
  Array.from(graph.connections.values(), ({ source, target }) => `${source.nodeId}>${target.nodeId}`);

export const findingsOf = ({ diagnostics }: Pick<Graph, 'diagnostics'>) =>
  diagnostics.map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`);

export interface Picked {
  text: string;
  ids: string[];
}

/** A model as plain data and as text, with selectors whose nodes are worked out here, the slow way. */
export function randomModel(seed: number, most = 12) {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const oneOf = <Item>(items: readonly Item[]) => items[below(items.length)];
  const nodes = Array.from({ length: 3 + below(most - 2) }, (_, at) => ({
    id: `n${at}`,
    type: oneOf(['Service', 'Store', 'Queue']),
    parent: at > 0 && random() < 0.45 ? `n${below(at)}` : undefined,
    tags: ['a', 'b'].filter(() => random() < 0.3),
    owner: oneOf(['x', 'y', undefined]),
  }));
  const ids = nodes.map(({ id }) => id);
  const links = Array.from({ length: 1 + below(nodes.length * 1.5) }, () => ({
    left: oneOf(ids),
    right: oneOf(ids),
    arrow: oneOf(['-->', '-->', '-->', '-.->', '<--', '<-->', '---']),
  }));
  const hops = links.flatMap(({ left, right, arrow }, link) => [
    ...(arrow === '<--' ? [] : [{ from: left, to: right, link }]),
    ...(arrow.startsWith('<') ? [{ from: right, to: left, link }] : []),
  ]);
  const tagged = [...links.keys()].filter((at) => at === 0 || random() < 0.3);
  const statements = [
    ...nodes.map(({ id, type, parent, tags, owner }) => {
      const properties = `tags: [${tags.join(', ')}]${owner ? `, owner: ${owner}` : ''}`;
      return `${id}[${type}: ${id}] {${properties}} in ${parent ?? '<>'}`;
    }),
    ...links.map(
      ({ left, arrow, right }, at) => `${left} ${arrow} ${right}${tagged.includes(at) ? ' #trip' : ''}`,
    ),
  ];

  const trailOf = (id?: string): string[] => (id ? [id, ...trailOf(nodes[ids.indexOf(id)].parent)] : []);
  const withMembers = (picked: string[]) =>
    ids.filter((id) => trailOf(id).some((outer) => picked.includes(outer)));
  const where = (test: (node: (typeof nodes)[number]) => boolean) => nodes.filter(test).map(({ id }) => id);
  const spread = (starts: string[], steps: number, near: 'from' | 'to', far: 'from' | 'to') => {
    let found = starts;
    for (let step = 0; step < steps; step++) {
      const reached = found;
      found = ids.filter(
        (id) => reached.includes(id) || hops.some((hop) => reached.includes(hop[near]) && hop[far] === id),
      );
    }
    return found;
  };
  const simple = (): Picked => {
    const { id, type } = oneOf(nodes);
    const [tag, owner] = [oneOf(['a', 'b']), oneOf(['x', 'y'])];
    return oneOf([
      { text: id, ids: [id] },
      { text: id, ids: [id] },
      { text: type, ids: where((node) => node.type === type) },
      { text: `#${tag}`, ids: where((node) => node.tags.includes(tag)) },
      { text: `owner=${owner}`, ids: where((node) => node.owner === owner) },
      { text: 'flow "trip"', ids: tagged.flatMap((at) => [links[at].left, links[at].right]) },
    ]);
  };
  const selector = (): Picked => {
    const inner = simple();
    if (random() < 0.6) return inner;
    const [word, written] = [oneOf(['around', 'upstream', 'downstream']), oneOf([undefined, 0, 1, 2])];
    const [starts, steps] = [withMembers(inner.ids), written ?? (word === 'around' ? 1 : ids.length)];
    return {
      text: `${word} ${inner.text} ${written ?? ''}`,
      ids: [
        ...(word === 'upstream' ? [] : spread(starts, steps, 'from', 'to')),
        ...(word === 'downstream' ? [] : spread(starts, steps, 'to', 'from')),
      ],
    };
  };
  const selectors = (least: number) => Array.from({ length: least + below(3 - least) }, selector);
  return { ids, links, hops, tagged, statements, trailOf, withMembers, selectors, random, below, oneOf };
}

export const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
export const written = (picked: Picked[]) => picked.map(({ text }) => text).join(', ');
export const matched = (picked: Picked[]) => picked.flatMap(({ ids }) => ids);
