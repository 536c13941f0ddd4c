import { readFileSync } from 'node:fs';
import { extname, relative, sep } from 'node:path';
import { cleanText } from '../../compiler/source';
import { hasSecrets, isImportable, languageOfPath } from '../../document/languages';
import { draftMark, pageMatter } from '../../document/markdown/page-matter';
import { isEnvFile } from '../../document/unread';
import { formatOfName } from '../../mesh-files/names';
import { decodeText } from '../../text/decode';
import { isInside } from '../../plugins/is-inside';
import { identityOf, isSourceFile, realPath, type Input } from '../input/inputs';
import { MEDIA_TYPES } from './media-types';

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

/** The front matter that keeps a file off a site, if any. It is read alone, since a draft need not compile. */
export function draftMarkOf(file: string): string | undefined {
  try {
    return isSourceFile(file)
      ? draftMark(pageMatter(cleanText(decodeText(readFileSync(file), file).text)))
      : undefined;
  } catch {
    // Compiling it says why it cannot be read.
    return undefined;
  }
}

/** Says why a site may not copy a file, though a page links to it. `read` are those that went into its diagrams. */
export function withheldFiles(
  read: readonly string[],
  drafts: readonly string[],
): (file: string) => string | undefined {
  const [isSecret, unpublished] = [secretFiles(read), new Set(drafts.map(identityOf))];
  return (file) => {
    if (isSecret(file))
      return 'It may hold secrets, so a site that draws Compose or Kubernetes does not copy it';
    return drafts.length > 0 && unpublished.has(identityOf(file) ?? '') ? 'It is a draft' : undefined;
  };
}

/** A site that draws no Compose file and no manifest copies YAML as any other file. */
function secretFiles(read: readonly string[]): (file: string) => boolean {
  const isYaml = (file: string): boolean => hasSecrets(languageOfPath(file));
  if (!read.some(isYaml)) return () => false;
  // An env_file can have any name.
  const others = new Set(read.filter((file) => !isImportable(file) && !formatOfName(file)).map(identityOf));
  return (file) =>
    [file, realPath(file) ?? file].some((each) => isYaml(each) || isEnvFile(each)) ||
    (!MEDIA_TYPES.has(extname(file).toLowerCase()) && others.has(identityOf(file) ?? ''));
}
