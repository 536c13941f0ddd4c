// A reader's way through a site: links, the search and the page for a wrong address.
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { encode } from 'fast-png';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { fenced, project } from '../support/cli';
import { newPage } from '../support/lent-pages';
import { watchConsole } from '../support/pages';
import { serve } from '../support/serve';

const PATIENT = { timeout: 60_000 };
const png = (width: number) => encode({ width, height: 1, data: new Uint8Array(4 * width) });
const LONG = 'Words.\n\n'.repeat(80);

function build(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const folder = project(files);
  return { ...folder, ...folder.run(['build', 'docs', '--site', '-o', 'out', ...flags]) };
}

const linksIn = (html: string) =>
  Array.from(/<main>[^]*?<\/p>/.exec(html)![0].matchAll(/<a(?: href="([^"]*)")?>/g), ([, href]) => href);

it('notes each dead anchor, and counts open references and what it cannot expand in a note each', () => {
  const { status, stderr, read } = build(
    {
      'docs/a.md':
        '[1](b.md#q-a) [2](b.md#old) [3](#top) [4](b.md#node=A) [5][own-id] [6][pkg.f]\n[7](b.md#q--b) [8](#none)\n\n::: pkg.mod',
      'docs/b.md':
        '# Q & A\n\n<a name="old"></a> [x][pkg.g]\n\n## Own {#own-id}\n\n::: pkg.other\n\n--8<-- "x.md"',
    },
    '--strict',
  );
  expect([status, ...stderr.split('\n').slice(0, -2)]).toEqual([
    0,
    'note: docs/a.md:2: the link to "#q--b" finds no such heading in b.html. Did you mean "q--a"?',
    'note: docs/a.md:2: the link to "#none" finds no such heading in a.html',
    'note: Showed only the text of 2 links like [text][label] whose label is defined nowhere, such as "pkg.f" at docs/a.md:1',
    "note: Set apart 3 pieces that only the docs' own generator can expand: 2 like ::: module (docs/a.md:4), 1 like --8<-- (docs/b.md:9)",
  ]);
  expect(linksIn(read('out/a.html')).slice(4, 6)).toEqual(['b.html#own-id', undefined]);
});

it('finds a page by its Docusaurus id, slug or name without a number, and an image as MkDocs would', () => {
  const { status, read } = build(
    {
      'docs/a.md': '[1](expect) [2](/docs/start) [3](guides/setup) <img src="../a.png">',
      'docs/ExpectAPI.md': '---\nid: expect\n---',
      'docs/Intro.md': '---\nslug: /start\n---',
      'docs/01-guides/02-setup.md': '',
      'docs/a.png': png(1),
    },
    '--strict',
  );
  expect([status, ...linksIn(read('out/a.html'))]).toEqual([
    0,
    'ExpectAPI.html',
    'Intro.html',
    '01-guides/02-setup.html',
  ]);
  expect(read('out/a.html')).toContain('<img src="a.png">');
});

describe('--repo-url', () => {
  const files = {
    'web/docs/a.md':
      '[1](../../src/a%20b.ts#L3) [2](../../src/) [3](/LICENSE) [4](../NOTES.md) [5](../../gone.ts) [6](gone.md) [7](../../../far) ![8](../../gone.png)',
    ...{ '.git/HEAD': '', 'src/a b.ts': '', LICENSE: '', 'web/NOTES.md': '' },
  };

  it.each([
    ['https://github.com/o/r.git', 'https://github.com/o/r/blob/HEAD'],
    ['https://gitlab.com/g/o/r/-/tree/v2/', 'https://gitlab.com/g/o/r/-/tree/v2'],
    ['https://bitbucket.org/o/src', 'https://bitbucket.org/o/src/src/HEAD'],
  ])('%s gets the links that leave the folder', (url, top) => {
    const { run, read } = project(files);
    const { stderr } = run(['build', 'web/docs', '--site', '--root', 'web', '-o', 'out', '--repo-url', url]);
    expect(linksIn(read('out/a.html'))).toEqual([
      ...['src/a%20b.ts#L3', 'src', 'LICENSE', 'web/NOTES.md', 'gone.ts'].map((path) => `${top}/${path}`),
      ...[undefined, undefined],
    ]);
    expect(stderr.match(/^\w+: \S+ "[^"]*"/gm)?.map((line) => line.replace(/ \S+/, ''))).toEqual([
      ...[
        'warning: "gone.md"',
        'warning: "../../../far"',
        'warning: "../../gone.png"',
        'note: "../../gone.ts"',
      ],
    ]);
  });

  it('is named where it would help, and refused or warned of where it cannot', () => {
    const { run } = project({ ...files, 'a.merfolk': 'A[a]' });
    expect(run(['build', 'web/docs', '--site']).stderr).toMatch(/NOTES\.md.*--repo-url/);
    expect(run(['build', 'web/docs', '--site', '--repo-url', 'javascript:x']).status).toBe(2);
    expect(run(['build', 'a.merfolk', '--repo-url', 'https://example.com']).stderr).toContain(
      'no effect without --site',
    );
  });
});

