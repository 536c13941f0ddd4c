import { describe, expect, test } from 'vitest';
import { fenced, project } from '../support/cli';

const SHOP = `flowchart LR
  UI[Web shop] -->|login| Auth --> API --> DB[(Orders)]
  UI --> Cache --> DB
  API --> Queue --> API
  %% flowpath "buy" : UI --> Auth --> API : "A purchase"`;
const files = {
  'shop.mmd': SHOP,
  'doc.md': `# One\n${fenced('graph\nX --> X', 'mermaid')}# Two\n${fenced(SHOP, 'mermaid')}`,
};
const run = (line: string) => project(files).run(line.split(' '));

describe('query', () => {
  test.each([
    ['path UI Orders', ['UI', 'Cache', 'DB']],
    ['path UI DB --avoid Cache --avoid Auth', []],
    ['paths UI DB --avoid Cache', [['UI', 'Auth', 'API', 'DB']]],
    ['trace buy', ['UI', 'Auth', 'API']],
    ['upstream DB --depth 1', ['API', 'Cache']],
    ['downstream Auth', ['API', 'DB', 'Queue']],
    ['cycles', [['X'], ['API', 'Queue']]],
    ['through Auth', [{ name: 'buy' }]],
    ['between UI DB', []],
  ])('%s --json, in the diagram that has those names', (question, answer) => {
    const { stdout, status } = run(`query doc.md ${question} --json`);
    expect([JSON.parse(stdout), status]).toMatchObject([answer, 0]);
  });

  test.each([
    ['flows', 'buy: UI → Auth → API\n  A purchase\n'],
    ['trace buy', 'UI (Web shop) → Auth: login\nAuth → API\n'],
    ['downstream Auth', '1  API\n2  DB (Orders)\n2  Queue\n'],
  ])('%s is readable', (question, text) => expect(run(`query shop.mmd ${question}`).stdout).toBe(text));

  test('connections and path say where a connection was found', () => {
    const text = `web[web]\ndb[db]\nweb --> db {foundAt: "compose.yaml:12", foundIn: DB_HOST}\ndb <-- job[job] : "reads"\nweb --> job`;
    const ask = (line: string) =>
      project({ 'a.merfolk': text }).run(`query a.merfolk ${line}`.split(' ')).stdout;
    expect(ask('connections db')).toBe('web → db  [DB_HOST at compose.yaml:12]\ndb ← job: reads\n');
    expect(ask('path web db')).toBe('  web\n→ db  [DB_HOST at compose.yaml:12]\n');
    expect(JSON.parse(ask('connections db --json'))).toMatchObject([
      { from: 'web', to: 'db', properties: { foundAt: 'compose.yaml:12', foundIn: 'DB_HOST' } },
      { from: 'job', to: 'db', label: 'reads' },
    ]);
  });

  test('paths says when it stopped at the limit, and only then', () => {
    const [cut, whole] = [1, 2].map((limit) => run(`query shop.mmd paths UI DB --limit ${limit}`));
    expect([cut.stdout, whole.stdout]).toEqual(['UI → Cache → DB\n', `${cut.stdout}UI → Auth → API → DB\n`]);
    expect([cut.stderr, whole.stderr]).toEqual([expect.stringContaining('Stopped at the limit of 1'), '']);
  });

  test.each([
    ['path UI Cahce', 1, 'There is no node "Cahce". Did you mean "Cache"?'],
    ['trace sell', 1, 'There is no flow path "sell". There is "buy"'],
    ['path UI', 2, 'path NODE NODE'],
    ['cycle', 2, 'Did you mean "cycles"?'],
    ['flows --depth 2', 2, '--depth does not go with flows'],
  ])('%s is refused', (question, status, message) => {
    expect(run(`query shop.mmd ${question}`)).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('a diagram with errors gets no answer', () => {
    expect(project({ 'a.mmd': 'graph\nA -> B' }).run(['query', 'a.mmd', 'cycles', '--json'])).toMatchObject({
      status: 1,
      stdout: '',
    });
  });
});

describe('build', () => {
  const built = (line: string) => JSON.parse(run(`build ${line} -f json -o -`).stdout).diagrams;

  test.each([
    ['--focus Auth', ['UI', 'Auth', 'API']],
    ['--focus Auth --depth 2', ['UI', 'Auth', 'API', 'DB', 'Queue']],
    ['--flow buy', ['UI', 'Auth', 'API']],
  ])('%s keeps that part', (flags, ids) => {
    expect(built(`doc.md ${flags}`)).toMatchObject([{ graph: { nodes: ids.map((id) => ({ id })) } }]);
  });

  test('a part gets a layout of its own', () => {
    const [whole, part] = [built('shop.mmd'), built('shop.mmd --flow buy')].map(
      ([{ graph }]) => graph.bounds.size.x,
    );
    expect(part).toBeLessThan(whole);
  });

  test.each([
    ['shop.mmd --focus Auht', 1, 'Did you mean "Auth"?'],
    ['. --flow sell', 1, 'no diagram that has "sell"'],
    ['shop.mmd --depth 2', 2, '--depth needs --focus'],
  ])('%s is refused', (line, status, message) => {
    expect(run(`build ${line}`)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });

  test('a Mermaid chart is skipped with a note', () => {
    const { status, stderr } = project({ ...files, 'talk.mmd': 'pie\n"A": 1' }).run(['check', '.']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('talk.mmd: skipped the Mermaid pie')]);
  });
});

describe('selectors, members and steps', () => {
  const MODEL = `front[Boundary: Front]
back[Boundary: Back]
web[web] in front {tags: [public]}
pay[pay] in back
cards[[Store: Cards]] in back
web --> pay --> cards
flowpath "Buy" {
  web --> pay : "Charge" {note: "Only once."}
  web <-- pay : "Receipt"
}`;
  const ask = (...words: string[]) => project({ 'a.merfolk': MODEL }).run(['query', 'a.merfolk', ...words]);
  const STEPS = '1  web → pay: Charge\n     Only once.\n2  web ← pay: Receipt\n';

  test.each([
    [['select', 'Store, #public'], 'web\ncards (Cards)\n'],
    [['select', 'Back', '--members', '--json'], '["back","pay","cards"]\n'],
    [['paths', '#public', 'Store'], 'web → pay → cards\n'],
    [['path', 'front', 'back', '--members'], '  web\n→ pay\n'],
    [['downstream', 'front', '--members', '--depth', '1'], '1  pay\n'],
    [['trace', 'Buy'], STEPS],
    [['through', '#public'], `Buy:\n${STEPS.replace(/^(?=.)/gm, '  ')}`],
  ])('%s', (words, stdout) => expect(ask(...words)).toMatchObject({ stdout, stderr: '', status: 0 }));

  test('a note says when --members would change the answer, and only then', () => {
    expect(ask('path', 'front', 'back').stderr).toMatch(/^There is no such path\nnote: .*"front".*--members/);
    expect(ask('path', 'back', 'front').stderr).toBe('There is no such path\n');
  });

  test('a selector that matches nothing is refused', () => {
    expect(ask('select', '#pubilc')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"public"?'),
    });
    expect(ask('cycles', '--members').status).toBe(2);
  });

  test('an id in a later diagram wins over a type in an earlier one', () => {
    const { run } = project({ 'a.md': fenced('a[a] --> b[[Store: b]]') + fenced('c[c] --> store[store]') });
    expect(run(['query', 'a.md', 'upstream', 'store']).stdout).toBe('1  c\n');
  });
});
