import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { overlapArea } from '../../src/geometry/rects';
import { AST3DGenerator, Graph } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { endsOfHop } from '../../src/scene/focus';
import { compact, detailOf, firstOpen, overviewOf } from '../../src/scene/overview';
import { axesOf } from '../../src/scene/projection';
import type { Scene, SceneText } from '../../src/scene/types';
import { dot } from '../../src/geometry/vector';
import { pointOfText } from '../../src/text/placed-text';
import { ORDERING } from '../support/scenario';

const LOOKS = ['isometric', 'flat', 'floors'] as const;
const VIEW = `${ORDERING}\nshow flow "Order"`;
const generate = (source: string, look: (typeof LOOKS)[number] = 'isometric') =>
  new AST3DGenerator({ visual: { look } }).generate(source);
const waysOf = (scene: Scene) =>
  scene.flows[0].hops.map((hop) =>
    endsOfHop(scene, hop)
      .map((end) => scene.nodes[end].id)
      .join('>'),
  );
const drawnSteps = ({ connections }: Scene) =>
  connections.filter(({ stepOf, implied }) => stepOf !== undefined && !implied);

describe('the hops of a scenario', () => {
  const scene = buildScene(generate(ORDERING));

  test('have their own way, label and note, and a reply runs back along its request', () => {
    const { hops } = scene.flows[0];
    expect(waysOf(scene)).toEqual([
      'web>checkout',
      'checkout>cart',
      'cart>checkout',
      'checkout>payment',
      'checkout>cart',
      'checkout>outbox',
    ]);
    expect(hops.map(({ label }) => label)).toEqual([
      'PlaceOrder',
      'GetCart',
      '3 items',
      'charges',
      'EmptyCart',
      'OrderPlaced',
    ]);
    expect(hops[1].note).toBe('Read once, <b>and</b> priced here.');
    expect(hops[2]).toMatchObject({ connection: hops[1].connection, reversed: true, isReply: true });
  });

  test('get a line where they have no connection, but only while their flow is shown', () => {
    const overview = overviewOf(scene);
    const shown = (flow?: number) => detailOf(overview, { open: firstOpen(overview), flow }).scene;
    expect([scene, shown(), shown(0)].map((each) => drawnSteps(each).length)).toEqual([0, 0, 1]);
    expect(scene.bounds).toEqual(buildScene(generate(ORDERING.replace(/.*OrderPlaced.*/, ''))).bounds);
  });

  test('keep their numbers when those inside a closed part are left out', () => {
    const closed = compact(detailOf(overviewOf(scene), { open: new Set(), flow: 0 }).scene);
    expect(closed.flows[0].hops.map(({ number }) => number)).toEqual([1, 4, 6]);
    expect(waysOf(closed)).toEqual(['web>Orders', 'Orders>payment', 'Orders>outbox']);
  });

  test('run the right way in an overview, whichever way their connection is written', () => {
    const nodes = Array.from(
      { length: 400 },
      (_, at) => `n${at}[Service: N${at}]\nn${at} <-- n${(at + 1) % 400}`,
    );
    const big = buildScene(
      new AST3DGenerator().generate(`${nodes.join('\n')}\nflowpath "F" {\nn1 --> n0\nn1 <-- n0\n}`),
    );
    const overview = overviewOf(big);
    expect(overview.isBig).toBe(true);
    expect(waysOf(detailOf(overview, { open: firstOpen(overview, 'all') }).scene)).toEqual([
      'n1>n0',
      'n0>n1',
    ]);
  });
});

describe.each(LOOKS)('a view of one flow, in the look %s', (look) => {
  const graph = generate(VIEW, look);
  const scene = buildScene(graph);

  test('draws the steps in place of the labels, and leaves the graph as it was written', () => {
    const rows = scene.connections.map(({ texts }) => texts.map(({ lines }) => lines.join('|')));
    expect(rows).toEqual([
      ['PlaceOrder', '1'],
      ['GetCart|3 items (reply)|EmptyCart', '2', '3', '5'],
      ['charges', '4'],
      ['OrderPlaced', '6'],
    ]);
    expect(graph.toJSON().connections.map(({ label }) => label)).toEqual(['HTTPS', 'gRPC', 'charges']);
    expect(graph.getDownstream('checkout')).not.toContain('outbox');
  });

  test('is the same when it is read from its JSON', () => {
    expect(graph.toJSON().stepLines).toHaveLength(1);
    expect(buildScene(Graph.fromJSON(JSON.parse(JSON.stringify(graph)))).connections).toEqual(
      scene.connections,
    );
  });

  test('has each number once, on its label, and no label on another', () => {
    const step = fc.tuple(
      fc.nat(3),
      fc.nat(3),
      fc.boolean(),
      fc.constantFrom('', ' : "Go"', ' : "A label that is long enough to wrap"'),
    );
    const holds = (steps: [number, number, boolean, string][]) => {
      const lines = steps.map(
        ([from, to, isReply, label]) => `n${from} ${isReply ? '<--' : '-->'} n${to}${label}`,
      );
      const view = buildScene(
        generate(`n0 --> n1 --> n2\nn1 --> n3\nflowpath "F" {\n${lines.join('\n')}\n}\nshow flow "F"`, look),
      );
      const axes = axesOf(view.camera);
      const rectOf = (text: SceneText) => {
        const [middle, { width, height }] = [pointOfText(text, axes), text];
        return {
          x: dot(middle, axes.right) - width / 2,
          y: dot(middle, axes.up) - height / 2,
          width,
          height,
        };
      };
      const numbers = view.connections.flatMap(({ texts: [label, ...own] }) =>
        own.map((text) => {
          expect(overlapArea(rectOf(text), rectOf(label))).toBeCloseTo(text.width * text.height);
          return text.step!;
        }),
      );
      expect(numbers.sort((a, b) => a - b)).toEqual(steps.map((_, at) => at + 1));
      const labels = view.connections.map(({ texts }) => rectOf(texts[0]));
      const overlaps = labels.flatMap((rect, at) =>
        labels.slice(at + 1).map((other) => overlapArea(rect, other)),
      );
      expect(overlaps.filter((area) => area > 0)).toEqual([]);
    };
    fc.assert(fc.property(fc.array(step, { minLength: 1, maxLength: 10 }), holds), { seed: 25, numRuns: 15 });
    holds(Array.from({ length: 30 }, (_, at) => [0, 1, at % 2 === 1, '']));
  });
});
