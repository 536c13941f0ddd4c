// Each value that could be a secret is a canary, and is sought in all that a command or a plugin leaves behind.
import { mkdirSync, readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/formats';
import { AST3DGenerator, compileDocument, MarkdownProcessor } from '../../src/index';
import markdownItMerfolk from '../../src/markdown-it';
import { fenced, project, repository } from '../support/cli';
import { serve } from '../support/serve';

const CANARY = /canary/i;

/** The line of `ghost` gets a warning, and so would be shown. */
const COMPOSE = `# canary
services:
  web:
    image: nginx
    env_file: [web.env, settings.txt]
    command: serve --token canary --db db:5432
    environment:
      URL: postgres://canary:canary@db:5432/canary
      OTHER: https://canary.example/\${TOKEN:-canary}
  job: { image: node, depends_on: [ghost], environment: { KEY: canary } }
  db:
    image: postgres:17
`;
const MANIFESTS = `apiVersion: v1
kind: Secret
metadata: { name: keys }
stringData: { URL: 'http://canary:canary@api' }
---
apiVersion: v1
kind: Pod
metadata: { name: api }
spec:
  containers:
    - { name: api, image: node, args: [canary], envFrom: [secretRef: { name: keys }], env: [{ name: DB_URL, value: 'redis://canary:1' }] }
`;
const SOUND = {
  'compose.yaml': COMPOSE,
  '.env': 'TOKEN=canary\n',
  'web.env': 'CACHE_HOST=canary\n"canary\n',
  'settings.txt': 'PASSWORD=canary\n',
  'cluster.yaml': MANIFESTS,
};
const BROKEN = {
  'quote.compose.yaml': 'services:\n  web:\n    image: a\n    environment:\n      KEY: "canary\n',
  'alias.compose.yaml': 'services:\n  web: { image: a, environment: { KEY: *canary } }\n',
  'outer.compose.yaml': 'include: [part.md.txt]\nservices: { a: { image: a, command: canary } }\n',
  'part.md.txt': 'services:\n\tweb: canary: [canary\n',
  'indent.yaml': 'apiVersion: v1\nkind: Pod\ndata:\n    KEY: canary\n  OTHER: canary: canary\n',
  'helm.yaml': 'apiVersion: v1\nkind: Pod\ndata:\n  KEY: {{ default "canary" .Values.key }}\n',
  'unknown.yaml': 'password: canary\nusers:\n  - canary (root)\n',
  'flat.yaml': 'password: canary\n',
  'logged.merfolk': `WARN[0000] The "A" variable is not set\n${COMPOSE}    environment:\n      - KEY=canary\n`,
  'template.merfolk': `%{ if on }\n${MANIFESTS}%{ endif }\n`,
  'pasted.merfolk': 'services:\n  web:\n    image: a\n    command: [canary\n',
};
const importing = (names: string[]) => names.map((name) => fenced(`import "${name}"`)).join('\n');
const YAML = Object.keys(BROKEN).filter((name) => !name.endsWith('.txt'));
const PAGES = {
  'sound.md': importing(['compose.yaml', 'cluster.yaml']),
  'broken.md': importing([...YAML, '.env']),
  'links.md': Object.keys({ ...SOUND, ...BROKEN })
    .filter((name) => name !== 'part.md.txt')
    .map((name) => `[${name}](${name})`)
    .join(' '),
};
const inDocs = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`docs/${name}`, text]));
const ALL = inDocs({ ...SOUND, ...BROKEN, ...PAGES });

/** 3MF and USDZ are archives. A GLB's JSON is plain. */
function textOf(bytes: Buffer): string {
  const parts = bytes.subarray(0, 2).toString() === 'PK' ? Object.values(unzipSync(bytes)) : [bytes];
  return parts.map((part) => Buffer.from(part).toString('latin1')).join('\n');
}

function leaksIn({ list, path }: Pick<ReturnType<typeof project>, 'list' | 'path'>): string[] {
  const made = list().filter((name) => !/^(?:docs|\.git)\b/.test(name));
  expect(made).not.toEqual([]);
  return made.filter((name) => CANARY.test(textOf(readFileSync(path(name)))));
}

function said({ run }: Pick<ReturnType<typeof project>, 'run'>, command: string, input = ''): string {
  const { stdout, stderr } = run(command.split(' '), { input });
  expect(stdout + stderr, command).not.toMatch(CANARY);
  return stdout + stderr;
}

