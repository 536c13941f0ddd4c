import { statSync } from 'node:fs';
import { Failure, onFile } from '../failure';
import { siteFlagsIn, type InputFlags, type SiteFlags } from '../flags';
import { isFolder, STANDARD_STREAM } from '../input/inputs';
import { loadSettings } from '../input/settings';
import { print, printable, warn } from '../output/terminal';
import { watchAndRun } from '../input/watch';
import { Preview } from './preview';
import { packageFiles, playground } from './scripts';
import { withEveryKind } from '../input/unasked';
import { startServer } from './server';

export interface ServeFlags extends InputFlags, SiteFlags {
  port?: number;
}

async function servePlayground(flags: ServeFlags): Promise<string> {
  for (const flag of ['diagram', 'strict', 'root'] as const) {
    if (flags[flag] !== undefined) warn(`--${flag} has no effect on the playground`);
  }
  return startServer([playground(withEveryKind(await loadSettings(flags)))], flags.port);
}

async function servePreview(input: string, flags: ServeFlags): Promise<string> {
  if (input === STANDARD_STREAM)
    throw new Failure('serve needs a file or a folder: it cannot watch standard input');
  // What is wrong from the start ends the command; what goes wrong later shows on the page.
  onFile('read', input, () => statSync(input));
  await loadSettings(flags);
  const preview = new Preview(input, flags);
  const url = await startServer(
    [packageFiles(['viewer.js', 'opener.js', 'live.js']), preview.handle],
    flags.port,
  );
  await watchAndRun(
    [input],
    () => preview.files(),
    (changed) => preview.update(changed),
    { sources: () => preview.sources, isEager: true },
  );
  return url;
}

export async function serve(input: string | undefined, flags: ServeFlags): Promise<void> {
  if (input === undefined || !isFolder(input))
    for (const flag of siteFlagsIn(flags)) warn(`${flag} has no effect unless a folder is served`);
  const url = await (input === undefined ? servePlayground(flags) : servePreview(input, flags));
  print(process.stdout, `${input === undefined ? 'The playground' : printable(input)} is at ${url}\n`);
}
