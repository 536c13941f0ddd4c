import { isAbsolute, relative, sep } from 'node:path';

/** By the paths alone, without following links. A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
