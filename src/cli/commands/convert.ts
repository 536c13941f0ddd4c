import { basename, dirname, extname, join } from 'node:path';
import { Error3mf } from '../../mesh-files/3mf/problems';
import { convertFile, isUnitless, OUTPUT_FORMATS, type ConvertOptions } from '../../mesh-files/convert';
import { detectFormat } from '../../mesh-files/read';
import { MeshFileError } from '../../mesh-files/types';
import { Failure } from '../failure';
import { readMeshInput, type MeshFlags } from '../input/mesh-input';
import { displayName } from '../input/read-input';
import { tell, warn } from '../output/terminal';
import { protect, writeFiles, type OutputFile } from '../output/write-file';

export type ConvertFlags = MeshFlags & Pick<ConvertOptions, 'unit' | 'up' | 'ascii'> & { repair?: boolean };

export function convert(input: string, output: string, flags: ConvertFlags): void {
  const format = OUTPUT_FORMATS.find((extension) => output.toLowerCase().endsWith(`.${extension}`));
  if (!format)
    throw new Failure(
      `Cannot tell the format of ${output}: end its name with .${OUTPUT_FORMATS.join(', .')}`,
    );
  if (flags.ascii && format !== 'stl') throw new Failure('--ascii is for STL output');
  const companions: OutputFile[] = [];
  const options: ConvertOptions = {
    ...flags,
    format,
    name: basename(output, extname(output)),
    onRepair: flags.repair ? tell : undefined,
    onWarning: warn,
    onCompanion: (name, bytes) => companions.push({ path: join(dirname(output), name), bytes }),
  };
  try {
    const { result, files } = readMeshInput(input, flags, (bytes, path) => {
      if ((flags.unit ?? flags.up) && !isUnitless(format) && !isUnitless(detectFormat(bytes, path))) {
        throw new Failure(
          '--unit and --up are for STL and OBJ, and for PLY input: the other formats state their own',
        );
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