it('says its language, and keeps Jekyll away', () => {
  const files = {
    'docs/README.md': '---\nlang: pt_br\n---',
    'docs/a.md': '',
    'docs/b.md': '---\nlang: ar\n---',
  };
  const tags = ({ read }: ReturnType<typeof build>) =>
    ['a', 'b', '404'].map((name) => /<html (.*)>/.exec(read(`out/${name}.html`))?.[1]);
  expect(tags(build(files))).toEqual(['lang="pt-BR"', 'lang="ar" dir="rtl"', 'lang="pt-BR"']);
  expect(tags(build(files, '--lang', 'de'))).toEqual(['lang="de"', 'lang="ar" dir="rtl"', 'lang="de"']);
  const plain = build({ ...files, 'docs/README.md': '' });
  expect([tags(plain)[0], plain.read('out/.nojekyll')]).toEqual(['lang="en"', '']);
  expect(build(files, '--lang', '"><').status).toBe(2);
});

describe.skipIf(lacksBrowser())('in a browser', () => {
  async function open(url: string, width = 920) {
    const page = await newPage({ viewport: { width, height: 480 }, reducedMotion: 'reduce' });
    await page.goto(url);
    return page;
  }

  it.each([
    ['our 404.html', {}, 'Page not found', []],
    ['the docs’ own 404.md', { 'docs/404.md': '# Lost\n\n![](a.png)', 'docs/a.png': png(3) }, 'Lost', [3]],
  ])('%s works at any depth of a sub-path', async (_, more, heading, widths) => {
    const { path, list } = build({
      'docs/README.md': '# Shop',
      'docs/pay.md': '# Pay\n\nby parcel',
      ...more,
    });
    const files = new Set(list('out'));
    const server = createServer(({ url = '' }, response) => {
      const name = files.has(url.replace('/team/', '')) ? url.replace('/team/', '') : undefined;
      const type = { html: 'text/html', css: 'text/css', js: 'text/javascript' }[
        name?.split('.')[1] ?? 'html'
      ];
      response
        .writeHead(name ? 200 : 404, { 'content-type': type ?? 'image/png' })
        .end(readFileSync(path(`out/${name ?? '404.html'}`)));
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close().closeAllConnections());
    const top = `http://127.0.0.1:${(server.address() as AddressInfo).port}/team/`;
    for (const wrong of ['nope', 'a/b/c/']) {
      const page = await open(top + wrong);
      await page.getByRole('searchbox').fill('parcel');
      await page.locator('aside ol a').waitFor();
      expect([await page.locator('h1').textContent(), page.url()]).toEqual([heading, top + wrong]);
      expect(
        await page.evaluate(() => [
          ...new Set([...document.links].map(({ href }) => href.replace(/#.*/, ''))),
        ]),
      ).toEqual([`${top}index.html`, `${top}pay.html`]);
      expect(await page.evaluate(() => getComputedStyle(document.querySelector('aside')!).position)).toBe(
        'fixed',
      );
      await expect
        .poll(() => page.evaluate(() => [...document.images].map((image) => image.naturalWidth)), PATIENT)
        .toEqual(widths);
    }
  });

  it('searches code, tables and labels, and tells namesakes apart', async () => {
    const { path } = build({
      'docs/README.md': '# Home',
      'docs/billing/README.md': `# Overview\n\n${fenced('const maxRetries = 3;', 'js')}\n    indented_flag\n\n| A |\n| - |\n| quince |\n\n<table><td>rhubarb</td></table>\n\n!!! note "Sorrel"\n    x`,
      'docs/shipping/README.md': `# Overview\n\n${fenced('A[a] --> B[b] : "dispatches"')}\n${fenced('classDiagram\nclass Box {\n+weigh()\n}', 'mermaid')}`,
    });
    const page = await open(pathToFileURL(path('out/index.html')).href);
    expect(await page.locator('nav a').allTextContents()).toEqual([
      'Overview (billing)',
      'Overview (shipping)',
    ]);
    const hits = () =>
      page.locator('aside ol a').evaluateAll((links) => links.map((link) => link.getAttribute('href')));
    for (const [words, address] of [
      ['dispatches', 'shipping/index.html#node=A&diagram=1'],
      ['weigh', 'shipping/index.html#node=Box&diagram=2'],
      ...['maxRetries = 3', 'indented_flag', 'quince', 'rhubarb', 'sorrel'].map((word) => [
        word,
        'billing/index.html#overview',
      ]),
    ]) {
      await page.getByRole('searchbox').fill(words);
      await expect.poll(hits, PATIENT).toEqual([address]);
    }
    await page.getByRole('searchbox').fill('overview');
    expect(await page.locator('aside ol b').allTextContents()).toEqual([
      'Overview (billing)',
      'Overview (shipping)',
    ]);
  });

  it.each([920, 390])(
    'keeps the search box in view at %i pixels, and arrives at another generator’s id',
    async (width) => {
      const pages = Array.from({ length: 40 }, (_, at) => [`docs/${at}.md`, `Words`]);
      const { path } = build({ ...Object.fromEntries(pages), 'docs/z.md': `${LONG}## Q & A\n\n${LONG}` });
      const page = await open(`${pathToFileURL(path('out/z.html')).href}#q-a`, width);
      const box = page.getByRole('searchbox');
      const [search, heading] = [(await box.boundingBox())!, (await page.locator('h2').boundingBox())!];
      expect([search.y >= 0, search.y < 100, heading.y < 150]).toEqual([true, true, true]);
      expect(heading.y).toBeGreaterThanOrEqual(width < 900 ? search.y + search.height : 0);
      await box.fill('words');
      await page.locator('aside ol a').last().scrollIntoViewIfNeeded();
      expect((await box.boundingBox())!.y).toBe(search.y);
    },
  );

  it('puts the hits away on a phone, once one on the same page is chosen', async () => {
    const { path } = build({ 'docs/a.md': `${LONG}## Parcels\n\n${LONG}` });
    const page = await open(pathToFileURL(path('out/a.html')).href, 390);
    await page.getByRole('searchbox').fill('parcels');
    await page.locator('aside ol a').click();
    await page.waitForURL(/#parcels$/);
    expect(await page.locator('aside ol a').count()).toBe(0);
    expect((await page.locator('h2').boundingBox())!.y).toBeCloseTo(100, -2);
  });

  it('loads a local video under the page’s policy', async () => {
    const { path } = build({
      'docs/a.md': '<video src="../clip.webm" controls></video>',
      'clip.webm': 'no film',
    });
    const home = pathToFileURL(path('out')).href;
    const page = await open(`${home}/index.html`);
    const complaints = watchConsole(page, home);
    const requested = page.waitForResponse(`${home}/merfolk-3d/files/clip.webm`);
    await page.goto(`${home}/a.html`);
    expect([(await requested).ok(), complaints]).toEqual([true, []]);
  });

  describe('serve', () => {
    it('follows the open page as it is renamed, deleted and made again', async () => {
      const { url, path, write } = await serve(
        { 'docs/a.md': `# Pay\n\n${LONG}`, 'docs/sub/b.md': '# Pay' },
        'docs',
      );
      const page = await open(`${url}a.html`);
      await page.evaluate(() => scrollTo(0, 500));
      renameSync(path('docs/a.md'), path('docs/sub/c.md'));
      await page.waitForURL(`${url}sub/c.html`);
      await page.locator('nav [aria-current][href="c.html"]').waitFor();
      await expect.poll(() => page.evaluate(() => scrollY), PATIENT).toBe(500);

      rmSync(path('docs/sub/c.md'));
      await page.getByText('This page is no longer in the site').waitFor();
      expect([
        page.url(),
        await page.locator('nav a[href="c.html"]').count(),
        await page.locator('nav a[href="b.html"]').count(),
      ]).toEqual([`${url}sub/c.html`, 0, 1]);
      write('docs/sub/c.md', '# Back');
      await page.getByRole('heading', { name: 'Back' }).waitFor();

      await page.goto(`${url}new/d.html`);
      await page.getByRole('heading', { name: 'Page not found' }).waitFor();
      write('docs/new/d.md', '# Here');
      await page.getByRole('heading', { name: 'Here' }).waitFor();
    });

    it('follows a folder’s index that is renamed, and still shows the folder', async () => {
      const { url, path } = await serve({ 'docs/h/README.md': '# Intro' }, 'docs');
      const page = await open(`${url}h/`);
      renameSync(path('docs/h/README.md'), path('docs/h/intro.md'));
      await page.waitForURL(`${url}h/intro.html`);
      await page.locator('footer [rel=prev]').click();
      await page.locator('main .contents').waitFor();
    });

    it('shows a changed image, and keeps what the reader opened or closed', async () => {
      const details = (name: string, body = 'x', open = '') =>
        `<details${open}><summary>${name}</summary>\n\n${body}\n\n</details>\n\n`;
      const text = `![](<a (1).png>)\n\n${details('One')}${details('Two', 'x', ' open')}${details('Three', fenced('A[a]'))}${details('Four')}`;
      const { url, write } = await serve({ 'docs/a.md': text, 'docs/a (1).png': png(1) }, 'docs');
      const page = await open(`${url}a.html`);
      const opened = () => page.locator('main details[open] > summary').allTextContents();
      for (const name of ['One', 'Two', 'Three'])
        await page.locator('main').getByText(name, { exact: true }).click();
      for (const width of [2, 3]) {
        write('docs/a (1).png', png(width));
        await expect.poll(() => page.evaluate(() => document.images[0].naturalWidth), PATIENT).toBe(width);
      }
      write('docs/a.md', details('Zero') + text);
      await page.getByText('Zero').waitFor();
      expect(await opened()).toEqual(['One', 'Three']);
      write('docs/a.md', details('Zero') + text.replace('One', 'First'));
      await page.getByText('First').waitFor();
      expect(await opened()).toEqual(['First', 'Three']);
    });
  });
});
