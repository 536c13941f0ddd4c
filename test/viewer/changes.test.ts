import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { merged } from '../support/changes';
import { centerOfLabel, diagram, labelsOf, run, settle, textsOf, useViewer } from './harness';

const OLD = `Front[Boundary: Front]
Back[Boundary: Back]
Web[Service: Web] in Front
Api[Service: API] in Front {description: "Takes orders", owner: "sales"}
Fax[Function: Fax] in Back
Web --> Api
Api --> Fax
flowpath "Order" : Web --> Api --> Fax`;

const NEW = `Front[Boundary: Front]
Back[Boundary: Back]
Web[Service: Web] in Front
Api[Service: API] in Back {description: "Takes payments", owner: "finance"}
Bank[Store: Bank] in Back
Web --> Api
Api --> Bank
Bank --> Web
flowpath "Pay" : Api --> Bank`;

async function press(page: Page, name: string) {
  await page.getByRole('button', { name, exact: true }).click();
  await settle(page);
}

const captionOf = (page: Page) => page.locator('.stepper:not([hidden]) .caption').textContent();

describe.skipIf(lacksBrowser())('a picture of two versions', () => {
  const open = useViewer();

  it('switches between them with nothing moving, and steps through the changes', async () => {
    const page = await open(diagram(merged('graph\nA[Old] --> B --> Gone', 'graph\nA[New] --> B --> Come')));
    const place = await centerOfLabel(page, 'B');

    await press(page, 'After');
    expect(await textsOf(page)).toEqual(['+ Come', 'B', '~ New']);
    await press(page, 'Before');
    expect(await textsOf(page)).toEqual(['B', '~ Old', '− Gone']);
    expect(await centerOfLabel(page, 'B')).toEqual(place);

    await press(page, 'Next change');
    expect(await captionOf(page)).toBe('1 / 5ComeAdded node');
    expect(await textsOf(page)).toContain('+ Come');
    for (const key of ']]') await page.keyboard.press(key);
    expect(await captionOf(page)).toBe('3 / 5A (New)Changed node · name: "Old" → "New"');
  });

  it('tells only the version on show, in the panel, the flow paths, the outline and the search', async () => {
    const page = await open(diagram(merged(OLD, NEW), 'node="Api"'));
    const told = async () => {
      const parts = await page.locator('.details, .flows, .outline, .legend').allTextContents();
      await page.keyboard.press('/');
      parts.push((await page.getByRole('listbox').textContent()) ?? '');
      await page.keyboard.press('Escape');
      return parts.join('\n');
    };
    const earlier = ['Takes orders', 'sales', 'Inside\\W*Front', 'API \\(service, in Front', 'Order', 'Fax'];
    const later = [
      'Takes payments',
      'finance',
      'Inside\\W*Back',
      'API \\(service, in Back',
      'Pay',
      'Bank',
      'Cycles',
    ];
    const found = (text: string) => [...earlier, ...later].filter((words) => new RegExp(words).test(text));

    await press(page, 'Before');
    expect(found(await told())).toEqual(earlier);
    await run(page, 'element.setAttribute("theme", "dark")');
    expect(found(await told())).toEqual(earlier);
    await press(page, 'After');
    expect(found(await told())).toEqual(later);
  });

  it('counts what it steps through, and keeps its place through a click and a switch', async () => {
    const page = await open(diagram(merged('graph\nA --> B --> Gone', 'graph\nA --> B --> A')));
    expect(await captionOf(page)).toBe('4 changes');
    for (let step = 0; step < 2; step++) await press(page, 'Next change');
    expect(await captionOf(page)).toBe('2 / 4B → AAdded connection');

    await page.mouse.click(...(await centerOfLabel(page, 'A')));
    expect(await page.locator('.details h2').textContent()).toBe('A');
    await press(page, 'Before');
    expect(await captionOf(page)).toBe('2 / 4B → AAdded connection · not in Before');
    for (const key of ']]') await page.keyboard.press(key);
    expect(await captionOf(page)).toBe('4 / 4B → A → BNew cycle');
    await page.keyboard.press('0');
    expect(await captionOf(page)).toBe('4 changes');
  });

  it('shows each version of a sequence with its own fragments', async () => {
    const start = 'sequenceDiagram\nloop again\nA->>B: ask\nend\n';
    const page = await open(diagram(merged(`${start}A->>B: log`, `${start}opt maybe\nA->>B: pay\nend`)));
    const rows = async () =>
      (await labelsOf(page, '.label'))
        .filter(({ text }) => /\[|ask|log|pay/.test(text))
        .sort((a, b) => a.y - b.y)
        .map(({ text }) => text);
    expect(await rows()).toEqual(['[again]', 'ask', '− log', '[+ maybe]', '+ pay']);
    await press(page, 'Before');
    expect(await rows()).toEqual(['[again]', 'ask', '− log']);
  });
});
