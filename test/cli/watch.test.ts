import { utimesSync } from 'node:fs';
import { FSWatcher } from 'chokidar';
import { expect, it, onTestFinished, vi } from 'vitest';
import { watchAndRun } from '../../src/cli/input/watch';
import { project } from '../support/cli';

it.each(['', 'art/'])('sees an edit to %sedited.svg during the run that first reads it', async (folder) => {
  const [edited, untouched] = [`${folder}edited.svg`, `${folder}untouched.svg`];
  const { path, write } = project({ 'a.merfolk': 'A', [edited]: 'old', [untouched]: 'old' });
  for (const name of [edited, untouched]) utimesSync(path(name), 1, 1);
  const add = vi.spyOn(FSWatcher.prototype, 'add');
  onTestFinished(async () => {
    await (add.mock.contexts[0] as FSWatcher).close();
    add.mockRestore();
  });

  const runs: string[][] = [];
  await watchAndRun(
    [path('a.merfolk')],
    () => (runs.length > 0 ? [path(edited), path(untouched)] : []),
    async (changed) => {
      runs.push([...(changed ?? [])]);
      // A file system's clock ticks more coarsely than ours, and no run is over within one tick.
      await new Promise((done) => setTimeout(done, 50));
      if (!changed) write(edited, 'new');
    },
  );
  await expect.poll(() => runs, { timeout: 20_000 }).toEqual([[], [path(edited)]]);
});

it('ends on the whole file when it runs eagerly and a save takes several writes', async () => {
  const { path, read, write } = project({ 'a.merfolk': 'A' });
  const add = vi.spyOn(FSWatcher.prototype, 'add');
  onTestFinished(async () => {
    await (add.mock.contexts[0] as FSWatcher).close();
    add.mockRestore();
  });

  const seen: string[] = [];
  const run = () => {
    seen.push(read('a.merfolk'));
    // So soon after the first write, the watcher reports nothing of this one.
    if (seen.at(-1) === 'A -->') write('a.merfolk', 'A --> B');
    return Promise.resolve();
  };
  await watchAndRun([path('a.merfolk')], () => [], run, { isEager: true });
  write('a.merfolk', 'A -->');
  await expect.poll(() => seen.slice(0, 3), { timeout: 20_000 }).toEqual(['A', 'A -->', 'A --> B']);
});
