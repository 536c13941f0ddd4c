import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
// @ts-expect-error The script has no types.
import { manualPictures, storedPictures } from '../scripts/manual-pictures.mjs';
// @ts-expect-error The script has no types.
import { iconPictures } from '../scripts/icon-pictures.mjs';
import { findFences } from '../src/document/markdown/fences';
import { MarkdownProcessor } from '../src/index';
import { project, ROOT } from './support/cli';

const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const pages = ['README.md', ...docs.map((name) => `docs/${name}`)];

const anchorsOf = (page: string) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it('lists every page in the side bar, and in the README in the same groups and order', () => {
  const listed = read('docs/SUMMARY.md').match(/(?<=^## )\w+|(?<=\()[\w-]+\.md/gm) ?? [];
  const table = read('README.md').split('## Manual')[1];
  expect(table.match(/(?<=^\| )\w+|(?<=\(docs\/)[\w-]+\.md/gm)).toEqual(listed);
  expect(listed.filter((each) => !docs.includes(each))).toEqual([
    'Start',
    'Guides',
    'Reference',
    'Internals',
  ]);
  expect(docs.filter((name) => !listed.some((each) => each === name))).toEqual(['SUMMARY.md']);
});

it('has at most 26,000 words, as wc -w counts them', () => {
  expect(pages.flatMap((page) => read(page).match(/\S+/g) ?? []).length).toBeLessThanOrEqual(26_000);
});

it('is built by npm start without a note, with each example as text and as a diagram', () => {
  const out = project();
  const { status, stderr } = spawnSync(process.execPath, ['scripts/start.mjs', out.folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect([status, stderr.replace(/^Wrote .*\n/gm, '')]).toEqual([0, '']);
  const home = out.read('manual/index.html');
  expect(home.match(/(?<=<li class="part">)[\w ]+/g)).toEqual(['Start', 'Guides', 'Reference', 'Internals']);
  expect(home).toMatch(/<code>Buyer~Person[^]*<merfolk-diagram/);
  expect(home).not.toContain('readme.svg');
});

it('shows pictures as the product draws them now (node scripts/manual-pictures.mjs redraws them)', async () => {
  const pictures: Map<string, string> = await manualPictures();
  expect(storedPictures().sort()).toEqual([...pictures.keys()].sort());
  expect(
    [...pictures].filter(([name, picture]) => read(`docs/images/${name}`) !== picture).map(([name]) => name),
  ).toEqual([]);
});

it('shows the icons that are built in now (node scripts/icon-pictures.mjs redraws them)', async () => {
  const files: Map<string, Buffer> = await iconPictures();
  const stale = [...files].filter(([path, bytes]) => !bytes.equals(readFileSync(join(ROOT, 'docs', path))));
  expect(stale.map(([path]) => path)).toEqual([]);
});

describe.each(pages)('%s', (page) => {
  const text = read(page);

  it('links only to files and headings that exist', () => {
    for (const [, path, anchor] of text
      .replace(/^(`{3,})[^]*?^\1$/gm, '')
      .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), target).toBe(true);
      if (anchor) expect(anchorsOf(target)).toContain(anchor);
    }
  });

  // Also those shown inside a longer fence, as markdown.
  const nested = findFences(text).filter(({ language }) => language === 'md' || language === 'markdown');
  const processor = new MarkdownProcessor({ parser: { mermaid: 'all' } });
  for (const { block, graph } of [text, ...nested.map(({ content }) => content)].flatMap((markdown) =>
    processor.processMarkdown(markdown, { path: join(ROOT, page), load: readFileSync }),
  )) {
    it(`compiles the diagram at line ${block.lineStart} cleanly`, () => {
      expect(graph.diagnostics).toEqual([]);
      expect(graph.nodes.size).toBeGreaterThan(0);
    });
  }

  // A snippet with a title is for a browser or a site's config, which other tests cover.
  for (const { language, options, content, lineStart } of findFences(text)) {
    if (!['js', 'ts'].includes(language) || options.has('title')) continue;
    it(`runs the snippet at line ${lineStart} against the built package`, () => {
      const { folder, path } = project({ [`snippet.m${language}`]: content });
      mkdirSync(path('node_modules'));
      symlinkSync(ROOT, path('node_modules/merfolk-3d'), 'junction');
      symlinkSync(join(ROOT, 'examples'), path('examples'), 'junction');
      for (const name of [
        'three',
        'tsx',
        'shiki',
        'markdown-it',
        'unified',
        'remark-parse',
        'remark-rehype',
        'rehype-stringify',
      ]) {
        symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`), 'junction');
      }
      const loader = language === 'ts' ? ['--import', 'tsx'] : [];
      expect(() =>
        execFileSync(process.execPath, [...loader, `snippet.m${language}`], { cwd: folder, stdio: 'pipe' }),
      ).not.toThrow();
    });
  }
});
