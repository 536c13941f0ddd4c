import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import {
  cameraOf,
  centerOfLabel,
  compile,
  diagram,
  pixelsOf,
  range,
  run,
  textsOf,
  useViewer,
  type Pixel,
} from './harness';

const AREAS = ['app', 'render', 'physics', 'audio', 'network', 'math'];
const FOLDERS = ['api', 'core', 'data', 'tools', 'types'];
const FILES = 12;
const fileOf = (area: string, folder: string, file: number) => `${area}_${folder}_${file}`;

/** 360 files in two levels of folders. Each area uses the next, twelve times over, and two files use each other. */
const CODE_BASE = compile(
  [
    'flowchart LR',
    ...AREAS.flatMap((area) => [
      `subgraph ${area}`,
      ...FOLDERS.flatMap((folder) => [
        `subgraph ${area}_${folder}["${area} ${folder}"]`,
        ...Array.from({ length: FILES }, (_, file) => fileOf(area, folder, file)),
        'end',
      ]),
      'end',
    ]),
    ...AREAS.slice(1).flatMap((area, before) =>
      Array.from(
        { length: FILES },
        (_, file) => `${fileOf(AREAS[before], 'core', file)} --> ${fileOf(area, 'api', file)}`,
      ),
    ),
    'render_api_0 --> render_core_0',
    'math_data_1 --> math_data_2 --> math_data_1',
  ].join('\n'),
);
CODE_BASE.addFlowPath({
  id: 'flow_0',
  name: 'Draw',
  nodeSequence: ['app_core_0', 'render_api_0'],
  connectionIds: ['conn_0'],
});

const isOutgoing = ({ red, green, blue }: Pixel) => red > 220 && green > 75 && green < 105 && blue < 30;
const isIncoming = ({ red, green, blue }: Pixel) => red < 30 && green > 95 && green < 110 && blue > 205;

