import { basename, dirname, extname, join } from 'node:path';
import { Error3mf } from '../formats/3mf/problems';
import { convertFile, isUnitless, type ConvertOptions } from '../formats/meshes/convert';
import { detectFormat, formatOfName, MESH_FORMATS } from '../formats/meshes/read';
import { MeshFileError } from '../formats/meshes/types';
import { Failure } from './failure';
import { readMeshInput, type MeshFlags } from './mesh-input';
import { displayName } from './read-input';
import { tell, warn } from './terminal';
import { protect, writeFiles, type OutputFile } from './write-file';

export type ConvertFlags = MeshFlags & Pick<ConvertOptions, 'unit' | 'up'>;

export function convert(input: string, output: string, flags: ConvertFlags): void {
  const format = formatOfName(output);
  if (!format)
    throw new Failure(`Cannot tell the format of ${output}: end its name with .${MESH_FORMATS.join(', .')}`);
  const companions: OutputFile[] = [];
  const options: ConvertOptions = {
    ...flags,
    format,
    name: basename(output, extname(output)),
    onWarning: warn,
    onCompanion: (name, bytes) => companions.push({ path: join(dirname(output), name), bytes }),
  };
  try {
    const { result, files } = readMeshInput(input, flags, (bytes, path) => {
      if ((flags.unit ?? flags.up) && !isUnitless(format) && !isUnitless(detectFormat(bytes, path))) {
        throw new Failure('--unit and --up are for STL and OBJ: the other formats state their own');
      }
      return convertFile(bytes, path, options);
    });
    const outputs = [{ path: output, bytes: result }, ...companions];
    writeFiles(outputs, protect(files));
    for (const { path } of outputs) tell(`Wrote ${path}`);
  } catch (error) {
    if (!(error instanceof MeshFileError || error instanceof Error3mf)) throw error;
    const line = error instanceof MeshFileError && error.line ? `:${error.line}` : '';
    throw new Failure(`${displayName(input)}${line}: ${error.message}`, 1);
  }
}
