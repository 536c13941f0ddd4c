import { realpathSync } from 'node:fs';

/** Undefined when nothing can be found there. */
export function realPath(path: string): string | undefined {
  try {
    return path === '' ? undefined : realpathSync(path);
  } catch {
    return undefined;
  }
}
