// One diagram's text to its statements, by the reader of its language.
import { readCompose } from '../../grammar/compose';
import { parseDot } from '../../grammar/dot';
import { readKubernetes } from '../../grammar/kubernetes';
import type { LimitMeter } from '../../grammar/limits';
import { isDot, type SourceFiles, type SourceName, type SourceReader } from '../../grammar/sources';
import { readUnit, type Unit } from '../compiler/parse';
import { isSource, type Language } from './languages';

const READERS: Record<SourceName, SourceReader> = {
  dot: parseDot,
  kubernetes: readKubernetes,
  compose: readCompose,
};

/** `text` has been through `cleanText`. Merfolk, Mermaid and DOT need no `language`. Throws only past a limit. */
export function readText(
  text: string,
  language: Language | undefined,
  meter: LimitMeter,
  files: SourceFiles,
): Unit {
  const source = isSource(language) ? language : isDot(text) ? 'dot' : undefined;
  if (!source) return readUnit(text, meter);
  return { notes: [], ...READERS[source](text, meter, files) };
}
