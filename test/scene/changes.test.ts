import { describe, expect, it } from 'vitest';
import { shareLayout, versionOf } from '../../src/model/diff/versions';
import { CHANGE_COLORS } from '../../src/model/palette';
import { buildScene } from '../../src/scene/build-scene';
import { pictureOf } from '../../src/scene/overview';
import { merged } from '../support/changes';
import { compile } from '../support/compile';

describe('two versions in one layout', () => {
  const graph = merged('graph\nA[Old] --> B --> Gone', 'graph\nA[New] --> B -->|go| Come');

  it('are told apart by a mark and a kind of line', () => {
    const { nodes, connections } = buildScene(graph);
    expect(nodes.map(({ name, block }) => [name, block?.dashed])).toEqual([
      ['~ New\n(was Old)', false],
      ['B', false],
      ['− Gone', true],
      ['+ Come', false],
    ]);
    expect(connections.map(({ label, lineStyle }) => [label, lineStyle])).toEqual([
      [undefined, 'solid'],
      ['−', 'dashed'],
      ['+ go', 'thick'],
    ]);
  });

  it.each([
    ['before', ['~ Old', 'B', '− Gone'], [undefined, '−']],
    ['after', ['~ New', 'B', '+ Come'], [undefined, '+ go']],
  ] as const)('show %s alone, with nothing moved', (version, names, labels) => {
    const { nodes, connections } = buildScene(versionOf(graph, version));
    expect(nodes.map(({ name }) => name)).toEqual(names);
    expect(connections.map(({ label }) => label)).toEqual(labels);
    expect(nodes.map(({ position }) => position)).toEqual(
      nodes.map(({ id }) => graph.getNode(id)?.transform.position),
    );
  });
});

it('keeps a removed node apart from the one that got its number', () => {
  const { nodes, connections } = buildScene(merged('graph\n0[a] --> 1[b]', 'graph\n0[a] --> 1[c]'));
  expect(connections.map(({ label, target }) => `${label} ${nodes[target].name}`)).toEqual([
    '− − b',
    '+ + c',
  ]);
});

it('draws a removed message and a removed note where they were in their sequence', () => {
  const [start, end] = ['sequenceDiagram\nA->>B: one\n', 'B->>A: three'];
  const { nodes, connections } = buildScene(
    merged(`${start}Note over A: hm\nA->>B: two\n${end}`, start + end),
  );
  const heights = [
    ...connections.map(({ label, points }) => ({ text: label, y: points[0].y })),
    ...nodes.filter(({ change }) => change).map(({ name, position }) => ({ text: name, y: position.y })),
  ];
  expect(heights.sort((a, b) => b.y - a.y).map(({ text }) => text)).toEqual([
    'one',
    '− hm',
    '− two',
    'three',
  ]);
});

it('draws the frame of a fragment in the colour of what became of it', () => {
  const loops = (...guards: string[]) =>
    `sequenceDiagram\n${guards.map((guard) => `loop ${guard}\nA->>B: ${guard[0]}\nend\n`).join('')}`;
  const { nodes } = buildScene(merged(loops('a', 'b', 'c1'), loops('a', 'c2', 'd')));
  const [kept, ...others] = nodes.filter(({ enclosure }) => enclosure).map(({ block }) => block?.side);
  expect(others).toEqual([CHANGE_COLORS.removed, CHANGE_COLORS.changed, CHANGE_COLORS.added]);
  expect(others).not.toContain(kept);
});

it('opens the changed parts of a big diagram, closes the others, and draws only the lines that changed', () => {
  const folders = Array.from({ length: 12 }, (_, folder) => {
    const files = Array.from({ length: 25 }, (_, file) => `f${folder}_${file}`);
    return `subgraph d${folder}\n${files.join(' --> ')}\nend\n`;
  });
  const before = `graph\n${folders.join('')}f1_1 --> f2_2\n`;
  const { nodes, connections } = pictureOf(buildScene(merged(before, `${before}f3_1 --> f7_2`)));
  expect(nodes.filter(({ part }) => part?.open).map(({ id }) => id)).toEqual(['d3', 'd7']);
  expect(nodes.filter(({ part }) => part && !part.open)).toHaveLength(10);
  expect(connections.map(({ source, target }) => nodes[source].id + nodes[target].id)).toEqual(['f3_1f7_2']);
});

it('opens the same parts of a big diagram in a version that lacks the change', () => {
  const folders = Array.from({ length: 22 }, (_, folder) => {
    const files = Array.from({ length: 15 }, (_, file) => `f${folder}_${file}`);
    return `subgraph d${folder}\n${files.join(' --> ')}\nend\n`;
  });
  const before = `graph\n${folders.join('')}`;
  const graph = merged(before, before.replace('f3_14', 'f3_14\nfresh'));
  const { nodes } = pictureOf(buildScene(versionOf(graph, 'before')));
  expect(nodes.filter(({ part }) => part?.open).map(({ id }) => id)).toEqual(['d3']);
  expect(shareLayout(graph, versionOf(graph, 'before'))).toBe(true);
});

it('names a changed file that is a speck in a still picture of a code base again, large', () => {
  const folders = Array.from({ length: 24 }, (_, folder) => {
    const files = Array.from({ length: 30 }, (_, file) => `f${folder}_${file}`);
    return `subgraph d${folder}\n${files.join('; ')}\nend\n`;
  });
  const before = `graph\n${folders.join('')}`;
  const { nodes } = pictureOf(buildScene(merged(before, before.replace('f3_1;', 'f3_1; fresh; newer;'))));
  const repeated = nodes.filter(({ part, texts }) => !part && texts.length > 1);
  expect(repeated.map(({ texts }) => texts[1].lines)).toEqual([['+ fresh'], ['+ newer']]);
  for (const { texts } of repeated) expect(texts[1].size).toBeGreaterThan(1.5 * texts[0].size);
});

it('takes other metadata under the same key for an ordinary diagram’s', () => {
  expect(buildScene(compile('changes: many\nA[a]')).changes).toBeUndefined();
});
