import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { project } from '../support/cli';
import { PATIENT, readers, storeOldList, type Tab } from '../support/playground';
import { serve } from '../support/serve';

const fillStorage = ({ page }: Tab, spare = 0) =>
  page.evaluate((left) => {
    let filler = '';
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.filler = filler + ' '.repeat(size);
        filler += ' '.repeat(size);
      } catch {
        // The next size is tried.
      }
    }
    localStorage.filler = filler.slice(left);
  }, spare);

const asksToStay = ({ page }: Tab) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

describe.skipIf(lacksBrowser())('the playground’s storage', () => {
  const newReader = readers();

  it('says for as long as it is full that an edit is not kept, and keeps the text from before', async () => {
    const [{ url }, { open }] = await Promise.all([serve({}), newReader({ 'a.merfolk': 'A[a]' })]);
    const tab = await open(url);
    const long = `A[${'long '.repeat(200)}]`;
    await fillStorage(tab);
    await tab.pasteOver(long);
    await expect
      .poll(tab.alerts, PATIENT)
      .toMatch(/storage is full: what you have in a\.merfolk will be lost/);
    expect(await asksToStay(tab)).toBe(true);
    const download = tab.page.waitForEvent('download');
    await tab.press('Download zip');
    expect(strFromU8(unzipSync(readFileSync(await (await download).path()))['a.merfolk'])).toBe(long);

    // Another tab's edit does not replace the one that is not stored.
    const other = await open(url);
    expect(await other.text()).toBe('A[a]');
    await other.page.evaluate(() => localStorage.removeItem('filler'));
    await other.pasteOver('A[other]');
    await expect.poll(other.names, PATIENT).toHaveLength(2);
    expect(await other.files()).toEqual({ 'a.merfolk': 'A[other]', 'a-2.merfolk': long });
    expect(await tab.alerts()).not.toContain('full');
    expect(await asksToStay(tab)).toBe(false);
  });

  it('says that it is refused, and the playground works without', async () => {
    const [{ url }, { context, open }] = await Promise.all([serve({}), newReader()]);
    await context.addInitScript(() => {
      const get = () => {
        throw new DOMException('Access is denied for this document', 'SecurityError');
      };
      for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
    });
    const tab = await open(url);
    expect(await tab.alerts()).toContain('refuses this page its storage');
    await tab.pasteOver('A[Apple]');
    await expect.poll(tab.graph, PATIENT).toContain('Apple');
    await tab.press('Switch between dark and light');
    await tab.page.getByText('this theme may not be remembered').waitFor();
  });

  it('takes over an earlier release’s list, and edits a file, with no room for a copy of either', async () => {
    const [{ url }, { open }] = await Promise.all([serve({}), newReader({ 'a.merfolk': 'A[a]' })]);
    const tab = await open(url);
    const files = { 'b.merfolk': `B[${'b '.repeat(1000)}]`, 'c.merfolk': 'C[c]' };
    const list = JSON.stringify(Object.entries(files).map(([name, text]) => ({ name, text })));
    await tab.page.evaluate((json) => void (localStorage['merfolk-playground'] = json), list);
    await fillStorage(tab);
    await tab.reload();
    expect(await tab.files()).toEqual({ 'a.merfolk': 'A[a]', ...files });
    expect(await tab.page.evaluate(() => localStorage['merfolk-playground'])).toBe(list);

    await fillStorage(tab, 1000);
    await tab.reload();
    await tab.press('b.merfolk');
    await tab.pasteOver(`${files['b.merfolk']} --> D`);
    expect(await tab.alerts()).toBe('');
    await tab.reload();
    expect(await tab.files()).toEqual({
      'a.merfolk': 'A[a]',
      ...files,
      'b.merfolk': `${files['b.merfolk']} --> D`,
    });
  });

  it('shows what it cannot read, in place of dropping it', async () => {
    const [{ url }, { context, open }] = await Promise.all([serve({}), newReader()]);
    await storeOldList(context, '[{"name":"a.md","text":"Half of my wo');
    expect((await (await open(url)).files())['unreadable.md']).toContain('Half of my wo');
  });

  it('remembers the layout, look, theme and open file, until a flag or the config asks for another', async () => {
    const folder = project();
    let port = '0';
    let running: ReturnType<typeof folder.start> | undefined;
    const restart = async (...flags: string[]) => {
      running?.child.kill();
      await running?.exited;
      running = folder.start(['serve', ...flags, '--port', port]);
      const [url, taken] = await running.said(/http:\/\/127\.0\.0\.1:(\d+)\//);
      port = taken;
      return url;
    };
    const { open } = await newReader({ 'a.merfolk': 'A[a]', 'b.merfolk': 'B[b]' });
    const chosen = async ({ page, current }: Tab) => [
      await page.locator('#layout').inputValue(),
      await page.locator('#look').inputValue(),
      await page.locator('html').getAttribute('data-theme'),
      await current(),
    ];
    const url = await restart();
    const tab = await open(url);
    const reloaded = async () => {
      await tab.reload();
      await expect.poll(tab.graph, PATIENT).toContain('"B"');
      return chosen(tab);
    };
    await tab.page.locator('#layout').selectOption('grid');
    await tab.page.locator('#look').selectOption('floors');
    await tab.press('Switch between dark and light');
    await tab.press('b.merfolk');
    const other = await open(url);
    expect(await chosen(other)).toEqual(['grid', 'floors', 'dark', 'b.merfolk']);
    await other.press('a.merfolk');
    expect(await reloaded()).toEqual(['grid', 'floors', 'dark', 'b.merfolk']);
    expect(JSON.parse(await tab.graph()).visual.look).toBe('floors');
    await other.page.close();

    const flags = ['--layout', 'hierarchical', '--theme', 'light'];
    await restart(...flags);
    expect(await reloaded()).toEqual(['hierarchical', 'floors', 'light', 'b.merfolk']);
    await tab.page.locator('#layout').selectOption('circular');
    expect(await reloaded()).toEqual(['circular', 'floors', 'light', 'b.merfolk']);
    folder.write('merfolk.config.json', '{"visual": {"look": "flat"}}');
    await restart(...flags);
    expect(await reloaded()).toEqual(['hierarchical', 'flat', 'light', 'b.merfolk']);
    await tab.page.locator('#look').selectOption('isometric');
    await expect.poll(tab.graph, PATIENT).toContain('"look":"isometric"');
    await restart();
    expect(await reloaded()).toEqual(['circular', 'isometric', 'dark', 'b.merfolk']);
  });
});
