import { sep } from 'node:path';
import { DEFAULT_OUTPUT, realPath, slashed } from './inputs';

/**
 * Does what the shells of Windows leave to the program. A name that exists, or matches nothing, stays as it is.
 * `moreLike` finds matches that are not on the disk.
 */
export async function expandGlobs(
  args: readonly string[],
  moreLike: (glob: string) => string[] = () => [],
): Promise<string[]> {
  const expanded: string[][] = [];
  for (const arg of args) {
    // Parentheses are common in folders' names, and are no part of a shell's patterns.
    const glob = slashed(arg).replace(/[()]/g, '\\$&');
    const matches =
      /[*?[{]/.test(arg) && !realPath(arg) ? [...(await filesLike(glob)), ...moreLike(glob)] : [];
    expanded.push(matches.length > 0 ? matches : [arg]);
  }
  return expanded.flat();
}

async function filesLike(pattern: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const skipped = ['node_modules', DEFAULT_OUTPUT].filter((name) => !pattern.includes(name));
  const matches = await glob(pattern, {
    onlyFiles: false,
    expandDirectories: false,
    followSymbolicLinks: false,
    caseSensitiveMatch: sep === '/',
    ignore: skipped.map((name) => `**/${name}/**`),
  });
  return matches.sort();
}
