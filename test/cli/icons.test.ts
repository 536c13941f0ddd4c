import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import merfolk from '../../src/markdown-it';
import { fenced, project, ROOT } from '../support/cli';

const picture = (color: string) => `<svg viewBox="0 0 4 4"><circle r="2" fill="${color}"/></svg>`;
const pack = (color: string) =>
  JSON.stringify({ icons: { dot: { body: `<circle r="2" fill="${color}"/>` } } });

it('reads icons beside the diagram and from the nearest pack, and builds again when one changes', () => {
  const { run, read, write } = project({
    'docs/a.merfolk': 'A[a] {icon: "./a.svg"}\nB[b] {icon: "own:dot"}\nC[c] {icon: "later:dot"}',
    'docs/a.svg': picture('tomato'),
    'docs/node_modules/@iconify-json/own/icons.json': pack('orchid'),
    'node_modules/@iconify-json/own/icons.json': pack('khaki'),
  });
  const build = () => {
    const { status, stderr } = run(['build', 'docs/a.merfolk', '-f', 'json', '--strict']);
    return [
      status,
      /npm install \S+/.exec(stderr)?.[0],
      read('merfolk-out/a.json').match(/tomato|orchid|khaki|salmon/g),
    ];
  };
  expect(build()).toEqual([0, 'npm install @iconify-json/later', ['tomato', 'orchid']]);
  write('node_modules/@iconify/json/json/later.json', pack('khaki'));
  expect(build()).toEqual([0, undefined, ['tomato', 'orchid', 'khaki']]);
  write('docs/a.svg', picture('salmon'));
  expect(build()).toEqual([0, undefined, ['salmon', 'orchid', 'khaki']]);
});

it('reads no icon outside the root', () => {
  const { run, path } = project({
    'docs/a.merfolk': 'A[a] {icon: "../out.svg"}\nB[b] {icon: "link.svg"}',
    'out.svg': picture('tomato'),
  });
  symlinkSync(path('out.svg'), path('docs/link.svg'));
  const { status, stdout, stderr } = run([
    'build',
    'docs/a.merfolk',
    '--root',
    'docs',
    '-f',
    'json',
    '-o',
    '-',
  ]);
  expect([status, stderr.match(/It is outside/g)?.length]).toEqual([0, 2]);
  expect(stdout).not.toContain('tomato');
});

it('draws again when a watched icon changes', async () => {
  const { start, read, write } = project({
    'a.merfolk': 'A[a] {icon: "art/a.svg"}',
    'art/a.svg': picture('tomato'),
  });
  const { said } = start(['build', 'a.merfolk', '-o', 'a.json', '--watch']);
  await said(/Watching/);
  write('art/a.svg', picture('salmon'));
  await said(/Wrote/);
  expect(read('a.json')).toContain('salmon');
});

it('gives a site plugin its files and packs', () => {
  const { folder } = project({
    'a.svg': picture('tomato'),
    'node_modules/@iconify-json/own/icons.json': pack('orchid'),
  });
  const warnings: string[] = [];
  const html = new MarkdownIt()
    .use(merfolk, { root: folder, onWarning: (text: string) => warnings.push(text) })
    .render(fenced('A[a] {icon: "a.svg"}\nB[b] {icon: "own:dot"}'));
  expect([[...new Set(html.match(/tomato|orchid/g))], warnings]).toEqual([['tomato', 'orchid'], []]);
});

/** What `script` prints, with the built package as `m`. */
const printed = (script: string, before = '') => {
  const entry = JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')));
  const program = `${before}; const m = await import(${entry}); ${script}`;
  return execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' }).trim();
};

it('reads only the libraries that a diagram needs', () => {
  const count = `Object.getOwnPropertySymbols(globalThis).filter((key) => key.description.startsWith('merfolk-3d ')).length`;
  const script = `console.log(['A[a]', 'A[a] {technology: Go}', 'A[a] {icon: user}', 'A[a] {icon: "fa:user"}'].map((text) => {
    const before = ${count};
    m.compileDocument(text);
    return ${count} - before;
  }).join())`;
  expect(printed(script)).toBe('0,1,1,1');
});

it('asks for preload where a library cannot be read at once', () => {
  const script = `const text = 'A[a] {icon: redis}';
    console.log(m.compileDocument(text).notes[0].hint);
    await m.preload(text);
    console.log(m.compileDocument(text).notes.length)`;
  expect(printed(script, 'delete process.getBuiltinModule')).toBe('Await preload(text) before compiling\n0');
});

it('preloads the logos for a Compose file', () => {
  const script = `const text = 'services: {db: {image: postgres}}';
    await m.preload(text);
    const { notes, diagrams } = m.compileDocument(text, { path: 'compose.yaml' });
    console.log(notes.length, !!diagrams[0].model.getNode('db').icon)`;
  expect(printed(script, 'delete process.getBuiltinModule')).toBe('0 true');
});
