import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { BrowserContextOptions } from 'playwright-core';
import { launchBrowser } from '../support/browser';
import { startCodeServer } from './code-server';

const VSIX = resolve(import.meta.dirname, '../../editors/vscode/merfolk.vsix');

/** Where the extension runs: its desktop entry in Node, or its web entry in a worker of the browser. */
export type Entry = 'desktop' | 'web';

const settings = (entry: Entry) => ({
  'remote.extensionKind': { 'merfolk-3d.merfolk': [entry === 'web' ? 'web' : 'workspace'] },
  'workbench.colorTheme': 'Dark Modern',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'editor.minimap.enabled': false,
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
});

/** A real VS Code in Chromium, with the packed extension and these files, the first of them open. */
export async function openWorkbench(
  files: Record<string, string>,
  { entry = 'desktop', ...options }: { entry?: Entry } & BrowserContextOptions = {},
) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'merfolk-code-')));
  const folder = join(home, 'shop');
  function write(path: string, text: string) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const endings: (() => unknown)[] = [() => rmSync(home, { recursive: true, force: true, maxRetries: 5 })];
  async function close() {
    for (const end of endings.splice(0).reverse()) await end();
  }

  try {
    for (const [name, text] of Object.entries(files)) write(join(folder, name), text);
    write(join(home, 'data/User/settings.json'), JSON.stringify(settings(entry)));
    const { url, password, stop } = await startCodeServer(home, VSIX);
    endings.push(stop);

    const browser = await launchBrowser();
    endings.push(() => browser.close());
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      reducedMotion: 'reduce',
      locale: 'en',
      ...options,
    });
    context.setDefaultTimeout(120_000);
    await context.request.post(`${url}/login`, { form: { password }, maxRedirects: 0 });
    const requests: string[] = [];
    context.on('request', (request) => requests.push(decodeURIComponent(request.url())));
    const page = await context.newPage();
    await page.goto(`${url}/?${new URLSearchParams({ folder })}`);
    await page.getByRole('treeitem', { name: Object.keys(files)[0] }).dblclick();
    await page.locator('.view-line').first().waitFor();

    return {
      page,
      close,
      /** By what the browser has fetched, since a setting that is not known is passed over. */
      runningEntry: (): Entry => (requests.some((url) => url.includes('/dist/web.js')) ? 'web' : 'desktop'),
      quickOpen: async (text: string, row = text.replace(/^[>:]/, '')) => {
        await page.keyboard.press('F1');
        await page.locator('.quick-input-box input').fill(text);
        await page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click();
      },
      /** Inside the webview that was opened last. */
      webview: () => page.frameLocator('iframe.webview.ready >> nth=-1').frameLocator('#active-frame'),
    };
  } catch (error) {
    await close();
    throw error;
  }
}
