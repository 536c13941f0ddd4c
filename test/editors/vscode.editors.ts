import { decode } from 'fast-png';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { fenced } from '../support/cli';
import { colourCount } from '../support/pages';
import { openWorkbench, type Entry } from './workbench';

const PATIENT = { timeout: 120_000 };
const SHOP =
  'Cart{Component: Basket}\nOrders[[Store: Order log]]\nPay((Service: Payments)) {color: red}\nCart --> Orders\nCart --> Pay';

async function open(entry: Entry, files: Record<string, string>) {
  const workbench = await openWorkbench(files, { entry });
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await workbench.page.screenshot({ path: `.cache/${task.name}.png` });
    await workbench.close();
  });
  return workbench;
}

const lineOf = (page: Page, text: string) => page.locator('.view-line', { hasText: text }).first();
const cameraOf = (webview: FrameLocator) =>
  webview.locator('merfolk-diagram').evaluate((viewer) => Reflect.get(viewer, 'camera'));

const graphicsOf = (webview: FrameLocator) =>
  webview.locator('merfolk-diagram').evaluate((viewer) => [...Reflect.get(viewer, 'graph').graphics.keys()]);

async function typeAfter(page: Page, line: string, text: string) {
  await lineOf(page, line).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText(text);
}

/** The middle of the red pixels. */
async function redSpot(element: Locator) {
  const { data, channels, width } = decode(await element.screenshot());
  const reds = Array.from({ length: data.length / channels }, (_, at) => at).filter(
    (at) =>
      data[at * channels] > 2 * data[at * channels + 1] + 60 &&
      data[at * channels] > 2 * data[at * channels + 2] + 60,
  );
  const middle = (numbers: number[]) => numbers.sort((a, b) => a - b)[numbers.length >> 1];
  return { x: middle(reds.map((at) => at % width)), y: middle(reds) / width };
}

/** What both previews promise. `firstLine` is that of SHOP in the file. */
async function checkPreview(page: Page, webview: FrameLocator, firstLine: number) {
  const viewer = webview.locator('merfolk-diagram[state=ready]');
  await viewer.waitFor();
  expect(await viewer.ariaSnapshot()).toContain('Order log');
  expect(await colourCount(viewer)).toBeGreaterThan(50);

  // A click on a node goes to its line.
  await viewer.evaluate((element) =>
    element.addEventListener('merfolk-pick', (event) =>
      Reflect.set(window, 'picked', (event as CustomEvent).detail.node),
    ),
  );
  const picked = () => viewer.evaluate(() => Reflect.get(window, 'picked') as string | undefined);
  const { x, y, height } = (await viewer.boundingBox())!;
  const red = await redSpot(viewer);
  await page.mouse.click(x + red.x, y + red.y);
  await expect.poll(picked, PATIENT).toBe('Pay');
  const line = firstLine + 2;
  await page.locator('.active-line-number', { hasText: new RegExp(`^${line}$`) }).waitFor();

  await lineOf(page, 'Basket').click();
  await expect.poll(picked, PATIENT).toBe('Cart');
  await lineOf(page, 'Order log').click();
  await expect.poll(picked, PATIENT).toBe('Orders');

  // The camera stays as one types, through an error too.
  await page.mouse.move(x + 30, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + 120, y + height / 3, { steps: 3 });
  await page.mouse.up();
  await typeAfter(page, 'Order log', ' --> ');
  await webview.getByText('the picture from before').waitFor();
  const camera = await cameraOf(webview);
  await page.keyboard.insertText('Mail[Letters]');
  await expect.poll(() => viewer.ariaSnapshot(), PATIENT).toContain('Letters');
  expect(await cameraOf(webview)).toEqual(camera);
  return camera;
}

const MARKDOWN = `# Shop\n\n${fenced(SHOP)}\nThe end.\n`;

