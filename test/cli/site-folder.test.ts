// What `build --site` puts into its folder, and what it leaves alone there.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadedBy } from '../../src/cli/site/loaded-files';
import { fenced, project, ROOT } from '../support/cli';

function site(files: Record<string, string | Uint8Array>) {
  const made = project(files);
  const build = (...flags: string[]) => made.run(['build', 'docs', '--site', '-o', 'out', ...flags]);
  const published = () =>
    made.list('out').filter((name) => !/^(?:merfolk-3d\/|\.nojekyll|404\.html)/.test(name));
  return { ...made, build, published };
}

describe('the output folder', () => {
  it('keeps each file that someone else put there, and says which take a page’s place', () => {
    const theirs = {
      'out/about.html': 'mine',
      'out/a.png': 'mine',
      'out/404.html': 'mine',
      'out/CNAME': 'mine',
      'out/index.html': 'mine',
    };
    const { build, read, list } = site({
      'docs/about.md': '![](a.png)',
      'docs/b.md': '',
      'docs/a.png': 'new',
      ...theirs,
    });
    expect([build('--strict').status, list('out').length]).toEqual([1, 5]);
    for (const { status, stderr } of [build(), build()]) {
      expect([status, stderr.match(/(?<=warning: Kept )[^,]+/g)]).toEqual([
        0,
        ['out/about.html', 'out/a.png'],
      ]);
      expect(Object.keys(theirs).map(read)).toEqual(Object.values(theirs));
    }
    expect(read('out/b.html')).toContain('<a class="home" href="index-pages.html">');
  });

  it('takes a page that was replaced by hand, or made from a copy of ours, for someone else’s', () => {
    const { build, read, write, path } = site({ 'docs/a.md': '# A', 'docs/b.md': '# B' });
    build();
    cpSync(path('out/a.html'), path('out/copy.html'));
    write('out/b.html', 'mine');
    write('docs/copy.md', '# Other');
    expect(build().stderr.match(/Kept \S+/g)).toEqual(['Kept out/b.html,', 'Kept out/copy.html,']);
    expect([read('out/b.html'), read('out/copy.html')]).toEqual([
      'mine',
      expect.stringContaining('<h1 id="a">A'),
    ]);
  });

  it('replaces a page that a plain build wrote', () => {
    const { build, run, read } = site({ 'docs/a.md': fenced('A[a]') });
    run(['build', 'docs', '-o', 'out']);
    expect([build('--strict').status, read('out/a.html')]).toEqual([0, expect.stringContaining('<aside>')]);
  });

  it('loses our own stale pages, images and folders, but none that were changed, and no other site’s', () => {
    const pages = { 'docs/a.md': '', 'docs/old/b.md': '![](b.png)', 'docs/old/b.png': 'b', 'docs/c.md': '' };
    const { build, run, published, path, write, read } = site({ ...pages, 'v1/d.md': '' });
    build();
    run(['build', 'v1', '--site', '-o', 'out/v1']);
    write('out/c.html', `${read('out/c.html')}<!-- edited -->`);
    rmSync(path('docs/old'), { recursive: true });
    renameSync(path('docs/c.md'), path('docs/e.md'));
    expect(build().stderr).toContain('note: out/c.html is no longer in the site, but stays');
    expect(published().filter((name) => !name.startsWith('v1/'))).toEqual([
      'a.html',
      'c.html',
      'e.html',
      'index.html',
    ]);
    expect(published()).toContain('v1/d.html');
    expect(() => mkdirSync(path('out/old'))).not.toThrow();
  });

  it('takes over a site of release 8f25f0d, which kept no record', () => {
    const { build, published, read, path, write } = site({
      'docs/README.md': '# New\n\n![](logo.svg)',
      'docs/logo.svg': 'new',
    });
    cpSync(join(ROOT, 'test/package/fixtures/site-8f25f0d'), path('out'), { recursive: true });
    write('out/merfolk-3d/site.js', '');
    write('out/mine.html', read('out/index.html'));
    expect(build('--strict').status).toBe(0);
    expect(published()).toEqual(['index.html', 'logo.svg', 'mine.html']);
    expect([read('out/index.html'), read('out/logo.svg')]).toEqual([expect.stringContaining('>New<'), 'new']);
  });

  it('removes nothing on the word of a record that was tampered with', () => {
    const { build, read, write } = site({ 'docs/a.md': '', 'kept.txt': '' });
    build();
    const record = JSON.parse(read('out/merfolk-3d/written.json'));
    write('out/merfolk-3d/written.json', JSON.stringify({ ...record, '../kept.txt': record['.nojekyll'] }));
    expect([build().status, read('kept.txt')]).toEqual([0, '']);
  });

  it('can be the docs themselves, whose images then outlive their links', () => {
    const { run, write, read } = site({ 'docs/a.md': '![](a.png)', 'docs/a.png': 'mine' });
    const build = () => run(['build', 'docs', '--site', '--strict', '-o', 'docs']).status;
    expect([build(), build()]).toEqual([0, 0]);
    write('docs/a.md', '');
    expect([build(), read('docs/a.png')]).toEqual([0, 'mine']);
  });

  it('among the docs, loses the page of a new draft though a link names its .html', () => {
    const { run, write, list } = site({ 'docs/index.md': '[d](d.html)', 'docs/d.md': '# Secret' });
    run(['build', 'docs', '--site', '-o', 'docs']);
    write('docs/d.md', '---\ndraft: true\n---');
    for (const output of ['out', 'docs']) run(['build', 'docs', '--site', '-o', output]);
    expect(list().filter((name) => name.endsWith('/d.html'))).toEqual([]);
  });

  it('lets a file become a folder and back, and finds stale files behind a link', () => {
    const { build, write, path, list, read } = site({
      'docs/a.md': '[a](data)',
      'docs/data': 'file',
      'docs/g/s.md': '',
      'far/x': '',
      'out/x': '',
    });
    symlinkSync(path('far'), path('out/g'));
    build();
    for (const name of ['data', 'g']) rmSync(path(`docs/${name}`), { recursive: true });
    write('docs/data/index.md', '');
    expect([build().status, list('out/data'), list('far')]).toEqual([0, ['index.html'], ['x']]);
    rmSync(path('docs/data'), { recursive: true });
    write('docs/data', 'again');
    expect([build().status, read('out/data')]).toEqual([0, 'again']);
  });

  it('renews a hand-written page that a release without a record copied', () => {
    const { build, write, read, path } = site({ 'docs/a.md': '[d](demo.html)', 'docs/demo.html': 'old' });
    build();
    rmSync(path('out/merfolk-3d/written.json'));
    write('docs/demo.html', 'new');
    expect([build('--strict').status, read('out/demo.html')]).toEqual([0, 'new']);
  });

  it('loses the drafts of a killed build, and keeps those of one that runs', () => {
    const { pid } = spawnSync(process.execPath, ['-e', '']);
    const [dead, live] = [`.merfolk-${pid}-0.tmp`, `.merfolk-${process.pid}-0.tmp`];
    const { build, run, list } = site({
      'docs/a.md': fenced('A[a]'),
      [`out/gone/${dead}`]: '',
      [`out/${live}`]: '',
      'out/my.tmp': '',
      [`svg/${dead}`]: '',
    });
    build();
    run(['build', 'docs', '-f', 'svg', '-o', 'svg']);
    expect(list().filter((name) => name.endsWith('.tmp'))).toEqual([`out/${live}`, 'out/my.tmp']);
  });
});

