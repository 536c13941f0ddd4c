import { formatOfName } from '../../mesh-files/names';
import { extname } from 'node:path';
import type { Sources } from '../../document/languages';
import type { ChangeType, DiffOptions } from '../../model/diff/types';
import { compareVersions, type DiagramChange } from '../diff/compare-versions';
import { versionsSince } from '../diff/since';
import { markdownSummary, NO_CHANGE, summarize, terminalSummary } from '../diff/summary';
import { versionsOfPaths, type Versions } from '../diff/versions';
import { Failure } from '../failure';
import type { InputFlags } from '../flags';
import { isFolder } from '../input/inputs';
import { loadSettings } from '../input/settings';
import { readDestination, type Destination } from '../output/destination';
import { colorsFor, print, tell } from '../output/terminal';

export interface DiffFlags extends InputFlags, DiffOptions {
  since?: string;
  output?: string;
  format?: 'text' | 'markdown';
  json?: boolean;
  exitCode?: boolean;
}

async function listVersions(inputs: string[], { since }: DiffFlags, sources: Sources): Promise<Versions> {
  if (since !== undefined) return versionsSince(since, inputs, sources);
  if (inputs.length === 2) return versionsOfPaths(inputs[0], inputs[1], sources);
  throw new Failure('Ask it as: merfolk diff OLD NEW, or merfolk diff --since REVISION INPUT...');
}

/** The formats that show a mark, a colour and a kind of line. */
const PICTURES = ['.html', '.svg', '.png', '.glb', '.gltf'];

function readPicture({ output, layout, aspect, spacing, theme, detail }: DiffFlags): Destination | undefined {
  if (output === undefined) {
    const [idle] =
      Object.entries({ layout, aspect, spacing, theme, detail }).find(([, value]) => value !== undefined) ??
      [];
    if (idle) throw new Failure(`--${idle} is for a picture, which -o asks for`);
    return undefined;
  }
  if (PICTURES.includes(extname(output).toLowerCase()) && !isFolder(output)) return readDestination(output);
  throw new Failure(
    `-o names a picture, which ends in ${PICTURES.join(', ')}. The summary goes to standard output`,
  );
}

/** Titles need not differ, and a diagram that is gone may have had the number that another has now. */
function asData({ changes, before, after, latest }: DiagramChange): object[] {
  const diagramChange: ChangeType = !before ? 'added' : !after ? 'removed' : 'changed';
  return changes.map((one) => ({
    ...one,
    file: latest.path,
    diagramNumber: latest.index + 1,
    diagramChange,
  }));
}

function printChanges(changed: readonly DiagramChange[], { json, format }: DiffFlags): void {
  const { stdout } = process;
  if (json) print(stdout, `${JSON.stringify(changed.flatMap(asData))}\n`);
  else if (format === 'markdown') print(stdout, markdownSummary(changed.map(summarize)));
  else if (changed.length === 0) tell(NO_CHANGE);
  else print(stdout, terminalSummary(changed.map(summarize), colorsFor(stdout)));
}

export async function diff(inputs: string[], flags: DiffFlags): Promise<void> {
  if (inputs.some((input) => formatOfName(input) && !isFolder(input)))
    return (await import('../diff/mesh-files')).diffMeshFiles(inputs, flags);
  const picture = readPicture(flags);
  const settings = await loadSettings(flags);
  const { parser } = settings.config;
  // A kind of diagram that was skipped would pass for unchanged.
  if (parser.mermaid && flags.mermaid === undefined) parser.mermaid = 'all';
  const versions = await listVersions(inputs, flags, parser.sources);
  const diagrams = await compareVersions(versions, settings, flags);
  if (!Array.isArray(diagrams)) {
    // With --exit-code, 1 means a change and nothing else, as it does for diff and git.
    process.exitCode = flags.exitCode ? 2 : diagrams;
    return;
  }
  const changed = diagrams.filter(({ changes }) => changes.length > 0);
  printChanges(changed, flags);
  if (picture) {
    const { drawChanges } = await import('../diff/draw');
    const read = [...versions.before, ...versions.after].map(({ file }) => file);
    // With no change there is still a file, so that none from an earlier run passes for it.
    await drawChanges(changed.length > 0 ? changed : diagrams.slice(0, 1), picture, settings, read);
  }
  if (flags.exitCode && changed.length > 0) process.exitCode = 1;
}
