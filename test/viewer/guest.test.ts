import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { viewerScript } from '../../src/generated/viewer-script';
import { lacksBrowser } from '../support/browser';
import { cameraOf, compile, diagram, pixelsOf, range, run, SHOP, textsOf, useViewer } from './harness';

const LONG_PAGE = '<div style="height: 3000px"></div>';
const patiently = { timeout: 60_000 };

describe.skipIf(lacksBrowser())('as a guest in a page', () => {
  const open = useViewer();

  test('the wheel scrolls the page, except with Ctrl or after a click', async () => {
    const page = await open(diagram(SHOP) + LONG_PAGE);
    const home = await cameraOf(page);
    const scrollsTo = (top: number) => page.waitForFunction(`scrollY === ${top}`);
    await page.mouse.move(60, 300);
    await page.mouse.wheel(0, 50);
    await scrollsTo(50);
    expect(await cameraOf(page)).toEqual(home);
    await page.mouse.click(60, 300);
    await page.mouse.wheel(0, -100);
    await expect.poll(async () => range(await cameraOf(page)), patiently).toBeLessThan(range(home));
    expect(await run(page, 'scrollY')).toBe(50);
    await page.mouse.move(2, 300);
    await page.mouse.move(60, 300);
    await page.mouse.wheel(0, 50);
    await scrollsTo(100);
  });

  test('the keyboard does it all, and Tab leads out again', async () => {
    const page = await open(`${diagram(SHOP)}<a href="#after">after</a>`);
    const type = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
      return cameraOf(page);
    };
    const home = await type('Tab');
    expect((await type('ArrowLeft')).position.x).toBeGreaterThan(home.position.x);
    expect((await type('Shift+ArrowDown')).target.y).toBeLessThan(home.target.y);
    expect(range(await type('-'))).toBeGreaterThan(range(home));
    expect(await type('0')).toEqual(home);
    await type('/', 'o', 'r', 'd', 'e', 'r', 's', 'ArrowDown', 'Enter');
    expect(await page.locator('.details h2').innerText()).toBe('Orders API');
    await type('Escape', 'Tab', 'Enter', ']', ']');
    expect(await page.locator('.count').innerText()).toBe('2 / 2');
    for (let presses = 0; presses < 12; presses++) await page.keyboard.press('Tab');
    expect(await run(page, 'document.activeElement.textContent')).toBe('after');
  });

  test('with reduced motion there is no pulse, and the camera jumps', async () => {
    const page = await open(diagram(SHOP, 'flow="Checkout"'));
    const framesFor = async (key: string) => {
      const before = await run(page, 'probe.frames');
      await page.locator('.surface').press(key);
      await run(page, '');
      return (await run(page, 'probe.frames')) - before;
    };
    expect(await run(page, 'element.shadowRoot.getAnimations().length')).toBe(0);
    expect(await framesFor('ArrowLeft')).toBe(1);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    expect(await framesFor('ArrowLeft')).toBeGreaterThan(1);
  });

  test('a screen reader gets the nodes, connections and flow paths', async () => {
    const page = await open(diagram(SHOP));
    const spoken = await page.getByRole('figure', { name: 'Shop' }).ariaSnapshot();
    expect(spoken).toContain('Orders API (service, in Backend): Takes orders');
    expect(spoken).toContain('Orders API to Mailer (controlflow): notifies');
    expect(spoken).toContain(
      'Checkout (From cart to record): Buyer to Orders API (places order), Orders API to Orders (saves)',
    );
  });

  test('the fallback picture gives way to WebGL; without WebGL it stays, and the text shows', async () => {
    const body = diagram(SHOP, '', '<svg id="still" viewBox="0 0 2 2"><circle r="1" /></svg>');
    expect(await (await open(body)).locator('#still').isVisible()).toBe(false);
    const page = await open(body, {
      until: 'fallback',
      before: 'HTMLCanvasElement.prototype.getContext = () => null',
    });
    expect(await page.locator('#still').isVisible()).toBe(true);
    expect((await page.locator('.outline').boundingBox())!.height).toBeGreaterThan(200);
    expect(await page.locator('.outline').innerText()).toContain(
      'Buyer to Orders API (dataflow): places order',
    );
  });

  test('it draws again after the browser takes its context away', async () => {
    const page = await open(diagram(SHOP));
    await run(page, 'probe.contexts[0].getExtension("WEBGL_lose_context").loseContext()');
    await page.locator('.surface').press('ArrowLeft');
    expect((await pixelsOf(page)).length).toBeGreaterThan(5000);
  });

  test('it works from a file on disk', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'merfolk-viewer-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'viewer.js'), viewerScript);
    writeFileSync(
      join(folder, 'page.html'),
      `<!doctype html><meta charset="utf-8">${diagram(SHOP)}<script src="viewer.js"></script>`,
    );
    const page = await open('', { until: false });
    await page.goto(pathToFileURL(join(folder, 'page.html')).href);
    await page.waitForSelector('[state="ready"]');
    expect(await textsOf(page)).toHaveLength(6);
  });
});

describe.skipIf(lacksBrowser())('under the strictest content security policy', () => {
  const open = useViewer({
    'content-security-policy': "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'",
  });

  test('markup and script addresses stay text, and no request leaves the page', async () => {
    const markup = '</script><img src=x onerror=alert(1)>';
    const graph = compile(SHOP);
    const api = graph.getNode('Api')!;
    graph.name = graph.description = api.name = api.description = markup;
    api.metadata = { link: 'javascript:alert(1)', [markup]: markup, typeWord: markup };
    api.visual.color = 'url(x)';
    graph.getConnection('conn_0')!.label = markup;
    Object.assign(graph.getAllFlowPaths()[0], { name: markup, metadata: { description: markup } });
    const page = await open(diagram(graph, 'node="Api"'));
    const foreign = page.locator('merfolk-diagram .frame :is(img, script, a)');
    expect(await page.locator('.details :is(h2, p, dt, dd)').allTextContents()).toEqual([
      markup,
      markup,
      markup,
      markup,
    ]);
    expect((await textsOf(page)).join()).toContain('</script>');
    expect(await foreign.count()).toBe(0);
    await page.locator('.details section').last().getByRole('button').click();
    await page.keyboard.press(']');
    await page.keyboard.press('/');
    for (const part of ['.caption', '.finder', '.flows', '.outline'])
      expect(await page.locator(part).textContent()).toContain(markup);
    expect(await foreign.count()).toBe(0);
    expect(page.requested).toEqual(['/', '/viewer.js']);
  });
});