it('publishes a linked demo/index.html with what it loads, and lists the folder’s pages beside it', () => {
  const demo =
    '<link rel="stylesheet" href="look.css"><script src="app.js"></script><img src=".key"><img src="../../x.png">';
  const { build, published, read } = site({
    'docs/README.md': '[One](demo/index.html) [Two](demo/) [Three](toy/) [Four](demo/notes.html)',
    'docs/demo/notes.md': '',
    'docs/demo/notes.html': 'hidden by the page',
    ...{
      'docs/demo/index.html': demo,
      'docs/demo/look.css': 'a{background:url(dot.png)}',
      'docs/demo/.key': '',
    },
    ...{
      'docs/demo/app.js': '',
      'docs/demo/dot.png': '',
      'docs/demo/unused.js': '',
      'docs/toy/index.html': 'toy',
      'x.png': '',
    },
  });
  const { status, stderr } = build('--strict');
  expect(published()).toEqual([
    ...['app.js', 'dot.png', 'index-pages.html', 'index.html', 'look.css', 'notes.html'].map(
      (name) => `demo/${name}`,
    ),
    ...['index.html', 'toy/index.html'],
  ]);
  expect([status, read('out/demo/index.html')]).toEqual([0, demo]);
  expect(read('out/index.html')).toMatch(
    /"demo\/index-pages.html">demo<[^]*"demo\/index.html">One.*"demo\/index.html">Two.*"toy\/index.html">Three/,
  );
  expect(stderr).toMatch(/without \.key[^]*without \.\.\/\.\.\/x\.png[^]*demo\/notes\.html is left out/);
});

