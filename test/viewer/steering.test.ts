import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import {
  cameraOf,
  centerOfLabel,
  diagram,
  PHONE,
  range,
  run,
  settle,
  SHOP,
  smallestText,
  swipe,
  textsOf,
  useViewer,
} from './harness';
import { LONG_SEQUENCE } from './long';

const LONG_PAGE = '<div style="height: 3000px"></div>';
const FLAT = 'flowchart LR\nCart --> Pay --> Ship';
const patiently = { timeout: 60_000 };

const sideOf = ({ position, target }) => ((position.x - target.x) / range({ position, target })).toFixed(3);

describe.skipIf(lacksBrowser())('moving the camera', () => {
  const open = useViewer();
  const drag = async (page, across: number, down: number) => {
    await page.mouse.move(100, 100);
    await page.mouse.down();
    await page.mouse.move(100 + across, 100 + down, { steps: 2 });
    await page.mouse.up();
    return cameraOf(page);
  };
  const wheel = async (page, ...turns: number[]) => {
    for (const turn of turns) await page.mouse.wheel(0, turn).then(() => settle(page));
  };

  test('a drag and the arrows move a flat diagram, never out of sight, and with Shift they turn it', async () => {
    const page = await open(diagram(FLAT));
    const [home, [x, y]] = [await cameraOf(page), await centerOfLabel(page, 'Pay')];
    expect(sideOf(await drag(page, 60, 30))).toBe(sideOf(home));
    const [movedX, movedY] = await centerOfLabel(page, 'Pay');
    expect(Math.hypot(movedX - x - 60, movedY - y - 30)).toBeLessThan(2);
    await page.keyboard.press('ArrowRight');
    expect((await centerOfLabel(page, 'Pay'))[0]).toBeLessThan(movedX - 30);
    await drag(page, 670, 400);
    expect(await textsOf(page)).toContain('Cart');
    await page.keyboard.down('Shift');
    expect(sideOf(await drag(page, 60, 0))).not.toBe(sideOf(home));
  });

  test('after a click the wheel names Escape, shrinks no further than the whole, and then scrolls the page', async () => {
    const page = await open(diagram(SHOP) + LONG_PAGE, { viewport: { width: 780, height: 760 } });
    const home = await cameraOf(page);
    await page.mouse.click(40, 300);
    await wheel(page, -200);
    expect(await page.locator('.hint').innerText()).toContain('Escape');
    await wheel(page, 2000);
    expect(range(await cameraOf(page))).toBeCloseTo(range(home));
    expect(await textsOf(page)).toHaveLength(6);
    expect(await run(page, 'scrollY')).toBe(0);
    await wheel(page, 60);
    await expect.poll(() => run(page, 'scrollY'), patiently).toBe(60);
    await page.keyboard.press('Escape');
    await wheel(page, -60);
    await expect.poll(() => run(page, 'scrollY'), patiently).toBe(0);
    for (const key of '-----') await page.keyboard.press(key);
    expect(range(await cameraOf(page))).toBeCloseTo(1.4 * range(home));
  });

  test('the wheel scrolls a long diagram to its end at the same size, and then the page', async () => {
    const page = await open(diagram(LONG_SEQUENCE) + LONG_PAGE);
    const size = await smallestText(page);
    await page.mouse.click(20, 300);
    await wheel(page, 9000);
    expect(await textsOf(page, '.label')).toContain('Message 69');
    expect(await smallestText(page)).toBeCloseTo(size, 1);
    expect(await run(page, 'scrollY')).toBe(0);
    await wheel(page, 60);
    await expect.poll(() => run(page, 'scrollY'), patiently).toBe(60);
  });

  test('one finger turns a whole diagram and moves a zoomed one; two pinch', async () => {
    const page = await open(diagram('Cart{Component: Cart} --> Db[[Store: Orders]]') + LONG_PAGE, PHONE);
    await page.touchscreen.tap(...(await centerOfLabel(page, 'Cart')));
    expect(await page.locator('.details h2').innerText()).toBe('Cart');
    await run(page, 'element.reset()');
    const home = await cameraOf(page);
    expect(sideOf(await swipe(page, [100, 200, 30, 0]))).not.toBe(sideOf(home));
    await run(page, 'element.reset()');
    const pinched = await swipe(page, [170, 200, -100, 0], [210, 200, 100, 0]);
    expect(range(pinched)).toBeLessThan(range(home) / 2);
    for (const [across, down] of [
      [60, 0],
      [0, -60],
    ]) {
      const [before, after] = [await cameraOf(page), await swipe(page, [100, 200, across, down])];
      expect(after.target).not.toEqual(before.target);
      expect(sideOf(after)).toBe(sideOf(home));
    }
    expect(await run(page, 'scrollY')).toBe(0);
    await run(page, 'element.reset()');
    expect(await swipe(page, [100, 300, 6, -200])).toEqual(home);
    expect(await run(page, 'scrollY')).toBeGreaterThan(100);
  });

  test('at the end of a long diagram, a finger goes on to scroll the page', async () => {
    const page = await open(diagram(LONG_SEQUENCE) + LONG_PAGE, PHONE);
    const pull = () => swipe(page, [60, 640, 0, -560]);
    for (let pulls = 0; pulls < 9 && !(await textsOf(page, '.label')).includes('Message 69'); pulls++) {
      await pull();
      expect(await run(page, 'scrollY')).toBe(0);
    }
    await pull();
    await pull();
    expect(await run(page, 'scrollY')).toBeGreaterThan(100);
  });

  test('a finger scrolls the page until a long diagram is in the window', async () => {
    const page = await open(`<div style="height:400px"></div>${diagram(LONG_SEQUENCE)}${LONG_PAGE}`, PHONE);
    const home = await cameraOf(page);
    expect(await swipe(page, [60, 640, 0, -150])).toEqual(home);
    expect(await run(page, 'scrollY')).toBeGreaterThan(100);
  });

  test('keys page through a long diagram, and the wheel needs no click where that is all of the page', async () => {
    const page = await open(`<style>body{margin:0}</style>${diagram(LONG_SEQUENCE, 'height="100vh"')}`);
    const shows = async (text: string) => (await textsOf(page, '.label')).includes(text);
    await page.mouse.move(20, 300);
    await wheel(page, 9000);
    expect(await shows('Message 69')).toBe(true);
    await page.locator('.surface').press('Home');
    expect(await shows('Message 0')).toBe(true);
    for (const key of ['PageDown', 'Space']) await page.keyboard.press(key);
    expect([await shows('Message 0'), await shows('Message 69')]).toEqual([false, false]);
    await page.keyboard.press('End');
    expect(await shows('Message 69')).toBe(true);
  });
});
