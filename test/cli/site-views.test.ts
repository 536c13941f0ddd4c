import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import type { Locator, Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import type { SharedNodes } from '../../src/formats/html/shared-nodes';
import type { SearchIndex } from '../../src/formats/site/search-index';
import { search } from '../../src/viewer/pages/site-search';
import { lacksBrowser } from '../support/browser';
import { fenced, project } from '../support/cli';
import { newPage } from '../support/lent-pages';
import { drawnDiagram, watchConsole } from '../support/pages';
import { serve } from '../support/serve';

const PATIENT = { timeout: 60_000 };

const MODEL = `graph3d "Shop"
web[Web] {technology: React, tags: [public]}
orders[Boundary: Orders]
checkout[Checkout] in orders {technology: Go, description: "Takes the money", link: "../guide/?a=b/../c#how"}
cart[Cart] in orders
cards[Store: Cards] {tags: [pci]}
web --> checkout
checkout --> cart
checkout --> cards
flowpath "Place an order" {
  web --> checkout : "PlaceOrder"
  checkout --> cart : "GetCart" {note: "The cart is read once."}
  checkout <-- cart : "3 items"
  checkout --> cards : "Charge" {note: "Last, as it cannot be undone."}
}`;

const view = (title: string, text: string, from = 'model/shop.merfolk') =>
  fenced(`import "${from}"\n${text}`, `merfolk "${title}"`);
const FILLER = 'Some words.\n\n'.repeat(30);

const DOCS = {
  'docs/model/shop.merfolk': MODEL,
  'docs/index.md': `# Home\n\n${view('Front', 'show around web\nown[Own]')}${FILLER}${view('Context', 'close orders')}`,
  'docs/guide/index.md': `# Guide\n\n${fenced('checkout[Checkout] --> own[Own]', 'merfolk "Unrelated"')}${FILLER}${view('Ordering', 'show flow "Place an order"', '../model/shop.merfolk')}`,
};

function build(files: Record<string, string>, ...flags: string[]) {
  const folder = project(files);
  folder.run(['build', 'docs', '--site', '-o', 'out', ...flags]);
  const data = (name: string) => {
    const currentScript = { data: undefined as unknown };
    runInNewContext(folder.read(`out/merfolk-3d/${name}.js`), { document: { currentScript }, JSON });
    return currentScript.data;
  };
  return {
    ...folder,
    shared: () => data('shared') as SharedNodes,
    index: () => data('search') as SearchIndex,
  };
}

/** For each set of diagrams that have this id as one node, their titles. */
const holdersOf = ({ diagrams, nodes }: SharedNodes, wanted: string) =>
  nodes.flatMap(([id, holders]) => (id === wanted ? [holders.map((at) => diagrams[at].title).sort()] : []));

describe('the nodes that diagrams share', () => {
  it('are those from one fence, also inside a closed container', () => {
    const shared = build(DOCS).shared();
    expect(holdersOf(shared, 'checkout')).toEqual([['Context', 'Front', 'Ordering', 'Shop']]);
    expect(holdersOf(shared, 'cart')).toEqual([['Context', 'Ordering', 'Shop']]);
    expect(holdersOf(shared, 'own')).toEqual([]);
  });

  it('tell the fences of a file apart, and need no page for the model', () => {
    const shared = build({
      'two.md': fenced('A[One]\nA --> loose', 'merfolk "One"') + fenced('A[Two]', 'merfolk "Two"'),
      'docs/a.md': [
        view('1a', 'B[Mine]', '../two.md#One'),
        view('1b', 'B[Mine]', '../docs/../two.md#One'),
        view('2a', 'C[c]', '../two.md#Two'),
        view('2b', '', '#2a'),
      ].join('\n'),
    }).shared();
    expect(['A', 'B', 'C', 'loose'].map((id) => holdersOf(shared, id))).toEqual([
      [
        ['1a', '1b'],
        ['2a', '2b'],
      ],
      [],
      [['2a', '2b']],
      [['1a', '1b']],
    ]);
  });

  it('do not count a diagram that has errors in its place', () => {
    const files = { ...DOCS, 'docs/a.md': view('Broken', 'a -> b') + view('Good', 'show cards') };
    const { diagrams } = build(files, '--keep-going').shared();
    expect(diagrams.filter(({ title }) => /Broken|Good/.test(title!))).toMatchObject([
      { title: 'Good', place: 1 },
    ]);
  });

  it('keep a link that is relative to the model', () => {
    const { read, run } = build(DOCS);
    expect(read('out/index.html')).toContain('"link":"guide/index.html#how"');
    expect(run(['build', 'docs/index.md', '-f', 'json', '-o', '-']).stdout).toContain(
      '"link":"guide/?a=b/../c#how"',
    );
  });

  it('leave a page as it is when others come to show its nodes', () => {
    const main = (files: object) =>
      /<main>[^]*<footer>/.exec(build({ ...DOCS, ...files }).read('out/index.html'))![0];
    expect(main({ 'docs/more.md': view('More', '').repeat(5) })).toBe(main({}));
  });

  it('follow another page under --watch', async () => {
    const { start, write, read, path } = project(DOCS);
    await start(['build', 'docs', '--site', '--watch', '-o', 'out']).said(/Watching/);
    write('docs/new.md', view('Vault', 'show cards'));
    await expect.poll(() => read('out/merfolk-3d/shared.js'), PATIENT).toContain('Vault');
    rmSync(path('docs/new.md'));
    await expect.poll(() => read('out/merfolk-3d/shared.js'), PATIENT).not.toContain('Vault');
  });
});

it("a site's search says why it found a node, and lists it once however many diagrams show it", () => {
  const index = build({
    ...DOCS,
    'docs/many.md': view('Many', 'show cards').repeat(60),
    'docs/tagged.md': `${view('Tagged', 'show web\nstyle web {tags: [pci-scope]}')}\nCargo costs money.`,
  }).index();
  const hits = (query: string) =>
    search(index, query).map(({ name, reason, targets }) => [name, reason, targets.length]);
  const tagged = [
    ['Cards', 'Tag #pci', 63],
    ['Web', 'Tag #pci-scope', 1],
  ];
  expect([hits('#pci'), hits('PCI'), hits('#go')]).toEqual([tagged, tagged, []]);
  expect(hits('go')[0]).toEqual(['Checkout', 'Technology: Go', 4]);
  expect(hits('money')).toEqual([
    ['Checkout', 'Takes the money', 4],
    ['tagged', undefined, 1],
  ]);
  expect(hits('web react #public')).toEqual([['Web', 'Technology: React · Tag #public', 5]]);
  expect(search(index, 'cart')[0].targets[0]).toMatchObject({
    label: 'Home › Context',
    fragment: '#node=cart&diagram=2',
  });
  expect(index.nodes.filter(({ id }) => id === 'cards')).toHaveLength(1);
});

describe.skipIf(lacksBrowser())('from one view to another', () => {
  async function open(home: string, address: string) {
    const page = await newPage({ viewport: { width: 920, height: 560 }, reducedMotion: 'reduce' });
    const complaints = watchConsole(page, home);
    await page.goto(home + address);
    return { page, complaints, diagram: (at: number) => page.locator('merfolk-diagram').nth(at) };
  }

  // `waitForFunction` retries an expression with `eval`, which the pages' content security policy forbids.
  const until = (page: Page, expression: string) =>
    expect.poll(() => page.evaluate(`Boolean(${expression})`), PATIENT).toBe(true);

  const words = (text: string) => text.trim().replace(/\s+/g, ' ');
  const linksIn = async (diagram: Locator) =>
    (await diagram.locator('a.elsewhere').allInnerTexts()).map(words);

  async function pick(diagram: Locator, query: string) {
    await diagram.getByRole('button', { name: 'Find a node' }).click();
    await diagram.getByRole('combobox', { name: 'Find a node' }).fill(query);
    await diagram.getByRole('listbox').getByRole('option').first().click();
  }

  /** Without scrolling to it. */
  async function expectPicked(diagram: Locator, name: string) {
    await expect.poll(() => diagram.locator('.details h2').allTextContents(), PATIENT).toEqual([name]);
    const isInView = () =>
      diagram.evaluate((element) => {
        const { top, bottom } = element.getBoundingClientRect();
        return top > -1 && bottom < innerHeight + 1;
      });
    await expect.poll(isInView, PATIENT).toBe(true);
  }

  it('a reader follows a node to a scenario, presents it, and goes back', async () => {
    const { page, diagram, complaints } = await open(
      `${pathToFileURL(build(DOCS).path('out')).href}/`,
      'index.html',
    );
    await pick(await drawnDiagram(page), 'checkout');
    await expect
      .poll(() => linksIn(diagram(0)), PATIENT)
      .toEqual(['Context This page', 'Ordering Guide', 'Shop']);
    await diagram(0).getByRole('link', { name: 'Ordering' }).click();
    await page.waitForURL(/guide\/index.html#node=checkout&diagram=2$/);
    await expectPicked(diagram(1), 'Checkout');

    await diagram(1).getByRole('button', { name: 'Full screen' }).click();
    await until(page, 'document.fullscreenElement?.shadowRoot.activeElement?.matches(".surface")');
    for (const caption of [
      /Place an order$/,
      /^1 \/ 4 Web → Checkout PlaceOrder$/,
      /^2 \/ 4 Checkout → Cart GetCart The cart is read once\.$/,
      /^3 \/ 4 Cart → Checkout.* 3 items$/,
      /^4 \/ 4 Checkout → Cards Charge Last, as it cannot be undone\.$/,
    ]) {
      await page.keyboard.press('ArrowRight');
      expect(words(await diagram(1).locator('.slide [aria-live]').innerText())).toMatch(caption);
    }

    // From the steps to their flow path, to the node, and to the page before.
    for (let entries = 0; entries < 3; entries++) await page.goBack();
    await expectPicked(diagram(0), 'Checkout');
    expect(page.url()).toMatch(/out\/index.html#node=checkout&diagram=1$/);
    expect(complaints).toEqual([]);
  });

  it('a lone page links its diagrams, again and again, and out of full screen', async () => {
    const { run, path } = project({
      ...DOCS,
      'docs/lone.md': [
        fenced('sequenceDiagram\nweb->>cart: unrelated', 'mermaid'),
        view('Inside </script>', 'show orders'),
        FILLER,
        view('Context', 'close orders'),
      ].join('\n'),
    });
    run(['build', 'docs/lone.md', '-o', 'lone.html']);
    const { page, diagram, complaints } = await open(pathToFileURL(path('lone.html')).href, '');
    await pick(await drawnDiagram(page, 1), 'cart');
    const follow = (from: number, name: string) => diagram(from).getByRole('link', { name }).click();
    await follow(1, 'Context');
    await expectPicked(diagram(2), 'Cart');
    expect(await linksIn(diagram(2))).toEqual(['Inside </script> This page']);
    await follow(1, 'Context');
    await expectPicked(diagram(2), 'Cart');
    await page.goBack();
    await expectPicked(diagram(1), 'Cart');

    await diagram(1).getByRole('button', { name: 'Full screen' }).click();
    await until(page, 'document.fullscreenElement');
    await follow(1, 'Context');
    await page.waitForURL(/diagram=3$/);
    await expectPicked(diagram(2), 'Cart');
    expect(await page.evaluate('document.fullscreenElement')).toBeNull();
    expect(complaints).toEqual([]);
  });

  it('an open panel follows the other pages under `serve`', async () => {
    const { url, write } = await serve(DOCS, 'docs');
    const { page, diagram } = await open(url, 'guide/index.md#node=cards&diagram=2');
    await expect.poll(() => linksIn(diagram(1)), PATIENT).toEqual(['Context Home', 'Shop']);
    write('docs/index.md', `# Start\n\n${view('Front', 'show web')}${view('Vault', 'show #pci')}`);
    await expect.poll(() => linksIn(diagram(1)), PATIENT).toEqual(['Vault Start', 'Shop']);
    await diagram(1).getByRole('link', { name: 'Vault' }).click();
    await page.waitForURL(/\/index.html#node=cards&diagram=2$/);
    await expectPicked(diagram(1), 'Cards');
  });
});
