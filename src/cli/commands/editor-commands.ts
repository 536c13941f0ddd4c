import { Option, type Command } from 'commander';
import type { FmtFlags } from './fmt';

export function fmt(program: Command): void {
  program
    .command('fmt')
    .description('format Merfolk files and fences in place')
    .argument('<input...>', 'markdown or .merfolk files, folders, or - for standard input and output')
    .option('--check', 'write nothing, and exit 1 if a file would change')
    .option('--config <file>', 'the config file (default: merfolk.config.json, if there is one)')
    .action(async (inputs: string[], flags: FmtFlags) => (await import('./fmt')).fmt(inputs, flags));
}

export function lsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk over standard input and output, which is also the default')
    // Some editors add this. The protocol's library reads it, and ends when that process does.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => (await import('./lsp')).lsp());
}
