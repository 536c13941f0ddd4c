import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { write as writeHtml } from '../../src/formats/html';
import { openerScript } from '../../src/generated/opener-script';
import { viewerScript } from '../../src/generated/viewer-script';
import { lacksBrowser } from '../support/browser';
import { CLOSED } from '../support/closed';
import { centerOfLabel, compile, diagram, jsonOf, run, textsOf, useViewer } from './harness';

const FIRST = ['Orders', 'Payment', 'Web'];
const ORDERS = ['Checkout', 'Orders', 'Payment', 'Storage', 'Web'];

/** Each node's name, from the list that a screen reader gets. */
const expectNodes = (page: Page, names: string[]) =>
  expect
    .poll(
      async () => {
        const text = await page.locator('.outline').textContent();
        return [...ORDERS, 'Ledger', 'Charge'].filter((name) => text!.includes(name)).sort();
      },
      { timeout: 60_000 },
    )
    .toEqual(names.toSorted());

const picked = (page: Page) => page.locator('.details h2').innerText();
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

describe.skipIf(lacksBrowser())('closed containers in the viewer', () => {
  const open = useViewer({ 'content-security-policy': "require-trusted-types-for 'script'" });
  const files = { '/opener.js': openerScript };

  test('a click opens one, its button closes it, and the opener is fetched once, when needed', async () => {
    const page = await open(diagram(CLOSED), { files });
    expect(page.requested).toEqual(['/', '/viewer.js']);
    await page.mouse.click(...(await centerOfLabel(page, 'Orders')));
    await expectNodes(page, ORDERS);
    expect(await textsOf(page)).toContain('2 inside');
    expect(await picked(page)).toBe('Orders');
    await press(page, 'Collapse');
    await expectNodes(page, FIRST);
    await press(page, 'Expand');
    await expectNodes(page, ORDERS);
    expect(page.requested).toEqual(['/', '/viewer.js', '/opener.js']);
  });

  test('a double click opens and closes, Enter opens, and 0 closes all', async () => {
    const page = await open(diagram(CLOSED), { files });
    await page.mouse.dblclick(...(await centerOfLabel(page, 'Payment')));
    await expectNodes(page, [...FIRST, 'Charge']);
    await page.mouse.dblclick(...(await centerOfLabel(page, 'Payment')));
    await expectNodes(page, FIRST);
    await page.keyboard.press('Enter');
    await expectNodes(page, [...FIRST, 'Charge']);
    await page.keyboard.press('0');
    await expectNodes(page, FIRST);
  });

  test('search finds a node two levels down, and an edit leaves the way to it open', async () => {
    const page = await open(diagram(CLOSED), { files });
    await page.locator('.surface').press('/');
    await page.keyboard.type('ledg');
    await page.keyboard.press('Enter');
    await expectNodes(page, [...ORDERS, 'Ledger']);
    await run(page, `void (element.graph = ${jsonOf(`${CLOSED}\nweb --> Extra`)})`);
    expect(await page.locator('.outline').textContent()).toContain('Extra');
    expect(await picked(page)).toBe('Ledger');
  });

  test.each([
    ['', '#node=db'],
    ['node="Ledger"', ''],
  ])('%s%s opens the way to the node and picks it', async (attribute, hash) => {
    const page = await open(diagram(CLOSED, attribute), { files, hash });
    await expectNodes(page, [...ORDERS, 'Ledger']);
    expect(await picked(page)).toBe('Ledger');
  });

  test('an address opens the way to a flow path that runs inside', async () => {
    const page = await open(diagram(CLOSED), { files });
    await run(page, `element.addEventListener('merfolk-pick', ({ detail }) => (window.flow = detail.flow))`);
    await run(page, `location.hash = 'flow=Warm'`);
    await expectNodes(page, [...ORDERS, 'Ledger']);
    expect(await run(page, 'flow')).toBe('Warm');
  });

  test('without the opener it says so, and keeps the picture', async () => {
    const page = await open(diagram(CLOSED, 'node="db"'), { files: { '/opener.js': '' } });
    expect(await page.getByRole('alert').innerText()).toContain('Could not load opener.js');
    await expectNodes(page, FIRST);
  });

  test('the loader of a site finds it', async () => {
    const loader = readFileSync(new URL('../../src/generated/browser/loader.js', import.meta.url), 'utf8');
    const page = await open(diagram(CLOSED, 'node="checkout"'), {
      files: { ...files, '/loader.js': loader },
      head: '<script type="module" src="loader.js"></script>',
    });
    await expectNodes(page, ORDERS);
  });

  test('from disk it opens in a page that is one file, and in one with its scripts beside it', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'merfolk-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const contents = {
      'one.html': writeHtml(compile(CLOSED), {}),
      'site.html': `<!doctype html><meta charset="utf-8">${diagram(CLOSED)}<script defer src="viewer.js"></script>`,
      'viewer.js': viewerScript,
      'opener.js': openerScript,
    };
    for (const [name, text] of Object.entries(contents)) writeFileSync(join(folder, name), text);
    const page = await open('', { until: false });
    for (const name of ['one.html', 'site.html']) {
      await page.goto(`${pathToFileURL(join(folder, name)).href}#node=checkout`);
      await expectNodes(page, ORDERS);
    }
  });
});