test('no output in any format holds one, nor does the cache', () => {
  const folder = project(inDocs({ ...SOUND, 'sound.md': PAGES['sound.md'] }));
  mkdirSync(folder.path('node_modules'));
  const formats = Object.keys(FORMATS).join();
  expect(said(folder, `build docs --sources all -f ${formats} -o out`)).toMatch(/compose\.yaml:10:.*ghost/);
  expect(folder.list('node_modules')).toHaveLength(1);
  expect(folder.read(`node_modules/${folder.list('node_modules')[0]}`)).toContain('ghost');
  expect(folder.list('out')).toEqual(expect.arrayContaining(['compose.3mf', 'kubernetes.glb', 'sound.html']));
  expect(leaksIn(folder)).toEqual([]);
});

test('no report on a bad file holds one, nor what stands in its place', () => {
  const folder = project(ALL);
  const named = [...YAML, '.env', 'web.env'].map((name) => `docs/${name}`).join(' ');
  const report = said(folder, `check ${named} docs/broken.md`);
  for (const name of [...YAML, 'part.md.txt', 'web.env'].filter((each) => !each.startsWith('outer')))
    expect(report).toContain(`docs/${name}:`);
  expect(said(folder, `check ${named} docs --sources all --json`)).toContain('"severity": "error"');
  said(folder, `build ${named} docs --sources all --keep-going -f html,json,svg -o out`);
  said(folder, `fmt ${named}`);
  expect(folder.read('out/broken.html')).toContain('quote.compose.yaml:');
  expect(leaksIn(folder)).toEqual([]);
});

test.each(Object.entries({ ...SOUND, ...BROKEN }))('%s leaves none from standard input', (_, text) => {
  const folder = project();
  expect(said(folder, 'build - --keep-going -f html -o -', text)).toContain('<stdin>');
});

test.each(['--sources all', '--sources none'])('a site with %s neither shows nor copies one', (flag) => {
  const folder = project(ALL);
  expect(said(folder, `build docs docs/flat.yaml --site --keep-going ${flag} -o out`)).toContain(
    'It may hold secrets',
  );
  expect(leaksIn(folder)).toEqual([]);
});

test('a site that draws no such file copies the YAML that it links to', () => {
  const { run, list } = project({
    'docs/a.md': '[API](openapi.yaml)',
    'docs/openapi.yaml': 'openapi: 3.1.0',
  });
  expect(run(['build', 'docs', '--site', '-o', 'out']).status).toBe(0);
  expect(list('out')).toContain('openapi.yaml');
});

test('diff holds none, from either version', () => {
  const folder = repository(ALL);
  for (const name of Object.keys(ALL).filter((each) => each.slice(5) in BROKEN))
    folder.write(name, 'services: { a: { image: a } }');
  folder.write('docs/broken.md', '');
  folder.write('docs/compose.yaml', COMPOSE.replaceAll('canary', 'canary2').replace('nginx', 'caddy'));
  expect(said(folder, 'diff --since HEAD docs --sources all -o change.html')).toContain('caddy');
  expect(said(folder, 'diff --since HEAD docs/compose.yaml --json')).toContain('caddy');
  expect(leaksIn(folder)).toEqual([]);
});

test('the preview serves none', async () => {
  const { url } = await serve(ALL, 'docs', '--sources', 'all');
  const paths = [...Object.keys(ALL).map((name) => name.slice(5)), 'merfolk-3d/search.js', 'kubernetes.html'];
  const pages = await Promise.all(paths.map(async (path) => (await fetch(url + path)).text()));
  expect(pages.join()).toContain('quote.compose.yaml:');
  expect(paths.filter((_, at) => CANARY.test(pages[at]))).toEqual([]);
});

test('a plugin and the library give none', () => {
  const { folder: root, path } = project(ALL);
  const found: unknown[] = [];
  const page = PAGES['sound.md'] + PAGES['broken.md'];
  const options = { root, onError: 'show', onWarning: (text: string) => found.push(text) } as const;
  found.push(new MarkdownIt().use(markdownItMerfolk, options).render(page, { path: path('docs/a.md') }));
  expect(found.join()).toMatch(/part\.md\.txt:2:/);

  const source = { path: 'a.md', load: (name: string) => ALL[`docs/${name}`] };
  const processor = new MarkdownProcessor();
  found.push(processor.generateHTMLDocs(page, source), processor.exportToJSON(page, source));
  for (const [name, text] of Object.entries({ ...SOUND, ...BROKEN }).filter(([each]) => /ya?ml$/.test(each)))
    found.push(compileDocument(text, { path: name }), new AST3DGenerator().validate(text));
  expect(JSON.stringify(found)).not.toMatch(CANARY);
});
