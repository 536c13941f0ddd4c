import { compareInspections, type FileChange } from '../../mesh-files/compare';
import { inspectFile, type Inspection } from '../../mesh-files/inspect';
import { Failure } from '../failure';
import { STANDARD_STREAM } from '../input/inputs';
import { readMeshInput } from '../input/mesh-input';
import { displayName } from '../input/read-input';
import { counted } from '../../text/count';
import { colorsFor, print, printable, tell } from '../output/terminal';
import type { DiffFlags } from '../commands/diff';
import { markdownSummary, terminalSummary, type Summary } from './summary';

const UNITS = new Map([
  ['size.x', 'mm'],
  ['size.y', 'mm'],
  ['size.z', 'mm'],
  ['area', 'mm²'],
  ['volume', 'mm³'],
]);
const LONGEST_VALUE = 200;

function describe({ field, before, after }: FileChange): string {
  const sides = [before, after].flatMap((value) => {
    if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_VALUE));
    if (typeof value !== 'number') return value === undefined ? [] : String(value ?? 'none');
    return `${value.toLocaleString('en', { maximumSignificantDigits: 8 })} ${UNITS.get(field) ?? ''}`.trim();
  });
  return printable(`${field}: ${sides.join(' → ')}`);
}

function inspected(file: string, flags: DiffFlags): Inspection {
  const { result } = readMeshInput(file, flags, inspectFile);
  const fault = result.problems.find(({ severity }) => severity === 'error');
  if (!fault || result.meshes > 0) return result;
  // With --exit-code, 1 means a change and nothing else.
  throw new Failure(`${displayName(file)}: ${fault.message}`, flags.exitCode ? 2 : 1);
}

/** Compares what `inspect` reports of two 3D files. */
export function diffMeshFiles(inputs: string[], flags: DiffFlags): void {
  if (flags.since !== undefined)
    throw new Failure(
      '--since is for diagrams. For a 3D file: git cat-file --filters REVISION:./FILE | merfolk diff - FILE',
    );
  if (flags.only !== undefined) throw new Failure('--only is for diagrams');
  if (inputs.length !== 2) throw new Failure('Ask it as: merfolk diff OLD NEW');
  const [older, newer] = inputs;
  const changes = compareInspections(inspected(older, flags), inspected(newer, flags));
  const summary: Summary = {
    title: printable(displayName(newer)),
    remark: printable(`was ${older === STANDARD_STREAM ? 'standard input' : older}`),
    tally: counted(changes.length, 'difference'),
    lines: changes.map((one) => ({ change: one.change, text: describe(one) })),
    cycles: [],
  };
  const same = 'inspect reports the same of both files';
  const { stdout } = process;
  if (flags.json) print(stdout, `${JSON.stringify(changes)}\n`);
  else if (flags.format === 'markdown')
    print(stdout, changes.length > 0 ? markdownSummary([summary]) : `${same}.\n`);
  else if (changes.length === 0) tell(same);
  else print(stdout, terminalSummary([summary], colorsFor(stdout)));
  if (flags.exitCode && changes.length > 0) process.exitCode = 1;
}
