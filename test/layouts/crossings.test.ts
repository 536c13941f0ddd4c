import { describe, expect, it } from 'vitest';
import { DIRECTIONS } from '../../layouts/types';
import { AST3DGenerator } from '../../src/index';
import { crossings } from '../scene/faults';
import { randomChart } from '../scene/random-chart';
import { sceneOf } from '../scene/support';
import { diagram, Drawing, range } from './support';

const SQUARE = 'web & job --> cache & store';
const crossingsOf = (body: string, direction = 'TB') => crossings(sceneOf(`flowchart ${direction}\n${body}`));
const rowsOf = ({ all, at }: Drawing) => new Set(all.map((index) => at(index).y.toFixed(6))).size;
const complete = (count: number) =>
  diagram(
    2 * count,
    range(count).flatMap((one) => range(count).map((other) => [one, count + other])),
  );

describe.each(DIRECTIONS)('running %s, no lines cross', (direction) => {
  it.each([
    ['where two nodes both lead to two others', SQUARE],
    [
      'where they do so through walls',
      `subgraph front\nweb\njob\nend\nsubgraph back\ncache\nstore\nend\n${SQUARE}`,
    ],
    ['where a leaf hangs between lines that meet', 'a --> b & c & d --> e\nb --> x\nc --> y\nd --> z'],
    [
      'where a start stands between lines that have parted',
      'a --> b & c & d --> e\nx --> b\ny --> c\nz --> d',
    ],
    ['in either of two separate parts', `${SQUARE}\na & b --> c & d`],
    [
      'where labelled leaves hang beside a shared node',
      `reader & card & note & home & loan & book\nreader -->|holds| card\nreader -->|writes| note\nreader -->|lives at| home\ncard -->|lists| loan
       book -->|lent as| loan\nbook -->|stands on| shelf\nbook -->|gets| note\nbook -->|has| tag
       card -->|pays| fee\ncard -->|names| branch`,
    ],
  ])('%s', (_, body) => expect(crossingsOf(body, direction)).toBe(0));

  it.each(DIRECTIONS)('after leaving one member of a subgraph that runs %s', (inner) => {
    for (const lines of ['a --> x\na --> y', 'a --> y\na --> x']) {
      const body = `subgraph g\ndirection ${inner}\na\nb\nc --> d\nend\nb --> x\n${lines}\nx --> y`;
      expect(crossingsOf(body, direction)).toBe(0);
    }
  });
});

describe('a subgraph that runs across the diagram', () => {
  const placesOf = (body: string, ...ids: string[]) => {
    const graph = new AST3DGenerator().generate(`flowchart TB\nsubgraph g\ndirection LR\n${body}`);
    return ids.map((id) => graph.getNode(id)!.transform.position);
  };

  it('sets members without links among them abreast of the lines that pass through', () => {
    const body = 'a\nb\nc\nend\ntop --> a & b & c --> foot';
    expect(new Set(placesOf(body, 'a', 'b', 'c').map(({ y }) => y)).size).toBe(1);
    expect(crossingsOf(`subgraph g\ndirection LR\n${body}`)).toBe(0);
  });

  it('keeps its direction if no line enters it', () => {
    const [a, b] = placesOf('a\nb\nend\ntop --> g', 'a', 'b');
    expect(a.x).toBeCloseTo(b.x);
  });

  it('hands its direction on to a subgraph within', () => {
    const [a, b] = placesOf('subgraph h\na --> b\nend\nend\ntop --> a', 'a', 'b');
    expect([a.y === b.y, a.x < b.x]).toEqual([true, true]);
  });

  it('gives ranks of their own to members with lines to both walls', () => {
    const body = 'subgraph g\ndirection LR\ns --> t\na\nb\nend\ntop --> a & b --> foot';
    expect(crossingsOf(body)).toBe(0);
  });
});

describe('a row more', () => {
  it('is taken for a crossing less, and every link still runs down', () => {
    const drawing = new Drawing(complete(2));
    expect(rowsOf(drawing)).toBe(3);
    for (const { source, target } of drawing.input.links)
      expect(drawing.at(source).y).toBeGreaterThan(drawing.at(target).y);
  });

  it('is not taken among very many crossings', () => {
    expect(rowsOf(new Drawing(complete(5)))).toBe(2);
  });

  it('is not taken against an alignment or a cap on the rows', () => {
    const alignments = [
      [0, 1],
      [2, 3],
    ].map((boxes) => ({ mode: 'row' as const, boxes }));
    expect(rowsOf(new Drawing({ ...complete(2), alignments }))).toBe(2);
    expect(rowsOf(new Drawing(complete(2), { layers: 2 }))).toBe(2);
  });

  it('is not taken for lines that are not drawn', () => {
    const { nodes } = new AST3DGenerator().generate('flowchart TB\na & b ~~~ c & d');
    expect(new Set([...nodes.values()].map(({ transform }) => transform.position.y)).size).toBe(2);
  });
});

it('keeps the crossings of random flowcharts down', () => {
  const counts = range(30).map((seed) => crossings(sceneOf(randomChart(10 + (seed % 15), seed))));
  expect(counts.reduce((a, b) => a + b)).toBeLessThan(4);
});