describe.skipIf(lacksBrowser())('VS Code', () => {
  const entries: Entry[] = ['desktop', 'web'];

  it.each(entries)('marks an error and completes an id, by the %s entry', async (entry) => {
    const { page, runningEntry } = await open(entry, {
      'shop.md': MARKDOWN,
      'merfolk.config.json': '{"parser": {"strict": true}}',
    });
    // Only the config makes an undeclared node an error.
    await typeAfter(page, 'Cart --> Pay', '\nPay --> Ord');
    await page.locator('.squiggly-error').waitFor();
    await page.keyboard.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'Orders' }).waitFor();
    await page.keyboard.press('Enter');
    await lineOf(page, 'Pay --> Orders').waitFor();
    await page.locator('.squiggly-error').waitFor({ state: 'detached' });
    expect(runningEntry()).toBe(entry);
  });

  it.each(entries)('formats fences without being a formatter of markdown, by the %s entry', async (entry) => {
    const { page, quickOpen } = await open(entry, {
      'shop.md': fenced('A[a]-->B'),
      'bare.merfolk': 'C[c]-->D',
      '.vscode/settings.json':
        '{"[markdown]": {"editor.codeActionsOnSave": {"source.formatMerfolk": "explicit"}}}',
    });
    // The server runs once it has marked the undeclared node.
    await page.locator('.squiggly-warning').first().waitFor();
    await lineOf(page, 'A[a]').click();
    await page.keyboard.press('Control+Shift+I');
    await page.getByText("There is no formatter for 'markdown' files").first().waitFor();
    await page.keyboard.press('Escape');
    await quickOpen('>Merfolk: Format Diagrams');
    await typeAfter(page, 'A[a] --> B', '\nB-->A');
    await page.keyboard.press('Control+S');
    await lineOf(page, 'B --> A').waitFor();

    await page.getByRole('treeitem', { name: 'bare.merfolk' }).dblclick();
    await lineOf(page, 'C[c]').click();
    await page.keyboard.press('Control+Shift+I');
    await expect.poll(() => lineOf(page, 'C[c]').innerText(), PATIENT).toMatch(/^C\[c]\s-->\sD$/);
  });

  it.each(entries)('draws a bare file at its side, by the %s entry', async (entry) => {
    const { page, webview } = await open(entry, { 'shop.merfolk': `%% A shop\n${SHOP}\n` });
    await lineOf(page, 'A shop').click();
    await page.getByRole('button', { name: 'Open Diagram to the Side' }).click();
    await checkPreview(page, webview(), 2);
  });

  it.each(entries)(
    'knows the built-in icons in the editor and the preview, by the %s entry',
    async (entry) => {
      const { page, webview } = await open(entry, { 'shop.merfolk': 'A[Store: Orders] {icon: "postgre"}\n' });
      await page.locator('.squiggly-info').waitFor();
      await typeAfter(page, 'Orders', '\nB[Store: Cache] {icon: "kuberne');
      await page.keyboard.press('Control+Space');
      await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'kubernetes' }).waitFor();
      await page.keyboard.press('Enter');
      await page.keyboard.insertText('"}');
      await page.getByRole('button', { name: 'Open Diagram to the Side' }).click();
      await webview().locator('merfolk-diagram[state=ready]').waitFor();
      await expect.poll(() => graphicsOf(webview()), PATIENT).toEqual(['kubernetes']);
    },
  );

  const MODEL = { 'shop.merfolk': `%% A shop\n${SHOP}\n` };
  const VIEW = 'import "shop.merfolk"\nhide Pay';
  const drawn = (webview: FrameLocator) => webview.locator('merfolk-diagram').ariaSnapshot();

  it.each(entries)('follows an import in the preview and in a rename, by the %s entry', async (entry) => {
    const { page, webview } = await open(entry, {
      'view.merfolk': VIEW,
      ...MODEL,
      'other.md': fenced('import "shop.merfolk"\nshow Pay'),
    });
    await lineOf(page, 'hide Pay').click();
    await page.getByRole('button', { name: 'Open Diagram to the Side' }).click();
    await expect.poll(() => drawn(webview()), PATIENT).toContain('Order log');
    expect(await drawn(webview())).not.toContain('Payments');

    await typeAfter(page, 'hide Pay', '');
    await page.keyboard.press('F12');
    await typeAfter(page, 'A shop', '\nMail[Letters]');
    await expect.poll(() => drawn(webview()), PATIENT).toContain('Letters');

    await typeAfter(page, 'Cart --> Pay', '');
    await page.keyboard.press('F2');
    await page.locator('input.rename-input:focus').fill('Till');
    await page.keyboard.press('Enter');
    await lineOf(page, 'Cart --> Till').waitFor();
    await page.getByRole('treeitem', { name: 'other.md' }).dblclick();
    await lineOf(page, 'show Till').waitFor();
  });

  it('follows an import in the markdown preview', async () => {
    const { page, quickOpen, webview } = await open('desktop', { 'view.md': fenced(VIEW), ...MODEL });
    await quickOpen('>Markdown: Open Preview to the Side');
    await expect.poll(() => drawn(webview()), PATIENT).toContain('Order log');
    await typeAfter(page, 'hide Pay', '');
    await page.keyboard.press('F12');
    await typeAfter(page, 'A shop', '\nMail[Letters]');
    await expect.poll(() => drawn(webview()), PATIENT).toContain('Letters');
  });

  it('has the built-in icons in the markdown preview', async () => {
    const { quickOpen, webview } = await open('desktop', {
      'shop.md': fenced('A[Orders] {icon: "fa:fa-car"}'),
    });
    await quickOpen('>Markdown: Open Preview to the Side');
    await webview().locator('merfolk-diagram[state=ready]').waitFor();
    expect(await graphicsOf(webview())).toEqual(['fa6-solid:car']);
  });

  // code-server has no build of the markdown preview for a worker, and a plugin must run where the preview does.
  it('draws in the markdown preview, by the desktop entry', async () => {
    const { page, quickOpen, webview } = await open('desktop', { 'shop.md': MARKDOWN });
    await quickOpen('>Markdown: Open Preview to the Side');
    const camera = await checkPreview(page, webview(), 4);
    await typeAfter(page, '# Shop', '\n\nA new paragraph.');
    await webview().getByText('A new paragraph.').waitFor();
    await webview().locator('merfolk-diagram[state=ready]').waitFor();
    expect(await cameraOf(webview())).toEqual(camera);
  });
});
