import { InvalidArgumentError, type Command } from 'commander';
import { withInputFlags, withLayoutFlags, withSiteFlags, withThemeFlag } from '../flags';
import type { ServeFlags } from '../serve';

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(text);
}

export function serve(program: Command): void {
  const command = program
    .command('serve')
    .description('preview diagrams as you edit them, or open the playground')
    .argument('[input]', 'a file or a folder; without one, the playground')
    .option(
      '--port <number>',
      'on 127.0.0.1; 0 takes any free one (default: 4630, or the next free)',
      portNumber,
    );
  withInputFlags(withThemeFlag(withLayoutFlags(withSiteFlags(command)))).action(
    async (input: string | undefined, flags: ServeFlags) => (await import('../serve')).serve(input, flags),
  );
}
