import { readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { encode } from 'fast-png';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lacksBrowser, serveFiles } from '../support/browser';
import { fenced, project } from '../support/cli';
import { newPage } from '../support/lent-pages';
import { drawnDiagram, watchConsole } from '../support/pages';
import { serve } from '../support/serve';

const PNG = encode({ width: 2, height: 2, data: new Uint8Array(16).fill(200) });
const PATIENT = { timeout: 60_000 };

const DOCS = {
  'docs/README.md': `# Shop\n\n[Pay](guide/pay%20now.md#how-it-runs), [guide](guide/), [API](/api/orders), [data](data.csv)
    \n<p align="center"><img src="../art/logo.png" alt="Logo"></p>\n\n${fenced('Cart[Cart] {link: "guide/pay now.md"}')}`,
  'docs/guide/pay now.md': `# Paying\n\n[Home](../README.md) ![Shot](shot.png)\n\n## How it runs\n
${fenced('A[a]')}\n${fenced('sequenceDiagram\nBuyer->>Zürich bank: pay', 'mermaid')}\n${fenced('const paid = true;', 'js')}`,
  'docs/guide/shot.png': PNG,
  'docs/api/orders.mdx': `---\ntitle: Orders\n---\nimport Tabs from '@theme/Tabs';\n\n## Limits {#own}\n\n[Up](#own) [Map](../map.mmd)\n
<Tabs>\n  <TabItem label="Quota">\n    Ten **parcels** a day.\n  </TabItem>\n</Tabs>\n\n:::tip[Mind]\nThe gap.\n:::`,
  'docs/map.mmd': 'flowchart LR\nHere --> There',
  'docs/data.csv': 'a,b',
  'art/logo.png': PNG,
};

function build(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const folder = project(files);
  return { ...folder, ...folder.run(['build', 'docs', '--site', '-o', 'out', ...flags]) };
}

