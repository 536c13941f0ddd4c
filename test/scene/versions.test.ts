import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../layouts/graph/random';
import { isStale } from '../../src/model/anchors';
import { changesIn, type Version } from '../../src/model/diff/change-steps';
import { askedOf, shareLayout, versionOf } from '../../src/model/diff/versions';
import { Graph } from '../../src/model/graph';
import { guidesOf } from '../../src/model/hints';
import { buildScene } from '../../src/scene/build-scene';
import { isOwn } from '../../src/scene/owners';
import { merged } from '../support/changes';
import { compile } from '../support/compile';

type Choose = <Item>(...items: Item[]) => Item;

const RUNS = Number(process.env.FUZZ_RUNS ?? 25);
const range = (length: number) => Array.from({ length }, (_, at) => at);

/** Two texts that differ in a few of their choices. */
function pairOf(write: (choose: Choose) => string, seed: number): string[] {
  return [1, 2].map((side) => {
    const [shared, own] = [seededRandom(seed), seededRandom(1e6 * side + seed)];
    return write((...items) => {
      const [usual, rare] = [shared(), own()];
      return items[Math.floor((own() < 0.04 ? rare : usual) * items.length)];
    });
  });
}

function merfolk(choose: Choose): string {
  const ids = range(6).flatMap((at) => choose([], [`n${at}`], [`n${at}`], [`n${at}`], [`n${at}`]));
  const nodes = range(6).map((at) => {
    const head = `n${at}[${choose('Service', 'Store', 'Person')}: ${choose('Old', 'A longer name')} ${at}]`;
    const facts = `description: "${choose('d', 'e')}", tags: ["${choose('pci', 'web')}"], link: "https://example.com/${choose(1, 2)}"`;
    const line = `${head} ${choose('', 'in west', 'in east')} {${facts}, technology: "${choose('Go', 'C')}"}`;
    return ids.includes(`n${at}`) ? line : '';
  });
  const links = range(8)
    .map(() => [choose(...range(6)), choose('-->', '-.->', '<--'), choose(...range(6)), choose('', ' : "x"')])
    .filter(([from, , to]) => from !== to && ids.includes(`n${from}`) && ids.includes(`n${to}`));
  const flows = links.flatMap(([from, arrow, to], at) =>
    arrow === '-->' ? `flowpath "${choose('Go', 'Stop')} ${at}" : n${from} --> n${to}` : [],
  );
  const zones = ['west[Boundary: West]', `east[Boundary: East] ${choose('', 'in west')}`];
  return [
    ...zones,
    ...nodes,
    ...links.map(([a, arrow, b, label]) => `n${a} ${arrow} n${b}${label}`),
    ...flows,
  ].join('\n');
}

function flowchart(choose: Choose): string {
  const nodes = range(6).map((at) => {
    const [open, close] = choose(['[', ']'], ['{', '}'], ['((', '))']);
    return [choose(0, 1, 2), `n${at}${open}${choose('Old', 'A longer name')} ${at}${close}`] as const;
  });
  const inside = (group: number) => nodes.flatMap(([own, text]) => (own === group ? text : [])).join('\n');
  const links = range(7).map(
    () =>
      `n${choose(...range(7))} ${choose('-->', '-.->', '--o', '<-->', '---')}${choose('', '|x|')} n${choose(...range(7))}`,
  );
  return `flowchart LR\n${inside(0)}\nsubgraph West\n${inside(1)}\nend\nsubgraph East\n${inside(2)}\nend\n${links.join('\n')}`;
}

function sequence(choose: Choose): string {
  const open: string[] = [];
  const lines = range(18).map((at) => {
    const what = choose('say', 'say', 'say', 'say', 'note', 'open', 'open', 'else', 'end', 'end', 'wake', '');
    const [from, to, kind] = [choose('A', 'B', 'C'), choose('A', 'B', 'C'), choose('loop', 'alt', 'alt')];
    if (what === 'say') return `${from}->>${to}: m${at}`;
    if (what === 'note') return `Note over ${from}: n${at}`;
    if (what === 'wake') return `activate ${from}`;
    if (what === 'open' && open.push(kind)) return `${kind} g${at}`;
    if (what === 'else' && open.at(-1) === 'alt') return `else g${at}`;
    return what === 'end' && open.pop() ? 'end' : '';
  });
  return ['sequenceDiagram', 'autonumber', 'A->>B: hello', ...lines, ...open.map(() => 'end')].join('\n');
}

