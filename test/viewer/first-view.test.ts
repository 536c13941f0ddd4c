import { readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { markdownItMerfolk } from '../../src/plugins/markdown-it';
import { lacksBrowser } from '../support/browser';
import {
  cameraOf,
  diagram,
  labelsOf,
  PHONE,
  range,
  settle,
  SHOP,
  smallestText,
  textsOf,
  useViewer,
} from './harness';
import { FOLDERS, LONG_SEQUENCE, TALL_CLASSES, WIDE_FLOWCHART } from './long';

const SHOWCASE = /```merfolk.*\n([^]*?)```/.exec(readFileSync('examples/showcase.md', 'utf8'))![1];
const LAPTOP = { viewport: { width: 1280, height: 640 } };

describe.skipIf(lacksBrowser())('the first view', () => {
  const open = useViewer();
  const heightOf = async (page) => (await page.locator('merfolk-diagram').boundingBox()).height;

  test.each([
    ['a long sequence', LONG_SEQUENCE, 'Message 0'],
    ['a wide flowchart', WIDE_FLOWCHART, 'Begin'],
    ['tall classes', TALL_CLASSES, 'Shape0'],
    ['the showcase', SHOWCASE, 'Rider'],
  ])('%s can be read from its start, on a laptop and on a phone', async (_, text, start) => {
    const page = await open(diagram(text), LAPTOP);
    for (const viewport of [LAPTOP.viewport, PHONE.viewport]) {
      await page.setViewportSize(viewport);
      expect(await smallestText(page)).toBeGreaterThanOrEqual(9);
      expect(await textsOf(page, '.label')).toContain(start);
      expect(await page.getByRole('button', { name: 'Zoom in' }).isVisible()).toBe(true);
    }
    expect(await page.locator('.map').isVisible()).toBe(true);
  });

  test('a diagram that can be read whole is shown whole, and has a map only while it is zoomed', async () => {
    const page = await open(diagram(SHOP), { viewport: { width: 1000, height: 900 } });
    expect(await textsOf(page)).toHaveLength(6);
    expect(await page.locator('.map').isVisible()).toBe(false);
    for (const key of '++') await page.locator('.surface').press(key);
    await settle(page);
    expect(await page.locator('.map').isVisible()).toBe(true);
  });

  test('a frame is as tall as its text needs, up to the window', async () => {
    const options = { viewport: { width: 800, height: 700 } };
    expect(await heightOf(await open(diagram('graph LR\nA --> B'), options))).toBe(380);
    expect(await heightOf(await open(diagram(TALL_CLASSES), options))).toBe(660);
    expect(await heightOf(await open(diagram(TALL_CLASSES, 'height="300"'), options))).toBe(300);
  });

  test('a built page has that height before the viewer runs', async () => {
    const page = await open('', { until: false, viewport: { width: 800, height: 700 } });
    const markdown = new MarkdownIt().use(markdownItMerfolk);
    for (const [text, height] of [
      ['graph LR\nA --> B', 380],
      [TALL_CLASSES, 660],
    ] as const) {
      await page.setContent(markdown.render(`\`\`\`merfolk\n${text}\n\`\`\``));
      expect(await heightOf(page)).toBe(height);
    }
  });

  test('the map marks what is in view, a press on it goes there, and its button shows the whole', async () => {
    const page = await open(diagram(LONG_SEQUENCE));
    const [home, map] = [await cameraOf(page), (await page.locator('.map').boundingBox())!];
    const marked = async () => (await labelsOf(page, '.map .seen'))[0];
    expect((await marked()).y - map.y).toBeLessThan(5);
    expect((await marked()).height).toBeLessThan(map.height / 3);
    await page.mouse.click(map.x + map.width / 2, map.y + map.height - 3);
    expect(await textsOf(page, '.label')).toContain('Message 69');
    expect((await marked()).y - map.y).toBeGreaterThan(map.height / 2);
    await page.getByLabel('Show the whole diagram').click();
    expect(range(await cameraOf(page))).toBeGreaterThan(3 * range(home));
    await page.getByLabel('Reset the view').click();
    expect(await cameraOf(page)).toEqual(home);
  });

  test('a part of a big diagram is entered near enough to read, on a phone too', async () => {
    const page = await open(diagram(FOLDERS), { ...PHONE, hash: '#node=folder2_1&open=folder2_1' });
    const sizes = await page
      .locator('.label', { hasText: 'f2_1_' })
      .evaluateAll((labels) => labels.map((label) => parseFloat(label.style.fontSize)));
    expect(sizes.length).toBeGreaterThan(2);
    expect(Math.max(...sizes)).toBeGreaterThan(8);
  });

  test('a sequence keeps its participants in view, over their lifelines', async () => {
    const page = await open(diagram(LONG_SEQUENCE));
    const middles = async (selector: string) =>
      (await labelsOf(page, selector)).map(({ text, x, width }) => [text, x + width / 2] as const);
    const heads = (await middles('.label.node')).filter(([text]) => text !== '');
    expect(await page.locator('.participants').isVisible()).toBe(false);
    for (let presses = 0; presses < 6; presses++) await page.locator('.surface').press('ArrowDown');
    const kept = await middles('.participants > :not([hidden])');
    expect(kept.map(([text]) => text)).toEqual(['Client', 'Gateway', 'Store']);
    kept.forEach(([, x], at) => expect(Math.abs(x - heads[at][1])).toBeLessThan(3));
    await page.locator('.participants').getByText('Store').click();
    expect(await page.locator('.details h2').innerText()).toBe('Store');
  });

  test('a flow path that is too long to read is shown from its start', async () => {
    const page = await open(diagram(LONG_SEQUENCE, 'flow="messages"'));
    expect(await smallestText(page)).toBeGreaterThanOrEqual(9);
    expect(await textsOf(page, '.label')).toContain('Message 0');
  });

  test('a card that the reader asks for is brought into the window, and one that the page asks for is not', async () => {
    const below = (attributes: string) => `<div style="height:400px"></div>${diagram(SHOP, attributes)}`;
    const asked = await open(below('height="600" flow="Checkout"'), LAPTOP);
    expect(await asked.evaluate('scrollY')).toBe(0);
    const page = await open(below('height="600"'), LAPTOP);
    await page.getByRole('button', { name: 'Checkout' }).click();
    const [card] = await labelsOf(page, '.stepper');
    expect(card.y + card.height).toBeLessThan(640);
  });
});
