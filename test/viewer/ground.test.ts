import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { overlapArea } from '../../src/geometry/rects';
import { normalize, subtract } from '../../src/geometry/vector';
import { MarkdownProcessor } from '../../src/index';
import { lacksBrowser } from '../support/browser';
import {
  cameraOf,
  centerOfLabel,
  compile,
  diagram,
  labelsOf,
  run,
  SHOP,
  textsOf,
  useViewer,
} from './harness';

const example = (name: string) =>
  new MarkdownProcessor().processMarkdown(readFileSync(`examples/${name}.md`, 'utf8'))[0].graph;

const riseOf = async (page) => {
  const { position, target } = await cameraOf(page);
  return normalize(subtract(position, target)).y;
};

describe.skipIf(lacksBrowser())('a diagram on the ground', () => {
  const open = useViewer();

  test('shows its plan by the button or the key, and goes back', async () => {
    const page = await open(diagram(SHOP));
    const [first, names] = [await riseOf(page), await textsOf(page)];
    await page.getByRole('button', { name: 'Plan from above' }).click();
    expect(await riseOf(page)).toBeGreaterThan(0.99);
    expect(await textsOf(page)).toEqual(names);
    await page.keyboard.press('p');
    expect(await riseOf(page)).toBeCloseTo(first);
  });

  test('has no such button when it is flat', async () => {
    const page = await open(diagram(compile(SHOP, { visual: { look: 'flat' } })));
    expect(await page.getByRole('button', { name: 'Plan from above' }).count()).toBe(0);
  });

  test('cannot be turned to below the ground', async () => {
    const page = await open(diagram(SHOP));
    await page.mouse.move(100, 400);
    await page.mouse.down();
    await page.mouse.move(100, 20, { steps: 2 });
    await page.mouse.up();
    expect(await riseOf(page)).toBeGreaterThan(0);
    expect(await riseOf(page)).toBeLessThan(0.4);
  });

  test('keeps names readable and apart when a phone shows all of it', async () => {
    const page = await open(diagram(example('showcase'), 'height="500"'), {
      viewport: { width: 380, height: 520 },
    });
    await page.getByLabel('Show the whole diagram').click();
    const names = (await labelsOf(page)).filter(
      ({ text }) => !/^(Cloud|Rides|Workshop|Billing|Fleet)$/.test(text),
    );
    expect(names.length).toBeGreaterThanOrEqual(14);
    expect(Math.min(...names.map(({ height }) => height))).toBeGreaterThan(7);
    expect(names.filter((a, at) => names.slice(0, at).some((b) => overlapArea(a, b) > 2))).toEqual([]);
  });

  test('shows one floor alone', async () => {
    const page = await open(diagram(example('floors'), 'height="500"'));
    await page.getByLabel('Floor', { exact: true }).selectOption({ label: 'Machines' });
    expect(await textsOf(page)).toEqual(['Broker', 'Cluster', 'Edge', 'Ledger', 'Machines']);
    await run(page, 'element.reset()');
    expect(await textsOf(page)).toContain('Wallet');
  });

  test('lights all that a picked node rests on', async () => {
    const page = await open(diagram(example('floors'), 'height="900"'), {
      viewport: { width: 1000, height: 920 },
    });
    await page.mouse.click(...(await centerOfLabel(page, 'Billing')));
    const lit = await textsOf(page, '.label:not(.connection):not(.dim)');
    expect(lit).toEqual(expect.arrayContaining(['Billing', 'Wallet', 'Ledger']));
    expect(lit).not.toContain('Cluster');
  });

  test.each(['showcase', 'floors'])('draws %s in at most 30 calls, with a node picked', async (name) => {
    const page = await open(diagram(example(name), 'height="300" node="Trips"'));
    const calls = await run(page, 'probe.calls');
    expect(calls).toBeGreaterThan(3);
    expect(calls).toBeLessThanOrEqual(30);
  });
});
