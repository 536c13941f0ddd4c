import type { Diagnostic } from '../../../grammar/diagnostic';
import { forEachInput } from '../input/each-input';
import type { InputFlags } from '../flags';
import { listInputs } from '../input/inputs';
import { reportDiagnostics, tally } from '../output/report';
import { loadSettings } from '../input/settings';
import { counted } from '../../text/count';
import { print, tell } from '../output/terminal';

export interface CheckFlags extends InputFlags {
  json?: boolean;
}

export async function check(args: string[], flags: CheckFlags): Promise<void> {
  const settings = await loadSettings(flags);
  const found: (Diagnostic & { file: string })[] = [];
  let diagrams = 0;
  const options = { place: false, brokenRules: 'error' } as const;
  process.exitCode = await forEachInput(listInputs(args), settings, options, (compiled) => {
    diagrams += compiled.document.diagrams.length;
    for (const diagnostic of compiled.diagnostics) found.push({ file: compiled.name, ...diagnostic });
    if (!flags.json) reportDiagnostics(compiled, process.stdout);
  });
  if (flags.json) print(process.stdout, `${JSON.stringify(found, null, 2)}\n`);
  else if (diagrams > 0) tell(`Checked ${counted(diagrams, 'diagram')}: ${tally(found)}`);
}
