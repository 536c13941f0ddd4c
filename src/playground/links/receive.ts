import type { SourceFile } from '../source-file';

/**
 * Adds a link's files to the reader's, unless those have them all already, and gives the first. They go into a folder of
 * their own, where they still import each other and take no name of the reader's.
 */
export function receive(linked: readonly SourceFile[], files: SourceFile[]): SourceFile {
  const byName = new Map(files.map((file) => [file.name, file]));
  for (let count = 0; ; count++) {
    const folder = ['', 'link/'][count] ?? `link-${count}/`;
    const same = linked.map(({ name }) => byName.get(folder + name));
    if (same[0] && same.every((file, at) => file?.text === linked[at].text)) return same[0];
    if (folder === '' || files.some(({ name }) => name.startsWith(folder))) continue;
    const added = linked.map(({ name, text }) => ({ name: folder + name, text }));
    files.push(...added);
    return added[0];
  }
}
