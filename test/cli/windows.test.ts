// The commands' file handling with Windows's paths, over a disk in memory that ignores case.
import { EventEmitter } from 'node:events';
import * as paths from 'node:path';
import { afterAll, beforeEach, expect, it, vi } from 'vitest';
import { watchAndRun } from '../../src/cli/input/watch';
import { protect, writeFiles } from '../../src/cli/output/write-file';

const { disk, faults, watch } = vi.hoisted(() => ({
  disk: new Map<string, string | null>(),
  faults: [] as string[],
  watch: vi.fn(),
}));

vi.mock('chokidar', () => ({ watch }));
vi.mock('node:path', async (original) => {
  const { win32 } = await original<typeof paths>();
  return { ...win32 };
});
vi.mock('node:fs', async () => {
  const windows = await import('node:path');
  const key = (path: string) => windows.resolve(path).toLowerCase();
  const fail = (code: string) => {
    throw Object.assign(new Error(code), { code });
  };
  const found = (path: string) => (disk.has(key(path)) ? key(path) : fail('ENOENT'));
  return {
    // Like Node's own, it keeps the case that it was given.
    realpathSync: (path: string) => found(path) && windows.resolve(path),
    statSync: (path: string) => ({
      dev: 1n,
      ino: BigInt([...disk.keys()].indexOf(found(path)) + 1),
      isDirectory: () => disk.get(key(path)) === null,
    }),
    writeFileSync: (path: string, text: string) => disk.set(key(path), text),
    chmodSync: () => undefined,
    rmSync: (path: string) => disk.delete(key(path)),
    renameSync(from: string, to: string) {
      if (faults.length > 0) fail(faults.shift()!);
      disk.set(key(to), disk.get(key(from))!).delete(key(from));
    },
  };
});

const { platform } = process;
Object.defineProperty(process, 'platform', { value: 'win32' });
afterAll(() => void Object.defineProperty(process, 'platform', { value: platform }));

beforeEach(() => {
  disk.clear();
  disk.set('c:\\docs', null).set('c:\\docs\\shop.merfolk', 'source').set('c:\\docs\\shop.svg', 'old');
});

it('writes over no input that is spelt in another case', () => {
  const write = () =>
    writeFiles([{ path: 'c:/docs/shop.merfolk', bytes: 'new' }], protect(['C:\\Docs\\Shop.merfolk']));
  expect(write).toThrow('it is an input');
  expect(disk.get('c:\\docs\\shop.merfolk')).toBe('source');
});

it('waits for a file that is held open, but not for a full disk', () => {
  const write = (bytes: string) => writeFiles([{ path: 'C:\\Docs\\shop.svg', bytes }], new Set());
  faults.push('EPERM', 'EBUSY');
  write('new');
  faults.push('ENOSPC');
  expect(() => write('newer')).toThrow('the disk is full');
  expect([...disk.values()]).toEqual([null, 'source', 'new']);
});

it('watches a named file, however the watcher spells its path', async () => {
  const watcher = Object.assign(new EventEmitter(), { add: vi.fn() });
  watch.mockReturnValue(watcher);
  const run = vi.fn().mockResolvedValue(0);
  const watching = watchAndRun(['c:\\docs\\shop.merfolk'], () => [], run);
  watcher.emit('ready');
  await watching;
  const { ignored } = watch.mock.calls[0][1];
  expect(['C:/Docs', 'C:/Docs/Shop.merfolk', 'C:/Docs/shop.svg'].map((path) => ignored(path))).toEqual([
    false,
    false,
    true,
  ]);
  watcher.emit('all', 'change', 'C:\\Docs\\Shop.merfolk');
  await expect.poll(() => run.mock.lastCall).toEqual([new Set([paths.resolve('c:\\docs\\shop.merfolk')])]);
});
