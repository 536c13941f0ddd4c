import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { IconPack } from '../graphics/look-up';
import { cached } from '../text/memoize';

/** A pack is megabytes of JSON, and a site has many diagrams. */
const known = new Map<string, { stamp: string; pack: IconPack }>();

function foldersUp(start: string): string[] {
  const folders = [resolve(start)];
  for (const folder of folders) if (dirname(folder) !== folder) folders.push(dirname(folder));
  return folders;
}

function readPack(file: string): IconPack | undefined {
  let stamp: string;
  try {
    const { size, mtimeMs, ctimeMs } = statSync(file);
    stamp = `${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined;
  }
  if (known.get(file)?.stamp !== stamp) known.delete(file);
  try {
    return cached(known, file, () => ({ stamp, pack: JSON.parse(readFileSync(file, 'utf8')) as IconPack }))
      .pack;
  } catch (error) {
    // The parser's message would quote a file that may be outside the root.
    throw new Error(`${file} cannot be read as JSON`, { cause: error });
  }
}

/**
 * Finds Iconify packs as Node would from `folder`, and then from the working directory. Only their JSON is read:
 * none of their code runs. Each file that is looked for is added to `sought`, since installing it changes the result.
 */
export function installedPacks(
  folder: string,
  sought?: Set<string>,
): (prefix: string) => IconPack | undefined {
  return (prefix) => {
    for (const each of new Set([...foldersUp(folder), ...foldersUp('.')])) {
      for (const path of [`@iconify-json/${prefix}/icons.json`, `@iconify/json/json/${prefix}.json`]) {
        const file = join(each, 'node_modules', path);
        sought?.add(file);
        const pack = readPack(file);
        if (pack) return pack;
      }
    }
    return undefined;
  };
}
