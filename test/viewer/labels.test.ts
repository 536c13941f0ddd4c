import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { diagram, mostly, pixelsOf, run, textsOf, useViewer, type Pixel } from './harness';

const meanX = (pixels: Pixel[]) => pixels.reduce((sum, { x }) => sum + x, 0) / pixels.length;

describe.skipIf(lacksBrowser())('styled text and icons in the viewer', () => {
  const open = useViewer({}, { isSmooth: true });
  const small = { viewport: { width: 480, height: 380 } };

  test('a run has its colour, a formula is drawn, and Find sees its characters', async () => {
    const label = '<b><font color=#ff0000>WW</font></b> $$\\color{#00aa00}{\\blacksquare}$$';
    const page = await open(diagram(`flowchart LR\nA["${label}"]`, 'theme="light"'), small);
    await expect
      .poll(async () => (await pixelsOf(page)).filter(mostly('green')).length, { timeout: 60_000 })
      .toBeGreaterThan(50);
    const pixels = await pixelsOf(page);
    expect(meanX(pixels.filter(mostly('red')))).toBeLessThan(meanX(pixels.filter(mostly('green'))));
    expect(await textsOf(page)).toEqual(['WW ◼']);
  });

  test('a logo shows on a screen from both sides, and asks for no file', async () => {
    const page = await open(diagram('A[Browser: Shop] {icon: "rails"}', 'theme="dark"'), small);
    const reds = async () => (await pixelsOf(page)).filter(mostly('red')).length;
    await expect.poll(reds, { timeout: 60_000 }).toBeGreaterThan(20);
    await run(
      page,
      `const { position: p, target: t } = element.camera;
      element.camera = { target: t, position: { x: 2 * t.x - p.x, y: p.y, z: 2 * t.z - p.z } };`,
    );
    expect(await reds()).toBeGreaterThan(20);
    expect(page.requested.filter((address) => !address.startsWith('data:'))).toEqual(['/', '/viewer.js']);
  });
});
