// An import finds a file by its name, so no two may share one.
import { quote } from '../../grammar/diagnostic';
import { IMPORTABLE_EXTENSIONS, isImportable } from '../document/languages';
import type { Files } from '../language/files';
import { baseName, isAbsolute, pathBeside } from '../text/paths';
import type { SourceFile } from './source-file';
import { languageOfTab } from './tab-language';

/** `name`, or else the first of `name-2`, `name-3`… that is free. */
export function freeName(name: string, files: readonly SourceFile[]): string {
  const taken = new Set(files.map((file) => file.name));
  let free = name;
  for (let count = 2; taken.has(free); count++) free = name.replace(/(?:\.[^./]*)?$/, `-${count}$&`);
  return free;
}

/** The name that was typed, as an import would find it. Throws why a file cannot have it. */
export function checkedName(typed: string, others: readonly SourceFile[]): string {
  const name = pathBeside('', typed.trim());
  if (!isImportable(name)) throw new Error(`A file's name must end in one of ${IMPORTABLE_EXTENSIONS}`);
  if (isAbsolute(name) || name.startsWith('../'))
    throw new Error('A name may have folders, as in model/shop.merfolk, but may not start with / or ..');
  if (others.some((file) => file.name === name)) throw new Error(`There is already a file ${quote(name)}`);
  return name;
}

/** With the editor's line ends, so that an offset in a file that is not open is right once it is. */
export function asFiles(files: readonly SourceFile[]): Files {
  const texts = new Map(files.map(({ name, text }) => [name, text.replace(/\r\n?/g, '\n')]));
  const read = (name: string): string | undefined => {
    // A dropped file has lost its folder.
    if (!texts.has(name) && texts.has(baseName(name)))
      throw new Error(`There is no such file. If it is ${baseName(name)}, rename that tab to ${name}`);
    return texts.get(name);
  };
  return { names: () => texts.keys(), read, languageOf: languageOfTab };
}
