import { languageOf } from '../document/language-of';
import { holdsFences, isSource, languageOfPath, type Language } from '../document/languages';
import { unreadLanguage } from '../document/unread';
import type { SourceFile } from './source-file';

/** Another tool's text is often pasted over the example, whose name says markdown. */
export function languageOfTab({ name, text }: SourceFile): Language {
  const named = languageOfPath(name) ?? 'merfolk';
  if (!holdsFences(named)) return named;
  const found = languageOf(text, undefined, 'merfolk');
  return isSource(found) || (found === 'merfolk' && !text.includes('```') && unreadLanguage(text))
    ? found
    : named;
}
