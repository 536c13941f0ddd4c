import { describe, expect, test } from 'vitest';
import { generateDiagram } from '../bench/generate-diagram';
import { lacksBrowser } from '../support/browser';
import {
  cameraOf,
  centerOfLabel,
  diagram,
  jsonOf,
  labelsOf,
  pixelsOf,
  range,
  run,
  settle,
  SHOP,
  textsOf,
  useViewer,
  type Pixel,
} from './harness';

const isAccent = ({ red, green, blue, alpha }: Pixel) =>
  alpha > 200 && red > 245 && green > 200 && green < 225 && blue < 90;

describe.skipIf(lacksBrowser())('exploring', () => {
  const open = useViewer();
  const press = (page, name: string) => page.getByRole('button', { name, exact: true }).click();
  const drag = async (page, button: string) => {
    await page.mouse.move(100, 250);
    await page.mouse.down({ button });
    await page.mouse.move(160, 280, { steps: 2 });
    await page.mouse.up({ button });
  };

  test('orbit, pan, zoom, reset and full screen', async () => {
    const page = await open(diagram(SHOP));
    const home = await cameraOf(page);
    await drag(page, 'left');
    const turned = await cameraOf(page);
    expect(turned.target).toEqual(home.target);
    expect(range(turned)).toBeCloseTo(range(home));
    expect(turned.position.x).toBeLessThan(home.position.x - 5);
    const [x, y] = await centerOfLabel(page, 'Buyer');
    await drag(page, 'right');
    const [movedX, movedY] = await centerOfLabel(page, 'Buyer');
    expect(Math.hypot(movedX - x - 60, movedY - y - 30)).toBeLessThan(12);
    await press(page, 'Zoom out');
    expect(range(await cameraOf(page))).toBeCloseTo(1.4 * range(home));
    expect(await page.locator('.details').isVisible()).toBe(false);
    await press(page, 'Reset the view');
    expect(await cameraOf(page)).toEqual(home);
    await press(page, 'Full screen');
    await page.waitForFunction(
      'document.fullscreenElement?.shadowRoot.querySelector("canvas").height === innerHeight',
    );
    await press(page, 'Full screen');
    await page.waitForFunction('!document.fullscreenElement');
  });

  test('hovering names a node; a click on its solid tells all about it and dims the rest', async () => {
    const colored = `${SHOP}\nstyle Api {color: red}\nstyle Logs {color: cyan}`;
    const page = await open(diagram(colored, 'theme="dark"'));
    const red = (await pixelsOf(page)).filter(
      ({ red, green, blue, alpha }) => alpha === 255 && red > 200 && green < 40 && blue < 40,
    );
    const { x, y } = red.at(-Math.round(red.length / 2))!;
    const cyan = async () =>
      (await pixelsOf(page)).filter(
        ({ red, green, blue, alpha }) => alpha === 255 && red < 40 && green > 170 && blue > 190,
      ).length;
    expect(await cyan()).toBeGreaterThan(100);
    await page.locator('.surface').hover({ position: { x, y } });
    expect(await page.locator('.tip').innerText()).toMatch(/Orders API.*Takes orders/s);
    await run(
      page,
      'element.addEventListener("merfolk-pick", ({ detail }) => (window.picked = detail.node))',
    );
    await page.locator('.surface').click({ position: { x, y } });
    expect((await page.locator('.details').innerText()).replace(/\s+/g, ' ')).toBe(
      'Orders API Service Takes orders owner sales Open link Upstream Downstream Inside Backend Incoming Buyer places order Outgoing Orders saves Mailer notifies Flow paths Checkout',
    );
    expect(await page.getByRole('link').getAttribute('href')).toBe('https://example.com/api');
    expect([await textsOf(page, '.label.dim'), await cyan(), await run(page, 'window.picked')]).toEqual([
      ['Logger'],
      0,
      'Api',
    ]);
    await page.locator('.details').getByRole('button', { name: 'Mailer' }).click();
    expect(await page.locator('.details h2').innerText()).toBe('Mailer');
    await page.keyboard.press('Escape');
    expect(await textsOf(page, '.label.dim')).toEqual([]);
  });

  test('search takes the camera to a node that had no name showing', async () => {
    const page = await open(diagram(`${generateDiagram(200)}\nNeedle[Function: Crème brûlée] in Panel0`));
    expect(await textsOf(page)).not.toContain('Crème brûlée');
    const home = await cameraOf(page);
    await press(page, 'Find a node');
    await page.keyboard.type('no such thing');
    expect(await page.getByRole('listbox').innerText()).toBe('Nothing matches');
    await page.getByRole('combobox', { name: 'Find a node' }).fill('BRULEE');
    await page.getByRole('listbox').getByRole('option').click();
    expect(await textsOf(page, '.label:not(.dim)')).toContain('Crème brûlée');
    expect(range(await cameraOf(page))).toBeLessThan(range(home) / 2);
  });

  test('containers close and open, and types hide and show', async () => {
    const page = await open(diagram(SHOP));
    const all = await textsOf(page);
    await page.mouse.dblclick(...(await centerOfLabel(page, 'Backend')));
    expect(await textsOf(page)).toEqual(['2 nodes', 'Backend', 'Buyer', 'Logger', 'Mailer']);
    await press(page, 'Expand');
    await press(page, 'Close');
    expect(await textsOf(page)).toEqual(all);
    const drawn = (await pixelsOf(page)).length;
    await press(page, 'Component');
    expect(await textsOf(page, '.label')).toEqual([
      'Backend',
      'Buyer',
      'Logger',
      'Orders',
      'Orders API',
      'places order',
      'saves',
    ]);
    expect((await pixelsOf(page)).length).toBeLessThan(drawn - 300);
    await press(page, 'Component');
    expect(await textsOf(page)).toEqual(all);
  });

  test('a flow path lights up, a pulse travels it, and the hops can be stepped through', async () => {
    const page = await open(diagram(SHOP.replace('Buyer~Person', 'Buyer~Store'), 'theme="dark"'), {
      reducedMotion: 'no-preference',
    });
    const caption = async () => (await page.locator('.caption').innerText()).replace(/\s+/g, ' ');
    expect((await pixelsOf(page)).filter(isAccent)).toEqual([]);
    await press(page, 'Checkout');
    expect(await caption()).toBe('2 hops Checkout From cart to record');
    expect((await pixelsOf(page)).filter(isAccent).length).toBeGreaterThan(60);
    // The text comes back once the camera is at rest.
    await expect
      .poll(() => textsOf(page, '.label.dim'), { timeout: 60_000 })
      .toEqual(['Logger', 'Mailer', 'notifies']);
    const sparkAt = async (share: number) => {
      await run(
        page,
        `for (const run of element.shadowRoot.getAnimations()) { run.pause(); run.currentTime = ${share} * run.effect.getTiming().duration }`,
      );
      return (await labelsOf(page, '.pulse i'))[0];
    };
    expect(await run(page, 'element.shadowRoot.getAnimations()[0].playState')).toBe('running');
    const [start, end] = [await sparkAt(0), await sparkAt(0.99)];
    expect(Math.abs(start.y - (await centerOfLabel(page, 'Buyer'))[1])).toBeLessThan(50);
    expect(Math.abs(end.y - (await centerOfLabel(page, 'Orders'))[1])).toBeLessThan(70);
    expect(end.y - start.y).toBeGreaterThan(60);
    await press(page, 'Next hop');
    expect(await caption()).toBe('1 / 2 Buyer → Orders API places order');
    await press(page, 'Next hop');
    expect(await caption()).toBe('2 / 2 Orders API → Orders saves');
    await press(page, 'Previous hop');
    expect(await caption()).toContain('1 / 2');
    await press(page, 'Close the flow path');
    expect((await pixelsOf(page)).filter(isAccent)).toEqual([]);
  });

  test('the address names a node or a flow path, and a button copies it', async () => {
    const body = `${diagram(SHOP, 'height="300" flow="Checkout"')}<div style="height: 2000px"></div>${diagram(SHOP, 'height="400"')}`;
    const page = await open(body, {
      hash: '#node=Mail&diagram=2',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const [first, second] = [0, 1].map((index) => page.locator('merfolk-diagram').nth(index));
    expect(await second.locator('h2').innerText()).toBe('Mailer');
    expect(await run(page, 'scrollY')).toBeGreaterThan(2000);
    await second.getByRole('button', { name: 'Logger' }).click();
    await second.getByRole('button', { name: 'Copy a link to this' }).click();
    expect(await run(page, 'navigator.clipboard.readText()')).toMatch(/\/#node=Logs&diagram=2$/);
    await run(page, 'location.hash = "#flow=Checkout&diagram=2"');
    expect(await second.locator('.caption').innerText()).toContain('Checkout');
    await first.scrollIntoViewIfNeeded();
    expect(await first.locator('.caption').innerText()).toContain('Checkout');
  });

  test('a new graph keeps the camera and the picked node', async () => {
    const page = await open(diagram(SHOP, 'node="Db"'));
    await drag(page, 'left');
    const camera = await cameraOf(page);
    await run(page, `element.graph = ${jsonOf(`New[Function: Audit]\n${SHOP}\nDb --> New`)}`);
    await settle(page);
    expect(await cameraOf(page)).toEqual(camera);
    expect(await page.locator('.details').innerText()).toMatch(/^Orders\n.*Audit/s);
  });
});
