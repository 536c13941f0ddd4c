// An address is a file's path inside the site, with forward slashes and not encoded. The top folder is ''.

/** Where the site keeps what is not the author's. GitHub Pages drops a folder that starts with `_` or `.`. */
export const OWN_FOLDER = 'merfolk-3d';

export const folderOf = (address: string): string => address.slice(0, Math.max(0, address.lastIndexOf('/')));
export const nameOf = (address: string): string => address.slice(address.lastIndexOf('/') + 1);
export const indexOf = (folder: string): string => (folder ? `${folder}/index.html` : 'index.html');

/** The folders around an address, from the top one inwards. */
export function foldersAround(address: string): string[] {
  const steps = address.split('/');
  return steps.map((_, count) => steps.slice(0, count).join('/'));
}

/** Where `path` leads from `folder`. It starts with `..` if that is outside the site. */
export function follow(folder: string, path: string): string {
  const steps: string[] = [];
  for (const step of `${folder}/${path}`.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** Relative, and naming the file, so that it holds from disk and under any path of a server. */
export function linkTo(target: string, from: string): string {
  const [there, here] = [target.split('/'), from.split('/')];
  let shared = 0;
  while (shared < Math.min(there.length, here.length) - 1 && there[shared] === here[shared]) shared++;
  const down = there.slice(shared).map((step) => encodeURIComponent(step.toWellFormed()));
  return '../'.repeat(here.length - 1 - shared) + down.join('/');
}

/** Each page's address, from its path without an extension. A folder's `index`, or else its README, is its index. */
export function pageAddresses(stems: readonly string[]): string[] {
  const indexes = new Map<string, string>();
  for (const name of ['readme', 'index'])
    for (const stem of stems) if (nameOf(stem).toLowerCase() === name) indexes.set(folderOf(stem), stem);
  return stems.map((stem) =>
    indexes.get(folderOf(stem)) === stem ? indexOf(folderOf(stem)) : `${stem}.html`,
  );
}
