// The manifests under a folder are one input, since a Service and its Deployment are often in different files.
import { join, relative, sep } from 'node:path';
import { folderText, isKustomizationFile } from '../../../grammar/kubernetes/folder';
import { isAskedFor, languageOfPath, type Sources } from '../../document/languages';
import { isJsonManifest, mayBeAskedFor, sourceOf, startOf } from './found-sources';
import type { Input } from './inputs';

/** What messages call it. It is no file, and stands where its members' paths start from. */
const NAME = '*.yaml';

/** Kustomize needs no `apiVersion`. A chart's `Chart.yaml` has one, but no `kind`. */
function isMember(file: string, bytes?: Buffer): boolean {
  const { text, isWhole } = startOf(file, bytes);
  if (languageOfPath(file) === 'json') return isJsonManifest(text);
  return isKustomizationFile(file) || (/^apiVersion:/m.test(text) && (!isWhole || /^kind:/m.test(text)));
}

/** Undefined unless Kubernetes is asked for and one of `files` would draw something. */
export function manifestFolder(
  folder: string,
  files: readonly string[],
  sources: Sources,
  bytesOf: (file: string) => Buffer | undefined = () => undefined,
): Required<Pick<Input, 'file' | 'members'>> | undefined {
  if (!isAskedFor('kubernetes', sources)) return undefined;
  const members = files.filter(
    (file) => mayBeAskedFor(file, ['kubernetes']) && isMember(file, bytesOf(file)),
  );
  const isAny = members.some((file) => sourceOf(file, bytesOf(file)) === 'kubernetes');
  return isAny ? { file: join(folder, NAME), members: members.sort() } : undefined;
}

/** The text that such an input is read as. */
export const listingOf = (file: string, members: readonly string[]): Buffer =>
  Buffer.from(folderText(members.map((each) => relative(join(file, '..'), each).replaceAll(sep, '/'))));
