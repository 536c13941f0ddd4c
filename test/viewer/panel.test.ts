import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { diagram, run, useViewer } from './harness';

const SHOP = `web[Web] {technology: Go, tags: [public, pci], owner: Ann}
cargo[Cargo] {description: "Books a lorry, or else a ship that sails from the nearest harbour within the week"}
box[Boundary: Back office]
cards[Store: Cards] in box {tags: pci}
web --> cargo
web --> cards`;

describe.skipIf(lacksBrowser())("a node's panel and the search", () => {
  const open = useViewer();

  test('a host gives links, before the element is defined or later, and only safe ones show', async () => {
    const early = `document.querySelector('merfolk-diagram').linksOf = (id) => [
      { href: 'other.html#node=' + id, title: '<b>Other</b>', page: 'Page' },
      { href: 'javascript:void 0', title: 'Unsafe' },
    ]`;
    const page = await open(`${diagram(SHOP)}<script>${early}</script><script src="viewer.js"></script>`, {
      head: '',
      hash: '#node=web',
    });
    const links = page.locator('a.elsewhere');
    expect([await links.innerText(), await links.getAttribute('href')]).toEqual([
      '<b>Other</b>\nPage',
      'other.html#node=web',
    ]);
    await run(page, 'element.linksOf = undefined');
    expect(await page.locator('.details').innerText()).not.toContain('Also shown in');
  });

  test('a connection says where it was found', async () => {
    const text = 'web[Web] --> db[Store: Orders] : "sql" {foundAt: "compose.yaml:12", foundIn: "<b>HOST"}';
    const page = await open(diagram(text), { hash: '#node=web' });
    expect(await page.locator('.details .row small').allTextContents()).toEqual([
      'sql',
      '<b>HOST at compose.yaml:12',
    ]);
  });

  test('tags, technologies and descriptions are shown and found, with the reason', async () => {
    const page = await open(diagram(`${SHOP}\nclose box`), { hash: '#node=web' });
    const rows = async () =>
      (await page.getByRole('listbox').getByRole('option').allInnerTexts()).map((text) => {
        const [name, , reason] = text.split('\n');
        return [name, reason];
      });
    expect(await page.locator('.details :is(.technology, .tags li, dt)').allTextContents()).toEqual([
      'Go',
      '#public',
      '#pci',
      'owner',
    ]);
    await page.getByRole('button', { name: '#pci' }).click();
    expect(await rows()).toEqual([
      ['Web', 'Tag #pci'],
      ['Cards', 'Tag #pci'],
    ]);
    await page.getByRole('option', { name: 'Cards' }).click();
    await page.locator('.details h2', { hasText: 'Cards' }).waitFor();

    await page.keyboard.press('/');
    const box = page.getByRole('combobox', { name: 'Find a node' });
    await box.fill('go');
    expect(await rows()).toEqual([
      ['Web', 'Technology: Go'],
      ['Cargo', undefined],
    ]);
    await box.fill('harbour');
    expect(await rows()).toEqual([['Cargo', '…from the nearest harbour within the week']]);
  });
});
