import { describe, expect, it } from 'vitest';
import { languageOfTab } from '../../src/playground/tab-language';
import { lacksBrowser } from '../support/browser';
import { fenced } from '../support/cli';
import { PATIENT, readers } from '../support/playground';
import { serve } from '../support/serve';

it.each([
  ['merfolk', 'A[Cart] --> B'],
  ['merfolk', 'A -> B'],
  ['merfolk', 'A-->B'],
  ['merfolk', 'A -- B'],
  ['merfolk', 'A == B : "is"'],
  ['merfolk', 'Größe {Component: Size'],
  ['merfolk', '\ufeff%% A remark\r\ntitle: Shop\r\n\r\n"Shop front"{Component: Shop}\r\nshow Shop'],
  ['merfolk', 'graph3d "Shop"'],
  ['merfolk', 'import "shop.merfolk"\nshow Cart\nhide Orders'],
  ['merfolk', '# Copied with its heading\nA[a]\nB[b]'],
  ['mermaid', '---\ntitle: Shop\n---\nflowchart LR\n  A --> B'],
  ['mermaid', '%%{init: {}}%%\nsequenceDiagram\n  A->>B: Hi'],
  ['mermaid', 'gantt\n  title Plan'],
  ['dot', 'graph { A -- B }'],
  ['markdown', ''],
  ['markdown', '# Notes\n\nNothing is drawn (yet).\n\n- See [this](a.md)\nA --> B means a call.'],
  ['markdown', 'Plans -- and more of them\n\nare made here.'],
  ['markdown', 'main(x) is called:\n\n```js\nmain(1)\n```'],
  ['markdown', `A[a] --> B\n\n${fenced('A[a]')}`],
])('a markdown tab is read as %s with %j', (language, text) => {
  expect(languageOfTab({ name: 'showcase.md', text })).toBe(language);
});

it.each([
  ['a.dot', 'mermaid', 'graph TD\n  A --> B\n  B -->'],
  ['a.dot', 'dot', 'graph G {\n  a -- b'],
  ['a.yaml', 'merfolk', 'A[a]\nA -> B'],
  ['a.yaml', 'dot', 'digraph { a -> b }'],
  ['a.yaml', 'kubernetes', 'kind: Secret\nstringData:\n  password: [broken'],
  ['compose.yaml', 'compose', 'services:\n  web:\n    command: |\n      run(a)\n      run(b)\n      run(c)'],
])('%s is read as %s with %j', (name, language, text) => {
  expect(languageOfTab({ name, text })).toBe(language);
});

