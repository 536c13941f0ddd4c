import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../../grammar/diagnostic';
import { archivedFiles } from '../../mesh-files/3mf/parts';
import { Error3mf } from '../../mesh-files/3mf/problems';
import { onFile } from '../failure';
import { counted } from '../../text/count';
import { tell, warn } from './terminal';
import { protect, writeFiles, type OutputFile } from './write-file';

/** Steps up, drives and streams, control characters, and what Windows takes for a device or trims to a step up. */
const UNSAFE_PIECE = /^[. ]*$|[:\p{Cc}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

const isLink = (path: string): boolean =>
  onFile('write', path, () => lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false);

/** Writes each file of a 3MF archive into `folder`, and none anywhere else. Returns whether all could be written. */
export function extractParts(bytes: Uint8Array, folder: string, input: string): boolean {
  let entries: ReturnType<typeof archivedFiles>;
  try {
    entries = archivedFiles(bytes);
  } catch (error) {
    if (!(error instanceof Error3mf)) throw error;
    warn(`No part is written: ${error.message}`);
    return false;
  }
  const outputs: OutputFile[] = [];
  // In lower case, since some file systems tell no difference.
  const taken = new Map<string, 'file' | 'folder'>();
  for (const { name, unpack } of entries) {
    const pieces = name.replace(/^[/\\]+/, '').split(/[/\\]/);
    const steps = pieces.map((_, place) => join(folder, ...pieces.slice(0, place + 1)));
    const path = steps.at(-1)!;
    const skip = (reason: string): void => warn(`The part ${quote(name)} is not written: ${reason}`);
    if (pieces.some((piece) => UNSAFE_PIECE.test(piece))) skip('its name could lead out of the folder');
    else if (taken.has(path.toLowerCase()) || steps.some((step) => taken.get(step.toLowerCase()) === 'file'))
      skip('another part has taken its place');
    else if (steps.some(isLink)) skip('its place is behind a symbolic link');
    else {
      try {
        outputs.push({ path, bytes: unpack() });
        for (const step of steps) taken.set(step.toLowerCase(), step === path ? 'file' : 'folder');
      } catch (error) {
        if (!(error instanceof Error3mf)) throw error;
        skip(error.problem.message);
      }
    }
  }
  writeFiles(outputs, protect([input]));
  tell(`Wrote ${counted(outputs.length, 'file')} to ${folder}`);
  return outputs.length === entries.length;
}
