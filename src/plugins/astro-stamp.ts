// Astro keeps a collection's entries while their own text and its config stay the same, also from one run to the next.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import type { Dependencies } from './dependencies';
import { realPath } from './real-path';

function readList(list: URL): string[] {
  try {
    return readFileSync(list, 'utf8').split('\0').filter(Boolean);
  } catch {
    // The first run, which has no cache either.
    return [];
  }
}

function stateOf(file: string): unknown {
  const stats = realPath(file) && statSync(file);
  return [file, stats && [stats.ino, stats.size, stats.mtimeMs]];
}

/**
 * To stand in the config, where its JSON changes whenever a file that went into a page does. `depend` adds such a
 * file, and keeps the list of them in `folder` for the next run.
 */
export function stampIn(
  folder: URL,
  dependencies: Dependencies,
): { stamp: object; depend: Dependencies['add'] } {
  const list = new URL('merfolk-3d-files', folder);
  const listed = new Set(readList(list));
  for (const file of listed) dependencies.add(file);
  const toJSON = (): string =>
    createHash('sha256')
      .update(JSON.stringify([...listed].map(stateOf)))
      .digest('hex');
  const depend: Dependencies['add'] = (file, page) => {
    dependencies.add(file, page);
    if (listed.has(file)) return;
    listed.add(file);
    mkdirSync(folder, { recursive: true });
    writeFileSync(list, `${file}\0`, { flag: 'a' });
  };
  return { stamp: { toJSON }, depend };
}
