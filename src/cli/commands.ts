import type { Command } from 'commander';
import { FORMATS } from '../formats/index';
import type { BuildFlags } from './build';
import type { CheckFlags } from './check';
import { positiveNumber, withInputFlags, withLayoutFlags, withThemeFlag } from './flags';
import { convert, inspect } from './mesh-commands';

const INPUTS = 'markdown, .merfolk, .mmd or built .json files, folders, or - for standard input';

const formatList = Object.entries(FORMATS).map(
  ([name, { description }]) => `  ${name.padEnd(9)}${description}`,
);

function build(program: Command): void {
  const command = program
    .command('build')
    .description('compile diagrams')
    .argument('<input...>', INPUTS)
    .option('-o, --output <path>', 'a folder, a file with a format’s extension, or - (default: merfolk-out)')
    .option('-f, --format <names>', 'formats, with commas between them');
  withInputFlags(withThemeFlag(withLayoutFlags(command)))
    .option('--size <millimetres>', 'the longest side of a printable model (default: 180)', positiveNumber)
    .option('--no-stand', 'leave the plate and posts out of a printable model')
    .option('--font <file>', 'a TrueType or OpenType font for text in 3D files')
    .option('--watch', 'build again whenever an input changes')
    .addHelpText('after', `\nFormats:\n${formatList.join('\n')}`)
    .action(async (inputs: string[], flags: BuildFlags) => (await import('./build')).build(inputs, flags));
}

function check(program: Command): void {
  withInputFlags(
    program.command('check').description('report errors and warnings').argument('<input...>', INPUTS),
  )
    .option('--json', 'print an array of diagnostics')
    .action(async (inputs: string[], flags: CheckFlags) => (await import('./check')).check(inputs, flags));
}

/** Each declares one command, whose code loads only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [build, check, inspect, convert];
