// The two versions that --since compares: a revision's files, and today's.
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import type { Sources } from '../../document/languages';
import { remembered } from '../../text/memoize';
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
} from '../input/inputs';
import { listingOf, manifestFolder } from '../input/manifest-folder';
import { note } from '../output/terminal';
import { Contents } from './contents';
import { Repositories, type Repository } from './repository';
import { Revision } from './revision';
import type { Entry, Snapshot } from './snapshot';
import { SnapshotReader } from './snapshot-reader';
import { versionOf, type Version, type Versions } from './versions';
import { WorkingTree } from './working-tree';

interface Snapshots {
  past: Revision;
  present: WorkingTree;
}

/** A file or folder that was named. */
interface Named {
  /** As the user wrote it. */
  input: string;
  /** From the top of its repository. */
  base: string;
  sources: Sources;
}

const readerOf = remembered((snapshot: Snapshot) => new SnapshotReader(snapshot));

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

const innerOf = (base: string, path: string): string => path.slice(base.length).replace(/^\//, '');

const fileOf = ({ input, base }: Named, path: string): string =>
  path === base ? input : join(input, innerOf(base, path));

/** Of a listing by git, what the input may stand for. */
const candidates = ({ base, sources }: Named, entries: readonly Entry[]): Entry[] =>
  entries.filter(
    ({ kind, path }) => kind === 'file' && (path === base || isSearched(innerOf(base, path), sources)),
  );

/** Those of the files that hold diagrams, and then their manifests as one. */
function versionsIn(snapshot: Snapshot, named: Named, files: readonly Entry[]): Version[] {
  const { input, base, sources } = named;
  const version = (file: string, path: string, bytes?: Buffer): Version => {
    const [key, name] = [join(snapshot.repository.top, path), snapshot.nameOf(file)];
    const own = snapshot.isPast ? key : (realPath(key) ?? key);
    return {
      ...versionOf(file, key, path === base ? undefined : input),
      stored: { name, bytes, imports: (root) => readerOf(snapshot).importsOf(own, name, root) },
    };
  };
  const contents = readerOf(snapshot).read(files);
  const all = files.map(({ path }, at) => ({ path, file: fileOf(named, path), bytes: contents[at] }));
  const versions = all
    .filter(({ path, file, bytes }) => path === base || isSourceFile(file) || isTaken(file, sources, bytes))
    .map(({ path, file, bytes }) => version(file, path, bytes));
  const inside = new Map(all.filter(({ path }) => path !== base).map(({ file, bytes }) => [file, bytes]));
  const manifests = manifestFolder(input, [...inside.keys()], sources, (file) => inside.get(file));
  if (!manifests) return versions;
  const { file, members } = manifests;
  return [...versions, version(file, join(base, basename(file)), listingOf(file, members))];
}

/** The paths that a search of the folder finds on the disk. What git does not follow would seem new at every run. */
function searchDisk(repository: Repository, named: Named, old: readonly Entry[]): string[] {
  const { input, base, sources } = named;
  const { top } = repository;
  const submodules = old.filter(({ kind }) => kind === 'submodule').map(({ path }) => path);
  for (const path of submodules)
    note(`Skipped the submodule ${fileOf(named, path)}: it has revisions of its own`);
  const unfollowed = new Set([...submodules, ...repository.ignored(base)].map((path) => resolve(top, path)));
  const real = join(top, base);
  const isFollowed = (path: string): boolean => {
    for (; path.length > real.length; path = dirname(path)) if (unfollowed.has(path)) return false;
    return true;
  };
  const wereFiles = new Set(candidates(named, old).map(({ path }) => join(top, path)));
  const counts = (key: string): boolean => {
    if (wereFiles.has(key)) return true;
    const isLink = realPath(key) !== key;
    if (isLink)
      note(`Skipped the link ${join(input, relative(real, key))}: name it, or the file that it leads to`);
    return !isLink && isFollowed(key);
  };
  const found = listInputs([input], { sources })
    .flatMap(({ file, members = [file] }) => members)
    .map((file) => join(real, relative(input, file)))
    .filter(counts);
  // The search leaves out manifests that draw nothing without those that are not checked out.
  const kept = [...wereFiles].filter((key) => realPath(key) === key && !isFolder(key));
  return [...new Set([...found, ...kept])].map((key) => slashed(relative(top, key)));
}

function versionsOfInput(input: string, { past, present }: Snapshots, sources: Sources): Versions {
  const { repository } = past;
  const base = slashed(relative(repository.top, locate(input).real));
  const named = { input, base, sources };
  const [old, absent] = [past.list(base), present.absent(base)];
  const isThere = realPath(input) !== undefined;
  if (!isThere && old.length + absent.length === 0)
    throw new Failure(`Cannot read ${input}: there is no such file or folder, now or at ${past.name}`);
  const onDisk = isFolder(input) ? searchDisk(repository, named, old) : isThere ? [base] : [];
  const now = [...onDisk.map((path): Entry => ({ path, kind: 'file' })), ...candidates(named, absent)];
  // In the order of a whole checkout, which has other tools' files last.
  const rankOf = ({ path }: Entry): string => `${isSourceFile(path) ? 0 : 1}${path}`;
  now.sort((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1));
  return { before: versionsIn(past, named, candidates(named, old)), after: versionsIn(present, named, now) };
}

/** The files and folders that a glob matches in git, and that are not on the disk. */
function missingLike(glob: string, open: (input: string) => Snapshots): string[] {
  const { base, glob: rest } = picomatch.scan(glob, { unescape: true });
  const { past, present } = open(base || '.');
  const folder = slashed(relative(past.repository.top, locate(base || '.').real));
  const isMatch = picomatch(rest || '.', { nocase: sep !== '/' });
  const matches = [...past.list(folder), ...present.absent(folder)].flatMap(({ path }) => {
    const pieces = innerOf(folder, path).split('/');
    const paths = pieces.map((_, at) => pieces.slice(0, at + 1).join('/'));
    return pieces.some(isIgnoredFolder) ? [] : paths.filter((inner) => isMatch(inner));
  });
  return [...new Set(matches)].map((inner) => join(base, inner)).filter((path) => !realPath(path));
}

/** The inputs as git has them at a revision, and as they are now. Either side may lack a file. */
export async function versionsSince(
  revision: string,
  args: readonly string[],
  sources: Sources,
): Promise<Versions> {
  if (args.includes(STANDARD_STREAM)) throw new Failure('--since needs files: git has no standard input');
  const repositories = new Repositories();
  const snapshotsOf = remembered((repository: Repository): Snapshots => {
    const contents = new Contents(repository);
    return {
      past: new Revision(repository, contents, revision),
      present: new WorkingTree(repository, contents),
    };
  });
  const open = (input: string): Snapshots => snapshotsOf(repositories.around(locate(input).folder, input));
  const inputs = await expandGlobs(args, (glob) => missingLike(glob, open));
  const all = inputs.map((input) => versionsOfInput(input, open(input), sources));
  const once = (side: keyof Versions): Version[] => [
    ...new Map(all.flatMap((versions) => versions[side]).map((version) => [version.key, version])).values(),
  ];
  return { before: once('before'), after: once('after') };
}
