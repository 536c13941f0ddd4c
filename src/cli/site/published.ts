import { extname, relative, sep } from 'node:path';
import { hasSecrets, isImportable, languageOfPath } from '../../document/languages';
import { isEnvFile } from '../../document/unread';
import { formatOfName } from '../../mesh-files/names';
import { isInside } from '../../plugins/is-inside';
import { identityOf, realPath, type Input } from '../input/inputs';
import { IMAGE_TYPES } from './local-files';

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

/**
 * Which files a site may not copy, though a page links to them. `read` are those that went into its diagrams.
 * One that draws no Compose file and no manifest copies YAML as any other file.
 */
export function guardedFiles(read: readonly string[]): (file: string) => boolean {
  const isYaml = (file: string): boolean => hasSecrets(languageOfPath(file));
  if (!read.some(isYaml)) return () => false;
  // An env_file can have any name.
  const others = new Set(read.filter((file) => !isImportable(file) && !formatOfName(file)).map(identityOf));
  return (file) =>
    [file, realPath(file) ?? file].some((each) => isYaml(each) || isEnvFile(each)) ||
    (!IMAGE_TYPES.has(extname(file).toLowerCase()) && others.has(identityOf(file) ?? ''));
}