describe('merfolk build --site', () => {
  it('makes a page of every file and folder, with one viewer and mended links', () => {
    const { status, stderr, list, read } = build(DOCS, '--strict');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^Wrote a site of 6 pages/)]);
    expect(list('out')).toEqual([
      ...['.nojekyll', '404.html'],
      ...['api/index.html', 'api/orders.html', 'data.csv', 'guide/index.html', 'guide/pay now.html'],
      ...['guide/shot.png', 'index.html', 'map.html', 'merfolk-3d/files/art/logo.png'],
      ...['opener.js', 'search.js', 'shared.js', 'site.css', 'site.js', 'viewer.js', 'written.json'].map(
        (name) => `merfolk-3d/${name}`,
      ),
    ]);
    expect(read('out/index.html')).toContain('"link":"guide/pay%20now.html"');
    expect(read('out/guide/pay now.html')).toContain('<span class="hljs-keyword">const</span>');
    const orders = read('out/api/orders.html');
    expect(orders).toMatch(
      /<h1>Orders<[^]*<h2 id="own">.*Limits<[^]*>Quota<[^]*<strong>parcels[^]*<header>Mind</,
    );
    expect(orders).not.toMatch(/import|Tab|:::|viewer\.js/);
  });

  it('names each link that leads nowhere, and publishes nothing that it should not', () => {
    const links = ['gone.md', '../NOTES.md', '../key.pem', '.env', '../../far.png', 'out.png'];
    const { path, run, read, list } = project({
      'in/docs/a.md': `# A\n\n${links.map((link) => `[text](${link})`).join('\n')}`,
      ...{ 'in/NOTES.md': 'x', 'in/key.pem': 'x', 'in/docs/.env': 'x', 'far.png': PNG },
    });
    symlinkSync(path('far.png'), path('in/docs/out.png'));
    const args = ['build', 'in/docs', '--site', '--root', 'in', '-o', 'out'];
    const { status, stderr } = run(args);
    expect([status, stderr.match(/a\.md:\d+: "[^"]*"/g)]).toEqual([
      0,
      links.map((link, at) => `a.md:${at + 3}: "${link}"`),
    ]);
    expect(read('out/a.html').match(/<a>text/g)).toHaveLength(links.length);
    expect(list('out').filter((name) => !/\.(?:html|js|json|css|nojekyll)$/.test(name))).toEqual([]);
    expect(run([...args, '--strict']).status).toBe(1);
  });

  it('keeps harmless HTML, and makes text of the rest', () => {
    const html = `<details open onclick="x()"><summary>More</summary><script>x()</script></details>
      \n<a href="java&#9;script:x()" title='"><i>'>a</a> <img src=x onerror=x() alt="<b>"> List<T> </main>`;
    const page = build({ 'docs/a.md': `# A\n\n${html}` }).read('out/a.html');
    expect(page).toContain(
      '<details open=""><summary>More</summary>&lt;script&gt;x()&lt;/script&gt;</details>',
    );
    expect(page).toContain('<a title="&quot;&gt;&lt;i&gt;">a</a> &lt;b&gt; List&lt;T&gt; &lt;/main&gt;');
  });

  it('makes text of a tag that is mostly white space, which the sanitiser would take minutes over', () => {
    const page = build({ 'docs/a.md': `# A\n\n<div${' '.repeat(50_000)}id="x">` }).read('out/a.html');
    expect(page).toContain('&lt;div  ');
  });

  it('leaves out hidden pages with a note, unless they are named', () => {
    const files = {
      'docs/a.md': '# A',
      'docs/.private/b.md': fenced('A ->'),
      'docs/.draft.md': '',
      'docs/.team/c.md': '',
    };
    const { status, stderr, list } = build(files, 'docs/.team');
    expect([status, stderr.match(/Left \S+/g)]).toEqual([0, ['Left .draft.md', 'Left .private']]);
    expect(list('out').filter((name) => /\/?\b[bc]\.html|draft/.test(name))).toEqual(['.team/c.html']);
  });

  it('keeps a lone image in the text column, and the files and links that MDX names', () => {
    const page = `<img src={require('./a.png').default} width={20} />\n\n<Card title="Go" href="/b" />`;
    const { stderr, read } = build({ 'docs/a.mdx': page, 'docs/b.md': '', 'docs/a.png': PNG }, '--strict');
    expect(stderr).toMatch(/^Wrote/);
    expect(read('out/a.html')).toMatch(
      /<p><img src="a.png" width="20" \/>\s*<\/p>\s*<p class="label"><a href="b.html">Go</,
    );
  });

  it('gives every page the chosen theme, and a title without its badges', () => {
    const { read } = build(
      { 'docs/deep/a.md': '# Shop ![build](https://example.com/b.svg)' },
      '--theme',
      'dark',
    );
    expect(read('out/deep/a.html')).toMatch(/<html lang="en" data-theme="dark">[^]*<title>Shop · docs</);
    expect(read('out/deep/index.html')).toContain('<html lang="en" data-theme="dark">');
  });

  it('opens a folder in the side bar if it stands alone there', () => {
    const files = { 'docs/README.md': '# Home', 'docs/guide/pay.md': '# Pay' };
    const sideBar = (more = {}) =>
      /<nav[^]*<\/nav>/.exec(build({ ...files, ...more }).read('out/index.html'))?.[0];
    expect(sideBar()).toContain('guide/pay.html');
    expect(sideBar({ 'docs/faq.md': '# FAQ' })).not.toContain('guide/pay.html');
  });

  it('is not written with an error, unless it is to keep going', () => {
    const files = { 'docs/a.md': `${fenced('A -> B')}\n${fenced('Good[g]')}`, 'docs/b.md': '# B' };
    const stopped = build(files);
    expect([stopped.status, stopped.list()]).toEqual([1, Object.keys(files)]);
    const { status, read } = build(files, '--keep-going');
    expect([status, read('out/a.html')]).toEqual([
      1,
      expect.stringMatching(/merfolk-error[^]*a\.md:2:3[^]*"Good"/),
    ]);
    expect(read('out/merfolk-3d/search.js')).toMatch(/nodes\W+id\W+Good/);
  });

  it.each([[['-o', 'a.html']], [['-f', 'svg']], [['-']]])('refuses %j', (args) => {
    expect(project({ 'docs/a.md': '' }).run(['build', 'docs', '--site', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('site'),
    });
  });

  it('takes under 15 MB for 250 small pages', () => {
    const diagram = fenced('A[Cart] --> B((Orders)) : "saves"\nB --> C[[Store]]\nB --> D{Mail}');
    const pages = Array.from({ length: 250 }, (_, at) => [
      `docs/page-${at}.md`,
      `# Page ${at}\n\n${diagram}`,
    ]);
    const { list, path, read } = build(Object.fromEntries(pages));
    expect(list('out')).toHaveLength(260);
    expect(list('out').reduce((sum, name) => sum + statSync(path(`out/${name}`)).size, 0)).toBeLessThan(15e6);
    expect(read('out/page-100.html')).toMatch(
      /"page-59.html" class="more">60 more[^]*"page-141.html" class="more">109/,
    );
  });

  it('follows pages and images as they come and go under --watch', async () => {
    const { start, write, read, path } = project({ 'docs/a.md': '[B](b.md) ![](c.png)' });
    const { said } = start(['build', 'docs', '--site', '--watch', '-o', 'out']);
    await said(/Watching/);
    write('docs/b.md', '# B');
    write('docs/c.png', PNG);
    await expect.poll(() => read('out/a.html'), PATIENT).toContain('<a href="b.html">B</a> <img src="c.png"');
    rmSync(path('docs/b.md'));
    await expect.poll(() => read('out/a.html'), PATIENT).not.toContain('b.html');
  });

  it('is what `serve` shows', async () => {
    const { url, run, read } = await serve(DOCS, 'docs');
    run(['build', 'docs', '--site', '-o', 'out']);
    const body = (page: string) => /<aside>[^]*<\/main>/.exec(page)?.[0];
    for (const [address, file] of Object.entries({
      '': 'index.html',
      'api/': 'api/index.html',
      'map.html': 'map.html',
    }))
      expect(body(await (await fetch(url + address)).text())).toBe(body(read(`out/${file}`)) ?? 'a body');
    expect(await (await fetch(`${url}guide/shot.png`)).bytes()).toEqual(PNG);
  });
});

