import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ARCHITECTURE } from '../../../grammar/architecture';
import { C4 } from '../../../grammar/c4';
import { CLASS } from '../../../grammar/class';
import { ER } from '../../../grammar/er';
import { SEQUENCE } from '../../../grammar/sequence';
import { STATE } from '../../../grammar/state';
import { write as printMerfolk } from '../../../src/formats/merfolk';
import { Graph } from '../../../src/index';
import { isColor } from '../../../src/model/color';
import { writeCompactGraph } from '../../../src/model/json-writer';
import { buildScene } from '../../../src/scene/build-scene';
import { compile } from '../../support/compile';
import { fuzzing, mutationsOf } from '../../support/mutate';
import { SAMPLES } from './samples';

const SCRAPS = [
  ...'[](){}<>|"`~\\/;:,#%@*+.-\n\t\u200b\ud800',
  ...[
    '\nend\n',
    '\nloop ',
    '\nelse',
    '\nbox ',
    '\nnote right of ',
    '\n--\n',
    '[*]',
    '-->',
    '->>',
    '%%{',
    ':::',
  ],
  ...['\ncreate participant ', '\ndestroy ', '\nactivate ', ' in ', '__proto__', '\nstate ', '\nclass '],
];
const PLACED = { layout: { algorithm: 'hierarchical' } } as const;

const damaged = (sample: string) => {
  const [header, ...body] = sample.split('\n');
  return mutationsOf([body.join('\n')], SCRAPS).map((text) => `${header}\n${text}`);
};

/** Merfolk says with `heads` what its arrows cannot, and holds no paint that is no colour. */
const comparable = (graph: Graph) =>
  JSON.parse(
    JSON.stringify(writeCompactGraph(graph), (key, value) => {
      if (key !== 'paint') return key === 'heads' ? undefined : value;
      const sound = Object.entries(value).filter(([, each]) => each === true || isColor(each));
      return sound.length > 0 ? Object.fromEntries(sound) : undefined;
    }),
  );

function reprinted(graph: Graph, config = {}) {
  const warnings: string[] = [];
  const text = new TextDecoder().decode(
    printMerfolk(graph, { onWarning: (message) => warnings.push(message) }),
  );
  const again = compile(text, config);
  expect([warnings, again.diagnostics]).toEqual([[], []]);
  return again;
}

test('Chevrotain finds no fault in any grammar', () => {
  for (const { Parser, tokens } of [SEQUENCE, CLASS, STATE, ER, C4, ARCHITECTURE])
    expect(() => new Parser(tokens, true).analysed()).not.toThrow();
});

test.each(['sequenceDiagram[Function: draw]', 'erDiagram --> B', 'classDiagram: yes', 'architecture\nA[a]'])(
  '%j is still Merfolk',
  (text) => expect(compile(text).metadata.diagramKind).toBeUndefined(),
);

test('a title comes from its statement, else from front matter, else from accTitle', () => {
  const body = 'C4Context\naccTitle: Third\naccDescr {\n a\n b\n}';
  const front = '---\ntitle: Second\n---\n%%{init: {}}%%\n';
  expect([`${front}${body}\ntitle First`, front + body, body].map((text) => compile(text).name)).toEqual([
    'First',
    'Second',
    'Third',
  ]);
  expect(compile(body).description).toBe('a b');
});

describe.each(Object.entries(SAMPLES))('%s', (kind, sample) => {
  test('prints as Merfolk that gives the same picture, and survives JSON', () => {
    const graph = compile(sample, PLACED);
    expect([graph.diagnostics, graph.metadata.diagramKind]).toEqual([[], kind]);
    expect(comparable(reprinted(graph, PLACED))).toEqual(comparable(graph));
    expect(buildScene(Graph.fromJSON(JSON.parse(JSON.stringify(graph))))).toEqual(buildScene(graph));
  });

  test('when damaged, gives a sound graph that prints as itself, and diagnostics that point into its text', () => {
    const property = fc.property(damaged(sample), (text) => {
      const graph = compile(text);
      const lines = text.split(/\r\n?|\n/);
      for (const { line, column, endLine, message, hint } of graph.diagnostics) {
        expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
        expect(endLine).toBeGreaterThanOrEqual(line);
        expect(`${message}${hint ?? ''}`).not.toMatch(/undefined/);
      }
      expect(comparable(reprinted(Graph.fromJSON(graph.toJSON())))).toEqual(comparable(graph));
    });
    fc.assert(property, fuzzing(80));
  }, 0);

  test('when damaged, is still placed and drawn', () => {
    const property = fc.property(damaged(sample), (text) => {
      const graph = compile(text, PLACED);
      const scene = buildScene(Graph.fromJSON(JSON.parse(JSON.stringify(graph))));
      JSON.stringify(scene, (key, value) => {
        if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
        return value;
      });
      expect(scene.connections.filter(({ points }) => points.length < 2)).toEqual([]);
    });
    fc.assert(property, fuzzing(20));
  }, 0);

  test.each(['nodes', 'connections', 'nameLength'])('keeps to the limit of %s', (limit) => {
    expect(() => compile(sample, { limits: { [limit]: 2 } })).toThrow(`limits.${limit}`);
  });

  test('caps its report when every line is an error', () => {
    const { diagnostics } = compile(`${sample.split('\n')[0]}\n${'A -> B <\n'.repeat(3000)}`);
    expect([diagnostics.length, diagnostics.at(-1)?.message]).toEqual([
      101,
      expect.stringMatching(/^2900 more/),
    ]);
  });
});

test.each([
  ['sequenceDiagram', () => 'loop x'],
  ['stateDiagram', (at: number) => `state s${at} {`],
  ['classDiagram', () => 'namespace a {'],
  ['C4Context', (at: number) => `Boundary(b${at}, "B") {`],
  ['architecture-beta', (at: number) => `group g${at} in g${at + 1}`],
])('%s keeps to the limit of nesting', (header, line) => {
  const text = [header, ...Array.from({ length: 70 }, (_, at) => line(at))].join('\n');
  expect(() => compile(text)).toThrow('limits.nestingDepth');
});

test('a body keeps its rows across the batches that the lexer works in', () => {
  const rows = Array.from({ length: 3000 }, (_, at) => `int a${at}`).join('\n');
  for (const opening of ['classDiagram\nclass A {', 'erDiagram\nA {'])
    expect(compile(`${opening}\n${rows}\n}\nB`).getNode('A')!.rows![0]).toHaveLength(3000);
});