it('knows what a hand-written page loads', () => {
  const html = `<img src="my pic (1).png?v=2" srcset='a.png 1x, b.png 2x'><object data=c.svg></object><a href="no.zip">
    <!-- <script src="no.js"></script> --><script src="//example.com/no.js"></script><img src="data:no">
    <style>@import "d.css"; p { background: url(e.png) }</style><script type="module">import { f } from './f.js'</script>`;
  expect(loadedBy(html)).toEqual(['my pic (1).png', 'a.png', 'b.png', 'c.svg', 'd.css', 'e.png', './f.js']);
});

it('publishes no draft, nor its images, nor its words, and does not compile it', () => {
  const matter = (line: string) => `---\n${line}\n---\nSecret ![](secret.png)\n\n${fenced('A ->')}`;
  const { build, published, read, list, write } = site({
    'docs/a.md': '---\ndraft: false\nseo:\n  draft: true\n---\n[Soon](b.md) [Map](e.mmd)\n\ndraft: true',
    'docs/b.md': matter('draft: true # for now'),
    'docs/c.mdx': `\ufeff${matter('"published": False').replaceAll('\n', '\r\n')}`,
    'docs/d.md': matter('title: Not: YAML\ndraft: true'),
    'docs/e.mmd': '---\ndraft: true\n---\ngraph LR\nSecret',
    'docs/f.md': '+++\ndraft = true\n+++\nSecret',
    'docs/secret.png': '',
  });
  const { status, stderr } = build('--strict', '--repo-url', 'https://example.com/o/r');
  expect([status, published()]).toEqual([0, ['a.html', 'index.html']]);
  expect(stderr.match(/Left \S+|"\S+" leads to a draft/g)).toEqual([
    ...['b.md', 'c.mdx', 'd.md', 'e.mmd', 'f.md'].map((name) => `Left docs/${name}`),
    ...['"b.md" leads to a draft', '"e.mmd" leads to a draft'],
  ]);
  expect(list('out').filter((name) => /Secret|example\.com\/o/.test(read(`out/${name}`)))).toEqual([]);

  write('docs/a.md', '---\npublished: false\n---\n');
  write('docs/b.md', '# Ready');
  build();
  expect(published()).toEqual(['b.html', 'index.html']);
});

it('needs no more memory for an image that 300 pages share', () => {
  const pages = Array.from({ length: 300 }, (_, at) => [`docs/${at}.md`, '![](big.png)']);
  const { run, write, path } = site({
    ...Object.fromEntries(pages),
    'peak.cjs': "process.on('exit', () => console.log(process.resourceUsage().maxRSS))",
  });
  const [small, big] = [10, 5e6].map((size) => {
    write('docs/big.png', Buffer.alloc(size, 1));
    const variables = { NODE_OPTIONS: `--require ${JSON.stringify(path('peak.cjs'))}` };
    return Number(run(['build', 'docs', '--site'], { variables }).stdout);
  });
  // In kilobytes. A copy for each page would be fifteen times as much.
  expect(big - small).toBeLessThan(100_000);
});
