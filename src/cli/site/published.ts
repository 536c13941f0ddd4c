import { relative, sep } from 'node:path';
import { isInside } from '../../plugins/is-inside';
import type { Input } from '../input/inputs';

/**
 * The hidden file or folder that keeps an input off a site, if any: `.venv` and `.private` are not for the web.
 * What the arguments name is wanted, even if it is hidden.
 */
export function hiddenPart(
  { file, isFound }: Pick<Input, 'file' | 'isFound'>,
  args: readonly string[],
): string | undefined {
  const found = args
    .filter((arg) => isFound && isInside(arg, file))
    .map((arg) =>
      relative(arg, file)
        .split(sep)
        .find((piece) => piece.startsWith('.')),
    );
  return found.includes(undefined) ? undefined : found.at(0);
}
