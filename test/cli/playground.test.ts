import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../src/formats/index';
import { lacksBrowser } from '../support/browser';
import { fenced } from '../support/cli';
import { CLOSED } from '../support/closed';
import { newPage } from '../support/lent-pages';
import { brightness, drawnDiagram, watchConsole } from '../support/pages';
import { drop, PATIENT, storeOldList } from '../support/playground';
import { serve } from '../support/serve';

const shown = (page: Page) => page.locator('merfolk-diagram').ariaSnapshot();

describe.skipIf(lacksBrowser())('the playground', () => {
  /** A new reader gets the showcase, which is slow to draw in software. The others come back to one node. */
  async function open({
    files = {},
    flags = [] as string[],
    isNew = false,
    stored = [{ name: 'left.md', text: fenced('A[Store: Left]') }],
  } = {}) {
    const server = await serve(files, ...flags);
    const page = await newPage({ viewport: { width: 1000, height: 600 }, reducedMotion: 'reduce' });
    const complaints = watchConsole(page, server.url);
    if (!isNew) await storeOldList(page.context(), JSON.stringify(stored));
    await page.goto(server.url);
    await drawnDiagram(page);
    return { ...server, page, complaints };
  }

  it('highlights, marks errors in the text, keeps the last good picture, and keeps the text', async () => {
    const { page, complaints } = await open({ isNew: true });
    expect(await shown(page)).toContain('Rider app');
    await page.locator('.cm-content').fill(fenced('A[Store: Cart] --> B[b] : "pays" %% note'));
    await expect.poll(() => shown(page), PATIENT).toContain('Cart');
    const tokens = (kind: string) => page.locator(`.tok-${kind}`).allInnerTexts();
    await expect
      .poll(() => Promise.all(['variable', 'type', 'operator', 'string', 'comment'].map(tokens)), PATIENT)
      .toEqual([['A', 'B'], ['Store'], ['-->'], ['"pays"'], ['%% note']]);

    await page.locator('.cm-content').fill(fenced('C[Other]\nA -> B'));
    expect(await page.locator('.cm-lintRange-error').innerText()).toContain('-');
    expect(await page.locator('#problems').innerText()).toMatch(/3:3[^]*-->/);
    expect(await shown(page)).toContain('Cart');

    await page.reload();
    await expect.poll(() => page.locator('.cm-content').innerText(), PATIENT).toContain('C[Other]');
    expect(complaints).toEqual([]);
  });

  it('takes pasted DOT and YAML, opens and imports their files, and rewrites none', async () => {
    const { page, complaints } = await open();
    const editor = page.locator('.cm-content');
    await editor.fill('digraph One { Apple -> Pear }\ndigraph Two { Plum }');
    await expect.poll(() => page.locator('#diagrams').innerText(), PATIENT).toMatch(/One[^]*Two/);
    await page.locator('#diagrams').getByText('Two').click();
    await expect.poll(() => shown(page), PATIENT).toContain('Plum');
    await editor.fill('services:\n  pasted:\n    image: redis');
    await expect.poll(() => shown(page), PATIENT).toContain('pasted');

    await drop(page, {
      'compose.yaml': 'services:\n  orders:\n    image:   postgres',
      'deps.gv': 'digraph { Quince }',
    });
    await expect.poll(() => shown(page), PATIENT).toContain('orders');
    await expect.poll(() => page.locator('.tok-property').allInnerTexts(), PATIENT).toContain('image');
    expect(await page.locator('#problems').innerText()).toBe('No problems');
    await page.locator('#format').click();
    await page.getByText('This is YAML, and only Merfolk is formatted').waitFor();
    await drop(page, { 'view.merfolk': 'import "compose.yaml"\nimport "deps.gv"\nQuince --> orders' });
    await expect.poll(() => shown(page), PATIENT).toMatch(/orders[^]*Quince|Quince[^]*orders/);
    expect(complaints).toEqual([]);
  });

  it('opens a closed container', async () => {
    const { page, complaints } = await open();
    await page.locator('.cm-content').fill(fenced(CLOSED));
    await expect.poll(() => shown(page), PATIENT).toContain('Payment');
    await page.locator('merfolk-diagram').evaluate((element) => element.setAttribute('node', 'charge'));
    await expect.poll(() => shown(page), PATIENT).toContain('Charge');
    expect(complaints).toEqual([]);
  });

  it('completes, explains, renames and formats', async () => {
    const { page, complaints } = await open();
    const lines = () => page.locator('.cm-line').allInnerTexts();
    await drop(page, { 'shop.merfolk': 'Cart[<b>Basket</b>]-->Orders[[Orders]]\nOrders-->' });
    await page.getByText('Basket</b>').first().click();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.type('Ca');
    await page.getByRole('option', { name: 'Cart' }).click();
    await page.locator('.tok-variable', { hasText: 'Cart' }).first().hover();
    expect(await page.locator('.about').innerText()).toMatch(
      /^<b>Basket<\/b> function\s+From Orders\s+To Orders$/,
    );

    const renameTo = async (name: string) => {
      await page.keyboard.press('F2');
      await page.getByLabel('Rename Cart to').fill(name);
      await page.keyboard.press('Enter');
    };
    await renameTo('Orders');
    await page.getByText('There is already a node "Orders"').waitFor();
    await renameTo('Bag');
    await expect.poll(lines, PATIENT).toEqual(['Bag[<b>Basket</b>]-->Orders[[Orders]]', 'Orders-->Bag']);
    await page.getByRole('button', { name: 'Format' }).click();
    await expect
      .poll(lines, PATIENT)
      .toEqual(['Bag[<b>Basket</b>] --> Orders[[Orders]]', 'Orders --> Bag', '\n']);
    expect(complaints).toEqual([]);
  });

  it('opens several dropped files, and names one that it cannot', async () => {
    const { page } = await open();
    const two = fenced('A[Apple]', 'merfolk "Fruit"') + fenced('flowchart LR\nB[Bean]', 'mermaid');
    await drop(page, { 'two.md': two, '<i>.merfolk': 'C[Cherry]', 'paper.pdf': '%PDF' });
    await expect.poll(() => shown(page), PATIENT).toContain('Apple');
    expect(await page.locator('#notice').innerText()).toContain('paper.pdf');
    expect(await page.locator('.cm-content').innerText()).not.toContain('Cherry');
    await page.getByRole('button', { name: 'Diagram 2' }).click();
    await expect.poll(() => shown(page), PATIENT).toContain('Bean');
    await page.getByRole('button', { name: '<i>.merfolk', exact: true }).click();
    await expect.poll(() => shown(page), PATIENT).toContain('Cherry');
  });

  it('lets files import each other, and completes, finds, renames and saves across them', async () => {
    const { page, complaints } = await open();
    const tab = (name: string) => page.getByRole('button', { name, exact: true }).click();
    const answer = async (label: string, text: string) => {
      await page.getByLabel(label).fill(text);
      await page.keyboard.press('Enter');
    };
    const activeLine = () => page.locator('.cm-activeLine').innerText();
    await drop(page, { 'shop.merfolk': 'web[Web]\r\ncart[Basket]\r\nweb --> cart\r\nweb --> lost' });
    await expect.poll(() => shown(page), PATIENT).toContain('Basket');
    await tab('New');
    await answer('File name', 'shop.merfolk');
    await page.getByText('There is already a file').waitFor();
    await tab('New');
    await answer('File name', 'view.merfolk');
    await page.getByLabel('Text of view.merfolk').fill('import "model/shop.merfolk"\nshow ');
    await page.locator('#problems', { hasText: 'rename that tab to model/shop.merfolk' }).waitFor();
    await tab('shop.merfolk');
    await tab('Change the name of this file');
    await answer('File name', 'model/shop.merfolk');
    await page.getByLabel('Text of model/shop.merfolk').waitFor();

    await tab('view.merfolk');
    await page.locator('.cm-content').press('ControlOrMeta+End');
    await page.keyboard.type('ca');
    await page.getByRole('option', { name: 'cart' }).click();
    await expect.poll(() => shown(page), PATIENT).toContain('Nodes (1)');
    await page.keyboard.press('F2');
    await answer('Rename cart to', 'bag');
    await page.getByText('Also renamed in model/shop.merfolk').waitFor();
    await page.keyboard.press('F12');
    await expect.poll(activeLine, PATIENT).toBe('bag[Basket]');
    await tab('view.merfolk');
    await page.locator('#problems button', { hasText: 'model/shop.merfolk:4:9' }).click();
    await expect.poll(activeLine, PATIENT).toBe('web --> lost');

    await page.reload();
    await tab('view.merfolk');
    const save = async (format: string) => {
      const download = page.waitForEvent('download');
      await page.locator('#download').click();
      await page.locator(`#formats [name="${format}"]`).click();
      return readFileSync(await (await download).path());
    };
    await save('text');
    expect(await page.locator('#notice').innerText()).toContain('without the files that it imports');
    const entries = Object.entries(unzipSync(await save('zip')));
    expect(entries.slice(1).map(([name, bytes]) => [name, strFromU8(bytes)])).toEqual([
      ['model/shop.merfolk', 'web[Web]\nbag[Basket]\nweb --> bag\nweb --> lost'],
      ['view.merfolk', 'import "model/shop.merfolk"\nshow bag'],
    ]);
    page.once('dialog', (dialog) => void dialog.accept());
    await tab('Close model/shop.merfolk');
    await page.locator('#problems', { hasText: 'There is no such file' }).waitFor();
    expect(complaints).toEqual([]);
  });

  it('starts in the theme that --theme gives, whatever the system has', async () => {
    const { page } = await open({ flags: ['--theme', 'dark'] });
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await brightness(page.locator('body'))).toBeLessThan(0.3);
  });

  it('takes a dropped model', async () => {
    const { page } = await open();
    await drop(page, { 'boat.merfolk': 'A[Boat] {model: "parts/sail.obj"}' });
    await page.locator('#problems .warning').waitFor();
    await drop(page, { 'sail.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n' });
    await page.getByText('No problems').waitFor();
    expect(await page.locator('merfolk-diagram').getAttribute('graph')).toContain('"models"');
  });

  it('has the built-in icons, and takes a dropped one', async () => {
    const { page, complaints } = await open();
    await drop(page, { 'icons.merfolk': 'A[Orders] {icon: "redis"}\nB[Shop] {icon: "art/shop.svg"}' });
    await page.locator('#problems', { hasText: 'There is no such file' }).waitFor();
    await drop(page, { 'shop.svg': '<svg viewBox="0 0 4 4"><circle r="2"/></svg>' });
    await page.getByText('No problems').waitFor();
    const { graphics } = JSON.parse((await page.locator('merfolk-diagram').getAttribute('graph'))!);
    expect(graphics.map(({ name }) => name)).toEqual(['redis', 'art/shop.svg']);
    expect(complaints).toEqual([]);
  });

  it('downloads each format as the command writes it', async () => {
    const files = { 'shop.md': `# Shop\n\n${fenced('A{Component: Cart} --> B[[Store: Orders]]')}` };
    const { page, run, path, complaints } = await open({ files });
    await page.emulateMedia({ colorScheme: 'dark' });
    await drop(page, files);
    await expect.poll(() => shown(page), PATIENT).toContain('Cart');
    expect(run(['build', 'shop.md', '-f', Object.keys(FORMATS).join()]).status).toBe(0);
    for (const [format, { extension }] of Object.entries(FORMATS)) {
      const name = `shop.${extension}`;
      const download = page.waitForEvent('download', (each) => each.suggestedFilename() === name);
      await page.locator('#download').click();
      await page.locator(`#formats [name="${format}"]`).click();
      const bytes = readFileSync(await (await download).path());
      // Engines may round a sine's last digit differently, so sizes are compared, not bytes.
      expect(bytes.length / readFileSync(path(`merfolk-out/${name}`)).length, format).toBeCloseTo(1, 1);
    }
    expect(complaints).toEqual([]);
  });
});
