import type { Command } from 'commander';
import { FORMATS } from '../formats/index';
import type { BuildFlags } from './build';
import type { CheckFlags } from './check';
import { serve } from './serve/command';
import {
  positiveNumber,
  wholeNumber,
  withFocusFlags,
  withInputFlags,
  withLayoutFlags,
  withThemeFlag,
} from './flags';
import type { QueryFlags } from './query';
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
  withInputFlags(withThemeFlag(withLayoutFlags(withFocusFlags(command))))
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

const QUESTIONS = `
Questions:
  flows            every flow path
  trace NAME       the hops of a flow path
  through NODE     the flow paths that pass a node
  between A B      the flow paths that pass both
  path A B         a shortest path along the arrows
  upstream NODE    all that leads to a node, and in how many steps
  downstream NODE  all that a node leads to, and in how many steps
  cycles           each group of nodes that all lead to each other`;

function query(program: Command): void {
  const command = program
    .command('query')
    .description('ask a diagram a question')
    .argument('<input>', INPUTS)
    .argument('<question>', 'see below')
    .argument('[names...]', 'the nodes or the flow path that it is about');
  withInputFlags(command)
    .option('--depth <steps>', 'how far upstream and downstream go', wholeNumber)
    .option(
      '--avoid <node>',
      'keep a path off this node (may be repeated)',
      (node, others: string[] = []) => [...others, node],
    )
    .option('--json', 'print an array')
    .addHelpText('after', QUESTIONS)
    .action(async (input: string, question: string, names: string[], flags: QueryFlags) =>
      (await import('./query')).query(input, question, names, flags),
    );
}

/** Each declares one command, whose code loads only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  build,
  check,
  serve,
  query,
  inspect,
  convert,
];