const bare = (text = '') => text.replace(/^[+−~]( |$)/, '');

/** The branches that a height lies in, as they are drawn. */
const branchesAt = ({ fragments }: Graph, y: number) =>
  fragments
    .filter(({ bottom, branches }) => bottom < y && y < branches[0].top)
    .map(({ branches }) => `${branches[0].kind} ${branches.findLast(({ top }) => y < top)?.value}`);

/** A sequence's messages and notes from the top, each with its height. */
const eventsOf = (graph: Graph) =>
  [
    ...[...graph.connections.values()].map(({ label = '', source }) => ({
      text: label,
      y: source.anchor!.y,
    })),
    ...[...graph.nodes.values()]
      .filter(({ shape }) => shape === 'note')
      .map(({ name, transform }) => ({ text: name, y: transform.position.y })),
  ].sort((a, b) => b.y - a.y);

/** All that a reader can see or ask, without places, colours and marks. */
function told(graph: Graph) {
  const { nodes, connections, flows, legend, mode } = buildScene(graph);
  const nameOf = (id: string) => bare(graph.getNode(id)?.name);
  const nameAt = (at: number) => bare(nodes[at]?.name);
  const lineAt = (at: number) => {
    const { source, target, type, label, start, end, implied } = connections[at];
    return [nameAt(source), nameAt(target), type, bare(label), start.head, end.head, implied];
  };
  const axes = mode === 'flat' ? (['x', 'y'] as const) : (['x', 'z'] as const);
  const drawnIn = ({ position }: (typeof nodes)[number]) =>
    nodes
      .filter(
        (box) =>
          isOwn(box) &&
          box.enclosure &&
          axes.every((k) => Math.abs(position[k] - box.position[k]) < box.size[k] / 2),
      )
      .map(({ name }) => bare(name));
  return {
    mode,
    nodes: nodes.filter(isOwn).map((node) => {
      const { id, type, geometry, description, link, properties, enclosure, parent } = node;
      return {
        ...{ name: nameOf(id), type, geometry, description, link, properties, enclosure },
        ...{ shape: graph.getNode(id)?.shape, container: nameAt(parent), flows: node.flows },
        drawnIn: enclosure ? [] : drawnIn(node),
        reach: [graph.getUpstream(id), graph.getDownstream(id)].map((ids) => ids.map(nameOf)),
        activations: graph.getNode(id)?.lifeline?.activations.map(({ level }) => level),
      };
    }),
    lines: [...connections.keys()].map(lineAt),
    numbers: [...graph.connections.values()].map(({ metadata }) => metadata.number),
    stale: [...graph.connections.values()].filter((line) =>
      isStale(line, graph.getNode(line.source.nodeId)!, graph.getNode(line.target.nodeId)!),
    ).length,
    notes: guidesOf(graph.metadata).map(({ source, target }) => [source, target].map(nameOf)),
    flows: flows.map(({ name, hops }) => [
      name,
      hops.map(({ connection, reversed }) => [lineAt(connection), reversed]),
    ]),
    cycles: graph.getCycles().map((ids) => ids.map(nameOf)),
    legend: legend.map(({ label, count }) => [label, count]),
    frames: graph.fragments.map(({ level, branches }) => [
      level,
      branches.map(({ kind, value }) => [kind, bare(value)]),
    ]),
    events:
      mode === 'sequence' &&
      eventsOf(graph).map(({ text, y }) => [
        bare(text),
        branchesAt(graph, y).map((one) => one.replace(/ [+−~]/, '')),
      ]),
  };
}

const placed = (text: string) => compile(text, { layout: { algorithm: 'hierarchical' } });

describe.each([
  ['Merfolk', merfolk],
  ['a flowchart', flowchart],
  ['a sequence', sequence],
])('of %s', (_, write) => {
  it('each version tells just what its diagram tells alone', () => {
    const layouts = new Set<boolean>();
    for (const seed of range(RUNS)) {
      const texts = pairOf(write, seed);
      const both = merged(texts[0], texts[1]);
      (['before', 'after'] as const).forEach((version, at) => {
        const alone = versionOf(both, version);
        expect(told(alone), `${version} of\n${texts.join('\n\n')}`).toEqual(told(placed(texts[at])));
        layouts.add(shareLayout(both, alone));
      });
    }
    expect(layouts.size).toBe(2);
  });
});

