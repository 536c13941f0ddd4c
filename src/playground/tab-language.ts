import { isFlowchart, otherMermaidKind, startOfDiagram } from '../../grammar/dialect';
import { cleanText } from '../compiler/source';
import { languageOf } from '../document/language-of';
import {
  hasSecrets,
  holdsFences,
  isSource,
  languageOfPath,
  LANGUAGES,
  type Language,
} from '../document/languages';
import { unreadLanguage } from '../document/unread';
import type { SourceFile } from './source-file';

const FENCE = /^ {0,3}(?:```|~~~)/m;
/** A blank line, a comment or a header. Prose has the like. */
const NEUTRAL = /^(?:$|%%|\/\/|[\w-]+:\s)/;
/** How a line of Merfolk starts, also a faulty one: a keyword, or an id and then a bracket or an arrow. */
const STATEMENT =
  /^(?:(?:graph|ast)3d\b|(?:import|flowpath)\s*["'“]|(?:[\p{L}\p{N}_][\p{L}\p{N}_.@/-]*|"[^"]*")(?:[[({<]|\s+[[({<]{1,2}\w+:|\s*(?:<?\*?[-=.—–]{1,4}>|[→⟶]|(?:--|==)\s*\S+\s*(?:$|:))))/u;
/** Enough to tell, and it bounds the work at each key. */
const SAMPLE = { lines: 100, characters: 200 };

/** By its looks and not by parsing, so that a diagram with errors is one too. */
function looksLikeMerfolk(text: string): boolean {
  const lines = text
    .slice(startOfDiagram(text))
    .split('\n', SAMPLE.lines)
    .map((line) => line.trim().slice(0, SAMPLE.characters))
    .filter((line) => !NEUTRAL.test(line));
  const statements = lines.filter((line) => STATEMENT.test(line));
  return statements.length > 0 && (statements[0] === lines[0] || statements.length * 2 >= lines.length);
}

/** Any text may be pasted over any tab, and most often a bare diagram over the example, whose name says markdown. */
export function languageOfTab({ name, text }: SourceFile): Language {
  const named = languageOfPath(name) ?? 'merfolk';
  if (!holdsFences(named) && !isSource(named)) return named;
  const found = languageOf(text, undefined, 'merfolk');
  if (found === 'dot' || (isSource(found) && !hasSecrets(named))) return found;
  if (found !== 'merfolk' || FENCE.test(text)) return named;
  const clean = cleanText(text);
  if (isFlowchart(clean) || otherMermaidKind(clean)) return 'mermaid';
  return (holdsFences(named) && unreadLanguage(text)) || looksLikeMerfolk(clean) ? 'merfolk' : named;
}

/** Imports and the commands go by a name's extension, so for them a bare diagram in a markdown tab needs another. */
export function fittingName(file: SourceFile): string {
  const language = languageOfTab(file);
  if (!holdsFences(languageOfPath(file.name)) || holdsFences(language)) return file.name;
  return file.name.replace(/\w+$/, LANGUAGES[language].extensions[0]);
}
