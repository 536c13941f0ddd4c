import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { BRANCHING, NAMELESS } from '../support/telling';
import { cameraOf, compile, diagram, labelsOf, pixelsOf, range, run, textsOf, useViewer } from './harness';

const flat = (text: string) => text.replace(/\s+/g, ' ').trim();
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const captionOf = async (page: Page) => flat(await page.locator('.slide .caption').innerText());
const focusOf = async (page: Page) =>
  flat(await run(page, 'element.shadowRoot.activeElement?.innerText ?? ""'));
const litOf = (page: Page, kind = ':not(.connection)') => textsOf(page, `.label${kind}:not(.dim)`);

async function stepThrough(page: Page, stops: number) {
  const captions: string[] = [];
  while (captions.length < stops) {
    await page.locator('.surface').press(']');
    captions.push(await captionOf(page));
  }
  return captions;
}

async function search(page: Page, text: string) {
  if (!(await page.locator('.finder').isVisible())) await page.locator('.surface').press('/');
  await page.locator('.finder input').fill(text);
  return (await page.getByRole('listbox').getByRole('option').allInnerTexts()).map(flat);
}

describe.skipIf(lacksBrowser())('what the viewer tells', () => {
  const open = useViewer();

  describe('stepping through a sequence', () => {
    test('stops at its notes, and names each branch and each turn', async () => {
      const page = await open(diagram(BRANCHING, 'flow="messages"'));
      expect(await stepThrough(page, 13)).toEqual([
        'Note Note over Buyer and Shop Signed in',
        '1 / 9 Buyer → Shop Order',
        '2 / 9 loop each item › alt in stock Shop → Buyer Accepted',
        'Note loop each item › alt in stock Note right of Shop Stock falls',
        '3 / 9 Instead of “in stock” loop each item › alt, else sold out Shop → Buyer Refused',
        '4 / 9 After whichever branch was taken par mail Shop → Buyer Receipt',
        '5 / 9 At the same time as “mail” par, and text › opt has a phone Shop → Buyer Text',
        '6 / 9 After the parallel branches critical charge Shop → Shop Pay',
        '7 / 9 Instead of “charge” critical, option timeout Shop → Shop Retry',
        '8 / 9 After whichever branch was taken break declined Shop → Buyer Sorry',
        '9 / 9 Unless “declined” Shop → Buyer Thanks',
        'Note Note left of Buyer Happy',
        '9 hops messages',
      ]);
    });

    test('keeps notes and frames lit, and dims the messages that happen instead', async () => {
      const page = await open(diagram(BRANCHING, 'flow="messages" height="900"'), {
        viewport: { width: 600, height: 920 },
      });
      const notes = ['Signed in', 'Stock falls', 'Happy'];
      expect(await litOf(page)).toEqual(expect.arrayContaining(notes));
      await stepThrough(page, 5);
      expect(await litOf(page)).toEqual(expect.arrayContaining([...notes, 'loop', 'alt', '[sold out]']));
      expect(await textsOf(page, '.label.dim')).toEqual(['2', 'Accepted']);
    });

    test('gives the numbers that autonumber draws', async () => {
      const text =
        'sequenceDiagram\nautonumber 10 5\nA->>B: x\nNote over A: n\nB->>A: y\nautonumber off\nA->>B: z';
      expect(await stepThrough(await open(diagram(text, 'flow="messages"')), 4)).toEqual([
        'No. 10 A → B · 1 of 3 x',
        'Note Note over A n',
        'No. 15 B → A · 2 of 3 y',
        'Message A → B · 3 of 3 z',
      ]);
    });
  });

  describe('the panel', () => {
    const spokes = (hub: string) => Array.from({ length: 30 }, (_, at) => `${hub} --> n${at}`).join('\n');
    const HUBS = `${spokes('a')}\n${spokes('b')}\na --> b\nn0 --> a`;
    const scrollOf = (page: Page) => page.locator('.details').evaluate((panel) => panel.scrollTop);

    test('keeps its scroll, its pages and the keyboard for one node, and starts at the top for another', async () => {
      const page = await open(diagram(HUBS, 'node="a"'));
      for (const first of ['n12', 'n24']) {
        await page.locator('.details .more').press('Enter');
        expect(await focusOf(page)).toBe(first);
      }
      const scroll = await scrollOf(page);
      expect(scroll).toBeGreaterThan(100);
      await run(page, 'element.linksOf = () => []');
      expect([await scrollOf(page), await focusOf(page)]).toEqual([scroll, 'n24']);
      for (const name of ['Downstream', 'Cycles', 'Cycles']) {
        await page.getByRole('button', { name }).press('Enter');
        expect(await focusOf(page)).toBe(name);
      }
      await page.locator('.details').getByRole('button', { name: 'b', exact: true }).press('Enter');
      expect([await scrollOf(page), await focusOf(page)]).toEqual([0, 'b']);
      await page.getByRole('button', { name: 'Close', exact: true }).press('Enter');
      expect(await run(page, 'element.shadowRoot.activeElement.className')).toContain('surface');
    });

    test('keeps the keyboard on Expand and Collapse', async () => {
      const page = await open(diagram('box[Boundary: Box]\na[A] in box\na --> b\nclose box', 'node="box"'));
      for (const name of ['Collapse', 'Expand']) {
        await page.locator('.traces button').first().press('Enter');
        await expect.poll(() => focusOf(page), { timeout: 20_000 }).toBe(name);
      }
    });
  });

  describe('the search', () => {
    test('finds paths, and labels also in a closed container', async () => {
      const page = await open(
        diagram(`src[Boundary: src]\nmath[Boundary: math] in src\nnodes[Boundary: nodes] in src
a[Vector3.js] in math\nb[Vector3.js] in nodes\nc[Box.js] in math\nd[Node.js] in nodes
c --> a : "measures with"\nd --> b : "wraps"\nclose nodes`),
      );
      expect(await search(page, 'math/Vector3')).toEqual(['Vector3.js math src/math/Vector3.js']);
      expect(await search(page, 'src/vec')).toHaveLength(2);
      expect(await search(page, 'math/')).toHaveLength(2);
      expect(await search(page, 'measures')).toEqual(['measures with Box.js → Vector3.js']);
      await page.keyboard.press('Enter');
      expect(flat(await page.locator('.details h2').innerText())).toBe('Box.js → Vector3.js');
      expect(await litOf(page, '.connection')).toEqual(['measures with']);
      expect(await search(page, 'wraps')).toEqual(['wraps Node.js → Vector3.js']);
      await page.keyboard.press('Enter');
      await page.locator('.details', { hasText: 'wraps' }).waitFor();
    });

    test.each([
      [
        'classDiagram\nclass Duck {\n+int age\n+swim() void\n}\nDuck --> Pond',
        'duck swim',
        'Duck +swim() : void',
      ],
      ['erDiagram\nORDER {\nstring id PK\nstring address\n}', 'string address', 'ORDER string address'],
    ])('finds members and attributes', async (text, typed, row) => {
      expect(await search(await open(diagram(text)), typed)).toEqual([row]);
    });

    test("goes to a sequence's message, note or branch", async () => {
      const page = await open(diagram(BRANCHING));
      for (const [typed, row, caption] of [
        ['retry', 'Retry Shop → Shop', /^7 \/ 9 /],
        ['falls', 'Stock falls Note right of Shop', /^Note .* Stock falls$/],
        ['sold', 'sold out alt, else', /Refused$/],
      ] as const) {
        expect(await search(page, typed)).toEqual([row]);
        await page.keyboard.press('Enter');
        expect(await captionOf(page)).toMatch(caption);
      }
    });

    test('says in sight how many more there are, and shows them', async () => {
      const page = await open(
        diagram(Array.from({ length: 90 }, (_, at) => `n${at}[Item ${at}]`).join('\n')),
      );
      expect((await search(page, 'item')).slice(40)).toEqual(['and 50 more']);
      const [rest, card] = await Promise.all(
        ['.rest', '.finder'].map((part) => page.locator(part).boundingBox()),
      );
      expect(rest!.y + rest!.height).toBeLessThanOrEqual(card!.y + card!.height);
      await page.getByRole('option', { name: 'and 50 more' }).click();
      expect(await page.locator('[aria-selected=true]').innerText()).toContain('Item 40');
      for (let row = 0; row < 40; row++) await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
      expect(await page.getByRole('listbox').getByRole('option').count()).toBe(90);
    });
  });

  describe('cycles', () => {
    const cyclesOf = async (page: Page) => (await page.locator('.cycle').allInnerTexts()).map(flat);

    test('through a node are listed, and the chosen one is lit alone', async () => {
      const text =
        'A --> B : "ab"\nB --> A : "ba"\nB --> C : "bc"\nC --> A : "ca"\nC --> D : "cd"\nD --> C : "dc"';
      const page = await open(diagram(text, 'node="A"'));
      await press(page, 'Cycles');
      expect(await cyclesOf(page)).toEqual(['A → B → A', 'A → B → C → A']);
      expect(await litOf(page, '.connection')).toEqual(['ab', 'ba', 'bc', 'ca']);
      await page.locator('.cycle').last().press('Enter');
      expect([await litOf(page), await litOf(page, '.connection'), await focusOf(page)]).toEqual([
        ['A', 'B', 'C'],
        ['ab', 'bc', 'ca'],
        'A → B → C → A',
      ]);
    });

    test('of an overview are listed and drawn, also inside closed parts, and the camera goes to one', async () => {
      const folders = Array.from({ length: 16 }, (_, folder) => {
        const files = Array.from({ length: 25 }, (_, at) => `f${folder}_${at}[file${at}] in d${folder}`);
        const uses = files.slice(1).map((_, at) => `f${folder}_${at} --> f${folder}_${at + 1}`);
        return [`d${folder}[Boundary: dir${folder}]`, ...files, ...uses].join('\n');
      });
      const graph = compile(`${folders.join('\n')}\nf3_2 --> f3_0\nf9_1 --> f9_0`);
      const page = await open(diagram(graph, 'detail="0" theme="light"'));
      const accented = async () =>
        (await pixelsOf(page)).filter(({ red, green, blue }) => red > 200 && green < 130 && blue < 60).length;
      expect(await accented()).toBe(0);
      await page.getByRole('button', { name: 'Cycles' }).press('Enter');
      expect([await cyclesOf(page), await focusOf(page)]).toEqual([
        ['dir9/file0 → dir9/file1 → dir9/file0', 'dir3/file0 → dir3/file1 → dir3/file2 → dir3/file0'],
        'Cycles',
      ]);
      expect(await accented()).toBeGreaterThan(0);
      const before = range(await cameraOf(page));
      await page.locator('.cycle').last().click();
      expect(range(await cameraOf(page))).toBeLessThan(before);
      const lit = (await labelsOf(page, '.label:not(.dim)')).filter(({ text }) => text.startsWith('file'));
      expect(lit.map(({ text }) => text).sort()).toEqual(['file0', 'file1', 'file2']);
      expect(await accented()).toBeGreaterThan(30);
    });

    test('that are too many to list say so', async () => {
      const ids = [...'abcdefg'];
      const text = ids.flatMap((from) => ids.flatMap((to) => (from === to ? [] : `${from} --> ${to}`)));
      const page = await open(diagram(text.join('\n'), 'node="a"'));
      await press(page, 'Cycles');
      expect(await page.locator('.extent').innerText()).toBe(
        '6 cycles, enough to take every way out of it that leads back. There may be others.',
      );
    });
  });

  test.each(NAMELESS)('no id of ours is shown or found: $kind', async ({ text, ids, names }) => {
    const page = await open(diagram(text));
    const told = [...(await search(page, ''))];
    for (const id of ids) expect(await search(page, id)).toEqual([]);
    const allWords = `const root = element.shadowRoot;
      [root.textContent, ...[...root.querySelectorAll('[title]')].map(({ title }) => title)].join(' ')`;
    await page.keyboard.press('Escape');
    for (const id of ids) {
      await run(page, `element.setAttribute('node', '${id}')`);
      expect(await page.locator('.details').isVisible()).toBe(true);
      told.push(await run(page, allWords));
    }
    expect(ids.filter((id) => told.join().includes(id))).toEqual([]);
    expect(names.filter((name) => !told.join().includes(name))).toEqual([]);
  });
});
