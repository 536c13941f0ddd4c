import { describe, expect, test } from 'vitest';
import { exportGraph } from '../../src/export';
import { distance } from '../../src/geometry/vector';
import { lacksBrowser } from '../support/browser';
import { merged } from '../support/changes';
import { CLOSED } from '../support/closed';
import {
  cameraOf,
  centerOfLabel,
  compile,
  diagram,
  labelsOf,
  PHONE,
  run,
  settle,
  SHOP,
  textsOf,
  useViewer,
} from './harness';
import { FOLDERS, LONG_SEQUENCE } from './long';

const ROOMY = { viewport: { width: 900, height: 720 } };
const CLIPBOARD = 'navigator.clipboard.writeText = async (text) => void (window.copied = text);';

describe.skipIf(lacksBrowser())('the address', () => {
  const open = useViewer();
  const hashOf = (page) => run(page, 'decodeURIComponent(location.hash)');
  const press = (page, name: string) => page.getByRole('button', { name, exact: true }).click();
  const pick = async (page, name: string) => page.mouse.click(...(await centerOfLabel(page, name)));
  const travel = async (page, by: number) => {
    await run(page, `new Promise((done) => (addEventListener('hashchange', done), history.go(${by})))`);
    return hashOf(page);
  };
  const titles = (page) => page.locator('.details:not([hidden]) h2').allInnerTexts();

  test('follows the pick, the flow path and its step, and Back and Forward go through them', async () => {
    const page = await open(diagram(SHOP, 'history'), ROOMY);
    await pick(page, 'Mailer');
    expect(await hashOf(page)).toBe('#node=Mail');
    await press(page, 'Upstream');
    expect(await hashOf(page)).toBe('#node=Mail&trace=upstream');
    await press(page, 'Checkout');
    for (const key of ']]') await page.keyboard.press(key);
    expect(await hashOf(page)).toBe('#flow=Checkout&step=2');
    expect(await travel(page, -1)).toBe('#flow=Checkout');
    expect(await travel(page, -2)).toBe('#node=Mail');
    expect(await titles(page)).toEqual(['Mailer']);
    expect(await travel(page, -1)).toBe('');
    expect(await titles(page)).toEqual([]);
    expect(await travel(page, 4)).toBe('#flow=Checkout&step=2');
    expect(await page.locator('.count').innerText()).toBe('2 / 2');
    await page.keyboard.press('Escape');
    expect(await hashOf(page)).toBe('');
  });

  test('is the page’s own without the attribute, which built pages have', async () => {
    const page = await open(diagram(SHOP), { ...ROOMY, hash: '#step=3&view=grid' });
    await pick(page, 'Mailer');
    expect(await hashOf(page)).toBe('#step=3&view=grid');
    const html = new TextDecoder().decode(await exportGraph(compile(SHOP), 'html'));
    expect(html).toMatch(/<merfolk-diagram [^>]*history=''/);
  });

  test('says which diagram of a page, and Back lets go in that one', async () => {
    const page = await open(diagram(SHOP, 'history height=300') + diagram(SHOP, 'history height=300'), ROOMY);
    for (const surface of await page.locator('.surface').all()) await surface.press('.');
    expect(await hashOf(page)).toBe('#node=Buyer&diagram=2');
    expect(await travel(page, -1)).toBe('#node=Buyer&diagram=1');
    expect(await titles(page)).toEqual(['Buyer']);
  });

  test('names the open part of a big diagram, and opens there', async () => {
    const graph = compile(FOLDERS);
    const page = await open(diagram(graph, 'history'), ROOMY);
    const first = await textsOf(page);
    const part = first.find((text) => text.startsWith('folder')) ?? 'area2';
    await pick(page, part);
    const [hash, inside] = [await hashOf(page), await textsOf(page)];
    expect(hash).toBe(`#node=${part}&open=${part}`);
    expect(await textsOf(await open(diagram(graph), { ...ROOMY, hash }))).toEqual(inside);
    await travel(page, -1);
    expect(await textsOf(page)).toEqual(first);
  });

  test('names the closed containers that were opened, and Back closes them', async () => {
    const page = await open(diagram(CLOSED, 'history'), ROOMY);
    const first = await textsOf(page);
    await pick(page, 'Orders');
    await expect.poll(() => hashOf(page), { timeout: 60_000 }).toMatch(/^#node=(\w+)&open=\1$/);
    const again = await open(diagram(CLOSED), { ...ROOMY, hash: await hashOf(page) });
    await expect.poll(() => textsOf(again), { timeout: 60_000 }).toContain('Checkout');
    await travel(page, -1);
    expect(await textsOf(page)).toEqual(first);
  });

  test('a link copied on a phone opens at the same step, with the same camera', async () => {
    const page = await open(diagram(SHOP, 'flow="Checkout"'), { ...PHONE, before: CLIPBOARD });
    await press(page, 'Next hop');
    for (const key of ['+', 'ArrowLeft', 'Shift+ArrowUp']) await page.locator('.surface').press(key);
    await press(page, 'Copy a link to this');
    const { hash } = new URL(await run(page, 'copied'));
    const again = await open(diagram(SHOP), { ...PHONE, hash });
    await settle(again);
    expect(await again.locator('.count').innerText()).toBe('1 / 2');
    const [here, there] = [await cameraOf(page), await cameraOf(again)];
    expect(distance(here.position, there.position) + distance(here.target, there.target)).toBeLessThan(0.1);
  });

  test('counts a sequence’s messages as the card does, with its notes between them', async () => {
    const text = 'sequenceDiagram\nA->>B: ask\nNote over B: thinks\nB-->>A: answer';
    const page = await open(diagram(text, 'history'), { hash: '#flow=messages&step=1.1' });
    expect(await page.locator('.caption').innerText()).toContain('thinks');
    await press(page, 'Next hop');
    expect([await hashOf(page), await page.locator('.count').innerText()]).toEqual([
      '#flow=messages&step=2',
      '2 / 2',
    ]);
  });

  test('names a node whose id was made up as the panel does', async () => {
    const page = await open(diagram('stateDiagram-v2\nIdle --> [*]', 'history'));
    for (const key of '..') await page.locator('.surface').press(key);
    expect(await hashOf(page)).toBe(`#node=${(await titles(page))[0].replaceAll(' ', '+')}`);
  });

  test('names a line by its ends, so that its link outlives an edit', async () => {
    const page = await open(diagram(SHOP, 'history'), { ...ROOMY, before: CLIPBOARD });
    const { x, y, width, height } = (await labelsOf(page, '.label')).find(({ text }) => text === 'notifies')!;
    await page.mouse.click(x + width / 2, y + height / 2);
    await press(page, 'Copy a link to this');
    const { hash } = new URL(await run(page, 'copied'));
    expect([hash, await hashOf(page)]).toEqual(Array(2).fill('#from=Api&to=Mail'));
    const edited = SHOP.replace('Buyer --> Api :', 'Logs --> Db\nBuyer --> Api :');
    expect(await titles(await open(diagram(edited), { hash }))).toEqual(['Orders API → Mailer']);
  });

  test('keeps a collapsed container and the reader’s camera across a reload', async () => {
    const page = await open(diagram(SHOP, 'history'), { ...ROOMY, hash: '#node=Backend' });
    await press(page, 'Collapse');
    for (const key of ['+', 'ArrowLeft']) await page.locator('.surface').press(key);
    const [camera, texts] = [await cameraOf(page), await textsOf(page)];
    await expect.poll(() => run(page, 'history.state.merfolk[1]'), { timeout: 60_000 }).toBeDefined();
    await run(page, 'new Promise((done) => setTimeout(done, 300))');
    await page.reload();
    await page.waitForSelector('[state=ready]');
    expect([await hashOf(page), await textsOf(page)]).toEqual(['#node=Backend&shut=Backend', texts]);
    expect(distance((await cameraOf(page)).position, camera.position)).toBeLessThan(0.1);
  });

  test('in a diff, Back returns to a node that only the other version has', async () => {
    const graph = merged('graph\nA --> Gone', 'graph\nA --> B --> Come');
    const page = await open(diagram(graph, 'history'), { hash: '#node=Gone&version=before' });
    await press(page, 'After');
    expect(await travel(page, -1)).toBe('#node=Gone&version=before');
    expect(await titles(page)).toEqual([expect.stringContaining('Gone')]);
  });

  test('in a diff of a long sequence, goes to the changed message, and keeps the count beside a pick', async () => {
    const graph = merged(LONG_SEQUENCE, LONG_SEQUENCE.replace('Client->>Gateway: Message 60\n', ''));
    const page = await open(diagram(graph, 'history'), { hash: '#change=1' });
    expect((await textsOf(page, '.label')).join()).toContain('Message 60');
    await page.locator('.participants').getByText('Store').click();
    expect(await hashOf(page)).toBe('#node=Store&change=1');
  });

  test('passes over what the diagram no longer has', async () => {
    const hash = '#flow=Checkout&step=99&open=gone&hide=nothing&floor=x&view=1_2_NaN';
    const page = await open(diagram(SHOP), { hash });
    expect(await page.locator('.count').innerText()).toBe('2 hops');
  });
});
