import type { ExportOptions } from '../../formats/types';
import type { ExitCode } from '../failure';
import { forEachInput } from '../input/each-input';
import type { Input } from '../input/inputs';
import type { Settings } from '../input/settings';
import type { Destination } from '../output/destination';
import { render } from '../output/render';
import { reportDiagnostics, tallyOf } from '../output/report';
import { recording, tell, type Message } from '../output/terminal';
import type { OutputFile } from '../output/write-file';

/** All that decides what an input gives, beside the input and the files that it names. */
export interface Recipe {
  settings: Settings;
  destination: Destination;
  options: ExportOptions;
  keepGoing?: boolean;
}

/** What one input gives. It is plain data, so it can come from another thread. */
export interface Product {
  files: OutputFile[];
  /** What was said about it, ready to print. */
  messages: Message[];
  /** The other files that went into it. */
  dependencies: string[];
  hasDiagram: boolean;
  exitCode: ExitCode;
}

/** Compiles and renders one input, and writes nothing. With `isQuiet`, it leaves the messages to the caller. */
export async function produce(input: Input, recipe: Recipe, isQuiet = false): Promise<Product> {
  const { settings, destination, options, keepGoing } = recipe;
  const { formats } = destination;
  const page = !formats.includes('html') ? undefined : formats.length > 1 ? 'too' : 'alone';
  const product: Product = { files: [], messages: [], dependencies: [], hasDiagram: false, exitCode: 0 };
  const sought = new Set<string>();
  product.messages = await recording(isQuiet, async () => {
    const how = { page, keepGoing, sought, mayBeEmpty: true } as const;
    product.exitCode = await forEachInput([input], settings, how, async (compiled) => {
      product.hasDiagram = true;
      reportDiagnostics(compiled, process.stderr);
      const fate = keepGoing ? 'diagrams with errors are not drawn' : 'nothing was written for it';
      if (compiled.hasFailed) tell(`${compiled.name}: ${tallyOf(compiled)}; ${fate}`);
      if (keepGoing || !compiled.hasFailed)
        product.files = await render(compiled, input, destination, options);
    });
  });
  return { ...product, dependencies: [...sought] };
}
