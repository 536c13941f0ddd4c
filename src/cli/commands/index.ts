import { Option, type Command } from 'commander';
import { FORMATS } from '../../formats';
import type { BuildFlags } from './build';
import type { CheckFlags } from './check';
import type { DiffFlags } from './diff';
import { fmt, lsp } from './editor-commands';
import { serve } from './serve';
import {
  pngWidth,
  positiveNumber,
  wholeNumber,
  withFocusFlags,
  withInputFlags,
  withLayoutFlags,
  withSiteFlags,
  withThemeFlag,
} from '../flags';
import type { QueryFlags } from './query';
import { convert, inspect } from './mesh-commands';

const INPUTS =
  'markdown, .merfolk, .mmd, DOT, Compose, Kubernetes or built .json files, folders, or - for standard input';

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
    .option(
      '--size <millimetres>',
      'the longest side of a printable model (default: 180), or of a usdz (default: 500)',
      positiveNumber,
    )
    .option('--no-stand', 'leave the plate and posts out of a printable model')
    .option('--width <pixels>', 'the width of a png (default: twice the svg’s)', pngWidth)
    .option('--animate', 'let an svg play a flow path, step by step')
    .option('--font <file>', 'a TrueType or OpenType font for text in 3D files and png')
    .option('--site', 'make one web site of all the inputs, with navigation and search');
  withSiteFlags(command)
    .option('--keep-going', 'write what can be built, with errors in their diagrams’ places')
    .option('--watch', 'build again whenever an input changes')
    .option('--no-cache', 'build every input, also those that have not changed')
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
  select NODE       the nodes that a selector matches
  connections NODE  the connections at a node, and where each was found
  flows             every flow path
  trace NAME        the steps of a flow path
  through NODE      the flow paths that pass a node
  between A B       the flow paths that pass both
  path A B          a shortest path along the arrows
  paths A B         every path that passes no node twice, up to --limit
  upstream NODE     all that leads to a node, and in how many steps
  downstream NODE   all that a node leads to, and in how many steps
  cycles            each group of nodes that all lead to each other

A NODE is an id, a name, or selectors such as Store, '#pci', owner=web or 'around checkout'.`;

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
    .option('--members', 'let a container stand for all that it holds')
    .option('--limit <count>', 'how many paths to list (default: 100)', wholeNumber)
    .option('--json', 'print an array')
    .addHelpText('after', QUESTIONS)
    .action(async (input: string, question: string, names: string[], flags: QueryFlags) =>
      (await import('./query')).query(input, question, names, flags),
    );
}

function diff(program: Command): void {
  const command = program
    .command('diff')
    .description('say what changed between two versions of a diagram or of a 3D file')
    .usage('[options] OLD NEW\n       merfolk diff [options] --since <revision> <input...>')
    .argument('<input...>', INPUTS)
    .option('--since <revision>', 'compare with what git has at this revision; main... is the merge base')
    .option('-o, --output <file>', 'also draw the change, as .html, .svg, .png, .glb or .gltf')
    .addOption(new Option('-f, --format <name>', 'of the summary').choices(['text', 'markdown']))
    .addOption(new Option('--json', 'print an array of changes').conflicts('format'))
    .addOption(
      new Option('--only <what>', 'compare only nodes, their containers and what leads where').choices([
        'structure',
      ]),
    )
    .option('--exit-code', 'exit with 1 if anything changed, and with 2 on any error');
  withInputFlags(withThemeFlag(withLayoutFlags(command))).action(async (inputs: string[], flags: DiffFlags) =>
    (await import('./diff')).diff(inputs, flags),
  );
}

/** Each declares one command, whose code loads only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  build,
  check,
  fmt,
  serve,
  query,
  diff,
  inspect,
  convert,
  lsp,
];
