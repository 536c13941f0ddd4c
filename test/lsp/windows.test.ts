// The server and its reading of the disk, with Windows's paths and addresses, over a disk in memory.
import type * as paths from 'node:path';
import { PassThrough } from 'node:stream';
import type * as urls from 'node:url';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { diskHost } from '../../src/cli/input/editor-files';
import { serveEditor } from '../../src/lsp/server';
import { connectEditor, range } from './client';

const { disk, sought } = vi.hoisted(() => ({ disk: new Map<string, string>(), sought: [] as string[] }));

vi.mock('node:path', async (original) => ({ ...(await original<typeof paths>()).win32 }));
vi.mock('node:url', async (original) => {
  const real = await original<typeof urls>();
  return { ...real, fileURLToPath: (uri: string) => real.fileURLToPath(uri, { windows: true }) };
});
vi.mock('node:fs', async () => {
  const windows = await import('node:path');
  const key = (path: string) => windows.resolve(path).toLowerCase();
  const exists = (path: string) =>
    [...disk.keys()].some((file) => `${file}\\`.startsWith(key(`${path}\\x`).slice(0, -1)));
  return {
    existsSync: (path: string) => sought.push(key(path)) && exists(path),
    realpathSync(path: string) {
      if (!exists(path)) throw Object.assign(new Error('ENOENT'), { code: 'ENOENT' });
      return windows.resolve(path);
    },
    accessSync: () => undefined,
    constants: {},
    statSync: (path: string) => ({ size: 1, ino: disk.get(key(path)), isFile: () => disk.has(key(path)) }),
    readFileSync: (path: string) => Buffer.from(disk.get(key(path))!),
  };
});
vi.mock('node:fs/promises', async () => {
  const windows = await import('node:path');
  const entryOf = (file: string) => ({
    name: windows.basename(file),
    isFile: () => true,
    isDirectory: () => false,
  });
  const readdir = (folder: string) =>
    Promise.resolve(
      [...disk.keys()]
        .filter((file) => windows.dirname(file) === windows.resolve(folder).toLowerCase())
        .map(entryOf),
    );
  return { readdir };
});

const { platform } = process;
Object.defineProperty(process, 'platform', { value: 'win32' });
afterAll(() => void Object.defineProperty(process, 'platform', { value: platform }));

const PATIENT = { timeout: 30_000 };
const VIEW = 'import "my shop.merfolk"\nshow db';
const [DRIVE, SHARE] = ['c:\\', '\\\\nas\\team\\'];

// The top of the disk, as the workspace's address has it, and as that of an open file does.
describe.each([
  [DRIVE, 'file:///c%3A/', 'file:///c%3A/'],
  [DRIVE, 'file:///C:/', 'file:///c%3a/'],
  [DRIVE, 'file:///c%3A/', 'file:///C:/'],
  [DRIVE, 'file:/C:/', 'file:///c:/'],
  [DRIVE, 'file://localhost/c:/', 'file://C:/'],
  [SHARE, 'file://nas/team/', 'file://nas/team/'],
  [SHARE, 'file://NAS/Team/', 'file://nas/team/'],
  [SHARE, 'file:////nas/team/', 'file://nas/team/'],
  [SHARE, 'file://nas/team/', 'file://///nas/team/'],
])('%s as %s and %s', (top, rootTop, openTop) => {
  const [root, opened] = [rootTop, openTop].map((each) => `${each}my%20docs/`);
  const [view, shop] = [`${opened}view.merfolk`, `${root}my%20shop.merfolk`];

  async function start(files: Record<string, string>) {
    disk.clear();
    sought.length = 0;
    for (const [name, text] of Object.entries(files)) disk.set(top + name, text);
    const [up, down] = [new PassThrough(), new PassThrough()];
    const server = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
    serveEditor(server, { ...diskHost(), workingFolder: undefined });
    const editor = await connectEditor(down, up, { rootUri: root.slice(0, -1), capabilities: {} });
    onTestFinished(() => editor.connection.dispose());
    return editor;
  }

  it('seeks a config up to the top, and no further', async () => {
    const { open, tell, messages } = await start({});
    expect(await open(view, 'A[a] --> B')).toMatchObject([{ severity: 2 }]);
    expect(messages).toEqual([]);
    expect([...new Set(sought)]).toEqual([`${top}my docs\\merfolk.config.json`, `${top}merfolk.config.json`]);
    disk.set(`${top}merfolk.config.json`, '{"parser": {"strict": true}}');
    expect(await tell('didSave', view)).toMatchObject([{ severity: 1 }]);
    disk.set(`${top}my docs\\merfolk.config.json`, '{');
    await tell('didSave', view);
    expect(messages).toEqual([expect.stringMatching(/^(c:|\/\/nas\/team)\/my docs\/merfolk.config.json:1/i)]);
  });

  it('follows imports, and renames in each file once', async () => {
    const { open, ask } = await start({
      'my docs\\my shop.merfolk': 'db[Orders]',
      'my docs\\view.merfolk': VIEW,
      'my docs\\#2 100%.merfolk': VIEW,
    });
    expect(await open(view, VIEW)).toEqual([]);
    const position = { line: 1, character: 6 };
    expect(await ask('definition', view, { position })).toEqual({ uri: shop, range: range(0, 0, 2) });
    const edit = (...place: Parameters<typeof range>) => [{ range: range(...place), newText: 'log' }];
    expect((await ask('rename', view, { position, newName: 'log' })).changes).toEqual({
      [view]: edit(1, 5, 7),
      [shop]: edit(0, 0, 2),
      [`${root}%232%20100%25.merfolk`]: edit(1, 5, 7),
    });
  });

  it('shows a file’s faults under one address at a time', async () => {
    const broken = 'db[Orders]\nA -> B';
    const { open, tell, shown } = await start({ 'my docs\\my shop.merfolk': broken });
    const expectMarked = (...uris: string[]) =>
      expect
        .poll(() => [...shown].flatMap(([uri, all]) => (all.length > 0 ? uri : [])).sort(), PATIENT)
        .toEqual(uris.sort());
    const openShop = `${opened}my%20shop.merfolk`;
    await open(view, VIEW);
    await expectMarked(view, shop);
    await open(openShop, broken);
    await expectMarked(view, openShop);
    void tell('didClose', openShop);
    await expectMarked(view, shop);
    void tell('didClose', view);
    await expectMarked();
  });
});
