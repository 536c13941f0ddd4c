import { quote } from '../../../grammar/diagnostic';
import type { Config } from '../../compiler/config';
import { changesOf, type Comparison } from '../../model/diff/compare';
import { pairDiagrams, type Titled } from '../../model/diff/pair-diagrams';
import type { Change, DiffOptions } from '../../model/diff/types';
import { Graph } from '../../model/graph';
import { compareViews } from '../../view/compare-views';
import { Failure, type ExitCode } from '../failure';
import { forEachInput } from '../input/each-input';
import { hintOfUnasked } from '../input/found-sources';
import { displayName } from '../input/read-input';
import type { Settings } from '../input/settings';
import { reportDiagnostics, tallyOf } from '../output/report';
import { warn } from '../output/terminal';
import { reportFailure } from '../program';
import type { Version, Versions } from './versions';

export interface Diagram extends Titled {
  /** Its file, as the user would write it. */
  path: string;
  /** Its place in that file, from 0. */
  index: number;
  /** With its fence's layout. */
  config: Config;
}

export interface DiagramChange {
  /** A diagram that is new lacks the one, and one that is gone the other. */
  before?: Diagram;
  after?: Diagram;
  /** The later of those. */
  latest: Diagram;
  comparison: Comparison;
  changes: Change[];
}

async function readDiagrams(
  versions: Version[],
  side: keyof Versions,
  settings: Settings,
): Promise<[Diagram[], ExitCode]> {
  const diagrams: Diagram[] = [];
  let exitCode: ExitCode = 0;
  for (const version of versions) {
    let isForgiven = false;
    const code = await forEachInput([version], settings, { place: false, mayBeEmpty: true }, (compiled) => {
      // Nobody can mend the past, and the change that mends a diagram must not fail for it.
      isForgiven = compiled.hasFailed && side === 'before' && version.stored !== undefined;
      if (isForgiven)
        warn(`${compiled.name} had ${tallyOf(compiled)}, so what could be read of it is compared`);
      else if (side === 'after' || compiled.hasFailed) reportDiagnostics(compiled, process.stderr);
      for (const {
        block: { title, index },
        model: graph,
        config,
      } of compiled.diagrams)
        diagrams.push({ title, index, graph, config, file: version.key, path: displayName(version.file) });
    });
    if (!isForgiven && code > exitCode) exitCode = code;
  }
  return [diagrams, exitCode];
}

const refuse = (message: string): ExitCode => reportFailure(new Failure(message, 1));

function isNamed({ index, graph }: Diagram, wanted: string): boolean {
  return String(index + 1) === wanted || graph.name.toLowerCase() === wanted.normalize().toLowerCase();
}

/** Every diagram of either side beside its other version; or the exit code, if an input cannot be read. */
export async function compareVersions(
  versions: Versions,
  settings: Settings,
  options: DiffOptions,
): Promise<DiagramChange[] | ExitCode> {
  // The diagram is chosen after pairing, since its number and title may be what changed.
  const { diagram: wanted, ...flags } = settings.flags;
  const [earlier, earlierCode] = await readDiagrams(versions.before, 'before', { ...settings, flags });
  const [later, laterCode] = await readDiagrams(versions.after, 'after', { ...settings, flags });
  if (earlierCode > 0 || laterCode > 0) return Math.max(earlierCode, laterCode) as ExitCode;
  if (earlier.length + later.length === 0)
    return refuse(`Found no diagram in either version${hintOfUnasked()}`);

  const pairing = pairDiagrams(earlier, later);
  const pairs: Pick<DiagramChange, 'before' | 'after' | 'latest'>[] = [
    ...later.map((after) => ({ before: pairing.partnerOf(after, 'after'), after, latest: after })),
    ...pairing.unpaired('before').map((before) => ({ before, latest: before })),
  ];
  const chosen = wanted === undefined ? pairs : pairs.filter(({ latest }) => isNamed(latest, wanted));
  if (chosen.length === 0) return refuse(`Neither version has a diagram ${quote(wanted ?? '')}`);
  return chosen.map((pair) => {
    const none = new Graph(pair.latest.graph.id, pair.latest.graph.name);
    const comparison = compareViews(pair.before?.graph ?? none, pair.after?.graph ?? none, options);
    return { ...pair, comparison, changes: changesOf(comparison) };
  });
}
