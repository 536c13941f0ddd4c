import { basename, dirname, extname, join } from 'node:path';
import { FORMATS, warnOfFixedTheme } from '../../formats';
import { optionsFor, type ExportOptions } from '../../formats/types';
import { messageOf } from '../../model/message-of';
import { Failure } from '../failure';
import type { CompiledInput } from '../input/compile-input';
import type { Input } from '../input/inputs';
import { interruptibly } from '../program';
import type { Destination } from './destination';
import { progress, warn } from './terminal';
import type { OutputFile } from './write-file';

/** Every file that one input gives, in memory. */
export async function render(
  { name, text, page, document: asked }: Pick<CompiledInput, 'name' | 'text' | 'page' | 'document'>,
  input: Input,
  destination: Destination,
  options: ExportOptions,
): Promise<OutputFile[]> {
  const { kind, path } = destination;
  const stem = kind === 'folder' ? join(path, input.stem) : path.slice(0, path.length - extname(path).length);
  const files: OutputFile[] = [];
  const run = <Result>(work: () => Result): Result => interruptibly(text, work);

  const add = async (
    fileStem: string,
    extension: string,
    write: (options: ExportOptions) => Uint8Array | Promise<Uint8Array>,
  ): Promise<void> => {
    const file = kind === 'stdout' ? name : fileStem + extension;
    const companions: OutputFile[] = [];
    const onCompanion = (fileName: string, bytes: Uint8Array): void =>
      void companions.push({ path: join(dirname(file), fileName), bytes });
    progress(`Writing ${file}…`);
    try {
      const onWarning = (message: string): void => warn(`${file}: ${message}`);
      const bytes = await write({
        ...options,
        name: basename(fileStem),
        onWarning,
        ...(kind !== 'stdout' && { onCompanion }),
      });
      files.push({ path: file, bytes }, ...companions);
    } catch (error) {
      throw new Failure(`Cannot write ${file}: ${messageOf(error)}`);
    }
  };

  for (const format of destination.formats) {
    const writer = await FORMATS[format].load();
    const extension = kind === 'file' ? extname(path) : `.${FORMATS[format].extension}`;
    const writeDocument = writer.writeDocument?.bind(writer);
    const document = format === 'html' ? page : asked;
    const { diagrams } = document;
    if (diagrams.length === 0) continue;
    if (writeDocument) await add(stem, extension, (options) => run(() => writeDocument(document, options)));
    else if (kind === 'stdout' && diagrams.length > 1) {
      throw new Failure(
        `${name} has ${diagrams.length} diagrams, and one ${format} file holds one: choose it with --diagram`,
      );
    } else {
      for (const [at, diagram] of diagrams.entries()) {
        if (diagram.failure) continue;
        await add(diagrams.length > 1 ? `${stem}-${at + 1}` : stem, extension, (options) => {
          const own = optionsFor(diagram, options);
          warnOfFixedTheme(format, diagram.graph, own);
          return run(() => writer.write(diagram.graph, own));
        });
      }
    }
  }
  progress();
  return files;
}