it('--keep-going builds the good diagrams of a file in every format', () => {
  const { run, list, read } = project({ 'a.md': `${fenced('A -> B')}\n${fenced('Good[g]')}` });
  expect(run(['build', 'a.md', '--keep-going', '-f', 'html,json,svg', '-o', 'out']).status).toBe(1);
  expect(list('out')).toEqual(['a-2.svg', 'a.html', 'a.json']);
  expect(read('out/a.html')).toMatch(/merfolk-error[^]*a\.md:2:3[^]*"Good"/);
  expect(JSON.parse(read('out/a.json')).diagrams).toMatchObject([
    { errors: [expect.any(String)] },
    { errors: [] },
  ]);
});

it.skipIf(lacksBrowser())('the search of a served site follows its files', async () => {
  const { url, write } = await serve({ 'docs/a.md': fenced('A[Apple]') }, 'docs');
  const page = await newPage({ viewport: { width: 920, height: 480 } });
  await page.goto(url);
  await page.getByRole('searchbox').fill('mango');
  await page.getByText('0 found').waitFor();
  write('docs/a.md', fenced('A[Mango]'));
  await expect.poll(() => page.locator('aside ol b').allTextContents(), PATIENT).toEqual(['Mango']);
});

it.skipIf(lacksBrowser()).each(['disk', 'a sub-path'])(
  'a reader walks and searches a site from %s',
  async (place) => {
    const { path, list } = build(DOCS);
    const files = new Map(
      list('out').map((name) => [encodeURI(`/team/docs/${name}`), readFileSync(path(`out/${name}`))]),
    );
    const server = await serveFiles(files);
    onTestFinished(async () => void (await server.close()));
    const home = place === 'disk' ? `${pathToFileURL(path('out')).href}/` : `${server.url}/team/docs/`;
    const page = await newPage({ viewport: { width: 920, height: 480 }, reducedMotion: 'reduce' });
    const complaints = watchConsole(page, home);
    const addresses = new Set([`${home}index.html`]);
    let images = 0;
    for (const address of addresses) {
      const { href, hash } = new URL(address);
      expect([...files.keys()]).toContain(href.replace(home, '/team/docs/').replace(hash, ''));
      if (href.endsWith('.csv')) continue;
      await page.goto(address);
      const seen = await page.evaluate(() => ({
        links: [...document.links].map((link) => link.href),
        widths: [...document.images].map((image) => image.naturalWidth),
        hasTarget: document.querySelector(':target') !== null,
      }));
      expect([seen.hasTarget, seen.widths.includes(0)], address).toEqual([hash !== '', false]);
      images += seen.widths.filter((width) => width === 2).length;
      for (const link of seen.links) addresses.add(link);
    }
    expect([addresses.size, images]).toEqual([9, 3]);

    await page.goto(`${home}api/orders.html`);
    await page.getByRole('searchbox').fill('parcels');
    await page.locator('aside ol').getByText('Limits').waitFor();
    await page.getByRole('searchbox').fill('zurich');
    await page.addInitScript(() =>
      addEventListener('merfolk-pick', ({ detail }) => (document.title = `${detail.node}`)),
    );
    await page.keyboard.press('Enter');
    await page.waitForURL(/pay%20now/);
    await drawnDiagram(page, 1);
    await expect.poll(() => page.title(), PATIENT).toBe('Zürich bank');
    expect(complaints).toEqual([]);
  },
);
