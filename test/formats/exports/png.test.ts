import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { exportGraph } from '../../../src/export';
import { flatten3mf, validate3mf } from '../../../src/3mf';
import { exported, placed, textOf } from './samples';

const chart = (label: string) => placed(`flowchart LR\n  A["${label}"] --> B[Till]\n  style B fill:#ff0000`);

function count({ data, channels }: ReturnType<typeof decode>, test: (pixel: number[]) => boolean) {
  let total = 0;
  for (let at = 0; at < data.length; at += channels) total += Number(test([...data.subarray(at, at + 4)]));
  return total;
}

it('is the SVG at twice its size, or as wide as asked', async () => {
  const [width, height] = /width="(\d+)" height="(\d+)"/
    .exec(textOf(await exportGraph(chart('Shelf'), 'svg')))!
    .slice(1)
    .map(Number);
  const picture = decode(await exportGraph(chart('Shelf'), 'png'));
  expect([picture.width, picture.height]).toEqual([2 * width, 2 * height]);
  expect(count(picture, ([red, green]) => red > 200 && green < 60)).toBeGreaterThan(2000);
  const narrow = decode(await exportGraph(chart('Shelf'), 'png', { width: 333 }));
  expect([narrow.width, count(narrow, ([, , , alpha]) => alpha < 255)]).toEqual([333, 0]);
});

it('has its text', async () => {
  // The two words are equally wide, so only their letters can differ.
  const [first, second] = await Promise.all(['bend', 'pond'].map((word) => exportGraph(chart(word), 'png')));
  expect(Buffer.compare(first, second)).not.toBe(0);
  expect(decode(first).width).toBe(decode(second).width);
});

it("warns only of what neither the user's font nor the bundled one has", async () => {
  const font = readFileSync(
    createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf'),
  );
  const warningsWith = async (options = {}) =>
    (await exported(chart('𝔄 Ж 本'), 'png', options)).warnings.join();
  expect(await warningsWith()).toContain('has no 𝔄 (U+1D504), 本 (U+672C).');
  expect(await warningsWith({ font })).toContain('has no 本 (U+672C).');
});

it('refuses a width that needs too many pixels', async () => {
  await expect(exportGraph(placed('flowchart TD\n  A --> B'), 'png', { width: 16_000 })).rejects.toThrow(
    /may be [\d,]+ wide/,
  );
});

it('is the thumbnail of a print, in its colours', async () => {
  const { document, problems } = validate3mf(await exportGraph(chart('Shelf'), '3mf'));
  expect(problems).toEqual([]);
  const { target } = document!.relationships!.find(
    ({ source, type }) => source === '/' && type.endsWith('/thumbnail'),
  )!;
  const picture = decode(document!.attachments!.find(({ path }) => path === target)!.data);
  expect(flatten3mf(document!)[0].colors).toContain('#ff0000');
  expect(count(picture, ([red, green]) => red > 120 && green < 20)).toBeGreaterThan(2000);
  expect(count(picture, ([, , , alpha]) => alpha === 0)).toBeGreaterThan(20_000);
});
