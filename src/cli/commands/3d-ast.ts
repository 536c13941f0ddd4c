import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { Option, type Command } from 'commander';
import { EXAMPLE_SYNTAX } from '../../api/example';
import { MarkdownProcessor } from '../../api/markdown-processor';
import { Failure, type ExitCode } from '../failure';
import { withLayoutFlags, type InputFlags } from '../flags';
import { forEachInput } from '../input/each-input';
import { STANDARD_STREAM } from '../input/inputs';
import { DEFAULT_CONFIG_FILE, loadSettings } from '../input/settings';
import { reportDiagnostics, tallyOf } from '../output/report';
import { tell } from '../output/terminal';
import { protect, writeFiles } from '../output/write-file';
import { createProgram, runProgram } from '../program';
import { check } from './check';

interface ProcessFlags extends InputFlags {
  output?: string;
  format: 'json' | 'html';
}

const EXAMPLE = `# Example\n\n\`\`\`merfolk\n${EXAMPLE_SYNTAX}\`\`\`\n`;

function write(path: string, text: string, inputs: string[]): void {
  if (path === STANDARD_STREAM) return void process.stdout.write(text);
  writeFiles([{ path, bytes: text }], protect(inputs));
  tell(`Wrote ${path}`);
}

async function processFile(file: string, flags: ProcessFlags, sought = new Set<string>()): Promise<ExitCode> {
  const settings = await loadSettings(flags);
  const stem = basename(file, extname(file));
  const isJson = flags.format === 'json';
  const beside = join(dirname(file), isJson ? `${stem}_diagrams.json` : `${stem}_report.html`);
  const path = flags.output ?? (file === STANDARD_STREAM ? STANDARD_STREAM : beside);
  return forEachInput([{ file, stem, isFound: false }], settings, { place: false, sought }, (compiled) => {
    reportDiagnostics(compiled, process.stderr);
    if (compiled.hasFailed) return tell(`${compiled.name}: ${tallyOf(compiled)}; nothing was written`);
    const { markdown } = compiled.document;
    if (markdown === undefined) throw new Failure(`${file} is not markdown: compile it with "merfolk build"`);
    const processor = new MarkdownProcessor(settings.config);
    processor.layout = { algorithm: flags.layout };
    processor.imports = compiled.imports.read;
    const source = { path: compiled.name };
    const bytes = isJson
      ? `${JSON.stringify(processor.exportToJSON(markdown, source), null, 2)}\n`
      : processor.generateHTMLDocs(markdown, source);
    write(path, bytes, [file, settings.configFile, ...sought]);
  });
}

function withProcessFlags(command: Command): Command {
  return withLayoutFlags(command)
    .argument('<file>', 'a markdown file')
    .option('-o, --output <file>', 'the file to write (default: beside the input)')
    .addOption(
      new Option('-f, --format <name>', 'the diagrams as data, or a report')
        .choices(['json', 'html'])
        .default('json'),
    );
}

const program = createProgram('3d-ast', 'The command of 3d-ast-generator. "merfolk" does all this and more.');

withProcessFlags(program.command('process').description('compile the diagrams of a markdown file')).action(
  async (file: string, flags: ProcessFlags) => void (process.exitCode = await processFile(file, flags)),
);

program
  .command('validate')
  .description('report errors and warnings')
  .argument('<file>', 'a markdown file')
  .action((file: string) => check([file], {}));

withProcessFlags(program.command('watch').description('process a file again whenever it changes')).action(
  async (file: string, flags: ProcessFlags) => {
    const { watchAndRun } = await import('../input/watch');
    const sought = new Set<string>();
    await watchAndRun(
      [file],
      () => [DEFAULT_CONFIG_FILE, ...sought],
      () => processFile(file, flags, sought),
    );
  },
);

program
  .command('example')
  .description('write an example markdown file')
  .option('-o, --output <file>', 'the file to write', 'example.md')
  .action(({ output: path }: { output: string }) => {
    if (existsSync(path)) throw new Failure(`${path} already exists: name another file with -o`);
    write(path, EXAMPLE, []);
  });

void runProgram(program);
