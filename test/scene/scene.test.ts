import { describe, expect, test } from 'vitest';
import { distance, vec } from '../../src/geometry/vector';
import { contrast } from '../../src/scene/colors';
import { focusOnFlow, focusOnNode } from '../../src/scene/focus';
import { labelLines, narrowerLines } from '../../src/scene/label-text';
import { lineColor, solidColor } from '../../src/scene/look';
import { quietLines } from '../../src/scene/quiet-lines';
import { reduceScene } from '../../src/scene/reduce';
import { smoothed } from '../../src/scene/smooth';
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
    expect(legend).toEqual([{ type: 'store', label: 'Store', color: '#9c27b0', geometry: 'cube', count: 3 }]);
    expect(sceneOf('a[[a]] {color: red}\nb[[b]] {color: blue}').legend[0].color).toBe('#8d96a6');
  });

  test('ranks a container above all that it holds', () => {
    const scene = sceneOf(NESTED);
    const [outer, inner, a] = ['Outer', 'Inner', 'a'].map((id) => scene.nodes[indexOf(scene, id)].importance);
    expect([outer > inner, inner > a]).toEqual([true, true]);
  });

  test('draws repeated connections once only when they are a crowd', () => {
    const [few, many] = [3, 400].map((count) =>
      quietLines(sceneOf(`a[[a]]\nb[[b]]\n${'a --> b\n'.repeat(count)}`)),
    );
    expect([few.lines.length, many.lines.length]).toEqual([3, 1]);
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

describe('label text', () => {
  test('wraps at spaces, and cuts a very long name', () => {
    expect(labelLines('Content Delivery Network')).toEqual(['Content Delivery', 'Network']);
    expect(labelLines('x'.repeat(10_000))).toEqual([`${'x'.repeat(35)}…`]);
  });

  test('narrows at a space or a capital, where that helps', () => {
    expect(narrowerLines(['AuthenticationService'])).toEqual(['Authentication', 'Service']);
    expect(narrowerLines(['Payment gateway'])).toEqual(['Payment', 'gateway']);
    expect(narrowerLines(['Internationalisation'])).toBeUndefined();
    expect(narrowerLines(['A name'])).toBeUndefined();
  });
});

describe('smoothing', () => {
  test('brings a polygon near to its circle, and leaves a corner sharp', () => {
    const ring = Array.from({ length: 9 }, (_, step) => vec(Math.cos(step / 2), Math.sin(step / 2), 0));
    // The middle of each straight piece is 0.031 inside the circle.
    for (const point of smoothed(ring).slice(4, -4)) expect(distance(point, vec(0, 0, 0))).toBeCloseTo(1, 2);
    expect(smoothed([vec(1, 0, 0), vec(0, 0, 0), vec(0, 1, 0)]).every(({ x, y }) => x === 0 || y === 0)).toBe(
      true,
    );
  });
});

describe('what the reader picks, closes and hides', () => {
  const scene = sceneOf(NESTED);
  const ids = (indices: number[]) => indices.map((index) => scene.nodes[index].id);
  const reduced = (collapsed: string[], hidden: string[] = []) =>
    reduceScene(scene, { collapsed: new Set(collapsed), hiddenTypes: new Set(hidden) });

  test('a container lights its members and their neighbours; a step puts its hop first', () => {
    expect(ids(focusOnNode(scene, indexOf(scene, 'Inner')).nodes)).toEqual(['Inner', 'a', 'x', 'b']);
    expect(ids(focusOnFlow(scene, scene.flows[0], 1).nodes)).toEqual(['a', 'b', 'x']);
  });

  test('a closed container takes over the connections of its members, once each', () => {
    const closed = reduced(['Outer', 'Inner']);
    const outer = closed.nodes[indexOf(scene, 'Outer')];
    expect(closed.nodes.filter(({ hidden }) => !hidden).map(({ label }) => label[0])).toEqual([
      'Outer +3',
      'x',
      'y',
    ]);
    expect(drawn(closed)).toEqual(['x>Outer', 'y>Outer']);
    expect(distance(closed.connections[0].points.at(-1)!, outer.position)).toBeLessThan(outer.size.x);
    expect(drawn(reduced(['Inner']))).toEqual(['x>Inner', 'x>b', 'Inner>b', 'y>b']);
  });

  test('a hidden type takes its connections with it, but not its members', () => {
    expect(drawn(reduced([], ['service']))).toEqual(['a>b']);
    expect(drawn(reduced([], ['boundary']))).toEqual(drawn(scene));
    expect(drawn(reduced([], ['dataflow']))).toEqual([]);
  });
});
