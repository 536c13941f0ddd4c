// One diagram's text to its statements, by the reader of its language.
import { readCompose } from '../../grammar/compose';
import { parseDot } from '../../grammar/dot';
import { readKubernetes } from '../../grammar/kubernetes';
import { diagnose, NOWHERE } from '../../grammar/diagnostic';
import type { LimitMeter } from '../../grammar/limits';
import { isDot, type SourceFiles, type SourceName, type SourceReader } from '../../grammar/sources';
import { readUnit, type Unit } from '../compiler/parse';
import { isSource, type Language } from './languages';
import { unreadLanguage, unreadOfPath, WHAT_IS_READ } from './unread';

/** A command loads a reader when it is first named: see scripts/deferred.mjs. */
const READERS: Record<SourceName, () => SourceReader> = {
  dot: () => parseDot,
  kubernetes: () => readKubernetes,
  compose: () => readCompose,
};

/** Merfolk, Mermaid and DOT need no `language`. */
export const sourceOfText = (text: string, language?: Language): SourceName | undefined =>
  isSource(language) ? language : isDot(text) ? 'dot' : undefined;

/** One error in place of all that another language's text would give. */
function readOwn(text: string, meter: LimitMeter, { name }: SourceFiles): Unit {
  const unit = readUnit(text, meter);
  const hasFailed = unit.diagnostics.some(({ code }) => code === 'syntax');
  const other = (hasFailed || unreadOfPath(name)) && unreadLanguage(text, name);
  if (!other) return unit;
  const note = diagnose('near-miss', NOWHERE, `This is read as Merfolk, not as ${other}`, WHAT_IS_READ);
  if (!hasFailed) return { ...unit, notes: [note, ...unit.notes] };
  const error = diagnose('syntax', NOWHERE, `This looks like ${other}, which is not read`, WHAT_IS_READ);
  return { dialect: 'merfolk', statements: [], diagnostics: [error], notes: [] };
}

/** `text` has been through `cleanText`. Throws only past a limit. */
export function readText(
  text: string,
  language: Language | undefined,
  meter: LimitMeter,
  files: SourceFiles,
): Unit {
  const source = sourceOfText(text, language);
  if (!source) return readOwn(text, meter, files);
  return { notes: [], ...READERS[source]()(text, meter, files) };
}
