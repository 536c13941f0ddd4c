import { describe, expect, it } from 'vitest';
import { anglesOf } from '../../src/geometry/lens';
import { lacksBrowser } from '../support/browser';
import { cameraOf, centerOfLabel, compile, diagram, run, SHOP, useViewer } from './harness';

describe.skipIf(lacksBrowser())('a camera header', () => {
  const open = useViewer();

  it('sets the viewer’s first view', async () => {
    const graph = compile(`${SHOP}\ncamera: turn -20 tilt 60 zoom 2 at Db`);
    const camera = await cameraOf(await open(diagram(graph)));
    const { yaw, pitch } = anglesOf(camera);
    expect([yaw, pitch].map((angle) => Math.round((angle * 180) / Math.PI))).toEqual([-20, 60]);
    expect(camera.target).toEqual(graph.getNode('Db')!.transform.position);
  });

  it.each([
    ['Merfolk', SHOP, /^camera: turn -?\d+ zoom/],
    ['Mermaid', 'flowchart LR\nCart --> Mailer --> Ship', /^%% camera: zoom/],
  ])('is copied from the viewer in %s, and opens the same view', async (_, text, form) => {
    const before = 'navigator.clipboard.writeText = async (text) => void (window.copied = text);';
    const page = await open(diagram(text, 'height=480'), { before });
    for (const key of ['ArrowLeft', '+', '+', 'ArrowRight', 'ArrowRight'])
      await page.locator('.surface').press(key);
    await page.getByLabel('Copy this view as a camera header').click();
    const header = await run(page, 'copied');
    expect(header).toMatch(form);
    const again = await open(diagram(`${text}\n${header}`, 'height=480'));
    const name = text === SHOP ? 'Orders API' : 'Mailer';
    const [[x, y], [sameX, sameY]] = [await centerOfLabel(page, name), await centerOfLabel(again, name)];
    expect(Math.hypot(x - sameX, y - sameY)).toBeLessThan(10);
  });
});