describe.skipIf(lacksBrowser())('a big diagram', () => {
  const open = useViewer();
  const show = (attributes = '', options = {}) =>
    open(diagram(CODE_BASE, `theme="light" height="600" ${attributes}`), {
      viewport: { width: 1000, height: 620 },
      ...options,
    });
  const click = async (page, name: string) => page.mouse.click(...(await centerOfLabel(page, name)));
  const press = (page, name: string) => page.getByRole('button', { name, exact: true }).first().click();
  const title = (page) => page.locator('.details h2').innerText();
  const filesOn = async (page) => (await textsOf(page)).filter((name) => /_\d+$/.test(name));

  test('any file is at most four clicks from the first view, and the trail leads back', async () => {
    const page = await show();
    const [first, home] = [await textsOf(page), await cameraOf(page)];
    expect(first).toEqual(expect.arrayContaining(AREAS));
    expect(first.filter((name) => /_\d+$/.test(name)).length).toBeLessThan(60);
    for (const [area, folder, file] of [
      ['math', 'types', 11],
      ['app', 'api', 0],
      ['physics', 'data', 5],
    ] as const) {
      const way = [fileOf(area, folder, file), `${area} ${folder}`, area];
      let clicks = 0;
      for (let name; name !== way[0] && clicks <= 4; clicks++) {
        const shown = await textsOf(page);
        await click(page, (name = way.find((step) => shown.includes(step))!));
      }
      expect([clicks <= 4, await title(page)]).toEqual([true, way[0]]);
      expect(await page.locator('.trail button').allTextContents()).toEqual([
        'Overview',
        ...way.toReversed(),
      ]);
      await page.locator('.trail').getByRole('button', { name: area, exact: true }).click();
      expect([await title(page), (await textsOf(page)).includes(way[0])]).toEqual([
        area,
        first.includes(way[0]),
      ]);
      await press(page, 'Overview');
      expect([await textsOf(page), await cameraOf(page)]).toEqual([first, home]);
    }
  });

  test('zooming opens what comes near, and closes it again', async () => {
    const page = await show();
    const first = await textsOf(page);
    await page.mouse.move(
      ...(await centerOfLabel(page, first.includes('audio core') ? 'audio core' : 'audio')),
    );
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -900);
    await expect.poll(async () => (await filesOn(page)).length, { timeout: 60_000 }).toBeGreaterThan(3);
    expect(await page.locator('.trail').innerText()).toContain('audio');
    await page.mouse.wheel(0, 900);
    await expect.poll(() => textsOf(page), { timeout: 60_000 }).toEqual(first);
  });

  test('the keyboard goes down and up again', async () => {
    const page = await show();
    const surface = page.locator('.surface');
    for (const key of ['.', '.', 'Enter', 'Enter']) await surface.press(key);
    const file = await title(page);
    expect([/_\d+$/.test(file), await textsOf(page)]).toEqual([true, expect.arrayContaining([file])]);
    await surface.press('Backspace');
    expect(await title(page)).toBe(file.split('_').slice(0, 2).join(' '));
    for (const key of ['Backspace', 'Backspace']) await surface.press(key);
    expect(await page.locator('.details').isVisible()).toBe(false);
  });

  test('an address, a search, a flow path and a tap open what they need', async () => {
    const page = await show('', { hash: '#node=audio_tools_7', hasTouch: true });
    expect(await textsOf(page)).toContain('audio_tools_7');
    await page.locator('.surface').press('/');
    await page.keyboard.type('math_types_3\n');
    expect(await textsOf(page)).toContain('math_types_3');
    await press(page, 'Draw');
    expect(await page.locator('.caption').innerText()).toContain('Draw');
    expect(await textsOf(page, '.label:not(.dim)')).toEqual(
      expect.arrayContaining(['app_core_0', 'render_api_0']),
    );
    await run(page, 'element.reset()');
    const home = await cameraOf(page);
    for (const name of ['network', 'network data'])
      await page.touchscreen.tap(...(await centerOfLabel(page, name)));
    expect([await filesOn(page), range(await cameraOf(page)) < range(home)]).toEqual([
      expect.arrayContaining(['network_data_4']),
      true,
    ]);
  });

  test('a picked part tells its incoming lines from its outgoing, and a merged line lists its connections', async () => {
    const page = await show('detail="0" node="render"');
    const pixels = await pixelsOf(page);
    expect(pixels.filter(isIncoming).length).toBeGreaterThan(30);
    expect((await page.locator('.details').innerText()).replace(/\s+/g, ' ')).toContain(
      'Incoming app 12 Outgoing physics 12',
    );
    const incoming = pixels.filter(isIncoming);
    const { x, y } = incoming[incoming.length >> 1];
    await page.locator('.surface').click({ position: { x, y } });
    expect(await title(page)).toBe('app → render');
    expect(await page.locator('.pair').allInnerTexts()).toEqual(
      Array.from({ length: FILES }, (_, file) => `app_core_${file} → render_api_${file}`),
    );
    await press(page, 'render_api_3');
    expect(await textsOf(page)).toContain('render_api_3');
  });

  test('the panel lights what is upstream, what is downstream, and the cycles', async () => {
    const page = await show('detail="0" node="render_api_0"');
    const litAreas = async () => {
      await run(page, `element.camera = ${JSON.stringify(home)}`);
      return (await textsOf(page, '.label:not(.dim)')).filter((name) => AREAS.includes(name));
    };
    await run(page, 'element.reset()');
    const home = await cameraOf(page);
    await run(page, 'element.setAttribute("node", "render_core_0")');
    expect(await page.locator('.traces button').allTextContents()).toEqual(['Upstream', 'Downstream']);
    await press(page, 'Upstream');
    expect(await litAreas()).toEqual(['app', 'render']);
    await press(page, 'Downstream');
    expect(await litAreas()).toEqual(['physics', 'render']);
    expect((await pixelsOf(page)).filter(isOutgoing).length).toBeGreaterThan(10);
    await press(page, 'Overview');
    await press(page, 'Cycles');
    expect(await litAreas()).toEqual(['math']);
  });

  test('a part fades open, and stays open in another theme', async () => {
    const page = await show('detail="0"', {
      reducedMotion: 'no-preference',
      viewport: { width: 480, height: 400 },
    });
    await run(
      page,
      `{
      const own = CanvasRenderingContext2D.prototype.drawImage;
      window.shares = [];
      CanvasRenderingContext2D.prototype.drawImage = function (...given) { shares.push(this.globalAlpha); own.apply(this, given); };
      // However slow the machine, each frame takes a tenth of a second.
      let time = 0;
      performance.now = () => (time += 100);
    }`,
    );
    await click(page, 'audio');
    await expect.poll(() => textsOf(page), { timeout: 60_000 }).toContain('audio core');
    const [fresh, old] = await run(page, 'shares.filter((share) => share < 1)');
    expect(fresh + old).toBeCloseTo(1);
    await run(page, 'element.setAttribute("theme", "dark")');
    await expect.poll(() => textsOf(page), { timeout: 60_000 }).toContain('audio core');
    expect(await title(page)).toBe('audio');
  });

  test('a line to an open part ends on its rim, and on none of its members', async () => {
    const files = Array.from({ length: 30 }, (_, at) => `m${at}`);
    const users = Array.from({ length: 24 }, (_, at) => `u${at}`);
    const source = [
      'flowchart LR',
      `subgraph math\n${files.join('\n')}\nend`,
      ...users.map(
        (user) => `subgraph ${user}\n${[0, 1, 2, 3, 4].map((at) => `${user}f${at}`).join('\n')}\nend`,
      ),
      ...users.map((user, at) => `${user}f0 --> m${at} & m${at + 1}`),
      `style ${files.join(' fill:#ff00ff\nstyle ')} fill:#ff00ff`,
    ].join('\n');
    const page = await open(diagram(compile(source), 'theme="light" height="600"'), {
      viewport: { width: 1000, height: 620 },
    });
    await click(page, 'math');
    expect(await textsOf(page)).toContain('m7');
    const pixels = await pixelsOf(page);
    const keyOf = (x: number, y: number) => x + 4096 * y;
    const isMember = ({ red, green, blue }: Pixel) => red > 200 && blue > 200 && green < 60;
    const members = new Set(pixels.filter(isMember).map(({ x, y }) => keyOf(x, y)));
    const lines = pixels.filter(isIncoming);
    expect([members.size > 5000, lines.length > 500]).toEqual([true, true]);
    const steps = [-2, 0, 2];
    const touching = lines.filter(({ x, y }) =>
      steps.some((right) => steps.some((down) => members.has(keyOf(x + right, y + down)))),
    );
    expect(touching.length).toBe(0);
  });

  test('detail="all" draws a stored city whole, with every label', async () => {
    const names = Array.from({ length: 160 }, (_, at) => `n${at}`);
    const city = compile(`flowchart LR\n${names.join('\n')}\nn0 -->|first| n1 -->|second| n2`);
    const page = await open(diagram(city, 'height="500"'));
    expect(await page.locator('.legend .note').innerText()).toMatch(/^160 nodes.*2 labels.*detail=all/);
    await run(page, 'element.setAttribute("detail", "all")');
    await expect.poll(() => page.locator('.legend .note').count(), { timeout: 60_000 }).toBe(0);
    await run(page, 'element.setAttribute("node", "n1")');
    expect(await textsOf(page, '.label')).toEqual(expect.arrayContaining(['n1', 'first', 'second']));
    expect(page.requested).toContain('/opener.js');
  });

  test('the detail attribute fixes how many levels are open', async () => {
    const page = await show('detail="0"');
    const names = async () => (await textsOf(page)).filter((name) => !/^\d/.test(name));
    expect(await names()).toEqual(AREAS.toSorted());
    await run(page, 'element.setAttribute("detail", "1")');
    expect(await names()).toHaveLength(AREAS.length * (1 + FOLDERS.length));
    await run(page, 'element.setAttribute("detail", "lots")');
    expect(await page.getByRole('alert').innerText()).toContain('"lots"');
  });
});
