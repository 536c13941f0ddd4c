import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import type { BrowserContextOptions } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { exportGraph, type ExportOptions } from '../../src/export';
import { AST3DGenerator, type PartialConfig } from '../../src/index';
import { generateDiagram } from '../bench/generate-diagram';
import { lacksBrowser } from '../support/browser';
import { fenced, project } from '../support/cli';
import { parseHtml } from '../support/html';
import { newPage } from '../support/lent-pages';
import { brightness, colourCount, drawnDiagram, watchConsole } from '../support/pages';

const DIAGRAM = 'A{Component: Cart} --> B[[Store: Orders]]';

function build(name: string, text: string, ...flags: string[]) {
  const { run, read, path } = project({ [name]: text });
  expect(run(['build', name, ...flags]).status).toBe(0);
  const output = `merfolk-out/${name.replace(/\.\w+$/, '')}.html`;
  return { html: read(output), url: pathToFileURL(path(output)).href };
}

const mainOf = (markdown: string) => parseHtml(build('doc.md', markdown).html).querySelector('main')!;

describe('the html format', () => {
  it('holds 10,000 nodes in under 4 MB, and loses none of them', async () => {
    const graph = new AST3DGenerator().generate(generateDiagram(10_000));
    const bytes = await exportGraph(graph, 'html');
    expect(bytes.length).toBeLessThan(4e6);
    const [, packed] = / graph='data:application\/gzip;base64,([^']*)'/.exec(
      new TextDecoder().decode(bytes),
    )!;
    const { nodes, connections } = JSON.parse(String(gunzipSync(Buffer.from(packed, 'base64'))));
    expect([nodes.length, connections.length]).toEqual([graph.nodes.size, graph.connections.size]);
  });

  it('is the default, puts each diagram where its fence was, and gives the same bytes each time', () => {
    const inList = fenced(DIAGRAM, 'merfolk "Inner"').replace(/^(?=.)/gm, '  ');
    const text = `---\ntitle: From front matter\n---\n# Shop\n\n${fenced(DIAGRAM)}\nBetween\n\n- Item\n\n${inList}\n${fenced('x', 'js')}`;
    const { html } = build('doc.md', text.replaceAll('\n', '\r\n'));
    const page = parseHtml(html);
    const names = [...page.querySelectorAll('main > *')].map(({ localName }) => localName);
    expect(names).toEqual(['h1', 'figure', 'p', 'ul', 'pre']);
    // The first diagram's title is the heading above it.
    expect([...page.querySelectorAll('figure')].map(({ textContent }) => textContent)).toEqual(['', 'Inner']);
    expect(page.querySelector('li merfolk-diagram img')?.getAttribute('alt')).toBe('Inner');
    expect(page.title).toBe('From front matter');
    expect(page.querySelector('main')?.textContent).not.toContain('front matter');
    expect(build('doc.md', text).html).toBe(html);
  });

  it('shows raw HTML as text, and leaves comments out', () => {
    const main = mainOf(
      `<script>alert(1)</script>\n\nA <b onclick=x>b</b>.\n\n<!--\n${fenced('Hidden[h]')}-->\n\n${fenced(DIAGRAM)}`,
    );
    expect(main.querySelectorAll('script, b')).toHaveLength(0);
    expect(main.textContent).toContain('<script>alert(1)</script>');
    expect(main.textContent).toContain('A <b onclick=x>b</b>.');
    expect(main.innerHTML).not.toContain('Hidden');
  });

  it('links to pictures instead of fetching them, and makes no link of a script address', () => {
    const main = mainOf(
      `![logo](logo.png) [![badge](b.svg)](ci) [x](javascript:alert(1)) ![dot](data:image/gif;base64,R0lG)\n\n${fenced(DIAGRAM)}`,
    );
    const links = [...main.querySelectorAll('a')].map((link) => [
      link.textContent,
      link.getAttribute('href'),
    ]);
    expect(links).toEqual([
      ['logo', 'logo.png'],
      ['badge', 'ci'],
    ]);
    expect([...main.querySelectorAll('p img')].map((image) => image.getAttribute('alt'))).toEqual(['dot']);
  });

  it("gives headings GitHub's ids", () => {
    const main = mainOf(`# What's *new*?\n## Café\n## Café\n${fenced(DIAGRAM)}`);
    expect([...main.querySelectorAll('[id]')].map(({ id }) => id)).toEqual(['whats-new', 'café', 'café-1']);
  });

  it("reads GitHub's task lists and alerts, and leaves other brackets", () => {
    const main = mainOf(
      `- [ ] open\n- [x] shut\n- [y] plain\n\n> [!TIP]\n> Save\n\n[x] [!TIP]\n\n${fenced(DIAGRAM)}`,
    );
    const found = [...main.querySelectorAll('li, blockquote, main > p')];
    expect(found.map(({ className, textContent }) => [className, textContent.trim()])).toEqual([
      ['task', 'open'],
      ['task done', 'shut'],
      ['', '[y] plain'],
      ['alert', 'Tip\nSave'],
      ['', '[x] [!TIP]'],
    ]);
  });

  it.each<[PartialConfig, ExportOptions, string | null]>([
    [{}, {}, null],
    [{}, { theme: 'dark' }, 'dark'],
    [{ visual: { theme: 'light' } }, {}, 'light'],
    [{ visual: { theme: 'light' } }, { theme: 'dark' }, 'dark'],
    [{ visual: { theme: 'custom', colors: { background: 'ivory' } } }, {}, 'light'],
  ])('with config %j and options %j has the theme %s', async (config, options, theme) => {
    const bytes = await exportGraph(new AST3DGenerator(config).generate(DIAGRAM), 'html', options);
    const page = parseHtml(new TextDecoder().decode(bytes));
    expect(page.documentElement.getAttribute('data-theme')).toBe(theme);
    expect(page.querySelector('merfolk-diagram')?.getAttribute('theme')).toBe(theme);
  });
});

