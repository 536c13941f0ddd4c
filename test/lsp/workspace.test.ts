import { rmSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { fenced, MERFOLK, project } from '../support/cli';
import { range, startServer } from './client';

const PATIENT = { timeout: 60_000 };
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const [CREATED, CHANGED, DELETED] = [1, 2, 3];

/** The workspace is the folder `work`. */
async function start(files: Record<string, string>, capabilities = {}) {
  const folder = project(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`work/${name}`, text])),
  );
  const path = (name: string) => folder.path(`work/${name}`);
  const uriOf = (name: string) => pathToFileURL(path(name)).href;
  const server = await startServer(MERFOLK, capabilities, uriOf(''));
  onTestFinished(server.stop);
  const faults = () =>
    [...server.shown]
      .flatMap(([uri, all]) =>
        all.map(
          ({ code, range: { start: at } }) =>
            `${decodeURIComponent(uri.slice(uriOf('').length))}:${at.line + 1} ${code}`,
        ),
      )
      .sort();
  return {
    ...server,
    path,
    uriOf,
    write: (name: string, text: string) => folder.write(`work/${name}`, text),
    expectFaults: (...expected: string[]) => expect.poll(faults, PATIENT).toEqual(expected),
    notify: (name: string, type: number) =>
      server.connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: [{ uri: uriOf(name), type }],
      }),
  };
}

const SHOP = 'web[Web]\ndb[Orders]\nweb --> db';
const VIEW = 'import "model/shop.merfolk"\nshow db';
const at = (line: number, character: number) => ({ position: { line, character } });

it('checks the importers of an unsaved text, open or not, and shows each fault once', async () => {
  const files = {
    'model/shop.merfolk': SHOP,
    'a.merfolk': VIEW,
    'b c.md': fenced(VIEW),
    'apart.merfolk': 'A -> B',
  };
  const { open, type, tell, uriOf, expectFaults } = await start(files);
  const shop = uriOf('model/shop.merfolk');
  expect(await open(uriOf('a.merfolk'), VIEW)).toEqual([]);
  expect(await open(shop, SHOP)).toEqual([]);
  await type(shop, range(1, 0, 2), 'store');
  await expectFaults('a.merfolk:1 import', 'b c.md:2 import', 'model/shop.merfolk:3 undeclared-node');
  await type(shop, range(2, 8, 10), 'store');
  await expectFaults('a.merfolk:2 no-match', 'b c.md:3 no-match');
  // Closed without saving.
  void tell('didClose', shop);
  await expectFaults();
});

it('follows an imported file that is created, changed and deleted on the disk', async () => {
  const { open, write, notify, path, uriOf, expectFaults } = await start({ 'a.merfolk': VIEW }, WATCHING);
  await open(uriOf('a.merfolk'), `${VIEW}\nforbid link db --> web`);
  const missing = ['a.merfolk:1 import'];
  await expectFaults(...missing);
  write('model/shop.merfolk', SHOP);
  await notify('model/shop.merfolk', CREATED);
  await expectFaults();
  write('model/shop.merfolk', `${SHOP}\ndb --> web`);
  await notify('model/shop.merfolk', CHANGED);
  await expectFaults('a.merfolk:1 import', 'model/shop.merfolk:4 rule');
  rmSync(path('model'), { recursive: true });
  await notify('model', DELETED);
  await expectFaults(...missing);
});

it('renames in what the disk holds now, and in unsaved text, however the editor escapes an address', async () => {
  const { open, ask, write, uriOf } = await start({
    'model/shop.merfolk': SHOP,
    'a+b.merfolk': VIEW,
    'node_modules/x.merfolk': VIEW.replace('model', '../model'),
  });
  const [shop, view] = [uriOf('model/shop.merfolk'), uriOf('a+b.merfolk').replace('+', '%2B')];
  await open(view, `\n${VIEW}`);
  expect(await ask('definition', view, at(2, 6))).toEqual({ uri: shop, range: range(1, 0, 2) });
  expect(await ask('definition', view, at(1, 10))).toEqual({ uri: shop, range: range(0, 0) });
  write('model/shop.merfolk', `%% new\r\n${SHOP}`);
  write('late.mmd', 'graph LR\n%% import "model/shop.merfolk"\nx --> db');
  const edit = (...place: Parameters<typeof range>) => ({ range: range(...place), newText: 'log' });
  expect((await ask('rename', view, { ...at(2, 6), newName: 'log' })).changes).toEqual({
    [view]: [edit(2, 5, 7)],
    [shop]: [edit(2, 0, 2), edit(3, 8, 10)],
    [uriOf('late.mmd')]: [edit(2, 6, 8)],
  });
});

it('imports nothing from outside the workspace, and knows a file behind a link', async () => {
  const { open, path, uriOf } = await start({ '../secret.merfolk': 'S[s]', 'model/shop.merfolk': SHOP });
  symlinkSync(path('../secret.merfolk'), path('link.merfolk'));
  symlinkSync(path('model'), path('alias'));
  const imports = ['../secret', 'link', 'model/shop', 'alias/shop'].map((name) => `import "${name}.merfolk"`);
  const outside = { message: expect.stringContaining('it is outside the workspace') };
  expect(await open(uriOf('a.merfolk'), imports.join('\n'))).toMatchObject([outside, outside]);
  expect(await open('untitled:Untitled-1', imports[2], 'merfolk')).toMatchObject([
    { message: expect.stringContaining('this text is not saved in a folder') },
  ]);
});

it('follows a Compose file into what it includes, and offers other tools’ files to import', async () => {
  const files = { 'compose.yaml': 'include: [db/part.yml]\n', 'deps.dot': 'digraph { a }' };
  const { open, ask, write, notify, uriOf, expectFaults } = await start(files, WATCHING);
  const view = uriOf('a.merfolk');
  await open(view, 'import "compose.yaml"\nshow db');
  await expectFaults('a.merfolk:1 import', 'a.merfolk:2 no-match', 'compose.yaml:1 import');
  write('db/part.yml', 'services:\n  db:\n    image: redis\n');
  await notify('db/part.yml', CREATED);
  await expectFaults();
  const items = ['compose.yaml', 'db/part.yml', 'deps.dot'].map((label) => ({ label }));
  await expect.poll(() => ask('completion', view, at(0, 8)), PATIENT).toMatchObject({ items });
  write('db/part.yml', 'services:\n  cache:\n    image: redis\n');
  await notify('db/part.yml', CHANGED);
  await expectFaults('a.merfolk:2 no-match');
});
