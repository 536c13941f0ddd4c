import { describe, expect, test } from 'vitest';
import { attachModels } from '../../src/export';
import { PNG } from '../mesh-files/3mf/samples';
import { bytesOf, type Files } from '../mesh-files/files';
import { lacksBrowser } from '../support/browser';
import { compile, diagram, jsonOf, mostly, pixelsOf, run, SHOP, useViewer } from './harness';

/** One triangle, whose middle is red. Its texture is green at the top right and blue at the bottom left. */
const FILES: Files = {
  'a.obj': 'mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 1 0\nv 0 1 0\nvt .2 .2\nvt .8 .8\nvt .2 .8\nf 1/1 2/2 3/3',
  'a.mtl': 'newmtl a\nmap_Kd a.png',
  'a.png': PNG,
};
const graph = compile('A{Component: Logo} {model: "a.obj", scale: 4}');
await attachModels(graph, (path) => bytesOf(FILES[path]));

/** Holds each image back until `release()`, and keeps the bitmaps. */
const SLOW_DECODING = `{
  const decode = createImageBitmap, released = new Promise((done) => (window.release = done));
  window.bitmaps = [];
  window.createImageBitmap = async (...given) => { await released; return (bitmaps[bitmaps.length] = await decode(...given)); };
}`;

describe.skipIf(lacksBrowser())("a node's textured model", () => {
  const open = useViewer();

  test('shows progress until its texture is there, then the texture the right way up, and frees it', async () => {
    const page = await open(diagram(SHOP) + diagram(graph, 'id="logo"'), {
      before: SLOW_DECODING,
      viewport: { width: 400, height: 1100 },
    });
    const [logo, bar] = [page.locator('#logo'), page.locator('#logo progress')];
    await page.locator('#logo progress[value="0"]').waitFor();
    expect(await logo.getAttribute('state')).toBe('waiting');
    await page.evaluate('release()');
    await page.waitForSelector('#logo[state="ready"]');
    expect(await bar.isVisible()).toBe(false);

    const pixels = await pixelsOf(page, '#logo canvas');
    const [red, green, blue] = (['red', 'green', 'blue'] as const).map((channel) => {
      const own = pixels.filter(mostly(channel));
      expect(own.length).toBeGreaterThan(50);
      return {
        x: own.reduce((sum, { x }) => sum + x, 0) / own.length,
        y: own.reduce((sum, { y }) => sum + y, 0) / own.length,
      };
    });
    expect([green.x > red.x, blue.y > red.y]).toEqual([true, true]);

    // The other diagram keeps the renderer alive, so only what is freed one by one goes.
    await run(page, 'window.logo = document.querySelector("#logo"); logo.setAttribute("theme", "light")');
    await run(page, 'logo.remove()');
    const before = await run(page, 'probe.objects');
    await run(page, 'document.body.append(logo)');
    await page.waitForSelector('#logo[state="ready"]');
    await run(page, 'logo.remove()');
    expect(await run(page, '[probe.objects, bitmaps.map(({ width }) => width)]')).toEqual([before, [0, 0]]);
  });

  test('is fetched by src, and drawn with a notice if its image is damaged', async () => {
    const files = { '/logo.json': jsonOf(graph).replace('"data":"iVBO', '"data":"AAAA') };
    const page = await open('<merfolk-diagram src="logo.json"></merfolk-diagram>', { files });
    expect(await page.getByRole('alert').textContent()).toContain('texture');
  });
});
