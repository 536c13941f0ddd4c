// Each host is given the same files, and must come to the same graphs.
import { readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { describe, expect, it, onTestFinished } from 'vitest';
import { editorLanguage } from '../../src/document/languages';
import { compileDocument, Graph, MarkdownProcessor } from '../../src/index';
import { Document } from '../../src/language/document';
import { editorConfig } from '../../src/lsp/project-configs';
import markdownItMerfolk from '../../src/markdown-it';
import remarkMerfolk from '../../src/remark';
import { compile as compileInElement } from '../../src/viewer/compile';
import { startServer } from '../lsp/client';
import { lacksBrowser } from '../support/browser';
import { fenced, MERFOLK, project } from '../support/cli';
import { parseHtml } from '../support/html';
import { newPage } from '../support/lent-pages';
import { serve } from '../support/serve';

const SHOP = 'A[[Cart]] --> B[[Pay]] --> C[[Ship]] --> D[[Mail]]\nflowpath "Buy" : A --> B';
const FILES = {
  'options.md': [
    '# Shop\n',
    fenced(SHOP, 'merfolk layout=grid flow=Buy height=300'),
    fenced(`{Boundary: Yard}\nE[[e]] in Yard`, 'merfolk title="Closed" detail=0'),
    `> ${fenced('flowchart LR\n> a --> b\n> ', 'mermaid layout=circular').replace('\n', '\n> ').replace('> \n', '> ')}`,
  ].join('\n'),
  'slips.md': fenced('A[[a]] {colour: red}\nB[[b]]', 'merfolk layout=gird hieght=3'),
  'fenced.merfolk': fenced(SHOP, 'merfolk layout=circular'),
  'bare.merfolk': `title: Bare\n${SHOP}`,
  'talk.mmd': 'sequenceDiagram\nA->>B: Hello',
};
const config = { parser: { mermaid: true } };

const asJson = (graph: unknown) => Graph.fromJSON(JSON.parse(JSON.stringify(graph))).toJSON();
const elementsOf = (html: string) => [...parseHtml(html).querySelectorAll('merfolk-diagram')];
const graphsIn = (html: string) => elementsOf(html).map((each) => JSON.parse(each.getAttribute('graph')!));
const expected = (path: string) =>
  compileDocument(FILES[path], { path, config }).diagrams.map((diagram) => diagram.place().toJSON());

const remark = (text: string, onWarning?: (message: string) => void) =>
  String(
    unified()
      .use(remarkParse)
      .use(remarkMerfolk, { mermaid: true, onWarning })
      .use(remarkRehype)
      .use(rehypeStringify)
      .processSync(text),
  );
const built = (path: string, format: string, ...flags: string[]) =>
  project(FILES).run(['build', path, '-f', format, '-o', '-', ...flags]).stdout;

const HOSTS = {
  'build to json': (path: string) => JSON.parse(built(path, 'json')).diagrams.map(({ graph }) => graph),
  'build to html': (path: string) => graphsIn(built(path, 'html')),
  serve: async (path: string) => graphsIn(await (await fetch((await serve(FILES, path)).url)).text()),
  editors: (path: string) =>
    new Document(FILES[path], editorLanguage(path, '')!, editorConfig({})).diagrams.map(({ compiled }) =>
      compiled.place(),
    ),
  element: (path: string) =>
    Promise.all(expected(path).map((_, at) => compileInElement(FILES[path], String(at + 1)))),
};

/** These are only ever given markdown. */
const MARKDOWN_HOSTS = {
  remark: (text: string) => graphsIn(remark(text)),
  'markdown-it': (text: string) =>
    graphsIn(new MarkdownIt().use(markdownItMerfolk, { mermaid: true, onWarning() {} }).render(text)),
  MarkdownProcessor: (text: string) =>
    new MarkdownProcessor(config).processMarkdown(text).map(({ graph }) => graph),
};

it('the documents hold what they are meant to', () => {
  expect(Object.keys(FILES).map((path) => expected(path).map(({ name }) => name))).toEqual([
    ['Shop', 'Closed', 'Shop'],
    ['Untitled diagram'],
    ['Untitled diagram'],
    ['Bare'],
    ['Untitled diagram'],
  ]);
  const [grid, closed] = expected('options.md');
  // A hierarchy would have the chain in one row.
  expect(new Set(grid.nodes.map(({ transform }) => transform.position.z)).size).toBe(2);
  expect(closed.visual.detail).toBe(0);
});

describe.each(Object.keys(FILES))('%s gives the same graphs in', (path) => {
  it.each(Object.keys(HOSTS))('%s', async (host) => {
    expect((await HOSTS[host](path)).map(asJson)).toEqual(expected(path));
  });

  if (FILES[path].includes('```'))
    it.each(Object.keys(MARKDOWN_HOSTS))('%s', (host) => {
      expect(MARKDOWN_HOSTS[host](FILES[path]).map(asJson)).toEqual(expected(path));
    });
});

it.skipIf(lacksBrowser())('the playground gives the same graphs, flow and notes', async () => {
  const { url } = await serve({});
  const page = await newPage({ reducedMotion: 'reduce' });
  const files = JSON.stringify(Object.entries(FILES).map(([name, text]) => ({ name, text })));
  await page.addInitScript((stored) => localStorage.setItem('merfolk-playground', stored), files);
  await page.goto(url);
  const element = page.locator('merfolk-diagram');
  const shown = async () => asJson(JSON.parse((await element.getAttribute('graph'))!));
  expect(await element.getAttribute('flow')).toBe('Buy');
  for (const path of Object.keys(FILES)) {
    await page.locator('#files').getByText(path).click();
    for (const [at, graph] of expected(path).entries()) {
      if (at > 0) await page.locator('#diagrams button').nth(at).click();
      await expect.poll(shown, { timeout: 60_000 }).toEqual(graph);
    }
    expect(await page.locator('#problems .note').count()).toBe(path === 'slips.md' ? 3 : 0);
    expect(await page.locator('#problems .error').count()).toBe(0);
  }
  await page.locator('#files').getByText('bare.merfolk').click();
  await page.getByLabel('Look').selectOption('floors');
  await expect.poll(async () => (await shown()).placement!.mode, { timeout: 60_000 }).toBe('floors');
});

it('a page shows a fence’s flow first, at its height, as a plugin’s does', () => {
  for (const html of [built('options.md', 'html'), remark(FILES['options.md'])]) {
    const [first] = elementsOf(html);
    expect([first.getAttribute('flow'), first.getAttribute('style')]).toEqual([
      'Buy',
      'display:block;height:300px',
    ]);
  }
});

it('a flag wins over a fence, in both commands', () => {
  const plain = compileDocument(`title: Shop\n${SHOP}`).diagrams[0].place().toJSON();
  expect(JSON.parse(built('options.md', 'json', '--layout', 'hierarchical')).diagrams[0].graph).toEqual(
    plain,
  );
  const { run, path } = project(FILES);
  run(['process', 'options.md', '--layout', 'hierarchical'], {
    command: MERFOLK.replace('merfolk.js', '3d-ast.js'),
  });
  expect(JSON.parse(readFileSync(path('options_diagrams.json'), 'utf8')).diagrams[0].graph).toEqual(plain);
});

it('each host notes the same slips, and none fails for them', async () => {
  const meant = (text: string) => Array.from(text.matchAll(/Did you mean "(\w+)"/g), ([, name]) => name);
  const { status, stderr } = project(FILES).run(['check', '--strict', 'slips.md']);
  expect([status, meant(stderr)]).toEqual([0, ['grid', 'height', 'color']]);
  expect(stderr).toContain('note: slips.md:2:9: The property "colour" has no effect.');

  const warnings: string[] = [];
  remark(FILES['slips.md'], (warning) => warnings.push(warning));
  expect(meant(warnings.join())).toEqual(['grid', 'height', 'color']);

  const server = await startServer(MERFOLK);
  onTestFinished(server.stop);
  const found = await server.open('file:///slips.md', FILES['slips.md']);
  expect(meant(found.map(({ message }) => message as string).join())).toEqual(['grid', 'height', 'color']);
  expect(found.map(({ severity }) => severity)).toEqual([3, 3, 3]);
  expect(await server.open('file:///fenced.merfolk', FILES['fenced.merfolk'])).toEqual([]);
});
