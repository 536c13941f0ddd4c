import { mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { describe, expect, it, vi } from 'vitest';
import { fenced, OLD_COMMAND, project, repository } from '../support/cli';
import { parseHtml } from '../support/html';
import { serve } from '../support/serve';

const MODEL = 'web[Web] --> api[API] --> db[[Orders]]\nmail[Mail]';
const BROKEN = `${MODEL}\nweb -> mail`;
const IMPORT = 'import "../model/shop.merfolk"';
const shop = (model: string | Uint8Array = MODEL) => ({
  'model/shop.merfolk': model,
  'docs/a.merfolk': `${IMPORT}\nshow around web`,
  'docs/b.md': `# B\n\n${fenced(`${IMPORT}\nshow db`)}\n${fenced(`${IMPORT}\nshow mail`)}`,
});
const namesIn = (json: string) => JSON.parse(json).diagrams[0].graph.nodes.map(({ name }) => name);
const count = (text: string, part: string) => text.split(part).length - 1;
const TO_STDOUT = ['-f', 'json', '-o', '-'];

describe('an import', () => {
  it('is read from its file’s folder, and that of standard input from the current one', () => {
    const { run, list } = project(shop());
    expect(namesIn(run(['build', 'docs/a.merfolk', ...TO_STDOUT]).stdout)).toEqual(['Web', 'API']);
    const input = 'import "model/shop.merfolk"\nshow mail';
    expect(namesIn(run(['build', '-', ...TO_STDOUT], { input }).stdout)).toEqual(['Mail']);
    run(['build', '.', '-f', 'json']);
    expect(list('merfolk-out')).toEqual(['docs/a.json', 'docs/b.json', 'model/shop.json']);
  });

  it.each([
    ['UTF-8 with a mark', Buffer.from('\ufeffweb[Café]'), 0],
    ['UTF-16', Buffer.from('\ufeffweb[Café]\r\n', 'utf16le'), 0],
    ['Windows-1252', Buffer.from('web[Café]', 'latin1'), 1],
  ])('may be %s', (_, bytes, notes) => {
    const { run, read } = project(shop(bytes));
    const { stderr } = run(['build', '.', '-f', 'json']);
    expect(namesIn(read('merfolk-out/docs/a.json'))).toEqual(['Café']);
    expect(count(stderr, 'model/shop.merfolk is not UTF-8')).toBe(notes);
  });

  it('may not leave the root, by its path or through a link, nor be binary', () => {
    const { run, path, write } = project({ ...shop(), 'docs/zeros.merfolk': new Uint8Array(99).fill(1) });
    symlinkSync(path('model/shop.merfolk'), path('docs/link.merfolk'));
    write('docs/c.merfolk', `${IMPORT}\nimport "link.merfolk"\nimport "zeros.merfolk"`);
    const found = JSON.parse(run(['check', 'docs/c.merfolk', '--root', 'docs', '--json']).stdout);
    expect(found.map(({ message }) => /: it is (\w+ \w*)/.exec(message)?.[1].trim())).toEqual([
      'outside',
      'outside',
      'a binary',
    ]);
  });

  it('may go anywhere in a named folder that is outside the current one', () => {
    expect(project().run(['check', project(shop()).folder]).status).toBe(0);
  });

  it('counts once, whichever link leads to it', () => {
    const { run, path, write } = project(shop());
    symlinkSync(path('model'), path('docs/linked'));
    write('docs/c.merfolk', `${IMPORT}\nimport "linked/shop.merfolk"`);
    expect(run(['check', 'docs/c.merfolk', '--strict', '--json']).stdout).toBe('[]\n');
  });

  it('is parsed once for 200 pages', () => {
    const pages = Array.from({ length: 200 }, (_, at) => [`docs/${at}.md`, fenced(`${IMPORT}\nshow db`)]);
    const { run, list, read } = project({ ...Object.fromEntries(pages), 'model/shop.merfolk': MODEL });
    const { stderr } = run(['check', 'docs'], { variables: { NODE_V8_COVERAGE: 'calls' } });
    const functions = JSON.parse(read(`calls/${list('calls')[0]}`)).result.flatMap((each) => each.functions);
    const calls = functions.find(({ functionName }) => functionName === 'parsePiece').ranges[0].count;
    expect([stderr, calls]).toEqual(['Checked 200 diagrams: 0 errors, 0 warnings\n', 1]);
  });
});

describe('a fault in an imported file', () => {
  const PLACE = 'model/shop.merfolk:3:5:';

  it.each([[['docs']], [['.']], [['./model/shop.merfolk', 'docs']]])('is checked once, in %s', (inputs) => {
    const { run } = project(shop(BROKEN));
    const { stdout, stderr, status } = run(['check', ...inputs]);
    expect([count(stdout, 'error:'), count(stdout, PLACE), status]).toEqual([1, 1, 1]);
    expect(stdout).toContain('3 | web -> mail');
    expect(stderr).toContain(': 1 error, 0 warnings');
    expect(JSON.parse(run(['check', ...inputs, '--json']).stdout)).toMatchObject([
      { file: expect.stringMatching(/model\/shop\.merfolk$/), line: 3 },
    ]);
  });

  it('is told once by build, which says why each page is not written', () => {
    const { stderr, status } = project(shop(BROKEN)).run(['build', 'docs']);
    expect([count(stderr, PLACE), status]).toEqual([1, 1]);
    for (const page of ['a.merfolk', 'b.md'])
      expect(stderr).toContain(`${page}: 1 error, 0 warnings (1 in model/shop.merfolk); nothing was written`);
  });

  it('has its file in a page and in the JSON of --keep-going, and its line in the page', () => {
    const { run, read } = project(shop(`${BROKEN}\nmail[Again]`));
    run(['build', 'docs', '--keep-going', '-f', 'html,json']);
    expect(parseHtml(read('merfolk-out/a.html')).querySelector('[role=alert]')?.textContent).toMatch(
      /^model\/shop\.merfolk:3:5: .* {2}web -> mail/,
    );
    expect(JSON.parse(read('merfolk-out/b.json')).diagrams[1].errors).toEqual([
      expect.stringMatching(/^Line 3 of model\/shop\.merfolk: /),
      'Line 4 of model/shop.merfolk: Duplicate node ID: mail',
    ]);
  });

  it('has its line in a markdown file, also in the importer’s own', () => {
    const text = `# Model\n\n${fenced(BROKEN)}\n# View\n\n${fenced('import "#Model"')}`;
    const { run } = project({ 'a.md': text, 'b.merfolk': 'import "a.md#Model"' });
    const { stdout } = run(['check', '.']);
    expect(stdout.match(/^\S+ error|\d+ \| .*/gm)).toEqual(['a.md:6:5: error', '6 | web -> mail']);
  });

  it('is named by a note too, once', () => {
    const { stderr } = project(shop(`${MODEL}\nx[X] {icon: "no-such-icon"}`)).run(['check', '.']);
    expect(stderr.match(/^note: [^:]*:\d+/gm)).toEqual(['note: model/shop.merfolk:3']);
  });

  it('fails check if it is a broken rule, and build only with --strict', () => {
    const { run, list } = project(shop(`${MODEL}\nforbid path web --> db`));
    const statuses = [['check'], ['build', '--strict'], ['build']].map((line) => run([...line, 'docs']));
    expect(statuses.map(({ status }) => status)).toEqual([1, 1, 0]);
    expect([count(statuses[2].stderr, '[rule]'), list('merfolk-out')]).toEqual([1, ['a.html', 'b.html']]);
  });

  it.skipIf(availableParallelism() < 2)('is told once from threads, and from the cache', () => {
    const pages = Array.from({ length: 104 }, (_, at) => [`docs/${at}.merfolk`, `${IMPORT}\nshow db`]);
    const { run, path } = project({
      ...Object.fromEntries(pages),
      'model/shop.merfolk': `${MODEL}\nweb --> nobody`,
      'count.cjs': "process.on('worker', () => console.log('thread'))",
    });
    const build = () => {
      const variables = { NODE_OPTIONS: '-r ./count.cjs' };
      const { stdout, stderr } = run(['build', 'docs', '-f', 'json'], { variables });
      return [count(stdout, 'thread'), count(stderr, 'model/shop.merfolk:3:9: warning')];
    };
    expect([build(), build()]).toEqual([
      [2, 1],
      [0, 1],
    ]);
    // The first to be told of it was this one.
    rmSync(path('docs/0.merfolk'));
    expect(build()).toEqual([0, 1]);
  });
});

it('the cache sees a change in an import, also in one that gave nothing', () => {
  const { run, write, read, path } = project({ ...shop(), 'docs/c.merfolk': 'import "../later.merfolk"' });
  mkdirSync(path('node_modules'));
  write('later.merfolk', '%% To do');
  const build = () => {
    run(['build', 'docs', '-f', 'json']);
    return statSync(path('merfolk-out/a.json')).ino;
  };
  expect(build()).toBe(build());
  write('model/shop.merfolk', MODEL.replace('API', 'Gateway'));
  write('later.merfolk', 'L[Later]');
  build();
  expect(['a', 'c'].map((name) => namesIn(read(`merfolk-out/${name}.json`)))).toEqual([
    ['Web', 'Gateway'],
    ['Later'],
  ]);
});

/** A watch learns of an import while it builds, and hears of changes to it a moment later: so this saves again. */
const saveUntil = (save: () => void, check: () => unknown) =>
  vi.waitFor(
    async () => {
      try {
        await check();
      } catch (error) {
        save();
        throw error;
      }
    },
    { timeout: 60_000, interval: 500 },
  );

describe('following imports', () => {
  it('--watch builds when one appears in a new folder, changes, and returns with its folder', async () => {
    const { start, write, read, path } = project({ 'docs/a.merfolk': shop()['docs/a.merfolk'] });
    const { said } = start(['build', 'docs', '-f', 'json', '--watch']);
    await said(/no such file[^]*Watching/);
    const becomes = (name: string) =>
      saveUntil(
        () => write('model/shop.merfolk', MODEL.replace('API', name)),
        () => expect(namesIn(read('merfolk-out/a.json'))).toEqual(['Web', name]),
      );
    await becomes('First');
    await becomes('Second');
    rmSync(path('model'), { recursive: true });
    await said(/no such file/);
    await becomes('Third');
  });

  it('serve shows its fault with its line, and then the mended picture', async () => {
    const { url, write } = await serve(shop(BROKEN), 'docs/a.merfolk');
    const page = async () => (await fetch(url)).text();
    expect(await page()).toMatch(/<b>model\/shop\.merfolk:3:5<\/b>[^]*<pre>web <mark>/);
    await saveUntil(
      () => write('model/shop.merfolk', MODEL.replace('API', 'Gateway')),
      async () => expect(await page()).toContain('Gateway'),
    );
  });

  it('3d-ast reads them, and watches them', async () => {
    const { start, write, read } = project(shop(BROKEN));
    await start(['watch', 'docs/b.md'], OLD_COMMAND).said(/model\/shop\.merfolk:3:5: error[^]*Watching/);
    await saveUntil(
      () => write('model/shop.merfolk', MODEL),
      () => expect(namesIn(read('docs/b_diagrams.json'))).toEqual(['Orders']),
    );
  });
});

describe('diff --since', () => {
  const changes = ({ run }: ReturnType<typeof project>, ...inputs: string[]) =>
    JSON.parse(run(['diff', '--since', 'HEAD', '--json', ...inputs]).stdout).map(
      ({ file, change, text }) => `${file} ${change} ${text}`,
    );

  it('shows a change of the model in each view that it alters', () => {
    const made = repository(shop());
    made.write('model/shop.merfolk', MODEL.replace('API', 'Gateway'));
    const inView = 'docs/a.merfolk changed api (Gateway)';
    expect(changes(made, 'docs')).toEqual([inView]);
    expect(changes(made, '.')).toEqual([inView, 'model/shop.merfolk changed api (Gateway)']);
  });

  it('follows the links of that revision, and files that are gone since', () => {
    const made = repository({ 'v1/all.merfolk': 'import "part.merfolk"', 'v1/part.merfolk': 'A[old]' });
    made.write('a.merfolk', 'import "model/all.merfolk"');
    symlinkSync('v1', made.path('model'));
    made.commit();
    for (const gone of ['model', 'v1']) rmSync(made.path(gone), { recursive: true });
    made.write('model/all.merfolk', 'A[new]');
    expect(changes(made, 'a.merfolk')).toEqual(['a.merfolk changed A (new)']);
  });

  it('reads what git ignores as it is now, and says so once', () => {
    const { run } = repository({ ...shop(), '.gitignore': 'model/' });
    expect(run(['diff', '--since', 'HEAD', 'docs']).stderr).toBe(
      'note: Git does not follow model/shop.merfolk, so both versions import it as it is now\nNo diagram changed\n',
    );
  });

  it('forgives what an import had wrong then, and keeps the old version inside the root', () => {
    const { run, write } = repository(shop(BROKEN));
    write('docs/a.merfolk', 'web[Web]');
    const diff = (...flags: string[]) => run(['diff', '--since', 'HEAD', 'docs/a.merfolk', ...flags]);
    expect(diff()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('(1 in HEAD:model/shop.merfolk)'),
      stdout: expect.stringContaining('- node api'),
    });
    expect(diff('--root', 'docs').stdout).not.toContain('api');
  });
});