describe.skipIf(lacksBrowser())('editing in the playground', () => {
  const newReader = readers();
  const openWith = async (files?: Record<string, string>) => {
    const [{ url }, { open }] = await Promise.all([serve({}), newReader(files)]);
    return open(url);
  };

  it('draws, checks, colours and completes a bare diagram that is pasted over the example', async () => {
    const { page, pasteOver, graph, text } = await openWith();
    const [problems, ids] = [page.locator('#problems'), page.locator('.tok-variable')];
    await expect.poll(graph, PATIENT).toContain('Rider app');
    for (const [pasted, named] of [
      ['flowchart LR\n  Apple --> Bean\n  Bean --> ', ['Apple', 'Bean', 'Bean']],
      ['Apricot[a] --> Beet[b]\n\nBeet --> ', ['Apricot', 'Beet', 'Beet']],
      ['Aphid[a] --> Bee[b]\n\nBee --> ', ['Aphid', 'Bee', 'Bee']],
    ] as const) {
      await pasteOver(pasted);
      await expect.poll(graph, PATIENT).toContain(named[0]);
      await expect.poll(() => problems.locator('.error').innerText(), PATIENT).toMatch(/^3:/);
      await expect
        .poll(async () => (await ids.allInnerTexts()).slice(0, 2), PATIENT)
        .toEqual(named.slice(0, 2));
      await page.keyboard.type('Ap');
      await page.getByRole('option', { name: named[0] }).click();
      await problems.getByText('No problems').waitFor();
      expect(await text()).toBe(pasted + named[0]);
    }
    await pasteOver('sequenceDiagram\n  Alice->>Bob: Hello');
    await expect.poll(graph, PATIENT).toContain('Alice');
    const download = page.waitForEvent('download');
    await page.locator('#download').click();
    await page.locator('#formats [name="text"]').click();
    expect((await download).suggestedFilename()).toBe('showcase.mmd');
    await pasteOver('gantt\n  title Plan');
    await problems.getByText('skipped the Mermaid gantt').waitFor();
    await pasteOver(`# Back\n\n${fenced('F[Fenced]')}`);
    await expect.poll(graph, PATIENT).toContain('Fenced');
  });

  it('renames in a bare diagram that is named as markdown, and says how to import one', async () => {
    const tab = await openWith({ 'a.merfolk': 'Cart[c]', 'bare.md': 'import "a.merfolk"\nshow Cart' });
    await tab.editor.press('F2');
    await tab.page.getByLabel('Rename Cart to').fill('Bag');
    await tab.page.keyboard.press('Enter');
    await tab.page.getByText('Also renamed in bare.md').waitFor();
    await tab.add('view.merfolk');
    await tab.pasteOver('import "bare.md"');
    await tab.page.locator('#problems').getByText('Rename that tab to bare.merfolk').waitFor();
  });

  it('takes a suggestion with Tab, which otherwise leaves the editor', async () => {
    const { page, editor, text } = await openWith({ 'a.merfolk': 'Basket[b]\nOrders[o] --> ' });
    const hasFocus = () => editor.evaluate((element) => element === document.activeElement);
    await editor.press('ControlOrMeta+End');
    await page.keyboard.type('Ba');
    await page.getByRole('option', { name: 'Basket' }).waitFor();
    // The list is still waiting for this key's suggestions when Tab comes.
    await page.keyboard.type('s');
    await page.keyboard.press('Tab');
    await expect.poll(text, PATIENT).toBe('Basket[b]\nOrders[o] --> Basket');
    expect(await hasFocus()).toBe(true);
    await page.keyboard.type(' --> Or');
    await page.getByRole('option', { name: 'Orders' }).waitFor();
    await page.keyboard.press('Escape');
    await page.keyboard.press('Tab');
    expect(await hasFocus()).toBe(false);
    expect(await text()).toMatch(/--> Or$/);
  });

  it('applies a fix at a click, in the list and in the text, and never where the text has changed', async () => {
    const faulty = `# Shop\n\n${fenced('Cart[c] -> Orders[o]\nCart --> Ordres\nPay[open')}`;
    const { page, editor, text } = await openWith({ 'a.md': faulty.replaceAll('\n', '\r\n') });
    const fixes = page.locator('#problems .fix');
    await fixes.getByText('Add ]').waitFor();
    // All before the next compile: the first moves the second, which must not be applied twice.
    await page.locator('#problems').evaluate((list) => {
      const buttons = [...list.querySelectorAll<HTMLElement>('.fix')];
      for (const title of ['Change to -->', 'Add ]', 'Add ]'])
        buttons.find((each) => each.textContent === title)!.click();
    });
    const mended = faulty.replace(' -> ', ' --> ').replace('[open', '[open]');
    expect(await text()).toBe(mended);
    await page.getByText('this fix no longer fits').waitFor();

    await fixes.getByText('Change to Orders').waitFor();
    await page.locator('.cm-lintRange', { hasText: 'Ordres' }).hover();
    await page.locator('.cm-diagnosticAction', { hasText: 'Change to Orders' }).click();
    await page.getByText('No problems').waitFor();
    expect(await text()).toBe(mended.replace('Ordres', 'Orders'));
    await editor.press('ControlOrMeta+z');
    expect(await text()).toBe(mended);
  });
});
