import { libraryNow, type Libraries } from '../generated/on-demand';

export class MissingLibrary extends Error {}

/** Throws where it cannot be read without waiting, and nobody has waited. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const found = libraryNow(name);
  if (!found) throw new MissingLibrary('The code for icons is not loaded');
  return found;
}
