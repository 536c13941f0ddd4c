import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import type { Sources } from '../../document/languages';
import { Failure } from '../failure';
import { isOverride, isTaken, mayBeAskedFor } from '../input/found-sources';
import { expandGlobs } from '../input/globs';
import {
  isFolder,
  isIgnoredFolder,
  isSourceFile,
  listInputs,
  realPath,
  slashed,
  STANDARD_STREAM,
  type Input,
} from '../input/inputs';
import { listingOf, manifestFolder } from '../input/manifest-folder';
import { note } from '../output/terminal';
import { findRepository, Revision, type TreeEntry } from './git';
import { importsAt } from './old-imports';

/** One version of a file. Its other version has the same `key`. */
export interface Version extends Input {
  key: string;
}

export type Versions = Record<'before' | 'after', Version[]>;

// An empty file is a version too, so each counts as found: it need not hold a diagram.
const versionOf = (file: string, key: string, folder?: string, members?: string[]): Version => ({
  file,
  key,
  stem: file,
  isFound: true,
  folder,
  members,
});

/** Two files, or two folders. */
export function versionsOfPaths(older: string, newer: string, sources: Sources): Versions {
  if (older === STANDARD_STREAM && newer === STANDARD_STREAM)
    throw new Failure('Only one of the two versions can come from standard input');
  const [before, after] = [older, newer].map((path) =>
    listInputs([path], { sources }).map(({ file, folder, members }) =>
      versionOf(file, folder === undefined ? '' : relative(folder, file), folder, members),
    ),
  );
  return { before, after };
}

/** Where the path is or was, with links resolved, and the nearest folder that still exists. */
function locate(path: string): { real: string; folder: string } {
  const missing: string[] = [];
  let existing = resolve(path);
  for (; !realPath(existing); existing = dirname(existing)) missing.unshift(basename(existing));
  const real = realPath(existing) as string;
  return { real: join(real, ...missing), folder: isFolder(real) ? real : dirname(real) };
}

/** Whether a search of the folder may take the file at this path inside it. */
const isSearched = (inner: string, sources: Sources): boolean =>
  (isSourceFile(inner) || (mayBeAskedFor(inner, sources) && !isOverride(inner))) &&
  !inner.split('/').slice(0, -1).some(isIgnoredFolder);

function versionsOfInput(input: string, revision: Revision, sources: Sources): Versions {
  const { top } = revision;
  const { real } = locate(input);
  const base = slashed(relative(top, real));
  const entries = revision.list(base);
  if (!realPath(input) && entries.length === 0)
    throw new Failure(`Cannot read ${input}: there is no such file or folder, now or at ${revision.name}`);
  const innerOf = (path: string): string => path.slice(base.length).replace(/^\//, '');
  const fileOf = ({ path }: TreeEntry): string => join(input, innerOf(path));

  const old = entries.filter(
    ({ kind, path }) => kind === 'file' && (path === base || isSearched(innerOf(path), sources)),
  );
  const contents = revision.read(old);
  const before = contents.flatMap((bytes, at): Version | [] => {
    const file = fileOf(old[at]);
    if (old[at].path !== base && !isSourceFile(file) && !isTaken(file, sources, bytes)) return [];
    const name = `${revision.name}:${file}`;
    return {
      ...versionOf(file, join(top, old[at].path), old[at].path === base ? undefined : input),
      stored: { name, bytes, imports: (root) => importsAt(revision, old[at], name, root) },
    };
  });
  const inside = new Map(
    old.flatMap((entry, at) => (entry.path === base ? [] : [[fileOf(entry), contents[at]]])),
  );
  const manifests = manifestFolder(input, [...inside.keys()], sources, (file) => inside.get(file));
  if (manifests) {
    const { file, members } = manifests;
    const [name, path] = [`${revision.name}:${file}`, join(base, basename(file))];
    before.push({
      ...versionOf(file, join(top, path), input),
      stored: {
        name,
        bytes: listingOf(file, members),
        imports: (root) => importsAt(revision, { path }, name, root),
      },
    });
  }
  if (!isFolder(input)) return { before, after: realPath(input) ? [versionOf(input, real)] : [] };

  // What git does not follow would seem new at every run.
  const submodules = entries.filter(({ kind }) => kind === 'submodule');
  for (const entry of submodules) note(`Skipped the submodule ${fileOf(entry)}: it has revisions of its own`);
  const unfollowed = new Set(
    submodules
      .map(({ path }) => path)
      .concat(revision.ignored(base))
      .map((path) => resolve(top, path)),
  );
  const isFollowed = (path: string): boolean => {
    for (; path.length > real.length; path = dirname(path)) if (unfollowed.has(path)) return false;
    return true;
  };
  const keyOf = (file: string): string => join(real, relative(input, file));
  const wereFiles = new Set(old.map(({ path }) => join(top, path)));
  const counts = (file: string): boolean => {
    const key = keyOf(file);
    if (wereFiles.has(key)) return true;
    const isLink = realPath(file) !== key;
    if (isLink) note(`Skipped the link ${file}: name it, or the file that it leads to`);
    return !isLink && isFollowed(key);
  };
  const after = listInputs([input], { sources })
    .filter(({ file, members }) => members !== undefined || counts(file))
    .map(({ file, members }) => versionOf(file, keyOf(file), input, members?.filter(counts)));
  return { before, after };
}

/** The files and folders that a glob matched at the revision, and that are gone. */
function goneLike(glob: string, open: (input: string) => Revision): string[] {
  const { base, glob: rest } = picomatch.scan(glob, { unescape: true });
  const revision = open(base || '.');
  const folder = slashed(relative(revision.top, locate(base || '.').real));
  const isMatch = picomatch(rest || '.', { nocase: sep !== '/' });
  const matches = revision.list(folder).flatMap(({ path }) => {
    const pieces = path.slice(folder.length).replace(/^\//, '').split('/');
    const paths = pieces.map((_, at) => pieces.slice(0, at + 1).join('/'));
    return pieces.some(isIgnoredFolder) ? [] : paths.filter((inner) => isMatch(inner));
  });
  return [...new Set(matches)].map((inner) => join(base, inner)).filter((path) => !realPath(path));
}

/** The inputs as git has them at a revision, and as they are now. Either side may lack a file. */
export async function versionsSince(
  revisionName: string,
  args: readonly string[],
  sources: Sources,
): Promise<Versions> {
  if (args.includes(STANDARD_STREAM)) throw new Failure('--since needs files: git has no standard input');
  const tops = new Map<string, string>();
  const revisions = new Map<string, Revision>();
  const open = (input: string): Revision => {
    const { folder } = locate(input);
    const top = tops.get(folder) ?? resolve(findRepository(folder, input));
    const revision = revisions.get(top) ?? new Revision(top, revisionName);
    tops.set(folder, top);
    revisions.set(top, revision);
    return revision;
  };
  const inputs = await expandGlobs(args, (glob) => goneLike(glob, open));
  const all = inputs.map((input) => versionsOfInput(input, open(input), sources));
  const once = (side: keyof Versions): Version[] => [
    ...new Map(all.flatMap((versions) => versions[side]).map((version) => [version.key, version])).values(),
  ];
  return { before: once('before'), after: once('after') };
}
