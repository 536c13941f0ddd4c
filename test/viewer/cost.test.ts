import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openerScript } from '../../src/generated/opener-script';
import { viewerScript } from '../../src/generated/viewer-script';
import { generateDiagram } from '../bench/generate-diagram';
import { lacksBrowser } from '../support/browser';
import { diagram, jsonOf, pixelsOf, run, SHOP, useViewer } from './harness';

const SMALL = { viewport: { width: 320, height: 240 } };

test('the script for compiled graphs is at most 260 KB gzipped, and holds no parser or layout', () => {
  expect(gzipSync(viewerScript).length).toBeLessThanOrEqual(260_000);
  expect(viewerScript).not.toMatch(/chevrotain/i);
  // The key of the layouts' table. The bare name is also in the schema of a graph.
  expect([viewerScript, openerScript].map((script) => script.includes('"force-directed":'))).toEqual([
    false,
    true,
  ]);
});

describe.skipIf(lacksBrowser())('what the element costs', () => {
  const open = useViewer();

  test('30 diagrams share one context, and each starts when it is scrolled to', async () => {
    const page = await open(diagram('A[a] --> B{b}', 'height="200"').repeat(30), SMALL);
    const all = await page.locator('merfolk-diagram').all();
    expect(await all[29].getAttribute('state')).toBe('waiting');
    for (const element of all) {
      await element.evaluate((own) => own.scrollIntoView());
      await element.and(page.locator('[state="ready"]')).waitFor();
    }
    const painted = await page
      .locator('canvas')
      .evaluateAll(
        (canvases: HTMLCanvasElement[]) =>
          canvases.filter((canvas) =>
            canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data.includes(255),
          ).length,
      );
    expect([painted, await run(page, 'probe.contexts.length')]).toEqual([30, 1]);
  });

  test('it draws only when something changes, even while a pulse runs', async () => {
    const page = await open(diagram(SHOP, 'height="220" flow="Checkout"'), {
      ...SMALL,
      reducedMotion: 'no-preference',
    });
    await run(page, '');
    const frames = await run(page, 'probe.frames');
    await run(page, 'document.body.className = "other"; new Promise((done) => setTimeout(done, 400))');
    expect(await run(page, 'probe.frames')).toBe(frames);
    await run(page, 'element.setAttribute("theme", "dark")');
    expect(await run(page, 'probe.frames')).toBe(frames + 1);
  });

  test('50 mounts and removals leave no context, listener, observer, element or GPU object', async () => {
    const page = await open(diagram(SHOP, 'height="100"'), SMALL);
    const cycle = (times: number) =>
      run(
        page,
        `(async () => {
      for (let count = 0; count < ${times}; count++) {
        const added = Object.assign(document.createElement('merfolk-diagram'), { graph: ${jsonOf(SHOP)} });
        added.setAttribute('height', 100);
        added.setAttribute('flow', 'Checkout');
        (window.removed ??= []).push(new WeakRef(document.body.appendChild(added)));
        while (added.getAttribute('state') !== 'ready') await new Promise(requestAnimationFrame);
        added.remove();
      }
    })()`,
      );
    const counts = () => run(page, '[probe.objects, probe.listeners, probe.observers.size]');
    await cycle(1);
    const before = await counts();
    await cycle(49);
    expect(await counts()).toEqual(before);
    await run(page, 'element.remove()');
    await cycle(2);
    expect(await run(page, 'probe.contexts.map((context) => context.isContextLost())')).toEqual([
      true,
      true,
      true,
    ]);
    await page.requestGC();
    expect(await run(page, 'removed.filter((reference) => reference.deref()).length')).toBe(0);
  });

  test('10,000 nodes take at most 30 draw calls, also with one picked', async () => {
    const page = await open(diagram(generateDiagram(10_000), 'height="220"'), SMALL);
    expect((await pixelsOf(page)).length).toBeGreaterThan(2000);
    expect(await run(page, 'probe.calls')).toBeLessThanOrEqual(30);
    await run(page, 'element.setAttribute("node", "Panel0")');
    expect(await page.locator('.details h2').innerText()).toBe('Panel 0');
    expect(await run(page, 'probe.calls')).toBeLessThanOrEqual(30);
  });
});
