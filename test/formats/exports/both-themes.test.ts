import MarkdownIt from 'markdown-it';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { ExportOptions } from '../../../src/export';
import { loadResvg } from '../../../src/formats/lettering/resvg';
import { inBothThemes } from '../../../src/formats/svg/both-themes';
import type { Graph } from '../../../src/index';
import merfolk from '../../../src/markdown-it';
import { lacksBrowser, launchBrowser } from '../../support/browser';
import { fenced, project } from '../../support/cli';
import { exported, placed, SAMPLES, textOf } from './samples';

const SHOP =
  'A[Store: Stock] {icon: "redis"}; B((Service: Pay)) {icon: "github"}\nA --> B : asks\nflowpath "Buy" : A --> B';
const SAMPLED = [
  'the showcase',
  'nodes with models',
  'a flowchart',
  'styled text',
  'floors',
  'a sequence',
  'an overview',
];

type Case = [name: string, graph: () => Graph | Promise<Graph>, options: ExportOptions];
const CASES: Case[] = [
  ...SAMPLED.map((name): Case => [name, SAMPLES[name], {}]),
  ['an animated close-up with icons', () => placed(`camera: zoom 1.2\n${SHOP}`), { animate: true }],
];

const svgsOf = (graph: Graph, options: ExportOptions = {}) =>
  Promise.all(
    (['auto', 'light', 'dark'] as const).map(async (theme) =>
      textOf((await exported(graph, 'svg', { ...options, theme })).bytes),
    ),
  );
const marksOf = (svg: string) => svg.match(/ data-\w+="[^"]*"/g);

it.each(CASES)('%s has each mark once, and is far from twice the size', async (_, graph, options) => {
  const [auto, light] = await svgsOf(await graph(), options);
  expect(marksOf(auto)).toEqual(marksOf(light));
  expect(auto.length / light.length).toBeLessThan(1.6);
});

it('is light in a program that knows no colour scheme', async () => {
  const Resvg = await loadResvg();
  const [auto, light, dark] = (await svgsOf(placed(SHOP))).map((svg) =>
    Buffer.from(new Resvg(svg).render().asPng()),
  );
  expect([auto.equals(light), auto.equals(dark)]).toEqual([true, false]);
});

it('keeps what only one theme draws, and lets no odd value into its styles', () => {
  const svg = (body: string) => `<svg><desc></desc>${body}<path d="z"/></svg>`;
  const merged = inBothThemes(svg('<g data-x="1" fill="a"/>'), svg('<g data-x="1" fill="}*{b"/><rect/>'));
  expect(merged).toContain(
    '<g class="merfolk-light"><g data-x="1" fill="a"/></g><g class="merfolk-dark" display="none"><g fill="}*{b"/><rect/></g><path d="z"/>',
  );
  expect(/<style>.*<\/style>/.exec(merged)![0]).not.toContain('*');
});

it('says so where it cannot follow the reader', async () => {
  const graph = placed(SHOP);
  const [auto, light] = await Promise.all(
    (['auto', 'light'] as const).map((theme) => exported(graph, 'glb', { theme })),
  );
  expect(auto.bytes).toEqual(light.bytes);
  expect([auto.warnings, light.warnings]).toEqual([[expect.stringContaining('so this glb is light')], []]);
  const fixed = await exported(
    placed(SHOP, { visual: { theme: 'auto', colors: { background: 'navy' } } }),
    'svg',
  );
  expect(fixed.warnings).toEqual([expect.stringContaining('The config sets the background')]);
});

it('comes from a flag, else a fence, else the config, and is kept in JSON', () => {
  const { run, read } = project({
    'a.md': `# Two\n${fenced('A[a]', 'merfolk theme=auto')}${fenced('B[b]', 'merfolk theme=dark')}${fenced('C[c]')}`,
    'merfolk.config.json': '{"visual": {"theme": "light"}}',
    'none.json': '{}',
  });
  const themes = (folder: string) =>
    [1, 2, 3]
      .map((n) => read(`${folder}/a-${n}.svg`))
      .map((svg) => (svg.includes('color-scheme') ? 'auto' : svg.includes('#10141c') ? 'dark' : 'light'));
  const fixed = (folder: string) =>
    read(`${folder}/a.html`).match(/(?<=<(?:html|merfolk-diagram)[^>]* (?:data-)?theme=["'])\w+/g);
  const { stderr } = run(['build', 'a.md', '-f', 'svg,html,json,obj', '-o', 'own']);
  run(['build', 'a.md', '-f', 'svg,html', '-o', 'flag', '--theme', 'auto']);
  run(['build', 'own/a.json', '-f', 'svg', '-o', 'stored', '--config', 'none.json']);
  expect(['own', 'stored', 'flag'].map(themes).join(' ')).toBe(
    'auto,dark,light auto,dark,light auto,auto,auto',
  );
  expect([fixed('own'), fixed('flag')]).toEqual([['light', 'dark', 'light'], null]);
  expect(stderr.match(/so this obj is light/g)).toHaveLength(1);
});

it('lets a fence choose over its site', () => {
  const themeOf = (info: string) =>
    / theme='(\w+)'/.exec(
      new MarkdownIt().use(merfolk, { theme: 'light' }).render(fenced('A[a]', info)),
    )?.[1];
  expect(['merfolk', 'merfolk theme=dark', 'merfolk theme=auto'].map(themeOf)).toEqual([
    'light',
    'dark',
    undefined,
  ]);
});

describe.skipIf(lacksBrowser())('in Chromium', () => {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 700, height: 500 }, reducedMotion: 'reduce' });
  });
  afterAll(() => browser.close());

  const image = (svg: string) =>
    `<img style="max-width:100%;max-height:480px" src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}">`;
  const shot = async (html: string, colorScheme: 'light' | 'dark') => {
    await page.emulateMedia({ colorScheme });
    await page.setContent(html);
    return page.screenshot();
  };
  const expectBoth = async (auto: string, light: string, dark: string) => {
    expect((await shot(auto, 'light')).equals(await shot(light, 'light')), 'light').toBe(true);
    expect((await shot(auto, 'dark')).equals(await shot(dark, 'dark')), 'dark').toBe(true);
  };

  it.each(CASES)('%s has the pixels of each theme in an <img>', async (_, graph, options) => {
    const [auto, light, dark] = (await svgsOf(await graph(), options)).map(image);
    await expectBoth(auto, light, dark);
  });

  it('does the same for a diff', async () => {
    const { run, read } = project({ 'old.merfolk': SHOP, 'new.merfolk': 'A[Store: Stocks] --> C[New]' });
    const [auto, light, dark] = ['auto', 'light', 'dark'].map((theme) => {
      run(['diff', 'old.merfolk', 'new.merfolk', '-o', 'diff.svg', '--theme', theme]);
      return image(read('diff.svg'));
    });
    await expectBoth(auto, light, dark);
  });

  it('repaints no other picture of its page', async () => {
    const [one, other] = await Promise.all(
      [SHOP, 'flowchart LR\nA --> B{c}'].map((text) => svgsOf(placed(text))),
    );
    const inline = (theme: number) =>
      `<style>body>svg{width:300px;height:200px}</style>${one[theme]}${other[theme]}${one[1]}`;
    await expectBoth(inline(0), inline(1), inline(2));
  });
});