describe.skipIf(lacksBrowser())('a built page, opened from disk', () => {
  async function open(url: string, options: BrowserContextOptions = {}) {
    const page = await newPage({ viewport: { width: 1000, height: 600 }, offline: true, ...options });
    const complaints = watchConsole(page, url);
    await page.goto(url);
    return { page, complaints };
  }

  it("draws wider than the text, asks for nothing, and follows the reader's system", async () => {
    const { page, complaints } = await open(
      build('doc.md', `Words ![logo](logo.png)\n\n${fenced(DIAGRAM)}`).url,
    );
    const diagram = await drawnDiagram(page);
    const [picture, words] = [await diagram.boundingBox(), await page.locator('main > p').boundingBox()];
    expect(picture!.width).toBeGreaterThan(words!.width + 100);
    expect(await brightness(diagram)).toBeGreaterThan(0.7);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(() => brightness(diagram), { timeout: 30_000 }).toBeLessThan(0.3);
    expect(await brightness(page.locator('main > p'))).toBeLessThan(0.3);
    expect(complaints).toEqual([]);
  });

  it('draws a graph that is packed, and says so when that is damaged', async () => {
    const { html, url } = build(
      'big.merfolk',
      `A[Store: Cart] {${Array.from({ length: 3000 }, (_, n) => `p${n}: "${'é'.repeat(800)}"`).join(', ')}}`,
    );
    expect(html.length).toBeLessThan(2e6);
    const { page, complaints } = await open(url);
    const diagram = await drawnDiagram(page);
    expect(complaints).toEqual([]);
    await diagram.evaluate((element) =>
      element.setAttribute('graph', element.getAttribute('graph')!.slice(0, 229)),
    );
    await expect
      .poll(() => page.getByText('cannot be unpacked').count(), { timeout: 30_000 })
      .toBeGreaterThan(0);
  });

  it("fills the window with a bare diagram, and keeps the user's text as text", async () => {
    const text = `</script><!-- <img src=x onerror=alert(1)> ' &amp;`;
    const { page, complaints } = await open(
      build('bare.merfolk', `graph3d "</title>${text}"\nA["${text}"]`).url,
    );
    const diagram = await drawnDiagram(page);
    expect(await diagram.boundingBox()).toEqual({ x: 0, y: 0, width: 1000, height: 600 });
    expect(await page.title()).toBe(`</title>${text}`);
    expect(await diagram.ariaSnapshot()).toContain('</script><!-- <img src=x onerror=alert(1)>');
    expect(complaints).toEqual([]);
  });

  it('shows the picture without JavaScript, in the theme of the system', async () => {
    const { page } = await open(build('doc.md', `Words\n\n${fenced(DIAGRAM)}`).url, {
      javaScriptEnabled: false,
      colorScheme: 'dark',
    });
    const picture = page.locator('merfolk-diagram img');
    expect(await colourCount(picture)).toBeGreaterThan(100);
    expect(await brightness(picture)).toBeLessThan(0.3);
  });

  it('fills the frame with the picture while a diagram waits to come into view', async () => {
    const { page } = await open(build('doc.md', `${'Words\n\n'.repeat(200)}${fenced(DIAGRAM)}`).url);
    await page.waitForSelector('merfolk-diagram:defined');
    const frame = (await page.locator('merfolk-diagram').boundingBox())!;
    const picture = (await page.locator('merfolk-diagram img').boundingBox())!;
    expect(picture.y - frame.y).toBeLessThan(3);
    expect(frame.height - picture.height).toBeLessThan(5);
  });

  it('runs no script but its own', async () => {
    const { page } = await open(build('bare.merfolk', DIAGRAM).url);
    const hasRun = await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }));
      return 'hasRun' in window;
    });
    expect(hasRun).toBe(false);
  });
});
