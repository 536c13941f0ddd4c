// Other tools' files in a folder, and their fences in markdown. Most YAML is no diagram, so the text decides.
import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { isKustomizationFile } from '../../../grammar/kubernetes/folder';
import { isCompose, isDot, SOURCES, type SourceName } from '../../../grammar/sources';
import { KUBERNETES_JSON } from '../../document/language-of';
import { isAskedFor, languageOfPath, LANGUAGES, type Sources } from '../../document/languages';
import { decodeText } from '../../text/decode';
import { groupBy } from '../../model/group-by';
import { note, wasSaid } from '../output/terminal';

/** Room for a licence and a block of anchors before what tells a file's kind. */
const HEAD = 2 ** 16;
/** For a note alone, no more files are opened. A monorepo has thousands that give nothing. */
const MOST_OPENED = 200;

/** Travis, GitLab, Symfony and others have `services` too, but beside keys of their own, or without an image. */
const NO_COMPOSE_KEY =
  /^(?!(?:version|name|services|include|networks|volumes|configs|secrets|models):|x-)[\w.$-]+:/m;
const RUNS_A_CONTAINER = /^ +(?:image|build|extends):/m;
/** Its services stand at the top. A workflow that is called docker-compose.yml has its images deeper down. */
const FIRST_VERSION = /^[\w.-]+:[ \t\r]*\n(?: {2}| {4})(?:image|build): /m;
/** Skaffold and Backstage have kinds too, which draw nothing. */
const DRAWN_KIND =
  /(?:^kind|"kind"):[ \t]*["']?(?:Deployment|(?:Stateful|Daemon|Replica)Set|(?:Cron)?Job|ReplicationController|Rollout|DeploymentConfig|Pod|Service|Ingress|Gateway|\w*Route|\w*List)\b/m;

/** Undefined for a file that cannot be read. */
function headOf(file: string): Buffer | undefined {
  try {
    const [handle, head] = [openSync(file, 'r'), Buffer.allocUnsafe(HEAD)];
    try {
      return head.subarray(0, readSync(handle, head));
    } finally {
      closeSync(handle);
    }
  } catch {
    return undefined;
  }
}

/** `bytes` are the file's start, at least. */
export function startOf(
  file: string,
  bytes = headOf(file) ?? Buffer.of(),
): { text: string; isWhole: boolean } {
  try {
    return { text: decodeText(bytes.subarray(0, HEAD), file).text, isWhole: bytes.length < HEAD };
  } catch {
    // Such as a template of Word, which ends in .dot too.
    return { text: '', isWhole: true };
  }
}

export const isJsonManifest = (text: string): boolean =>
  KUBERNETES_JSON.test(text) && text.includes('"apiVersion"');

/** Which tool's a file in a folder is. */
export function sourceOf(file: string, bytes?: Buffer): SourceName | undefined {
  const named = languageOfPath(file);
  const { text, isWhole } = startOf(file, bytes);
  if (text === '') return undefined;
  if (named === 'json') return isJsonManifest(text) && DRAWN_KIND.test(text) ? 'kubernetes' : undefined;
  if (isKustomizationFile(file)) return /^(?:resources|bases):/m.test(text) ? 'kubernetes' : undefined;
  if (named === 'dot') return isDot(text) || /^\s?(?:strict|digraph)\b/m.test(text) ? named : undefined;
  // Definitions of kinds, or the items of a List, may fill the start.
  if (/^apiVersion:/m.test(text) && (!isWhole || DRAWN_KIND.test(text))) return 'kubernetes';
  if (!isCompose(text)) return named === 'compose' && FIRST_VERSION.test(text) ? named : undefined;
  return named === 'compose' || (RUNS_A_CONTAINER.test(text) && !NO_COMPOSE_KEY.test(text))
    ? 'compose'
    : undefined;
}

/** By its name alone, whether it can be one of the sources that are asked for. */
export function mayBeAskedFor(file: string, sources: Sources): boolean {
  const extension = file.slice(file.lastIndexOf('.') + 1).toLowerCase();
  if (extension === 'json') return isAskedFor('kubernetes', sources);
  return SOURCES.some((each) => isAskedFor(each, sources) && LANGUAGES[each].extensions.includes(extension));
}

/** As an input of its own, which a manifest is not. */
export function isTaken(file: string, sources: Sources, bytes?: Buffer): boolean {
  const source = mayBeAskedFor(file, sources) ? sourceOf(file, bytes) : undefined;
  return source !== undefined && source !== 'kubernetes' && isAskedFor(source, sources);
}

export const howToAsk = (names: readonly SourceName[]): string =>
  `--sources ${names.join()} takes them, as does parser.sources in the config`;

const keyOf = (source: SourceName): string => `unasked ${source}`;

/** Once in a run. An empty list is the answer that none is wanted. */
export function noteUnasked(what: string, names: readonly SourceName[], sources: Sources): void {
  if (names.length > 0 && sources?.length !== 0) note(`${what}. ${howToAsk(names)}`, keyOf(names[0]));
}

/** For an error that would else deny what a note has just said. */
export function hintOfUnasked(): string {
  const isAny = SOURCES.some((each) => wasSaid(keyOf(each)));
  return isAny ? '. What was skipped needs --sources, or parser.sources in the config' : '';
}

/** `files` are those that a search has left. */
export function noteUnaskedFiles(files: readonly string[], sources: Sources): void {
  const others = SOURCES.filter((each) => !isAskedFor(each, sources));
  const candidates = files.filter((file) => mayBeAskedFor(file, others));
  // By their names first, so that the files of one kind cannot use up the looking.
  const opened = [...groupBy(candidates, languageOfPath).values()].flatMap((all) =>
    all.slice(0, MOST_OPENED),
  );
  const found = groupBy(opened, (file) => sourceOf(file));
  const names = others.filter((each) => found.has(each));
  const listed = names.map((each) => {
    const all = found.get(each)!;
    return `${LANGUAGES[each].source} (${all[0]}${all.length > 1 ? ', …' : ''})`;
  });
  noteUnasked(`skipped the files of ${listed.join(', ')}`, names, sources);
}

/** Compose lays `compose.override.yaml` over `compose.yaml`, so alone it is only a list of changes. */
export const isOverride = (file: string): boolean =>
  /^(?:docker-)?compose\.override\.ya?ml$/i.test(basename(file));
