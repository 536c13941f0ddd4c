import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { attachModels, exportGraph } from '../../../src/export';
import { FORMATS } from '../../../src/formats/index';
import { Graph } from '../../../src/index';
import { exported, placed, SAMPLES } from './samples';

const serif = readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSerif.ttf'));
const OTHER_VALUES = {
  theme: 'light',
  detail: 0,
  size: 90,
  stand: false,
  font: serif,
  width: 300,
  flow: 'Sale',
  animate: true,
} as const;
const graph = placed(
  'Shop[Boundary: Shop]\nA[Store: Shelf] in Shop\nA --> B[Store: Till] : "sells"\nflowpath "Sale" : A --> B',
);
const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

describe.each(['glb', 'gltf', 'svg', 'png', '3mf', 'stl', 'obj', 'usdz'] as const)('%s', (format) => {
  it('has the same bytes each time, also after a trip through JSON', async () => {
    const first = await SAMPLES['every kind of node and line']();
    const second = Graph.fromJSON(JSON.parse(JSON.stringify(await SAMPLES['every kind of node and line']())));
    expect(same(await exportGraph(first, format), await exportGraph(second, format))).toBe(true);
  });

  it('is changed by just the options that the table lists', async () => {
    const plain = await exportGraph(graph, format);
    const acting = [];
    for (const [key, value] of Object.entries(OTHER_VALUES)) {
      if (!same(plain, await exportGraph(graph, format, { [key]: value }))) acting.push(key);
    }
    expect(acting).toEqual(FORMATS[format].options);
  });
});

describe.each(['glb', 'stl', 'obj', 'png'] as const)('the font of %s', (format) => {
  it('covers Latin, Greek and Cyrillic', async () => {
    expect((await exported(placed('A[Store: Łódź Việt Ωμέγα Їжак]'), format)).warnings).toEqual([]);
  });

  it('names the characters that it lacks, once each', async () => {
    const { warnings } = await exported(placed('A[Store: 日本]; B[Store: 本]'), format);
    expect(warnings).toEqual(['The font has no 日 (U+65E5), 本 (U+672C). Choose one that does with --font.']);
  });

  it.each([
    ['text', new TextEncoder().encode('This is no font, but it is long enough to hold a header')],
    ['an empty file', new Uint8Array()],
    ['a font cut short', serif.subarray(0, 5000)],
  ])('cannot be %s', async (_, font) => {
    await expect(exportGraph(graph, format, { font })).rejects.toThrow('The font cannot be read');
  });
});

it.each([
  [{ size: 0 }, 'The size option must be a number of millimetres from 10 to 100000, not 0'],
  [{ size: NaN }, 'not NaN'],
  [{ size: '180' }, 'not "180"'],
  [{ theme: 'sepia' }, 'The theme option must be one of dark, light, custom, auto, not "sepia"'],
  [{ width: 2.5 }, 'The width option must be a whole number of pixels from 16 to 16384, not 2.5'],
  [{ stand: 'no' }, 'The stand option must be true or false'],
  [{ font: 'Arial.ttf' }, 'The font option must be the bytes of a font file'],
])('refuses %o', async (options, message) => {
  await expect(exportGraph(graph, '3mf', options as object)).rejects.toThrow(message);
});

it.each([
  ["a graph's JSON", graph.toJSON()],
  ['a processed diagram', { graph }],
  ['nothing', undefined],
])('says how to get a Graph when given %s', async (_, given) => {
  await expect(exportGraph(given as never, 'svg')).rejects.toThrow(/Expected a Graph.*Graph\.fromJSON/);
  await expect(attachModels(given as never, () => undefined)).rejects.toThrow('Expected a Graph');
});
