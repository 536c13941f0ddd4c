import { describe, expect, test } from 'vitest';
import { renderSvg } from '../../src/formats/svg/render';
import { AST3DGenerator, type PartialConfig } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { stopsOf } from '../../src/scene/flows/stops';
import { BRANCHING, NAMELESS } from '../support/telling';

const sceneOf = (text: string, shownFlow?: string, config?: PartialConfig) =>
  buildScene(new AST3DGenerator(config).generate(text), { shownFlow });
const wordsOf = (svg: string) => svg.replace(/<[^>]*>/g, ' ');

describe("a sequence's stops", () => {
  test('are its messages and notes, while its flow path keeps only the messages', () => {
    const graph = new AST3DGenerator().generate(BRANCHING);
    const scene = buildScene(graph);
    expect([stopsOf(scene, scene.flows[0]).length, graph.getAllFlowPaths()[0].steps!.length]).toEqual([
      12, 9,
    ]);
  });

  test('are told with their branches in the description of its picture', () => {
    expect(/<desc>(.*)<\/desc>/.exec(renderSvg(sceneOf(BRANCHING)))![1]).toContain(
      'Note right of Shop (Stock falls). Instead of “in stock”. In loop [each item] › alt, else [sold out]: 3. Shop to Buyer (Refused).',
    );
  });

  test('are each a layer of the animation, which veils the branch that is not taken', () => {
    const svg = renderSvg(sceneOf(BRANCHING, 'messages'), { animate: true });
    const layers = svg.split(/<g class="merfolk-\w+-\d+"/).slice(1);
    expect(layers).toHaveLength(12);
    expect(wordsOf(layers[3])).toContain('Stock falls');
    const veiled = layers.flatMap((layer, at) => (layer.includes('fill-opacity="0.68"') ? at : []));
    expect(veiled).toEqual([2, 3, 4]);
  });

  test('are in the list of steps when it is laid out as a graph, with the numbers that are drawn', () => {
    const text = BRANCHING.replace('autonumber', 'autonumber 101');
    const svg = renderSvg(sceneOf(text, 'messages', { layout: { algorithm: 'circular' } }));
    const drawn = wordsOf(svg.replace(/<desc>.*<\/desc>/, '')).replace(/\s+/g, ' ');
    expect(drawn).toContain(
      'Note right of Shop Stock falls Instead of “in stock” loop [each item] › alt, else [sold out] 103 Refused',
    );
  });
});

test.each(NAMELESS)("a picture's words have no id of ours: $kind", ({ text, ids }) => {
  const scene = sceneOf(text);
  const words = wordsOf(renderSvg(scene));
  expect(scene.nodes.map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
  expect(ids.filter((id) => words.includes(id))).toEqual([]);
});
