import type { BrowserContext, Page } from 'playwright-core';
import { afterEach, expect, onTestFinished } from 'vitest';
import { newProfile } from './lent-pages';
import { watchConsole } from './pages';

export const PATIENT = { timeout: 60_000 };

export async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent('.cm-content', 'drop', { dataTransfer });
}

/** As the releases that kept all files under one key left it. It is stored once, not again at a reload. */
export const storeOldList = (context: BrowserContext, json: string) =>
  context.addInitScript((list) => {
    if (location.protocol === 'http:' && localStorage.length === 0) localStorage['merfolk-playground'] = list;
  }, json);

/** Playwright's own routes would hold up every other request too. */
async function withholdViewer(page: Page) {
  const session = await page.context().newCDPSession(page);
  const responseHeaders = [{ name: 'content-type', value: 'text/javascript' }];
  session.on('Fetch.requestPaused', ({ requestId }) => {
    const answer = { requestId, responseCode: 200, responseHeaders, body: '' };
    // The page may be gone by now.
    session.send('Fetch.fulfillRequest', answer).catch(() => undefined);
  });
  await session.send('Fetch.enable', { patterns: [{ urlPattern: '*/viewer.js' }] });
  onTestFinished(async () => void (page.isClosed() || (await session.detach())));
}

/** One of the browser's tabs, with the playground in it. */
function tabOf(page: Page) {
  const editor = page.locator('.cm-content');
  // Waiting for a button to stand still takes frames, which are slow with several tabs.
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click({ force: true });
  const names = () => page.locator('#files .tab > :first-child').allTextContents();
  const text = async () => (await page.locator('.cm-line').allTextContents()).join('\n');
  const name = async (button: string, typed: string) => {
    await press(button);
    await page.getByLabel('File name').fill(typed);
    await page.keyboard.press('Enter');
    await page.getByLabel(`Text of ${typed}`).waitFor();
  };
  return {
    page,
    editor,
    press,
    names,
    text,
    current: () => page.locator('#files [aria-current]').textContent(),
    add: (typed: string) => name('New', typed),
    rename: (typed: string) => name('Change the name of this file', typed),
    graph: async () => (await page.locator('merfolk-diagram').getAttribute('graph'))!,
    alerts: () => page.locator('#alerts').innerText(),
    /** Opens each file, and gives the texts by name. */
    files: () =>
      page.locator('#files').evaluate((bar) => {
        const entries = Array.from(bar.children, (_, at) => at).map((at) => {
          const button = bar.children[at].querySelector('button')!;
          button.click();
          const lines = Array.from(document.querySelectorAll('.cm-line'), (line) => line.textContent);
          return [button.textContent, lines.join('\n')];
        });
        return Object.fromEntries(entries) as Record<string, string>;
      }),
    pasteOver: async (pasted: string) => {
      await editor.press('ControlOrMeta+a');
      await editor.evaluate((element, plain) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', plain);
        element.dispatchEvent(
          new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
        );
      }, pasted);
    },
    reload: async () => {
      await page.reload();
      await page.locator('#files .tab').first().waitFor();
    },
  };
}

export type Tab = ReturnType<typeof tabOf>;

/**
 * Call it in a `describe`. It gives a way to make a reader: a browser profile with these files stored. Drawing in
 * software is slow, so there is no viewer unless one is asked for. Any error in a tab fails the test.
 */
export function readers() {
  const complaints: string[][] = [];
  afterEach(() => expect(complaints.splice(0).flat()).toEqual([]));

  return async (files?: Record<string, string>, { hasViewer = false } = {}) => {
    const { context, newPage } = await newProfile({
      viewport: { width: 1000, height: 600 },
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    if (files)
      await storeOldList(
        context,
        JSON.stringify(Object.entries(files).map(([name, text]) => ({ name, text }))),
      );
    const open = async (url: string) => {
      const page = await newPage();
      if (!hasViewer) await withholdViewer(page);
      complaints.push(watchConsole(page, new URL(url).origin));
      page.on('dialog', (dialog) => void dialog.accept());
      await page.goto(url);
      await page.locator('#files .tab').first().waitFor();
      return tabOf(page);
    };
    return { context, open };
  };
}
