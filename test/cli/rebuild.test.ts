import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fenced, project, ROOT } from '../support/cli';

const STL = readFileSync(join(ROOT, 'test/package/fixtures/shelf.stl'), 'utf8');

describe('the cache', () => {
  function built() {
    const made = project({
      'docs/a.merfolk': 'A[a] --> Undeclared',
      'docs/b.merfolk': 'B[b] {model: "shelf.stl"}',
      'docs/shelf.stl': STL,
      'docs/prose.md': 'No diagram',
    });
    mkdirSync(made.path('node_modules'));
    const build = (...flags: string[]) => made.run(['build', 'docs', '-f', 'json', ...flags]);
    // Each write makes a new file, and so a new inode while the old one still exists.
    const inodes = () => ['a', 'b'].map((name) => statSync(made.path(`merfolk-out/${name}.json`)).ino);
    const rewritten = (...flags: string[]) => {
      const before = inodes();
      expect(build(...flags).status).toBe(0);
      return ['a', 'b'].filter((_, at) => inodes()[at] !== before[at]).join('');
    };
    return { ...made, build, rewritten, first: build() };
  }

  it('skips what has not changed, and says the same', () => {
    const { build, rewritten, first, write, list } = built();
    write('docs/a.merfolk', 'A[a] --> Undeclared');
    expect([rewritten(), build().stderr]).toEqual(['', first.stderr]);
    expect(first.stderr).toContain('Undeclared');
    expect(list('merfolk-out')).toEqual(['a.json', 'b.json']);
    expect(rewritten('--no-cache')).toBe('ab');
  });

  it('sees a change in an input, a model, an output, a flag and the config', () => {
    const { rewritten, write, read } = built();
    write('docs/a.merfolk', 'A[z] --> Undeclared');
    expect(rewritten()).toBe('a');
    write('docs/shelf.stl', `${STL}\n`);
    expect(rewritten()).toBe('b');
    write('merfolk-out/a.json', read('merfolk-out/a.json').replace('z', 'y'));
    expect(rewritten()).toBe('a');
    expect(rewritten('--theme', 'light')).toBe('ab');
    write('merfolk.config.json', '{"layout": {"nodeSpacing": 9}}');
    expect(rewritten('--theme', 'light')).toBe('ab');
  });

  it('loses only the entry that is damaged, and fails no build', () => {
    const { rewritten, list, path, read } = built();
    const file = join('node_modules', list('node_modules')[0]);
    writeFileSync(path(file), read(file).replace('Undeclared', 'Undec'));
    expect(rewritten()).toBe('a');
    rmSync(path('node_modules/.cache'), { recursive: true });
    writeFileSync(path('node_modules/.cache'), '');
    expect(rewritten()).toBe('ab');
  });
});

it.skipIf(availableParallelism() < 2)(
  'builds a big folder on threads, with the bytes and messages of one',
  () => {
    const texts = ['A[a] --> B[b]', 'A --> B[b]', 'A -> B', ''];
    const files = Array.from({ length: 104 }, (_, at) => [
      `docs/${at}.md`,
      fenced(`${texts[at % 4]}\n%% ${at}`),
    ]);
    const { run, list, read, path } = project({
      ...Object.fromEntries(files),
      'count.cjs': "process.on('worker', () => console.log('thread'))",
      'one.cjs':
        "require('node:os').availableParallelism = () => 1; require('node:module').syncBuiltinESMExports()",
    });
    const build = (input: string, preload = '') => {
      rmSync(path('merfolk-out'), { recursive: true, force: true });
      const variables = { NODE_OPTIONS: `-r ./count.cjs ${preload}` };
      const { status, stdout, stderr } = run(['build', input, '-f', 'json'], { variables });
      const outputs = list('merfolk-out').filter((name) => !name.startsWith('.merfolk-cache'));
      return { stdout, status, stderr, outputs: outputs.map((name) => [name, read(`merfolk-out/${name}`)]) };
    };
    const alone = build('docs', '-r ./one.cjs');
    expect([alone.stdout, alone.status, alone.outputs.length]).toEqual(['', 1, 52]);
    expect(build('docs')).toEqual({ ...alone, stdout: 'thread\nthread\n' });
    expect(list('merfolk-out')[0]).toMatch(/^\.merfolk-cache/);
    expect(build('docs/0.md').stdout).toBe('');
  },
);

it('compiles only the edited diagram of a watched file, and writes what a fresh build would', async () => {
  const diagrams = Array.from({ length: 20 }, (_, at) => `# Part ${at}\n${fenced(`A[a${at % 10}] --> B`)}`);
  const { start, write, read, run } = project({ 'a.md': diagrams.join('') });
  const { said } = start(['build', 'a.md', '-f', 'json', '--watch']);
  await said(/Watching/);
  write('a.md', `# New\n${fenced('N[n]')}${diagrams.join('').replace('Part 3', 'Third')}`);
  const [messages] = await said(/a\.md:7:[^]*compiled 1 of 21 diagrams\nWrote/);
  const fresh = run(['build', 'a.md', '-f', 'json', '-o', '-']);
  expect(read('merfolk-out/a.json')).toBe(fresh.stdout);
  expect(messages).toContain(fresh.stderr);
});
