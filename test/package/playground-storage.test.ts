// The forms in which the playground has stored its files, and has put them in a link.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unpack } from '../../src/playground/links/fragment';
import { lacksBrowser } from '../support/browser';
import { ROOT } from '../support/cli';
import { readers, storeOldList } from '../support/playground';
import { serve } from '../support/serve';

const fixture = (name: string) => readFileSync(join(ROOT, 'test/package/fixtures', name), 'utf8');

it('opens a link of the first form', async () => {
  expect(await unpack(fixture('playground-link-1.txt').trim())).toEqual({
    files: [
      { name: 'view.merfolk', text: 'import "model/shop.merfolk"' },
      { name: 'model/shop.merfolk', text: 'A[Äpfel] --> B[b]' },
    ],
    index: 0,
    layout: { algorithm: 'grid', look: 'flat' },
  });
});

describe.skipIf(lacksBrowser())('the playground', () => {
  const newReader = readers();

  it('opens the files and choices that were stored under keys of their own', async () => {
    const [{ url }, { context, open }] = await Promise.all([serve({}), newReader()]);
    await context.addInitScript(
      (json) => void (location.protocol === 'http:' && Object.assign(localStorage, JSON.parse(json))),
      fixture('release-8a49b88/playground-storage.json'),
    );
    const tab = await open(url);
    expect(await tab.current()).toBe('model/shop.merfolk');
    const chosen = tab.page
      .locator('select')
      .evaluateAll((all) => all.map((each) => (each as HTMLSelectElement).value));
    expect(await chosen).toEqual(expect.arrayContaining(['grid', 'floors']));
    expect(await tab.page.locator('html').getAttribute('data-theme')).toBe('dark');
    expect(Object.entries(await tab.files())).toEqual([
      ['view.merfolk', 'import "model/shop.merfolk"'],
      ['model/shop.merfolk', 'A[Äpfel] --> B[b]'],
    ]);
  });

  // 2ee31bd and 8f25f0d let two files have one name, and later a name could have folders.
  it('opens all of a list that an earlier release stored, and keeps it', async () => {
    const list = fixture('playground-list.json');
    const names = ['a.md', 'a-3.md', 'a-2.md', 'Flow.MMD', 'model/shop.merfolk', 'empty.merfolk'];
    const files = JSON.parse(list).map(({ text }, at) => [names[at], text.replaceAll('\r\n', '\n')]);
    const [{ url }, { context, open }] = await Promise.all([serve({}), newReader()]);
    await storeOldList(context, list);
    const tab = await open(url);
    expect(Object.entries(await tab.files())).toEqual(files);
    await tab.reload();
    expect(Object.entries(await tab.files())).toEqual(files);

    // An earlier release runs on the same port again, and adds a file.
    const longer = JSON.stringify([...JSON.parse(list), { name: 'later.merfolk', text: 'L[l]' }]);
    await tab.page.evaluate((json) => void (localStorage['merfolk-playground'] = json), longer);
    await tab.reload();
    expect(Object.entries(await tab.files())).toEqual([...files, ['later.merfolk', 'L[l]']]);

    const asked = tab.page.waitForEvent('dialog');
    await tab.press('Close a-3.md');
    expect((await asked).message()).toContain('lose your edits');
  });
});
