import { describe, expect, test } from 'vitest';
import { contrast } from '../../src/scene/colors';
import { focusOnFlow, focusOnNode } from '../../src/scene/focus';
import { lineColor, solidColor } from '../../src/scene/look';
import { detailOf, firstOpen, overviewOf } from '../../src/scene/overview';
import { resolveTheme } from '../../src/scene/theme';
import { drawn, indexOf, sceneOf } from './support';

const NESTED = `Outer[Boundary: Outer]
Inner[Boundary: Inner] in Outer
a[[a]] in Inner
b[[b]] in Outer
x((x))
y((y))
x --> a
x --> b
a --> b
y <-- b
flowpath "path" : x --> a --> b`;

describe('a scene', () => {
  test('leaves out a connection that only repeats the nesting, unless a flow path needs it', () => {
    const source = 'Page{Page}\nload[load]\nPage --> load';
    expect(drawn(sceneOf(source))).toEqual([]);
    expect(drawn(sceneOf(`${source} #start`))).toEqual(['Page>load']);
  });

  test('shows each type in the legend in the colour that most of it has, or else in grey', () => {
    const { legend } = sceneOf('a[[a]] {color: red}\nb[[b]]\nc[[c]]');
    expect(legend).toMatchObject([
      { key: 'store', type: 'store', label: 'Store', color: '#8a62e8', geometry: 'cube', count: 3 },
    ]);
    expect(sceneOf('a[[a]] {color: red}\nb[[b]] {color: blue}').legend[0].color).toBe('#8d96a6');
  });

  test('ranks a container above all that it holds', () => {
    const scene = sceneOf(NESTED);
    const [outer, inner, a] = ['Outer', 'Inner', 'a'].map((id) => scene.nodes[indexOf(scene, id)].importance);
    expect([outer > inner, inner > a]).toEqual([true, true]);
  });
});

describe('colours', () => {
  test('contrast is the WCAG ratio', () => {
    expect(contrast('#000000', '#ffffff')).toBe(21);
    expect(contrast('#767676', '#ffffff')).toBeCloseTo(4.54, 2);
  });

  test.each(['dark', 'light'] as const)('lines and solids stand out from the %s background', (name) => {
    const theme = resolveTheme({ theme: name });
    for (const color of ['#000000', '#ffffff', '#ffeb3b', '#9c27b0', theme.background]) {
      expect(contrast(lineColor(color, theme), theme.background)).toBeGreaterThanOrEqual(3);
      expect(contrast(solidColor(color, theme), theme.background)).toBeGreaterThanOrEqual(1.4);
    }
    expect(solidColor('#2196f3', theme)).toBe('#2196f3');
    expect(contrast(theme.quietText, theme.background)).toBeGreaterThan(4.5);
  });
});

describe('what the reader picks, closes and hides', () => {
  const scene = sceneOf(NESTED);
  const ids = (indices: number[]) => indices.map((index) => scene.nodes[index].id);
  const overview = overviewOf(scene);
  const reduced = (collapsed: string[], hidden: string[] = []) => {
    const open = new Set(
      [...firstOpen(overview)].filter((part) => !collapsed.includes(scene.nodes[part].id)),
    );
    return detailOf(overview, { open, hiddenTypes: new Set(hidden) }).scene;
  };

  test('a container lights its members and their neighbours; a step puts its hop first', () => {
    expect(ids(focusOnNode(scene, indexOf(scene, 'Inner')).nodes)).toEqual(['Inner', 'a', 'x', 'b']);
    expect(ids(focusOnFlow(scene, scene.flows[0], 1).nodes)).toEqual(['a', 'b', 'x']);
  });

  test('a closed container takes over the connections of its members, once each', () => {
    const closed = reduced(['Outer', 'Inner']);
    const outer = closed.nodes[indexOf(scene, 'Outer')];
    expect(closed.nodes.filter(({ hidden }) => !hidden).map(({ label }) => label[0])).toEqual([
      'Outer',
      'x',
      'y',
    ]);
    expect(drawn(closed)).toEqual(['x>Outer', 'y>Outer']);
    expect(outer.texts[1].lines).toEqual(['2 nodes']);
    const end = closed.connections[0].points.at(-1)!;
    const reach = (['x', 'y', 'z'] as const).map((k) => Math.abs(end[k] - outer.position[k]) / outer.size[k]);
    expect(Math.max(...reach)).toBeCloseTo(0.5);
    expect(drawn(reduced(['Inner']))).toEqual(['x>Inner', 'x>b', 'Inner>b', 'y>b']);
  });

  test('a hidden type takes its connections with it, but not its members', () => {
    expect(drawn(reduced([], ['service']))).toEqual(['a>b']);
    expect(drawn(reduced([], ['boundary']))).toEqual(drawn(scene));
    expect(drawn(reduced([], ['dataflow']))).toEqual([]);
  });
});
