import { describe, expect, it } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { PATIENT, readers, type Tab } from '../support/playground';
import { serve } from '../support/serve';

const FILES = { 'a.merfolk': 'A[a]', 'b.merfolk': 'B[b]', 'c.merfolk': 'C[c]' };

/** A sleeping tab hears nothing from the others, so what it does is as good as done at the same instant. */
const setAsleep = ({ page }: Tab, isAsleep: boolean) =>
  page.evaluate((value) => {
    Object.assign(window, { isAsleep: value });
    dispatchEvent(new Event('focus'));
  }, isAsleep);

describe.skipIf(lacksBrowser())('two tabs of the playground', () => {
  const newReader = readers();

  async function twoTabs() {
    const [{ url }, { context, open }] = await Promise.all([serve({}), newReader(FILES)]);
    await context.addInitScript(() => {
      for (const type of ['storage', 'focus'])
        addEventListener(
          type,
          (event) => Reflect.get(window, 'isAsleep') && event.stopImmediatePropagation(),
        );
    });
    return { one: await open(url), two: await open(url), another: () => open(url) };
  }

  it('show each other’s edits, and new, renamed and deleted files', async () => {
    const { one, two, another } = await twoTabs();
    await two.editor.press('End');
    await two.page.keyboard.type(' --> Two');
    await expect.poll(one.text, PATIENT).toBe('A[a] --> Two');
    await one.editor.press('Home');
    await one.page.keyboard.type('One --> ');
    await expect.poll(two.text, PATIENT).toBe('One --> A[a] --> Two');
    await expect.poll(two.graph, PATIENT).toContain('One');
    // Its cursor and its undo history are its own.
    await two.page.keyboard.press('ControlOrMeta+z');
    await expect.poll(one.text, PATIENT).toMatch(/^One --> A\[a\](?! --> Two)/);
    await two.pasteOver('A[both]');
    await expect.poll(one.text, PATIENT).toBe('A[both]');

    await one.add('new.merfolk');
    await one.pasteOver('N[new]');
    // A press does not wait for its button to stand still, so each bar must have heard of the other's change.
    await expect.poll(two.names, PATIENT).toContain('new.merfolk');
    await two.press('b.merfolk');
    await two.rename('renamed.merfolk');
    await expect.poll(one.names, PATIENT).toContain('renamed.merfolk');
    await two.press('c.merfolk');
    await one.press('Close c.merfolk');
    await two.page.getByText('c.merfolk was deleted in another tab').waitFor();
    const all = { 'a.merfolk': 'A[both]', 'renamed.merfolk': 'B[b]', 'new.merfolk': 'N[new]' };
    for (const tab of [one, two, await another()]) {
      await expect.poll(tab.names, PATIENT).toEqual(Object.keys(all));
      expect(await tab.files()).toEqual(all);
      expect(await tab.alerts()).toBe('');
    }
  });

  it.each(['first', 'second'])('lose nothing that they do at once, if the %s closes first', async (first) => {
    const { one, two, another } = await twoTabs();
    for (const tab of [one, two]) await setAsleep(tab, true);
    await one.pasteOver('A[one]');
    await one.press('Close b.merfolk');
    await one.press('c.merfolk');
    await one.rename('d.merfolk');
    await one.add('new.merfolk');
    await one.pasteOver('N[one]');
    await two.pasteOver('A[two]');
    await two.press('b.merfolk');
    await two.pasteOver('B[two]');
    await two.add('new.merfolk');
    await two.pasteOver('N[two]');
    for (const { page } of first === 'first' ? [one, two] : [two, one]) await page.close();

    const later = await another();
    expect(await later.files()).toEqual({
      'a.merfolk': 'A[one]',
      'a-2.merfolk': 'A[two]',
      'b.merfolk': 'B[two]',
      'd.merfolk': 'C[c]',
      'new.merfolk': 'N[one]',
      'new-2.merfolk': 'N[two]',
    });
    expect(await later.alerts()).toContain('One is kept as a-2.merfolk');
  });

  it('each go on with their own text, after both changed one file at once', async () => {
    const { one, two } = await twoTabs();
    for (const tab of [one, two]) await setAsleep(tab, true);
    await one.pasteOver('A[one]');
    await two.pasteOver('A[two]');
    await Promise.all([one, two].map((tab) => setAsleep(tab, false)));
    for (const tab of [one, two]) await expect.poll(tab.names, PATIENT).toContain('a-2.merfolk');
    expect([await one.text(), await two.text()]).toEqual(['A[one]', 'A[two]']);
    expect([await one.current(), await two.current()]).toEqual(['a.merfolk', 'a-2.merfolk']);
    for (const tab of [one, two])
      expect(await tab.files()).toEqual({ ...FILES, 'a.merfolk': 'A[one]', 'a-2.merfolk': 'A[two]' });
  });
});