describe('among both versions of a sequence', () => {
  const drawn = (graph: Graph) =>
    eventsOf(graph).map(({ text, y }) => [...branchesAt(graph, y), text].join(' / '));
  const both = (before: string, after: string) =>
    merged(
      ...([before, after].map((text) => `sequenceDiagram\n${text.replace(/\b\w$/gm, 'A->>B: $&')}`) as [
        string,
        string,
      ]),
    );

  it('what was removed or added stands in just the branches that its own version has it in', () => {
    for (const seed of range(2 * RUNS)) {
      const texts = pairOf(sequence, seed);
      const graph = merged(texts[0], texts[1]);
      ['−', '+'].forEach((mark, at) => {
        const guard = (text: string) =>
          text.replace(/~ (g\d+) \(was (g\d+)\)/g, at === 0 ? '$2' : '$1').replaceAll(`${mark} `, '');
        const own = drawn(graph).filter((text) => text.split(' / ').at(-1)?.startsWith(mark));
        expect(drawn(placed(texts[at])), texts.join('\n\n')).toEqual(expect.arrayContaining(own.map(guard)));
      });
    }
  });

  it.each([
    ['after a loop', 'loop go\na\nend\nb\nc', 'loop go\na\nend\nc', ['loop go / a', '− b', 'c']],
    ['inside a new loop', 'a\nb\nc', 'loop go\na\nc\nend', ['loop + go / a', 'loop + go / c', '− b']],
    ['with its loop', 'loop go\na\nb\nend', 'a', ['loop − go / a', 'loop − go / − b']],
    [
      'with a first branch',
      'alt no\na\nelse yes\nb\nend',
      'alt yes\nb\nend',
      ['alt − no / − a', 'alt yes / b'],
    ],
    ['that a loop repeats', 'a\nloop go\na\nend', 'loop go\na\nend', ['− a', 'loop go / a']],
  ])('a message is removed %s', (_, before, after, rows) => {
    expect(drawn(both(before, after))).toEqual(rows);
  });

  it('a fragment that comes or goes moves nothing', () => {
    const graph = both('loop go\na\nend\nb', 'a\nopt may\nb\nend');
    const [before, after] = [versionOf(graph, 'before'), versionOf(graph, 'after')];
    expect([drawn(before), drawn(after)]).toEqual([
      ['loop − go / a', 'b'],
      ['a', 'opt + may / b'],
    ]);
    expect(eventsOf(before)).toEqual(eventsOf(after));
  });
});

it('asks After for the cycles of both, which together have one that neither has', () => {
  const graph = merged('graph\nA --> B', 'graph\nB --> A');
  expect([graph, askedOf(graph)].map((each) => each.getCycles().length)).toEqual([1, 0]);
});

it.each([
  ['new', '', 'sequenceDiagram\nloop go\nA->>+B: hi\nend', [0, 2]],
  ['gone', 'sequenceDiagram\nloop go\nA->>+B: hi\nend', '', [2, 0]],
  ['of another kind', 'graph\nA --> B --> C', 'sequenceDiagram\nloop go\nA->>B: hi\nend', [3, 2]],
])('has both versions of a diagram that is %s', (_, before, after, counts) => {
  const graph = merged(before, after);
  const countIn = (version: Version) => buildScene(versionOf(graph, version)).nodes.filter(isOwn).length;
  expect([countIn('before'), countIn('after')]).toEqual(counts);
});

it('switches a graph that was stored without its versions', () => {
  const json = merged('graph\nA[Old] --> B --> Gone', 'graph\nA[New] --> B --> Come').toJSON();
  const steps = changesIn(json.metadata)!.steps.map((step) =>
    step.change === 'changed' ? { ...step, before: { text: '~ Old' }, after: { text: '~ New' } } : step,
  );
  const graph = Graph.fromJSON({ ...json, metadata: { ...json.metadata, changes: { steps } } });
  const { nodes, connections } = buildScene(versionOf(graph, 'before'));
  expect(nodes.map(({ name }) => name)).toEqual(['~ Old', 'B', '− Gone']);
  expect(connections.map(({ label }) => label)).toEqual([undefined, '−']);
});
