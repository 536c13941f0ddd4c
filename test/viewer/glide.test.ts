import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { diagram, jsonOf, mostly, pixelsOf, run, useViewer } from './harness';

/** Frames come as they may, but time passes only when a test says so. */
const CLOCK = 'window.time = 0; performance.now = () => time;';

/** The pins at the corners keep the camera where it is. */
const redAt = (x: number, y = 0) => `W[Function: W] {position: [-8, -4, 0], color: gray}
E[Function: E] {position: [8, 4, 0], color: gray}
R[Function: R] {position: [${x}, ${y}, 0], color: red}`;

async function redSpot(page: Page) {
  const pixels = (await pixelsOf(page)).filter(mostly('red'));
  const [xs, ys] = [pixels.map(({ x }) => x), pixels.map(({ y }) => y)];
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  return { x: (left + right) / 2, y: (Math.min(...ys) + Math.max(...ys)) / 2, width: right - left };
}

const change = (page: Page, text: string) => run(page, `void (element.graph = ${jsonOf(text)})`);

async function after(page: Page, milliseconds: number) {
  await run(page, `time += ${milliseconds}`);
  return redSpot(page);
}

describe.skipIf(lacksBrowser())('a diagram that changes', () => {
  const open = useViewer();
  const start = (reducedMotion: 'reduce' | 'no-preference' = 'no-preference') =>
    open(diagram(redAt(-5), 'height="300"'), {
      before: CLOCK,
      viewport: { width: 560, height: 320 },
      reducedMotion,
    });

  test('a node glides to its new place, whole, and then nothing is drawn or kept', async () => {
    const page = await start();
    const [first, [camera, objects]] = [
      await redSpot(page),
      await run(page, '[element.camera, probe.objects]'),
    ];
    await change(page, redAt(5));
    expect(await redSpot(page)).toEqual(first);
    const [middle, last] = [await after(page, 280), await after(page, 280)];
    expect(last.x - first.x).toBeGreaterThan(120);
    expect(Math.abs(middle.x - (first.x + last.x) / 2)).toBeLessThan(4);
    expect(Math.abs(middle.width - first.width)).toBeLessThan(5);
    const frames = await run(page, 'probe.frames');
    expect(await after(page, 1000)).toEqual(last);
    expect(await run(page, '[probe.frames, element.camera, probe.objects]')).toEqual([
      frames,
      camera,
      objects,
    ]);
  });

  test('a change during a glide goes on from where the node is', async () => {
    const page = await start();
    const first = await redSpot(page);
    await change(page, redAt(5));
    const middle = await after(page, 280);
    await change(page, redAt(-5, 3));
    expect(await redSpot(page)).toEqual(middle);
    const [later, last] = [await after(page, 280), await after(page, 280)];
    for (const axis of ['x', 'y'] as const)
      expect(Math.abs(later[axis] - (middle[axis] + last[axis]) / 2)).toBeLessThan(4);
    expect(Math.abs(last.x - first.x)).toBeLessThan(4);
    expect(first.y - last.y).toBeGreaterThan(30);
  });

  test('the camera sets off with the nodes when the diagram outgrows the picture', async () => {
    const page = await open(diagram(redAt(-5), 'height="460"'), {
      before: CLOCK,
      viewport: { width: 900, height: 480 },
      reducedMotion: 'no-preference',
    });
    const first = await redSpot(page);
    await change(page, `${redAt(-5)}\nFar[Function: Far] {position: [30, 0, 0], color: gray}`);
    expect(await redSpot(page)).toEqual(first);
    const [middle, last] = [await after(page, 280), await after(page, 5000)];
    expect(middle.width).toBeLessThan(first.width);
    expect(middle.width).toBeGreaterThan(last.width);
  });

  test('with reduced motion it is there at once', async () => {
    const page = await start('reduce');
    const [first, frames] = [await redSpot(page), await run(page, 'probe.frames')];
    await change(page, redAt(5));
    expect((await redSpot(page)).x - first.x).toBeGreaterThan(120);
    expect(await run(page, 'probe.frames')).toBe(frames + 1);
  });
});
