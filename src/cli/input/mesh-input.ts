import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { runReading } from '../../mesh-files/reading';
import type { Reading } from '../../mesh-files/types';
import { decodeBlocking } from '../../plugins/blocking-decoder';
import { confinedReader } from '../../plugins/confined-reader';
import { onFile } from '../failure';
import { progress } from '../output/terminal';
import { interruptibly } from '../program';
import { STANDARD_STREAM } from './inputs';
import { rootFor } from './models';
import { displayName } from './read-input';

export interface MeshFlags {
  root?: string;
}

/** Runs a reader on a 3D file. `files` are that file and those that it names. */
export function readMeshInput<Result>(
  file: string,
  flags: MeshFlags,
  read: (bytes: Uint8Array, path: string) => Reading<Result>,
): { result: Result; bytes: Uint8Array; files: string[] } {
  const bytes = onFile('read', displayName(file), () => readFileSync(file === STANDARD_STREAM ? 0 : file));
  const files = new Set([file]);
  const load = confinedReader(dirname(file), rootFor(file, flags.root), files);
  progress(`Reading ${displayName(file)}…`);
  const result = interruptibly(bytes, () =>
    runReading(read(bytes, basename(file)), { load, decode: decodeBlocking }),
  );
  return { result, bytes, files: [...files] };
}
