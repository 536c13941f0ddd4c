// The SVG in programs and pages that treat text otherwise than a browser's empty tab does.
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { ExportOptions } from '../../../src/export';
import type { Graph } from '../../../src/index';
import { lacksBrowser, launchBrowser } from '../../support/browser';
import { exported, placed, SAMPLES, textOf } from './samples';

const HEBREW = `title: "חנות PDF חדשה!"
A[Store: מחסן]; B{Component: سجل PDF الآن!}; C((Service: Pay!))
A --> B : "שלום"
flowpath "קנייה" : A --> B --> C`;

const KINDS = [
  'stateDiagram-v2\n[*] --> Idle\nIdle --> Busy : go',
  'erDiagram\nSHOP ||--o{ ORDER : takes\nORDER {\nint id PK\n}',
  'C4Context\nPerson(a, "Buyer", "Pays")\nSystem(b, "Shop")\nRel(a, b, "Uses")',
  'architecture-beta\nservice a(database)[Orders]\nservice b(server)[Shop]\na:R -- L:b',
  'digraph { a -> b [label="to"]; c [shape=plaintext] }',
];

const SAMPLED = [
  'every kind of node and line',
  'every kind, upright',
  'a flowchart',
  'a flowchart in space',
  'styled text',
  'styled text on the ground',
  'floors',
  'cards',
  'classes',
  'a sequence',
  'an overview',
];

type Case = [name: string, graph: () => Graph | Promise<Graph>, options: ExportOptions];
const CASES: Case[] = [
  ...SAMPLED.map((name): Case => [name, SAMPLES[name], {}]),
  ...KINDS.map((text): Case => [/\w+/.exec(text)![0], () => placed(text), {}]),
  ['an animated flow in Hebrew and Arabic', () => placed(HEBREW), { animate: true }],
];

const INHERITED = `letter-spacing: 3px; word-spacing: 9px; font: italic small-caps bold condensed 30px serif;
  stroke: red; text-anchor: middle; dominant-baseline: hanging; writing-mode: vertical-rl; white-space: pre`;

describe.skipIf(lacksBrowser())('an inline SVG in Chromium', () => {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ reducedMotion: 'reduce' });
  });
  afterAll(() => browser.close());

  /** With the layers of all steps showing. */
  async function picture(svg: string, host = '', style = ''): Promise<Buffer> {
    const rules = `body > div > svg { position: fixed; left: 0; top: 0; max-width: 100vw; max-height: 100vh }
      [data-step] { opacity: 1 } ${style}`;
    await page.setContent(`<style>${rules}</style><div ${host}>${svg}</div>`);
    return page.screenshot();
  }

  it.each(CASES)('of %s needs no paint-order, and inherits no text style', async (_, graph, options) => {
    const svg = textOf((await exported(await graph(), 'svg', options)).bytes);
    const plain = await picture(svg);
    const isSame = async (host: string, style?: string): Promise<boolean> =>
      plain.equals(await picture(svg, host, style));
    expect({
      paintOrder: await isSame('', 'svg * { paint-order: normal !important }'),
      inherited: await isSame(`dir="rtl" style="${INHERITED}"`),
    }).toEqual({ paintOrder: true, inherited: true });
  });

  it('has each name once, over a halo that fades what lies behind it', async () => {
    await picture(textOf((await exported(placed('A[Store: Top shelf]'), 'svg')).bytes));
    const found = await page.evaluate(() => {
      const texts = [...document.querySelectorAll('text')].filter((text) => text.textContent === 'Top shelf');
      const { x, y, width, height } = texts[0].getBBox();
      const halo = texts[0].parentElement!.previousElementSibling as SVGPathElement;
      const isUnder = [0, 0.5, 1].every((share) =>
        halo.isPointInStroke(new DOMPoint(x + share * width, y + height / 2)),
      );
      return { count: texts.length, isUnder };
    });
    expect(found).toEqual({ count: 1, isUnder: true });
  });

  it('runs Hebrew and Arabic from the right, in names, the heading and the list of steps', async () => {
    await picture(textOf((await exported(placed(HEBREW), 'svg', { flow: 'קנייה' })).bytes), 'dir="rtl"');
    const fromLeft = (...words: string[]): Promise<string[]> =>
      page.evaluate((words) => {
        const holder = [...document.querySelectorAll('[data-name], text')].find(({ textContent }) =>
          words.every((word) => textContent.includes(word)),
        )!;
        const leftOf = (word: string): number => {
          const text = [holder, ...holder.children].findLast(({ textContent }) => textContent.includes(word));
          return (text as SVGTextElement).getExtentOfChar(text!.textContent.indexOf(word)).x;
        };
        return words.sort((a, b) => leftOf(a) - leftOf(b));
      }, words);
    expect(await fromLeft('Pay', '!')).toEqual(['Pay', '!']);
    expect(await fromLeft('سجل', 'PDF')).toEqual(['PDF', 'سجل']);
    expect(await fromLeft('חנות', 'PDF', 'חדשה')).toEqual(['חדשה', 'PDF', 'חנות']);
    // The arrow points from the step's start to its end.
    expect(await fromLeft('מחסן', '→', 'سجل')).toEqual(['מחסן', '→', 'سجل']);
  });
});
