import type { Diagnostic } from '../../../grammar/diagnostic';
import { forEachInput } from '../input/each-input';
import type { InputFlags } from '../flags';
import { listInputs } from '../input/inputs';
import { findingKeys } from '../output/finding-keys';
import { reportDiagnostics, tally } from '../output/report';
import { loadSettings } from '../input/settings';
import { counted } from '../../text/count';
import { cached } from '../../text/memoize';
import { print, tell } from '../output/terminal';

export interface CheckFlags extends InputFlags {
  json?: boolean;
}

export async function check(args: string[], flags: CheckFlags): Promise<void> {
  const settings = await loadSettings(flags);
  const byKey = new Map<string, Diagnostic>();
  let diagrams = 0;
  const options = { place: false, brokenRules: 'error' } as const;
  const inputs = listInputs(args, { sources: settings.config.parser.sources });
  process.exitCode = await forEachInput(inputs, settings, options, (compiled) => {
    diagrams += compiled.document.diagrams.length;
    for (const [at, key] of findingKeys(compiled.diagnostics, compiled.name).entries())
      cached(byKey, key, () => ({ file: compiled.name, ...compiled.diagnostics[at] }));
    if (!flags.json) reportDiagnostics(compiled, process.stdout);
  });
  const found = [...byKey.values()];
  if (flags.json) print(process.stdout, `${JSON.stringify(found, null, 2)}\n`);
  else if (diagrams > 0) tell(`Checked ${counted(diagrams, 'diagram')}: ${tally(found)}`);
}
